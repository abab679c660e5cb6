//! What the readers of tracks share: from fields to a fix, and from fixes to a track.

use std::collections::HashMap;

use wind_data::{Fix, Position, Track};

use crate::error::Error;
use crate::source::Lines;
use crate::table::Name;
use crate::time::{civil_second, timestamp};
use crate::unit::{KM_PER_NAUTICAL_MILE, SpeedUnit};
use crate::warning::{Warning, Warnings};

/// What is known of a storm's strength. Agencies write 0 or a negative number for what is not.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Strength {
    pub(super) pressure_hpa: Option<f64>,
    pub(super) wind_ms: Option<f64>,
    pub(super) radius_km: Option<f64>,
}

impl Strength {
    /// From hPa, knots and nautical miles.
    pub(super) fn nautical(pressure_hpa: Option<f64>, wind_kt: Option<f64>, radius_nm: Option<f64>) -> Self {
        let wind_ms = wind_kt.map(|knots| SpeedUnit::Knots.to_ms(knots));
        Self { pressure_hpa, wind_ms, radius_km: radius_nm.map(|miles| miles * KM_PER_NAUTICAL_MILE) }
    }

    /// A fix with this strength. An impossible value is left out, with a warning.
    pub(super) fn at(self, second: i64, position: Position, lines: &Lines, warnings: &mut Warnings) -> Fix {
        type Add = fn(Fix, f64) -> Result<Fix, wind_data::Error>;
        let values: [(_, _, Add); 3] = [
            ("central pressure", self.pressure_hpa, Fix::with_pressure_hpa),
            ("storm wind", self.wind_ms, Fix::with_wind_ms),
            ("radius value", self.radius_km, Fix::with_radius_km),
        ];
        let mut fix = Fix::new(timestamp(second), position);
        for (quantity, value, add) in values {
            if let Some(value) = value.filter(|value| *value > 0.0) {
                match add(fix, value) {
                    Ok(fuller) => fix = fuller,
                    Err(_) => warnings.impossible(quantity, value, lines),
                }
            }
        }
        fix
    }
}

/// The fields of one line of a format that is not a table.
pub(super) struct Fields<'a> {
    pub(super) lines: &'a Lines,
    pub(super) fields: Vec<&'a str>,
}

impl Fields<'_> {
    pub(super) fn text(&self, index: usize) -> &str {
        self.fields.get(index).map_or("", |field| field.trim())
    }

    /// A number that may be left out.
    pub(super) fn optional(&self, index: usize, what: &str) -> Result<Option<f64>, Error> {
        if self.text(index).is_empty() { Ok(None) } else { self.number(index, what).map(Some) }
    }

    pub(super) fn number(&self, index: usize, what: &str) -> Result<f64, Error> {
        let number = self.text(index).parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| self.lines.expected(what, self.text(index)))
    }

    /// The position in two fields, in degrees times `scale`, each with its hemisphere's letter if `lettered`.
    pub(super) fn position(&self, index: usize, scale: f64, lettered: bool) -> Result<Position, Error> {
        let degrees = |index, [positive, negative]: [char; 2], what| {
            let text = self.text(index);
            let signed = text
                .strip_suffix(positive)
                .map(|rest| (rest, 1.0))
                .or(text.strip_suffix(negative).map(|rest| (rest, -1.0)));
            let number = if lettered { signed } else { Some((text, 1.0)) };
            let degrees = number.and_then(|(digits, sign)| Some(digits.parse::<f64>().ok()? * sign / scale));
            degrees.ok_or_else(|| self.lines.expected(what, text))
        };
        let (north, east) = (degrees(index, ['N', 'S'], "a latitude")?, degrees(index + 1, ['E', 'W'], "a longitude")?);
        Position::new(north, east).map_err(|cause| self.lines.error(cause))
    }

    /// The Unix second of `yyyymmddhhmm` in UTC.
    pub(super) fn second(&self, digits: &str) -> Result<i64, Error> {
        let second = || {
            let part = |from, to| digits.get(from..to)?.parse::<u16>().ok().map(i32::from);
            let minute = part(10, 12).filter(|minute| *minute < 60 && digits.len() == 12)?;
            civil_second([part(0, 4)?, part(4, 6)?, part(6, 8)?], part(8, 10)? * 3600 + minute * 60)
        };
        second().ok_or_else(|| self.lines.expected("a fix with a date and hour that exist", self.lines.line()))
    }
}

/// A storm that is being read.
pub(super) struct Storm<T = Fix> {
    pub(super) id: String,
    pub(super) name: String,
    pub(super) fixes: Vec<T>,
}

impl Storm {
    pub(super) fn into_track(self, warnings: &mut Warnings) -> Option<Track> {
        let given = self.fixes.len();
        let track = Track::new(self.id, self.fixes).ok()?;
        if track.fixes().len() < given {
            warnings.push(Warning::RepeatedFixes { count: given - track.fixes().len() });
        }
        Some(if is_name(&self.name) { track.with_name(self.name) } else { track })
    }
}

/// Whether this is a name, and not what an agency writes for a storm without one.
pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && !matches!(Name::new(text).letters(), "unnamed" | "notnamed" | "noname" | "nameless" | "invest")
}

pub(super) fn has_pressure(track: &Track) -> bool {
    track.fixes().iter().any(|fix| fix.pressure_hpa().is_some())
}

/// Gathers the rows of storms by their ids, in whatever order they come.
pub(super) struct Storms<T = Fix> {
    pub(super) all: Vec<Storm<T>>,
    places: HashMap<String, usize>,
}

impl<T> Storms<T> {
    pub(super) fn new() -> Self {
        Self { all: Vec::new(), places: HashMap::new() }
    }

    /// Adds a row. A storm's last name counts, since it begins without one.
    pub(super) fn add(&mut self, id: &str, name: &str, fix: T) {
        let place = self.places.get(id).copied().unwrap_or_else(|| {
            self.places.insert(id.to_owned(), self.all.len());
            self.all.push(Storm { id: id.to_owned(), name: String::new(), fixes: Vec::new() });
            self.all.len() - 1
        });
        let storm = &mut self.all[place];
        if storm.name != name && (storm.name.is_empty() || is_name(name)) {
            name.clone_into(&mut storm.name);
        }
        storm.fixes.push(fix);
    }
}
