use std::fmt;

use serde::Serialize;

/// Something dropped, assumed or doubtful in a transfer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Warning {
    /// Winds without a direction took the record's mean speed ratio.
    #[non_exhaustive]
    MissingDirections {
        /// How many there were, calms apart.
        count: usize,
        /// The ratio that they took.
        speed_ratio: f64,
        /// The strongest of them, before the transfer.
        strongest_ms: f64,
    },
    /// A table's offset took light winds below zero, and they became calms.
    #[non_exhaustive]
    BelowZero {
        /// How many.
        count: usize,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BelowZero { count } => {
                write!(f, "the table's offset took {count} light winds below zero; they are calms")
            }
            Self::MissingDirections { count, speed_ratio, strongest_ms } => write!(
                f,
                "{count} values have no direction (the strongest is {strongest_ms:.1} m/s) and took the record's mean \
                 speed ratio, {speed_ratio:.3}"
            ),
        }
    }
}
