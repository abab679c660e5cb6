//! Series, their coverage and their blocks.

use approx::assert_abs_diff_eq;
use proptest::prelude::*;
use wind_data::jiff::tz::Offset;
use wind_data::jiff::{SignedDuration, ToSpan};
use wind_data::{Blocks, Error, Observation, Period, SeriesKind, WaveObservation, WaveSeries, WindSeries};

use crate::{seeded, time};

fn series(kind: SeriesKind, zone_hours: i8, values: &[(&str, f64)]) -> Result<WindSeries, Error> {
    let observations = values.iter().map(|(at, speed)| Observation::new(time(at), *speed, None));
    WindSeries::new(observations.collect::<Result<_, _>>()?, kind, Offset::constant(zone_hours))
}

#[test]
fn a_series_needs_sound_values_at_rising_times() {
    let (early, late) = ("2020-01-01T00:00Z", "2020-01-01T01:00Z");
    let error = |values: &[(&str, f64)]| series(SeriesKind::Readings, 0, values).unwrap_err();
    assert!(matches!(error(&[]), Error::Empty { what: "wind series", .. }));
    assert!(matches!(error(&[(late, 1.0), (early, 1.0)]), Error::Unordered { time: at, .. } if at == time(early)));
    assert!(matches!(error(&[(late, 1.0), (late, 2.0)]), Error::Unordered { time: at, .. } if at == time(late)));
    assert_eq!(error(&[(early, -1.0)]).to_string(), "the wind speed is -1, but must be 0 m/s or more");
    assert!(matches!(error(&[(early, f64::NAN)]), Error::OutOfRange { .. }));
    assert!(matches!(error(&[(early, 1.0), ("9500-01-01T00:00Z", 1.0)]), Error::OutOfRange { .. }));
    assert!(WaveObservation::new(time(early), -0.1).is_err() && WaveSeries::new(Vec::new(), Offset::UTC).is_err());
}

#[test]
fn the_zone_decides_the_year_of_a_storm_on_new_years_eve() {
    let year = |zone_hours| {
        let eve = series(SeriesKind::Readings, zone_hours, &[("2019-12-31T20:00Z", 30.0)]).unwrap();
        Blocks::new(Period::Year).maxima(&eve).unwrap().left_out[0].first_day.year()
    };
    assert_eq!([year(0), year(9)], [2019, 2020]);
}

#[test]
fn a_maximum_covers_its_period_and_blew_within_it() {
    let values = [("2020-02-01T00:00+09:00", 20.0), ("2020-07-01T00:00+09:00", 25.0)];
    let monthly = series(SeriesKind::Maxima(Period::Month), 9, &values).unwrap();
    assert_eq!(monthly.durations(), [29, 31].map(|days| SignedDuration::from_hours(24 * days)));
    assert_abs_diff_eq!(monthly.covered_years(), 60.0 / 365.25, epsilon = 1e-12);
    let february = monthly.observations()[0];
    assert_eq!(monthly.window(&february), (february.time(), time("2020-03-01T00:00+09:00")));
    let peak = time("2020-02-10T14:20+09:00");
    let scaled = february.with_peak_time(peak).with_wind(22.0, None).unwrap();
    assert_eq!((monthly.window(&scaled), scaled.speed_ms()), ((peak, peak), 22.0));
}

#[test]
fn an_empty_year_is_left_out_whatever_the_least_coverage() {
    let values = [("2001-01-01T00:00Z", 20.0), ("2003-01-01T00:00Z", 25.0)];
    let annual = series(SeriesKind::Maxima(Period::Year), 0, &values).unwrap();
    let years = Blocks::new(Period::Year).min_coverage(0.0).unwrap().maxima(&annual).unwrap();
    assert_eq!(years.speeds_ms(), [20.0, 25.0]);
    assert_eq!((years.left_out[0].first_day.year(), years.left_out[0].maximum), (2002, None));
    assert_eq!(years.left_out[0].coverage.to_string(), "0");
    assert!(Blocks::new(Period::Year).first_month(7).unwrap().maxima(&annual).is_err());
}

#[test]
fn block_settings_are_checked() {
    let years = Blocks::new(Period::Year);
    assert!(years.first_month(0).is_err() && years.first_month(13).is_err());
    assert!(years.min_coverage(80.0).is_err() && years.min_coverage(f64::NAN).is_err());
}

#[test]
fn waves_follow_the_same_coverage_rule() {
    let wave = |hour: i32| WaveObservation::new(time("2020-01-01T00:00Z") + hour.hours(), f64::from(hour) / 4.0);
    let waves = WaveSeries::new((0..36).map(|hour| wave(hour).unwrap()).collect(), Offset::UTC).unwrap();
    let days = Blocks::new(Period::Day).wave_maxima(&waves);
    assert_eq!((days.heights_m(), days.left_out[0].coverage), (vec![5.75], 0.5));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn blocks_share_out_every_value_once(
        steps in prop::collection::vec((1..400_i64, 0.0..60.0), 1..200),
        period in prop::sample::select(&[Period::Day, Period::TenDays, Period::Month, Period::Year]),
        (first_month, zone_hours) in (1..=12_u8, -12..=14_i8),
    ) {
        let mut now = time("1999-11-20T05:00Z");
        let next = |(hours, speed): (i64, f64)| {
            now += hours.hours();
            Observation::new(now, speed, None).unwrap()
        };
        let values: Vec<_> = steps.into_iter().map(next).collect();
        let series = WindSeries::new(values.clone(), SeriesKind::Readings, Offset::constant(zone_hours)).unwrap();
        let cut = Blocks::new(period).first_month(first_month).unwrap().maxima(&series).unwrap();
        let mut blocks = [cut.kept, cut.left_out].concat();
        blocks.sort_by_key(|block| block.start);
        prop_assert!(blocks.windows(2).all(|pair| pair[0].end == pair[1].start));
        prop_assert!(blocks.iter().flat_map(|block| block.rows.clone()).eq(0..values.len()));
        for block in blocks {
            let inside = values.iter().filter(|value| (block.start..block.end).contains(&value.time()));
            let largest = inside.map(Observation::speed_ms).reduce(f64::max);
            prop_assert_eq!(block.maximum.map(|maximum| maximum.speed_ms()), largest);
        }
    }
}

#[test]
fn an_observation_gives_back_what_it_was_given() {
    let (start, peak) = (time("1961-09-15T15:00:00.25Z"), time("1961-09-16T12:10Z"));
    let north = Observation::new(start, 37.7, Some(wind_data::Direction::NORTH)).unwrap();
    assert_eq!((north.time(), north.peak_time()), (start, None));
    assert_eq!(
        serde_json::to_string(&north.with_peak_time(peak)).unwrap(),
        r#"{"time":"1961-09-15T15:00:00.25Z","speed_ms":37.7,"direction":0.0,"peak_time":"1961-09-16T12:10:00Z"}"#
    );
}
