use std::fmt::{self, Display};

use serde::{Serialize, Serializer};

/// The part of the work that a [`Warning`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Topic {
    /// Reading a file.
    File,
    /// The wind record: its coverage, homogeneity and meaning.
    Record,
    /// A fit or an interval.
    Statistics,
    /// The transfer to the site.
    Transfer,
    /// The flow model.
    Terrain,
    /// The tracks, their fit and the simulation.
    Typhoon,
    /// The mixed climate and the design speed.
    Design,
    /// Wind with waves.
    Waves,
}

/// Something dropped, clamped, assumed or doubtful. It serialises as its message.
///
/// The model crates have a typed warning for each case; a study gathers them under a [`Topic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    topic: Topic,
    message: String,
}

impl Warning {
    pub(crate) fn new(topic: Topic, message: impl Display) -> Self {
        Self { topic, message: message.to_string() }
    }

    /// Puts the warnings of a model crate under one topic.
    pub(crate) fn all(topic: Topic, messages: impl IntoIterator<Item = impl Display>) -> impl Iterator<Item = Self> {
        messages.into_iter().map(move |message| Self::new(topic, message))
    }

    /// Where it comes from.
    pub fn topic(&self) -> Topic {
        self.topic
    }

    /// What happened. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl From<wind_io::Warning> for Warning {
    fn from(warning: wind_io::Warning) -> Self {
        Self::new(Topic::File, warning)
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Serialize for Warning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.message)
    }
}
