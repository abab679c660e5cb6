//! Passages and fits wherever the tracks lie, and however they move.

use approx::assert_abs_diff_eq;
use design_wind::Position;
use design_wind::data::{Fix, Track};
use design_wind::typhoon::{
    Fit, FitOptions, Parameter, PassageRule, RadiusSource, Simulation, Site, Storm, TrackIndex, Warning,
};
use design_wind_tests::synthetic::{choshi_tracks, straight_track};
use jiff::{SignedDuration, Timestamp};

use crate::fifty_year;

fn at(latitude: f64, longitude: f64) -> Position {
    Position::new(latitude, longitude).expect("a place on Earth")
}

fn noon() -> Timestamp {
    "2000-09-01T12:00Z".parse().expect("a time")
}

/// Fits forty years of storms, with every place moved and every time delayed.
fn moved_fit(place: impl Fn(Position) -> Position, delay_days: i64) -> (Fit, Site) {
    let fix = |fix: &Fix| {
        let moved = Fix::new(fix.time() + SignedDuration::from_hours(24 * delay_days), place(fix.position()));
        moved.with_pressure_hpa(fix.pressure_hpa().expect("a pressure")).expect("a sound pressure")
    };
    let track = |track: &Track| Track::new(track.id(), track.fixes().iter().map(fix).collect()).expect("a track");
    let index = TrackIndex::new(choshi_tracks(42, 3).iter().map(track).collect::<Vec<_>>());
    let site = Site::choshi().moved_to(place(Site::choshi().position()));
    let covered = index.years(site.position(), PassageRule::default());
    let options = FitOptions::default().years(covered[1].year..=covered[40].year);
    (index.fit(site.position(), &options.radius_source(RadiusSource::VickeryWadhera)).expect("a fit"), site)
}

fn level((fit, site): &(Fit, Site)) -> f64 {
    fifty_year(Simulation::new(fit.climatology(), site).years(200_000))
}

#[test]
fn mirroring_across_the_equator_or_shifting_across_180_degrees_leaves_the_speed() {
    let home = moved_fit(|place| place, 0);
    let mirrored = moved_fit(|place| at(-place.latitude(), place.longitude()), 0);
    let shifted = moved_fit(|place| at(place.latitude(), place.longitude() + 39.0), 0);
    for other in [&mirrored, &shifted] {
        assert_eq!(other.0.passages().len(), home.0.passages().len());
        assert_abs_diff_eq!(level(other), level(&home), epsilon = 0.25);
    }
}

#[test]
fn a_season_that_spans_the_new_year_is_one_year() {
    let mirror = |place: Position| at(-place.latitude(), place.longitude());
    let (summer, new_year) = (moved_fit(mirror, 0), moved_fit(mirror, 140));
    assert_eq!(new_year.0.passages().len(), summer.0.passages().len());
    assert_abs_diff_eq!(level(&new_year), level(&summer), epsilon = 0.01);
}

#[test]
fn a_site_on_the_equator_gets_a_finite_wind_and_a_warning() {
    let (fit, site) = moved_fit(|place| at(place.latitude() - 35.678, place.longitude()), 0);
    let maxima = Simulation::new(fit.climatology(), &site).run().unwrap();
    assert!(maxima.iter().all(|year| (0.0..120.0).contains(&year.speed_ms)));
    assert!(maxima.warnings().contains(&Warning::NearEquator));
}

#[test]
fn a_passage_across_180_degrees_gives_back_its_parameters_even_with_a_repeated_time() {
    let site = at(-18.0, 179.5);
    let storm = Storm::new(55.0, 60.0).unwrap().moving(25.0, 110.0).unwrap().passing(-130.0).unwrap();
    // Without the fix at the closest approach, which must then be found between the others.
    let mut fixes = straight_track("1", site, &storm, noon()).fixes().to_vec();
    fixes[3] = fixes[2];
    let passages = TrackIndex::new([Track::new("1", fixes).unwrap()]).passages(site, PassageRule::default());
    assert_eq!(passages.len(), 1);
    assert!(passages[0].time.duration_since(noon()).abs() < SignedDuration::from_mins(2));
    for parameter in Parameter::ALL {
        assert_abs_diff_eq!(passages[0].get(parameter).unwrap(), storm.get(parameter), epsilon = 0.3);
    }
}

#[test]
fn a_storm_that_stalls_takes_its_motion_from_a_longer_stretch() {
    let site = at(25.0, 130.0);
    let fix = |(hours, north_km): (i64, f64)| {
        let fix = Fix::new(noon() + SignedDuration::from_hours(hours), site.moved_km([100.0, north_km]));
        fix.with_pressure_hpa(950.0).unwrap()
    };
    let fixes = [(-24, -400.0), (-12, -150.0), (-6, 0.0), (0, 0.0), (6, 0.0), (12, 150.0), (24, 400.0)].map(fix);
    let passage =
        &TrackIndex::new([Track::new("1", fixes.to_vec()).unwrap()]).passages(site, PassageRule::default())[0];
    assert_abs_diff_eq!(passage.distance_km, 100.0, epsilon = 0.5);
    assert_abs_diff_eq!(passage.heading_deg.to_radians().cos(), 1.0, epsilon = 1e-3);
    assert!((3.0..25.0).contains(&passage.speed_kmh), "{passage:?}");
}

#[test]
fn headings_in_two_groups_get_a_warning_and_a_distribution_that_follows_them() {
    let site = Site::choshi().position();
    let passages = TrackIndex::new(choshi_tracks(60, 5)).passages(site, PassageRule::default());
    let tracks = passages.iter().enumerate().map(|(i, passage)| {
        let heading = passage.heading_deg / 3.0 + if i % 2 == 0 { 20.0 } else { 270.0 };
        let heading = if passage.heading_deg > 180.0 { heading - 120.0 } else { heading };
        let storm = Storm::new(passage.depth_hpa, 80.0).unwrap().moving(passage.speed_kmh, heading).unwrap();
        straight_track(&passage.id, site, &storm.passing(passage.distance_km).unwrap(), passage.time)
    });
    let index = TrackIndex::new(tracks.collect::<Vec<_>>());
    let poor = |options: FitOptions| {
        let heading = |warning: &Warning| matches!(warning, Warning::PoorFit { parameter: Parameter::Heading, .. });
        index.fit(site, &options).unwrap().warnings().iter().any(heading)
    };
    assert!(poor(FitOptions::default()));
    assert!(!poor(FitOptions::default().empirical(Parameter::Heading).unwrap()));
}
