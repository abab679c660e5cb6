//! Distributions of extremes, their fits, intervals and goodness of fit, on plain slices.

mod distribution;
mod empirical;
mod error;
mod gumbel;
mod homogeneity;
mod kolmogorov_smirnov;
mod parameters;
mod plotting_position;
mod random;
mod return_period;
mod sample;
mod warning;
mod weibull;
mod zero_year_mixture;

pub use distribution::Distribution;
pub use empirical::Empirical;
pub use error::Error;
pub use gumbel::{Gumbel, GumbelMoments};
pub use homogeneity::Homogeneity;
pub use kolmogorov_smirnov::{TestResult, kolmogorov_smirnov, kolmogorov_smirnov_two_sample};
pub use plotting_position::PlottingPosition;
pub use return_period::ReturnPeriod;
pub use warning::Warning;
pub use weibull::Weibull;
pub use zero_year_mixture::ZeroYearMixture;
