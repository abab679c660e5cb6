#![doc = include_str!("../README.md")]

mod cause;
mod climate;
mod design;
mod error;
mod simulated;

pub use cause::{CauseMaxima, StormSpells};
pub use climate::MixedClimate;
pub use design::{DesignSpeed, MixedLevel};
pub use error::Error;
pub use simulated::{simulated_sigma_ms, track_record_variation};
