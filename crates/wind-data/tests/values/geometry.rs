//! Directions, sectors and positions.

use approx::assert_abs_diff_eq;
use proptest::prelude::*;
use wind_data::{Direction, Position, Sectors};

use crate::seeded;

/// The haversine formula, which the crate does not use.
fn haversine_km(a: Position, b: Position) -> f64 {
    let half = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let across = a.latitude().to_radians().cos() * b.latitude().to_radians().cos();
    let share = half(b.latitude() - a.latitude()) + across * half(b.longitude() - a.longitude());
    2.0 * 6371.0 * share.sqrt().asin()
}

fn position() -> impl Strategy<Value = Position> {
    (-85.0..85.0, -360.0..360.0).prop_map(|(north, east)| Position::new(north, east).unwrap())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn distances_agree_with_the_haversine_formula(a in position(), b in position()) {
        assert_abs_diff_eq!(a.distance_km(b), haversine_km(a, b), epsilon = 1e-5);
    }

    #[test]
    fn moving_by_the_offset_arrives(a in position(), b in position()) {
        prop_assert!(a.moved_km(a.offset_km(b)).distance_km(b) < 1e-5);
    }

    #[test]
    fn a_direction_is_within_half_a_sector_of_its_centre(degrees in -1000.0..1000.0, count in 1..=360_usize) {
        let (direction, sectors) = (Direction::new(degrees).unwrap(), Sectors::new(count).unwrap());
        let apart = direction.degrees_from(sectors.centre(sectors.index_of(direction)));
        prop_assert!(apart.abs() <= 180.0 / count as f64 + 1e-9);
    }

    #[test]
    fn components_give_back_the_direction(degrees in 0.0..360.0_f64, speed in 0.1..80.0_f64) {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let found = Direction::from_components(-speed * sin, -speed * cos).unwrap();
        prop_assert!(found.degrees_from(Direction::new(degrees).unwrap()).abs() < 1e-9);
    }
}

#[test]
fn impossible_places_are_refused() {
    for (north, east) in [(91.0, 100.0), (0.0, 361.0), (f64::NAN, 0.0), (0.0, f64::INFINITY)] {
        assert!(Position::new(north, east).is_err(), "{north}, {east}");
    }
}

#[test]
fn deserialising_goes_through_the_checks() {
    assert_eq!(serde_json::from_str::<Direction>("450").unwrap().degrees(), 90.0);
    assert!(serde_json::from_str::<Sectors>("361").unwrap_err().to_string().contains("from 1 to 360"));
    let place: Position = serde_json::from_str(r#"{"latitude": -20.5, "longitude": 188}"#).unwrap();
    assert_eq!(place.to_string(), "20.500° S, 172.000° W");
}

#[test]
fn a_direction_just_short_of_north_prints_as_north() {
    assert_eq!(Direction::new(359.7).unwrap().to_string(), "0° (N)");
}
