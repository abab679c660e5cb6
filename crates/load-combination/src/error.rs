/// What can be wrong with a setting or a record.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is outside its range, or is not finite.
    #[error("{quantity} is {value}, but must be {allowed}")]
    #[non_exhaustive]
    OutOfRange {
        /// What the number is.
        quantity: &'static str,
        /// The number.
        value: f64,
        /// Its range.
        allowed: &'static str,
    },
    /// A record holds too few storms to fit.
    #[error(
        "too few storms: the record has {count}, but a fit needs {needed}; use a longer record or lower thresholds"
    )]
    #[non_exhaustive]
    TooFewStorms {
        /// How many it holds.
        count: usize,
        /// How many it takes.
        needed: usize,
    },
    /// The data or the model cannot serve what was asked of it.
    #[error("cannot {task}: {reason}")]
    #[non_exhaustive]
    Unsuitable {
        /// What was asked.
        task: &'static str,
        /// Why not, and the remedy.
        reason: String,
    },
    /// From fitting a marginal distribution.
    #[error(transparent)]
    Statistics(#[from] extreme_stats::Error),
}

/// Passes a finite `value` for which `valid` holds.
pub(crate) fn check(quantity: &'static str, value: f64, valid: bool, allowed: &'static str) -> Result<f64, Error> {
    if valid && value.is_finite() { Ok(value) } else { Err(Error::OutOfRange { quantity, value, allowed }) }
}
