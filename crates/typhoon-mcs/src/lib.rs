//! Monte Carlo simulation of tropical-cyclone wind at a site.

mod error;

pub use error::Error;
