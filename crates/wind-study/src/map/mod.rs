//! Tropical return levels at many sites.

mod files;
mod hazard;
mod sites;

pub use hazard::{HazardMap, MapLevel, MapSite, SiteStatus};
pub use sites::{Bounds, Sites};
