//! Plots and the HTML report of a design-wind study.

mod error;

pub use error::Error;
