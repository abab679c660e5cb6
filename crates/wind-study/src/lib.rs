//! Design-wind studies, hazard maps and their files.

pub mod combine;
mod error;
pub mod extremes;
pub mod inspect;
mod paths;
pub mod sectors;
pub mod terrain;
pub mod transfer;
mod warning;

pub use error::Error;
pub use warning::{Topic, Warning};
