use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp};
use serde::{Serialize, Serializer};

use crate::blocks::Period;
use crate::coverage;
use crate::error::Error;
use crate::observation::Observation;

/// What the values of a series stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SeriesKind {
    /// Mean speeds at a step that may change. One at midnight belongs to the day that begins.
    Readings,
    /// Mean speeds stamped with the end of their interval, as in JMA's hours 1 to 24. One at midnight belongs to the
    /// day that ends.
    ReadingsAtEnd,
    /// The highest mean speed of each period, stamped with the period's start.
    Maxima(Period),
}

/// A wind record: at least one observation, at rising times. What is missing is simply absent.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct WindSeries {
    kind: SeriesKind,
    #[serde(serialize_with = "serialize_zone")]
    zone: Offset,
    observations: Vec<Observation>,
}

impl WindSeries {
    /// Times are absolute; `zone` only says where the record's days, months and years begin.
    ///
    /// # Errors
    /// There is no observation, the times do not rise, or one is outside the years 1 to 9000.
    pub fn new(observations: Vec<Observation>, kind: SeriesKind, zone: Offset) -> Result<Self, Error> {
        coverage::check_times("wind series", observations.iter().map(Observation::time))?;
        Ok(Self { kind, zone, observations })
    }

    /// Its values.
    pub fn observations(&self) -> &[Observation] {
        &self.observations
    }

    /// What they stand for.
    pub fn kind(&self) -> SeriesKind {
        self.kind
    }

    /// The offset of its calendar from UTC.
    pub fn zone(&self) -> Offset {
        self.zone
    }

    /// The first time.
    pub fn start(&self) -> Timestamp {
        self.observations[0].time()
    }

    /// The last time.
    pub fn end(&self) -> Timestamp {
        self.observations[self.observations.len() - 1].time()
    }

    /// The median time between values, if there are two.
    pub fn step(&self) -> Option<SignedDuration> {
        coverage::median_step(&self.seconds()).map(SignedDuration::from_secs)
    }

    /// The time that each value stands for: its period for a maximum, and for a reading the time to the next one, up
    /// to the record's step thereabouts. So a gap counts for nothing, and the step may change.
    pub fn durations(&self) -> Vec<SignedDuration> {
        match self.kind {
            SeriesKind::Maxima(period) => {
                let length = |time| {
                    let (start, end) = period.around(time, self.zone);
                    end.duration_since(start)
                };
                self.observations.iter().map(|observation| length(observation.time())).collect()
            }
            _ => coverage::durations(&self.seconds()),
        }
    }

    /// The time that the record covers, without its gaps, in years of 365.25 days.
    pub fn covered_years(&self) -> f64 {
        coverage::years(&self.durations())
    }

    /// The first and last moment at which an observation of this series may have blown. They differ only for a
    /// maximum without a time of its own.
    pub fn window(&self, observation: &Observation) -> (Timestamp, Timestamp) {
        match (self.kind, observation.peak_time()) {
            (_, Some(peak)) => (peak, peak),
            (SeriesKind::Maxima(period), None) => period.around(observation.time(), self.zone),
            _ => (observation.time(), observation.time()),
        }
    }

    /// A series of the same kind and zone with other observations.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn with_observations(&self, observations: Vec<Observation>) -> Result<Self, Error> {
        Self::new(observations, self.kind, self.zone)
    }

    fn seconds(&self) -> Vec<i64> {
        self.observations.iter().map(|observation| observation.time().as_second()).collect()
    }
}

pub(crate) fn serialize_zone<S: Serializer>(zone: &Offset, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(zone)
}
