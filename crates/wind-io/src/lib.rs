//! Reads storm tracks, wind records, tables and grids as they are published and saved.

mod error;
pub mod grid;

pub use error::Error;
