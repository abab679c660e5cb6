use approx::{assert_abs_diff_eq, assert_relative_eq};
use site_transfer::{FrequencyDistribution, Warning};
use wind_data::Period;

use crate::*;

fn count(series: &WindSeries, sectors: usize) -> Result<FrequencyDistribution, site_transfer::Error> {
    FrequencyDistribution::of(series, Sectors::new(sectors).unwrap(), 1.0)
}

#[test]
fn the_weibull_parameters_and_the_bins_of_known_weather_are_recovered() {
    let found = count(&weather(1, 600, 30_000), 12).unwrap();
    let fit = found.all.weibull.unwrap();
    assert_relative_eq!(
        [fit.scale(), fit.shape(), found.all.mean_speed_ms.unwrap()][..],
        [8.0, 2.0, 7.09][..],
        max_relative = 0.015
    );
    let above = |speed: usize| (-(speed as f64 / 8.0).powi(2)).exp();
    for (bin, &share) in found.all.bins.iter().enumerate() {
        assert_abs_diff_eq!(share, above(bin) - above(bin + 1), epsilon = 0.006);
    }
}

#[test]
fn values_count_by_their_time_when_the_step_changes() {
    let slow = series(60, [(2.5, Some(0.0)); 1000]);
    let fast = delayed(&series(10, [(7.5, Some(180.0)); 6000]), 60_000);
    let found =
        count(&slow.with_observations([slow.observations(), fast.observations()].concat()).unwrap(), 2).unwrap();
    assert_abs_diff_eq!([found.sectors[0].bins[2], found.sectors[1].bins[7]][..], [0.5, 0.5][..], epsilon = 0.005);
}

#[test]
fn maxima_and_records_without_directions_are_refused() {
    let blind = changed(&weather(1, 60, 50), |_, speed, _| (speed, None));
    assert_fails(count(&blind, 12), "no wind directions");
    assert!(matches!(count(&blind, 1).unwrap().warnings[..], [Warning::ShortRecord { .. }]));
    let days = weather(1, 1440, 50).observations().to_vec();
    assert_fails(
        count(&WindSeries::new(days, SeriesKind::Maxima(Period::Day), Offset::UTC).unwrap(), 12),
        "holds maxima",
    );
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn the_sectors_add_up_to_the_whole_and_turn_with_the_wind(seed: u64, sectors in 1..24_usize) {
        let record = changed(&weather(seed, 60, 300), |index, speed, from| (speed, from.filter(|_| index % 7 > 0)));
        let found = count(&record, sectors).unwrap();
        prop_assert!((found.all.bins.iter().sum::<f64>() - 1.0).abs() < 1e-9);
        for (bin, share) in found.all.bins.iter().enumerate() {
            prop_assert!((found.sectors.iter().map(|sector| sector.bins[bin]).sum::<f64>() - share).abs() < 1e-9);
        }
        let mean: f64 = found.sectors.iter().map(|sector| sector.share * sector.mean_speed_ms.unwrap_or(0.0)).sum();
        prop_assert!((mean - found.all.mean_speed_ms.unwrap()).abs() < 1e-9);
        let turned = count(&rotated(&record, 360.0 / sectors as f64), sectors).unwrap();
        for (index, sector) in found.sectors.iter().enumerate() {
            assert_abs_diff_eq!(turned.sectors[(index + 1) % sectors].bins[..], sector.bins[..], epsilon = 1e-12);
        }
    }
}
