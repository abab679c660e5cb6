use approx::assert_abs_diff_eq;
use site_transfer::{FlatTerrain, Source, Warning, scale_height};

use crate::*;

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn an_identity_table_changes_nothing(seed: u64, count in 1..72_usize, first_deg in 0.0..360.0) {
        let record = weather(seed, 60, 100);
        let site = table(first_deg, &vec![(1.0, 0.0); count]).apply(&record).unwrap();
        prop_assert_eq!((site.series, site.warnings), (record, Vec::new()));
    }

    #[test]
    fn rotating_every_direction_rotates_the_result(seed: u64, rows in any_rows(), turn in 0.0..360.0) {
        let record = weather(seed, 60, 100);
        let turned = table(turn, &rows).apply(&rotated(&record, turn)).unwrap().series;
        assert_same_winds(&turned, &rotated(&table(0.0, &rows).apply(&record).unwrap().series, turn));
    }

    #[test]
    fn a_table_has_no_seam_at_north(rows in any_rows(), first_deg in 0.0..360.0) {
        let [west, east] = [-1e-7, 1e-7].map(|degrees| table(first_deg, &rows).at(from(degrees)));
        prop_assert!((west.speed_ratio() - east.speed_ratio()).abs() < 1e-6);
        prop_assert!((west.deviation_deg() - east.deviation_deg()).abs() < 1e-5);
    }

    #[test]
    fn the_row_for_a_direction_at_the_site_arrives_from_it(rows in any_rows(), degrees in 0.0..360.0) {
        let row = table(0.0, &rows).at_site_direction(from(degrees));
        prop_assert!(row.site_direction().degrees_from(from(degrees)).abs() < 1e-6);
    }
}

#[test]
fn every_column_is_interpolated_across_north() {
    let row = |degrees, value: f64| {
        let row = TableRow::new(from(degrees), 1.0 + value, 100.0 * value).unwrap();
        row.with_exponent(value).unwrap().with_turbulence_intensity(value / 2.0).unwrap()
    };
    let row = TransferTable::new(vec![row(330.0, 0.1), row(90.0, 0.3), row(210.0, 0.9)]).unwrap().at(from(0.0));
    let found = [row.speed_ratio(), row.deviation_deg(), row.exponent().unwrap(), row.turbulence_intensity().unwrap()];
    assert_abs_diff_eq!(found[..], [1.15, 15.0, 0.15, 0.075][..], epsilon = 1e-12);
}

#[test]
fn a_faulty_table_is_refused() {
    let of = |degrees: &[f64]| {
        TransferTable::new(degrees.iter().map(|&at| TableRow::new(from(at), 1.0, 0.0).unwrap()).collect())
    };
    assert_fails(of(&[]), "no rows");
    assert_fails(of(&[0.0, 90.0, 270.0]), "gap in its directions between 90° and 270°");
    assert_fails(of(&[0.0, 120.0, 240.0, 360.0]), "duplicate direction, 0°");
    for ratio in [0.0, -1.0, f64::NAN] {
        assert_fails(TableRow::new(from(0.0), ratio, 0.0), "must be positive");
    }
    let rounded: Vec<f64> = (0..16).map(|index| (22.5 * f64::from(index)).round()).collect();
    assert_eq!(of(&rounded).unwrap().rows().len(), 16);
}

#[test]
fn deserialisation_goes_through_the_checks() {
    let good = table(10.0, &[(1.2, 3.0), (0.8, -4.0)]).with_source(Source::Station).with_to_height_m(80.0).unwrap();
    let text = serde_json::to_string(&good).unwrap();
    assert_eq!(serde_json::from_str::<TransferTable>(&text).unwrap(), good);
    for bad in [text.replace("1.2", "-1.2"), text.replace("190.0", "10.0"), text.replace("80.0", "0.0")] {
        assert!(serde_json::from_str::<TransferTable>(&bad).is_err(), "{bad}");
    }
}

#[test]
fn a_table_is_held_to_the_use_that_it_states() {
    let flat = |roughness_m| Source::Flat(FlatTerrain::new(roughness_m).unwrap());
    let bare = table(0.0, &[(1.1, 0.0)]);
    let stated = bare.clone().with_source(flat(0.03)).with_from_height_m(10.0).unwrap().with_to_height_m(80.0).unwrap();
    assert!(bare.check_use(Source::Station, 5.0, 5.0).and(stated.check_use(flat(0.03), 10.0, 80.0)).is_ok());
    assert_fails(stated.check_use(Source::Station, 10.0, 80.0), "is used from a station");
    assert_fails(stated.check_use(flat(0.0002), 10.0, 80.0), "roughness 0.0002 m");
    assert_fails(stated.check_use(flat(0.03), 10.0, 100.0), "to a height of 100 m");
}

#[test]
fn winds_without_a_direction_take_the_mean_ratio_unless_none_has_one() {
    let table = table(0.0, &[(2.0, 0.0), (1.0, 0.0)]);
    let site = table.apply(&series(60, [(5.0, Some(0.0)), (5.0, Some(180.0)), (10.0, None), (0.0, None)])).unwrap();
    assert_eq!(speeds(&site.series), [10.0, 5.0, 15.0, 0.0]);
    assert!(matches!(site.warnings[..], [Warning::MissingDirections { count: 1, .. }]));
    assert_fails(table.apply(&series(60, [(5.0, None), (6.0, None)])), "has no wind directions");
}

#[test]
fn an_offset_makes_calms_of_light_winds_and_counts_them() {
    let row = TableRow::new(from(0.0), 1.5, 0.0).unwrap().with_offset_ms(-2.0).unwrap();
    let site =
        TransferTable::new(vec![row]).unwrap().apply(&series(60, [(1.0, Some(90.0)), (4.0, Some(90.0))])).unwrap();
    assert_eq!(site.series, series(60, [(0.0, None), (4.0, Some(90.0))]));
    assert!(matches!(site.warnings[..], [Warning::BelowZero { count: 1, .. }]));
}

#[test]
fn the_power_law_scales_by_the_ratio_of_heights() {
    let record = series(60, [(10.0, None)]);
    assert_abs_diff_eq!(speeds(&scale_height(&record, 10.0, 160.0, 0.25).unwrap())[0], 20.0, epsilon = 1e-12);
    assert_fails(scale_height(&record, 0.0, 80.0, 0.1), "the height is 0");
}
