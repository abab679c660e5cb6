use std::fmt;
use std::str::FromStr;

use crate::error::{Error, serde_as_text};
use crate::table::Name;

pub(crate) const KM_PER_NAUTICAL_MILE: f64 = 1.852;

/// A unit of speed. It parses from `m/s`, `knots`, `km/h`, `mph`, `ft/s` and their usual spellings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpeedUnit {
    /// m/s.
    MetresPerSecond,
    /// Nautical miles an hour.
    Knots,
    /// km/h.
    KilometresPerHour,
    /// Statute miles an hour.
    MilesPerHour,
    /// ft/s.
    FeetPerSecond,
}

/// Spellings as [`Name`] parts them.
const SPELLINGS: [(SpeedUnit, &str); 5] = [
    (SpeedUnit::Knots, "kt|kts|kn|knot|knots|sknt|knoten|ノット"),
    (SpeedUnit::KilometresPerHour, "km h|kmh|kph|kmph|km hr|kmhr|km per hour|kilometres per hour|kilometers per hour"),
    (SpeedUnit::MilesPerHour, "mph|mi h|mi hr|mp h|miles per hour|miles hour"),
    (SpeedUnit::FeetPerSecond, "ft s|fps|ft sec|feet per second"),
    (SpeedUnit::MetresPerSecond, "m s|ms|mps|m sec|m 秒|m per s|metres per second|meters per second|meters second"),
];

impl SpeedUnit {
    /// A speed in this unit, in m/s.
    pub fn to_ms(self, speed: f64) -> f64 {
        match self {
            Self::MetresPerSecond => speed,
            Self::Knots => speed * KM_PER_NAUTICAL_MILE / 3.6,
            Self::KilometresPerHour => speed / 3.6,
            Self::MilesPerHour => speed * 0.44704,
            Self::FeetPerSecond => speed * 0.3048,
        }
    }

    /// The unit that a column's name holds.
    pub(crate) fn within(name: &Name) -> Option<Self> {
        let joined = [("knots", Self::Knots), ("kmh", Self::KilometresPerHour), ("mph", Self::MilesPerHour)];
        let apart = SPELLINGS.iter().find(|(_, spellings)| name.has_phrase(spellings)).map(|(unit, _)| *unit);
        apart.or_else(|| joined.iter().find(|(end, _)| name.letters().ends_with(end)).map(|(_, unit)| *unit))
    }

    /// The unit that is all of `text`.
    pub(crate) fn named(text: &str) -> Option<Self> {
        let name = Name::new(text);
        let letters = name.letters().trim_end_matches('1');
        let spelt = |spellings: &str| spellings.split('|').any(|spelling| spelling.replace(' ', "") == letters);
        SPELLINGS.iter().find(|(_, spellings)| spelt(spellings)).map(|(unit, _)| *unit)
    }
}

impl FromStr for SpeedUnit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::named(text).ok_or_else(|| Error::unknown("unit of speed", text, "m/s, knots, km/h, mph or ft/s"))
    }
}

impl fmt::Display for SpeedUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MetresPerSecond => "m/s",
            Self::Knots => "knots",
            Self::KilometresPerHour => "km/h",
            Self::MilesPerHour => "mph",
            Self::FeetPerSecond => "ft/s",
        })
    }
}

serde_as_text!(SpeedUnit);

/// The metres in the unit of length that a column's name holds.
pub(crate) fn metres_in(name: &Name) -> Option<f64> {
    let units = [
        ("km|kilometres|kilometers", 1000.0),
        ("nm|nmi|nmile|nmiles|n mi|nautical|海里", 1000.0 * KM_PER_NAUTICAL_MILE),
        ("mi|mile|miles", 1609.344),
        ("ft|feet", 0.3048),
        ("cm", 0.01),
        ("m|metres|meters", 1.0),
    ];
    units.iter().find(|(spellings, _)| name.has_phrase(spellings)).map(|(_, metres)| *metres)
}

/// The hPa in the unit of a column of pressures. Any other unit than these gives pressures that are refused.
pub(crate) fn hpa_in(name: &Name) -> f64 {
    let units = [("hpa|h pa", 1.0), ("kpa|k pa", 10.0), ("pa", 0.01), ("inhg|in hg", 33.8639)];
    units.iter().find(|(spellings, _)| name.has_phrase(spellings)).map_or(1.0, |(_, hpa)| *hpa)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_are_found_in_names_but_a_south_boom_is_not_one() {
        let unit = |name| SpeedUnit::within(&Name::new(name)).map(|unit| unit.to_string());
        for name in ["WS50m_m/s", "speed_ms", "u10 [m s**-1]", "風速（ｍ／ｓ）"] {
            assert_eq!(unit(name).as_deref(), Some("m/s"), "{name}");
        }
        assert_eq!(unit("WindSpeedKnots").as_deref(), Some("knots"));
        assert_eq!(unit("SPEED (KM/H)").as_deref(), Some("km/h"));
        assert_eq!(unit("Spd80mS"), None);
        assert!("furlongs".parse::<SpeedUnit>().is_err());
    }

    #[test]
    fn conversions_match_the_definitions() {
        let in_ms = |unit: &str, speed| unit.parse::<SpeedUnit>().unwrap().to_ms(speed);
        for (unit, speed, ms) in [("kt", 3600.0, 1852.0), ("km/h", 36.0, 10.0), ("mph", 3600.0, 1609.344)] {
            approx::assert_relative_eq!(in_ms(unit, speed), ms, max_relative = 1e-12);
        }
    }
}
