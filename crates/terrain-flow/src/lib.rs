//! Transfer tables from an elevation grid and roughness, by a linear spectral flow model.

mod error;

pub use error::Error;
