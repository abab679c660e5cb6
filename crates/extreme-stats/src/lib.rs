//! Distributions of extremes, their fits, intervals and goodness of fit, on plain slices.

mod error;

pub use error::Error;
