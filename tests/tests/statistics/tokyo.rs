//! The Tokyo tables of Hongo and Nakayama, through the whole study by sector. The two files hold the rows whose printed
//! parameters and levels agree with each other; `gamma` is the Weibull location.

use design_wind::Direction;
use design_wind::data::sampling::{Counting, SampleRule};
use design_wind::data::{Observation, Period, Sectors, SeriesKind, WindSeries};
use design_wind::stats::{Distribution, PlottingPosition, ReturnPeriod, Weibull};
use design_wind::study::sectors::{SectorLevels, SectorOptions, SectorStudy};
use jiff::tz::Offset;

use crate::times;

/// Whether each row is of months, and its numbers.
fn rows(table: &str) -> Vec<(&str, bool, Vec<f64>)> {
    let numbers = |line: &str| line.split(',').skip(3).map(|cell| cell.parse().unwrap()).collect();
    table.lines().skip(1).map(|line| (line, line.contains(",month,"), numbers(line))).collect()
}

/// Studies a record in which each value is the maximum of a day, or of every day of a month.
fn study(values: &[f64], monthly: bool, options: SectorOptions) -> SectorLevels {
    let days = times(24).enumerate().map_while(|(day, time)| {
        let month = 12 * (time.year() - 2001) as usize + time.month() as usize - 1;
        let speed = *values.get(if monthly { month } else { day })?;
        Some(Observation::new(Offset::UTC.to_timestamp(time).unwrap(), speed, Some(Direction::NORTH)).unwrap())
    });
    let series = WindSeries::new(days.collect(), SeriesKind::Maxima(Period::Day), Offset::UTC).unwrap();
    let sample = if monthly { SampleRule::H } else { SampleRule::G };
    let options = options.sectors(Sectors::new(4).unwrap()).samples(vec![sample]).counting(Counting::Published);
    SectorStudy::of_series(&series, &options).unwrap().samples[0].sectors[0].clone()
}

fn largest_miss(ours: &[Option<f64>], published: &[f64]) -> f64 {
    assert_eq!((ours.len(), published.len()), (5, 5));
    ours.iter().zip(published).map(|(ours, published)| (ours.unwrap() - published).abs()).fold(0.0, f64::max)
}

#[test]
fn samples_with_the_printed_moments_give_the_gumbel_table() {
    let rows = rows(include_str!("tokyo-gumbel.csv"));
    let misses = rows.iter().map(|(line, monthly, row)| {
        let values = [-1.0, 1.0].map(|side| row[0] + side * row[1] * 0.99f64.sqrt()).repeat(50);
        let miss = largest_miss(&study(&values, *monthly, SectorOptions::new()).gumbel.unwrap().speeds_ms, &row[2..]);
        assert!(miss <= 0.05, "{line}: {miss}");
        miss
    });
    println!("{} rows, missed by {:.3} m/s at most", rows.len(), misses.fold(0.0, f64::max));
    assert_eq!(rows.len(), 99);
}

#[test]
fn samples_on_the_printed_lines_give_the_weibull_table() {
    let rows = rows(include_str!("tokyo-weibull.csv"));
    let misses = rows.iter().map(|(line, monthly, row)| {
        let printed = Weibull::new(row[2], row[1].powf(1.0 / row[0]), row[0]).unwrap();
        let values: Vec<f64> =
            PlottingPosition::Hazen.probabilities(100).map(|p| printed.quantile(p).unwrap()).collect();
        // The location is searched for, not given.
        let fit = study(&values, *monthly, SectorOptions::new()).weibull.unwrap();
        assert!((fit.location_ms - row[2]).abs() < 1e-3 && (fit.shape - row[0]).abs() < 1e-3, "{line}: {fit:?}");
        let miss = largest_miss(&fit.speeds_ms, &row[3..]);
        assert!(miss <= 0.1, "{line}: {miss}");
        miss
    });
    println!("{} rows, missed by {:.3} m/s at most", rows.len(), misses.fold(0.0, f64::max));
    assert_eq!(rows.len(), 55);
}

#[test]
fn the_worked_example_gives_3_89() {
    let weibull = Weibull::new(0.7, 1.1534f64.powf(1.0 / 1.3366), 1.3366).unwrap();
    approx::assert_abs_diff_eq!(weibull.return_level(ReturnPeriod::new(60.0).unwrap()), 3.89, epsilon = 0.005);
}
