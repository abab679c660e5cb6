use std::f64::consts::{PI, TAU};

use approx::{assert_abs_diff_eq, assert_relative_eq};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use terrain_flow::{Terrain, Warning};

use crate::*;

#[test]
fn flat_ground_gives_exactly_one_and_zero_at_any_altitude() {
    for altitude_m in [0.0, 1234.56] {
        let ground = map([100, 90], 50.0, |_, _| altitude_m);
        let model = Terrain::new(&ground, GRASS_M).model().unwrap();
        let made = table(&model, [120.0, -70.0], 30.0);
        assert_eq!((model.warnings(), &made.warnings[..]), (&[][..], &[][..]));
        for row in made.table.rows() {
            assert_eq!((row.speed_ratio(), row.deviation_deg()), (1.0, 0.0));
            let log_law = 1.0 / (30.0 / GRASS_M).ln();
            assert_relative_eq!(row.exponent().unwrap(), log_law, max_relative = 1e-3);
            assert_relative_eq!(row.turbulence_intensity().unwrap(), log_law, max_relative = 1e-12);
        }
    }
}

/// Ridges 5 m high and 1 km apart that run north and south, with a crest at x = 0. They end at their mean height,
/// so that the ground beyond the map is no plateau.
fn ridges() -> Grid {
    map([330, 330], 50.0, |x, _| 5.0 * (TAU * x / 1000.0).cos())
}

#[test]
fn high_above_low_ridges_the_flow_is_potential() {
    let (ground, k) = (ridges(), TAU / 1000.0);
    let model = Terrain::new(&ground, GRASS_M).model().unwrap();
    // At the height 1/k the wind changes across the ridges by a·k·e^(−kz)·cos kx of its part across them.
    for (x, from_deg) in [(0.0, 270.0_f64), (0.0, 90.0), (500.0, 270.0), (125.0, 270.0), (0.0, 225.0), (0.0, 0.0)] {
        let change = 5.0 * k * (-1.0_f64).exp() * (k * x).cos();
        let (sin, cos) = from_deg.to_radians().sin_cos();
        let found = wind(&model, [x, 0.0], from_deg, 1.0 / k);
        assert_abs_diff_eq!(found.speed_ratio, (sin * (1.0 + change)).hypot(cos), epsilon = 1e-4);
        assert_abs_diff_eq!(found.deviation_deg, (change * sin * cos).to_degrees(), epsilon = 0.01);
    }
}

#[test]
fn near_low_ridges_the_flow_is_jackson_and_hunts() {
    let ground = ridges();
    let model = Terrain::new(&ground, GRASS_M).model().unwrap();
    // The closed form, with SciPy's Bessel function: the speed-up on the crest, and a quarter wave upwind of it.
    for (height_m, crest, upwind) in [(2.0, 0.07623, 0.01509), (10.0, 0.06403, 0.00496), (50.0, 0.03091, -0.00006)] {
        let found = [0.0, -250.0].map(|x| wind(&model, [x, 0.0], 270.0, height_m).speed_ratio - 1.0);
        assert_abs_diff_eq!(found[..], [crest, upwind][..], epsilon = 0.01 * crest);
    }
}

#[test]
fn a_plateau_at_the_edge_does_not_ring_across_the_map() {
    let escarpment = |x: f64, _| 50.0 + 50.0 * ((x - 3000.0) / 200.0).tanh();
    let ground = map([200, 200], 40.0, escarpment);
    let model = Terrain::new(&ground, GRASS_M).model().unwrap();
    let ratios: Vec<f64> =
        (-30..0).map(|step| wind(&model, [110.0 * f64::from(step), 0.0], 270.0, 10.0).speed_ratio).collect();
    // Potential flow is slowed by H/(π·d) at a distance d from a step, and shear near the ground doubles that.
    assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 3.0 * 100.0 / (PI * 3000.0)), "{ratios:?}");
    assert!(ratios.windows(3).all(|three| (three[0] - 2.0 * three[1] + three[2]).abs() < 5e-4), "{ratios:?}");
}

#[test]
fn steep_ground_is_found_by_sector_and_its_lee_is_warned_of() {
    let ground = map([150, 150], 20.0, hill(150.0, 200.0));
    let model = Terrain::new(&ground, GRASS_M).model().unwrap();
    let east = table(&model, [480.0, 0.0], 10.0);
    let west_only = [false, false, false, false, false, false, true, false];
    assert_eq!(east.winds.iter().map(|wind| wind.in_lee).collect::<Vec<_>>(), west_only);
    assert!(east.winds[6].steep_share > 0.15 && east.winds[2].steep_share == 0.0, "{:?}", east.winds);
    assert!(
        matches!(&east.warnings[..], [Warning::SteepGround { .. }, Warning::InLee { sectors, .. }] if sectors == &["W"])
    );

    let gentle = map([150, 150], 20.0, hill(50.0, 200.0));
    assert_eq!(table(&Terrain::new(&gentle, GRASS_M).model().unwrap(), [480.0, 0.0], 10.0).warnings, []);
}

