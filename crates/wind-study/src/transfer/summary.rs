use jiff::Timestamp;
use serde::Serialize;
use wind_data::{Observation, WindSeries};

/// A series in a few figures.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SeriesSummary {
    /// How many values it has.
    pub records: usize,
    /// The time of the first.
    pub first: Timestamp,
    /// The time of the last.
    pub last: Timestamp,
    /// The time that it covers, without gaps.
    pub covered_years: f64,
    /// The mean of its values.
    pub mean_speed_ms: f64,
    /// The largest.
    pub max_speed_ms: f64,
}

impl SeriesSummary {
    pub(crate) fn of(series: &WindSeries) -> Self {
        let (records, speeds) = (series.observations().len(), series.observations().iter().map(Observation::speed_ms));
        Self {
            records,
            first: series.start(),
            last: series.end(),
            covered_years: series.covered_years(),
            mean_speed_ms: speeds.clone().sum::<f64>() / records as f64,
            max_speed_ms: speeds.fold(0.0, f64::max),
        }
    }
}
