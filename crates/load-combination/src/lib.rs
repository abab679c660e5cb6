#![doc = include_str!("../README.md")]

mod climate;
mod combination;
mod dependence;
mod error;
mod events;
mod factors;
mod load_effect;
mod numeric;
mod record;
mod trials;
mod warning;

pub use climate::{Climate, model_case};
pub use combination::{Combination, FactorPair};
pub use dependence::{Copula, Dependence};
pub use error::Error;
pub use events::Storms;
pub use factors::{Factors, Method};
pub use load_effect::{ContourPoint, LoadEffect, MethodLoad};
pub use record::{Pairing, StormFit, StormPeak, StormSample};
pub use warning::Warning;
