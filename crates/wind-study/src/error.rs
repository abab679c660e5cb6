/// What can go wrong in a study. Each message is complete: it reads from the task down to the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is missing, out of range, or at odds with another or with the data.
    #[error("{setting}: {problem}")]
    #[non_exhaustive]
    Setting {
        /// The study key or option.
        setting: String,
        /// What is wrong with it, and the remedy.
        problem: String,
    },
    /// A part of the work failed.
    #[error("{task}: {cause}")]
    #[non_exhaustive]
    Task {
        /// What was being done.
        task: String,
        /// Why it failed.
        cause: Box<Error>,
    },
    /// From the shared types.
    #[error(transparent)]
    Data(#[from] wind_data::Error),
    /// From reading or writing a file.
    #[error(transparent)]
    File(#[from] wind_io::Error),
    /// From extreme-value statistics.
    #[error(transparent)]
    Statistics(#[from] extreme_stats::Error),
    /// From the transfer to the site.
    #[error(transparent)]
    Transfer(#[from] site_transfer::Error),
    /// From the flow model.
    #[error(transparent)]
    Terrain(#[from] terrain_flow::Error),
    /// From the typhoon simulation.
    #[error(transparent)]
    Typhoon(#[from] typhoon_mcs::Error),
    /// From the mixed climate.
    #[error(transparent)]
    Mixed(#[from] mixed_climate::Error),
    /// From wind with waves.
    #[error(transparent)]
    Loads(#[from] load_combination::Error),
}

impl Error {
    /// Whether a progress callback stopped the work, in whichever part.
    pub fn is_cancelled(&self) -> bool {
        match self {
            Self::Task { cause, .. } => cause.is_cancelled(),
            Self::Statistics(extreme_stats::Error::Cancelled) | Self::Typhoon(typhoon_mcs::Error::Cancelled) => true,
            _ => false,
        }
    }

    pub(crate) fn setting(setting: impl Into<String>, problem: impl Into<String>) -> Self {
        Self::Setting { setting: setting.into(), problem: problem.into() }
    }
}

/// Names the task that an error belongs to.
pub(crate) trait During<T> {
    fn during(self, task: impl Into<String>) -> Result<T, Error>;
}

impl<T, E: Into<Error>> During<T> for Result<T, E> {
    fn during(self, task: impl Into<String>) -> Result<T, Error> {
        self.map_err(|cause| Error::Task { task: task.into(), cause: Box::new(cause.into()) })
    }
}
