use std::fmt;

use serde::Serialize;

/// Something about a sample or a fit that its user should know.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case", tag = "kind")]
#[non_exhaustive]
pub enum Warning {
    /// The maxima rise or fall with time.
    #[non_exhaustive]
    Trend {
        /// The change in a year.
        slope_per_year: f64,
        /// Of the Mann-Kendall test.
        p_value: f64,
    },
    /// The maxima change their level at one time.
    #[non_exhaustive]
    Step {
        /// The last year of the old level.
        after_year: f64,
        /// The mean up to then.
        mean_before: f64,
        /// The mean afterwards.
        mean_after: f64,
        /// Of Pettitt's test.
        p_value: f64,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let p = |p: f64| if p < 0.001 { "p < 0.001".to_owned() } else { format!("p = {p:.3}") };
        match *self {
            Self::Trend { slope_per_year, p_value } => write!(
                f,
                "the record is not homogeneous: its maxima have a trend of {:+.2} in ten years (Mann-Kendall, {}), \
                 and the fit assumes none",
                10.0 * slope_per_year,
                p(p_value)
            ),
            Self::Step { after_year, mean_before, mean_after, p_value } => write!(
                f,
                "the record is not homogeneous: its maxima step from a mean of {mean_before:.2} to {mean_after:.2} \
                 after {} (Pettitt, {}); look for a change of instrument, height or surroundings",
                after_year.floor(),
                p(p_value)
            ),
        }
    }
}
