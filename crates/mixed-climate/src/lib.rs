//! The design wind speed where tropical and extratropical storms both blow.

mod error;

pub use error::Error;