#[test]
fn a_station_table_composed_with_the_stations_own_is_the_sites() {
    let ground = map([128, 128], 40.0, |x, y| hill(60.0, 300.0)(x + y / 2.0, y / 2.0));
    let (model, sectors) = (Terrain::new(&ground, GRASS_M).model().unwrap(), Sectors::new(36).unwrap());
    let (site, station) = (model.at(500.0, 300.0).unwrap(), model.at(0.0, 0.0).unwrap());
    let between = site.table_from_station(&station, 10.0, 80.0, sectors).unwrap().table;
    let to_site = site.table_from_height(10.0, 80.0, flat(GRASS_M), sectors).unwrap().table;
    for (first, direct) in station.table(10.0, flat(GRASS_M), sectors).unwrap().table.rows().iter().zip(to_site.rows())
    {
        let second = between.at(first.site_direction());
        assert_relative_eq!(first.speed_ratio() * second.speed_ratio(), direct.speed_ratio(), max_relative = 0.005);
        assert_abs_diff_eq!(first.deviation_deg() + second.deviation_deg(), direct.deviation_deg(), epsilon = 0.2);
    }
}

#[test]
fn smoothing_a_gaussian_hill_gives_the_flow_over_a_wider_one() {
    // A Gaussian of σ = 200 m adds 2σ² to the square of the radius, and keeps the volume.
    let square: f64 = 300.0 * 300.0 + 2.0 * 200.0 * 200.0;
    let sharp = map([128, 128], 50.0, hill(60.0, 300.0));
    let wide = map([128, 128], 50.0, hill(60.0 * 300.0 * 300.0 / square, square.sqrt()));
    let smoothed = Terrain::new(&sharp, GRASS_M).model().unwrap().smoothed(400.0).unwrap();
    let expected = wind(&Terrain::new(&wide, GRASS_M).model().unwrap(), [0.0; 2], 200.0, 50.0).speed_ratio;
    assert_relative_eq!(wind(&smoothed, [0.0; 2], 200.0, 50.0).speed_ratio - 1.0, expected - 1.0, max_relative = 0.01);
}

proptest! {
    #![proptest_config(Config { cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn rotating_or_mirroring_the_map_does_the_same_to_the_table(
        hills in prop::collection::vec((-900.0..900.0, -900.0..900.0, 20.0..90.0, 200.0..500.0), 3),
        [x, y] in [-500.0..500.0, -500.0..500.0_f64],
    ) {
        let island = |x: f64, y: f64| hills.iter().map(|&(at_x, at_y, top, radius)| hill(top, radius)(x - at_x, y - at_y)).sum::<f64>();
        let winds = |ground: Grid, at| table(&Terrain::new(&ground, GRASS_M).sea_level_m(2.0).model().unwrap(), at, 20.0).winds;
        let plain = winds(map([64, 80], 50.0, island), [x, y]);
        let clockwise = winds(map([80, 64], 50.0, |x, y| island(-y, x)), [y, -x]);
        let mirrored = winds(map([64, 80], 50.0, |x, y| island(-x, y)), [-x, y]);
        for (index, wind) in plain.iter().enumerate() {
            for (other, sign) in [(clockwise[(index + 2) % 8], 1.0), (mirrored[(8 - index) % 8], -1.0)] {
                let values = |wind: LocalWind, sign: f64| [wind.speed_ratio, sign * wind.deviation_deg, wind.exponent, wind.turbulence_intensity, wind.steep_share];
                assert_abs_diff_eq!(values(*wind, 1.0)[..], values(other, sign)[..], epsilon = 1e-6);
            }
        }
    }
}

#[test]
fn a_hill_turned_by_any_angle_turns_the_flow_with_it() {
    let over = |turn_deg: f64| {
        let (sin, cos) = turn_deg.to_radians().sin_cos();
        let ground = map([160, 160], 40.0, |x, y| hill(60.0, 250.0)(x * cos - y * sin, (x * sin + y * cos) / 2.5));
        wind(&Terrain::new(&ground, GRASS_M).model().unwrap(), [0.0; 2], 50.0 + turn_deg, 10.0)
    };
    let (plain, turned) = (over(0.0), over(37.0));
    assert!(plain.speed_ratio > 1.2 && plain.deviation_deg > 3.0, "{plain:?}");
    assert_abs_diff_eq!(turned.speed_ratio, plain.speed_ratio, epsilon = 0.002);
    assert_abs_diff_eq!(turned.deviation_deg, plain.deviation_deg, epsilon = 0.05);
}
