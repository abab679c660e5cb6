use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::align::Pair;
use crate::error::Error;
use crate::moments::{Moments, sorted};

/// How the site's speed y is fitted to the reference's x in a sector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum McpMethod {
    /// The line through the means with slope σ_y/σ_x. It keeps the site's mean and variance.
    #[default]
    VarianceRatio,
    /// The mean of the strongest tenth of y over that of x, each ranked by itself, with no offset. It aims at the
    /// upper tail and may miss the mean.
    StrongWind,
    /// Ordinary regression. It shrinks the variance by r², and the extremes with it: use it only to compare.
    LeastSquares,
}

impl McpMethod {
    pub(super) const ALL: [Self; 3] = [Self::VarianceRatio, Self::StrongWind, Self::LeastSquares];

    /// The ratio and the offset. There are none for speeds that do not rise together.
    pub(super) fn line(self, pairs: &[&Pair]) -> Option<(f64, f64)> {
        let moments = Moments::of(pairs.iter().map(|pair| pair.speeds()))?;
        let correlation = moments.correlation().filter(|&correlation| correlation > 0.0)?;
        let through_means = |slope| (slope, moments.intercept(slope));
        let spread_ratio = (moments.variance_y / moments.variance_x).sqrt();
        Some(match self {
            Self::VarianceRatio => through_means(spread_ratio),
            Self::LeastSquares => through_means(correlation * spread_ratio),
            Self::StrongWind => {
                let strongest = |speed: fn(&&Pair) -> f64| {
                    sorted(pairs.iter().map(speed)).iter().rev().take((pairs.len() / 10).max(5)).sum::<f64>()
                };
                (strongest(|pair| pair.site.0) / strongest(|pair| pair.reference.0), 0.0)
            }
        })
    }
}

impl fmt::Display for McpMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::VarianceRatio => "variance-ratio",
            Self::StrongWind => "strong-wind",
            Self::LeastSquares => "least-squares",
        })
    }
}

impl FromStr for McpMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.into_iter().find(|method| method.to_string() == name).ok_or_else(|| Error::Unsuitable {
            task: "choose a method",
            reason: format!("{name:?} is none of variance-ratio, strong-wind and least-squares"),
        })
    }
}
