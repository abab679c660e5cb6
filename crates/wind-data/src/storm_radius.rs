use jiff::tz::Offset;
use serde::Serialize;

use crate::error::Error;
use crate::track::{Track, check_radius};

/// The radius of maximum wind that a user gives to one storm.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct StormRadius {
    storm: String,
    year: Option<i16>,
    radius_km: f64,
}

impl StormRadius {
    /// For the storm whose [id](Track::id) is `storm`, or, with a year, whose id or name it is in that year.
    ///
    /// # Errors
    /// The radius is not above 0 and at most 2,000 km.
    pub fn new(storm: &str, year: Option<i16>, radius_km: f64) -> Result<Self, Error> {
        Ok(Self { storm: storm.trim().to_owned(), year, radius_km: check_radius(radius_km)? })
    }

    /// The radius.
    pub fn radius_km(&self) -> f64 {
        self.radius_km
    }

    /// Whether it is of that storm. Letter case is ignored, and so are leading zeros, which spreadsheets drop.
    pub fn matches(&self, track: &Track) -> bool {
        let is = |label: &str| label.trim_start_matches('0').eq_ignore_ascii_case(self.storm.trim_start_matches('0'));
        let year_of = |time| Offset::UTC.to_datetime(time).year();
        self.year.map_or(is(track.id()), |year| {
            (is(track.id()) || track.name().is_some_and(is))
                && (year_of(track.start())..=year_of(track.end())).contains(&year)
        })
    }
}
