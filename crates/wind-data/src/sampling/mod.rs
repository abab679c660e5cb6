//! Samples of a series: peaks over a threshold, and samples by direction.

mod by_sector;
mod peaks;

pub use by_sector::{Counting, Sample, SampleRule, SectorRecord};
pub use peaks::{PeakSample, Peaks};
