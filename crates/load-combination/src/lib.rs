//! Load factors for storm wind with storm waves.

mod error;

pub use error::Error;
