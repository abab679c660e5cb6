use approx::assert_abs_diff_eq;
use site_transfer::{Agreement, Downscaling, FlatTerrain, Source, Warning};

use crate::*;

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn equal_fine_and_coarse_tables_cancel(seed: u64, rows in any_rows()) {
        let (model, upper, table) = (weather(seed, 60, 100), weather(!seed, 360, 17), table(0.0, &rows));
        let downscaling = Downscaling::new(&table, &table).unwrap();
        prop_assert_eq!(&downscaling.apply(&model).unwrap().series, &model);
        prop_assert_eq!(&downscaling.upper_air(&upper).apply(&model).unwrap().series, &model);
    }

    #[test]
    fn over_a_flat_model_it_is_the_fine_table(seed: u64, rows in any_rows()) {
        let (model, fine, flat) = (weather(seed, 60, 100), table(0.0, &rows), table(0.0, &[(1.0, 0.0)]));
        let site = Downscaling::new(&fine, &flat).unwrap().apply(&model).unwrap();
        assert_same_winds(&site.series, &fine.apply(&model).unwrap().series);
    }
}

#[test]
fn the_tables_are_looked_up_at_the_upper_direction_where_there_is_one() {
    let (fine, coarse) = (table(0.0, &[(1.5, 10.0), (0.9, 0.0)]), table(0.0, &[(1.2, 4.0), (1.0, 0.0)]));
    let (model, upper) = (series(60, [(10.0, Some(180.0)); 4]), series(60, [(20.0, Some(0.0)); 2]));
    let site = Downscaling::new(&fine, &coarse).unwrap().upper_air(&upper).apply(&model).unwrap();
    let steered = (12.5, Some(186.0));
    assert_same_winds(&site.series, &series(60, [steered, steered, steered, (9.0, Some(180.0))]));
    assert!(matches!(site.warnings[..], [Warning::NoUpperAir { count: 1, .. }]));
}

#[test]
fn tables_against_different_terrain_or_heights_are_refused() {
    let bare = table(0.0, &[(1.0, 0.0)]);
    let over = |roughness_m| bare.clone().with_source(Source::Flat(FlatTerrain::new(roughness_m).unwrap()));
    let at = |height_m| bare.clone().with_from_height_m(height_m).unwrap();
    assert_fails(Downscaling::new(&over(0.03), &over(0.0002)), "roughness 0.0002 m");
    assert_fails(Downscaling::new(&at(80.0), &at(50.0)), "from 50 m");
    assert_fails(Downscaling::new(&bare.clone().with_source(Source::Station), &bare), "from a station");
}

#[test]
fn agreement_is_of_whole_days_and_of_bins() {
    // Each day swings about its mean; the model is 1 m/s high on the first and 3 low on the second.
    let days = |means: [f64; 3]| series(60, (0..60).map(|hour| (means[hour / 24] + (hour % 2) as f64, None)));
    let found = Agreement::of(&days([6.0, 5.0, 20.0]), &days([5.0, 8.0, 5.0]), Some(0)).unwrap();
    assert_eq!((found.days, found.bias_ms, found.measured_mean_ms), (2, -1.0, 7.0));
    assert_abs_diff_eq!(found.rmse_ms, 5.0_f64.sqrt(), epsilon = 1e-12);
    assert_abs_diff_eq!([found.bins[6].modelled, found.bins[6].measured][..], [0.4, 0.3][..], epsilon = 1e-12);
}
