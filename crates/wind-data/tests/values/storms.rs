//! Tracks, and the radii and pressures that go with them.

use wind_data::{Fix, Position, StationPressure, StormRadius, Track};

use crate::time;

fn fix(at: &str) -> Fix {
    Fix::new(time(at), Position::new(20.0, 130.0).unwrap())
}

/// Storm 0423, from the last day of 2004 into 2005.
fn storm() -> Track {
    Track::new("0423", vec![fix("2005-01-02T00:00Z"), fix("2004-12-31T00:00Z")]).unwrap().with_name("ZOÉ")
}

fn matches(label: &str, year: Option<i16>) -> bool {
    StormRadius::new(label, year, 50.0).unwrap().matches(&storm())
}

#[test]
fn a_track_sorts_its_fixes() {
    assert_eq!((storm().start(), storm().end()), (time("2004-12-31T00:00Z"), time("2005-01-02T00:00Z")));
}

#[test]
fn values_in_the_wrong_unit_or_marks_for_missing_ones_are_refused() {
    let fix = fix("2020-01-01T00:00Z");
    assert!(fix.with_pressure_hpa(95_000.0).is_err() && fix.with_pressure_hpa(-999.0).is_err());
    assert!(fix.with_wind_ms(250.0).is_err() && fix.with_wind_ms(f64::NAN).is_err());
    assert!(fix.with_radius_km(50_000.0).is_err() && fix.with_radius_km(0.0).is_err());
    assert!(StationPressure::new(fix.time(), fix.position(), 101.3).is_err());
    assert!(StormRadius::new("0423", None, 0.0).is_err() && StormRadius::new(" ", None, 50.0).is_err());
}

#[test]
fn an_id_matches_as_a_spreadsheet_leaves_it() {
    assert_eq!(["0423", "423", "423.0", "4230", "23"].map(|id| matches(id, None)), [true, true, true, false, false]);
    assert!(!matches("0423", Some(1904)));
}

#[test]
fn a_name_matches_only_in_a_year_of_the_storm() {
    assert_eq!([None, Some(2003), Some(2004), Some(2005)].map(|year| matches("Zoé", year)), [false, false, true, true]);
    let other_agency = |year| StormRadius::new("WP272004", year, 50.0).unwrap().with_name("zoé").matches(&storm());
    assert!(other_agency(Some(2004)) && !other_agency(None));
}
