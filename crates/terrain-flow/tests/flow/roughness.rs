use approx::assert_relative_eq;
use terrain_flow::{Terrain, Warning};

use crate::*;

/// A strip 400 km long: level land west of x = −180 km, and sea east of it.
fn coast() -> Grid {
    map([2000, 8], 200.0, |x, _| if x < -180_000.0 { 0.01 } else { -30.0 })
}

/// A square of land in the west and sea in the east, 20 km wide.
fn shore(land: f64, sea: f64) -> Grid {
    map([200, 200], 100.0, |x, _| if x < 0.0 { land } else { sea })
}

#[test]
fn far_downwind_of_a_coast_the_profile_is_that_of_the_new_surface() {
    // Wide enough for every ray of the fan to reach the coast.
    let (level, wide) =
        (coast(), |west, east| map([400, 400], 1000.0, move |x, _| if x < -100e3 { west } else { east }));
    for (roughness, here_m) in [(wide(GRASS_M, 0.0), SEA_M), (wide(0.0, 0.3), 0.3)] {
        let model = Terrain::new(&level, GRASS_M).sea_level_m(0.0).roughness_map(&roughness).model().unwrap();
        let at = |x, height_m| {
            model.at(x, 0.0).unwrap().wind(Direction::new(270.0).unwrap(), height_m, flat(here_m)).unwrap()
        };
        for height_m in [10.0, 100.0, 300.0] {
            let (far, log_law) = (at(100e3, height_m), 1.0 / (height_m / here_m).ln());
            let found = [far.speed_ratio, far.exponent, far.turbulence_intensity];
            // The exponent is a finite difference.
            assert_relative_eq!(found[..], [1.0, log_law, log_law][..], max_relative = 2e-3);
        }
        let misses = [-99e3, -95e3, -80e3, -40e3].map(|x| (at(x, 100.0).speed_ratio - 1.0).abs());
        assert!(misses[0] > 0.1 && misses.is_sorted_by(|a, b| a > b), "{misses:?}");
    }
}

#[test]
fn an_offshore_site_gets_lower_and_rougher_wind_from_the_land() {
    let ground = shore(0.01, -20.0);
    let model = Terrain::new(&ground, GRASS_M).sea_level_m(0.0).model().unwrap();
    let site = model.at(3000.0, 0.0).unwrap();
    let winds = site.table(80.0, flat(SEA_M), Sectors::new(4).unwrap()).unwrap().winds;
    let (sea, land) = (winds[1], winds[3]);
    assert_eq!((site.roughness_m(), site.elevation_m()), (SEA_M, 0.0));
    assert_relative_eq!(sea.speed_ratio, 1.0, max_relative = 1e-4);
    assert!((0.8..0.9).contains(&land.speed_ratio), "{land:?}");
    assert!(land.turbulence_intensity > 1.3 * sea.turbulence_intensity, "{land:?}");
}

#[test]
fn above_the_new_layer_the_wind_is_still_that_of_the_old_surface() {
    let ground = shore(0.01, -20.0);
    let model = Terrain::new(&ground, GRASS_M).sea_level_m(0.0).model().unwrap();
    let [low, high] = [3.0, 100.0].map(|height_m| wind(&model, [500.0, 0.0], 270.0, height_m).roughness_ratio);
    assert!(low > 1.1 && (high - 1.0).abs() < 1e-12, "{low} {high}");
}

#[test]
fn a_roughness_map_a_sea_level_and_an_empty_sea_agree() {
    let (bed, empty, roughness) = (shore(0.01, -20.0), shore(0.01, f64::NAN), shore(GRASS_M, 0.0));
    let level = shore(0.01, 0.0);
    let made = |terrain: Terrain| table(&terrain.model().unwrap(), [1000.0, 0.0], 40.0).table;
    let expected = made(Terrain::new(&bed, GRASS_M).sea_level_m(0.0));
    assert_eq!(made(Terrain::new(&empty, GRASS_M).sea_level_m(0.0)), expected);
    assert_eq!(made(Terrain::new(&level, 0.5).roughness_map(&roughness)), expected);
}

#[test]
fn a_sea_that_was_not_declared_and_a_map_of_classes_are_noticed() {
    let (ground, classes) = (shore(5.0, 0.0), shore(40.0, 80.0));
    let terrain = Terrain::new(&ground, GRASS_M);
    assert!(matches!(terrain.model().unwrap().warnings(), [Warning::SeaTakenForLand { share: 0.5, .. }]));
    assert!(matches!(terrain.sea_level_m(-1.0).model().unwrap().warnings(), [Warning::NoSea { .. }]));
    let smooth = Terrain::new(&ground, SEA_M).sea_level_m(0.0);
    assert!(matches!(smooth.model().unwrap().warnings(), [Warning::LandAsSmoothAsSea { .. }]));
    assert_fails(terrain.roughness_map(&classes).model(), "land-cover classes");
}
