//! Invariants and recovered parameters, on synthetic records.

#![cfg(test)]

mod averaging;
mod downscaling;
mod frequency;
mod mcp;
mod tables;

use std::f64::consts::TAU;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use site_transfer::{TableRow, TransferTable};
use wind_data::jiff::Timestamp;
use wind_data::jiff::tz::Offset;
use wind_data::{Direction, Observation, Sectors, SeriesKind, WindSeries};

/// Midnight at the start of 2001.
const START_S: i64 = 978_307_200;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn from(degrees: f64) -> Direction {
    Direction::NORTH.rotated(degrees)
}

/// Standard normal numbers.
fn normals(seed: u64) -> impl FnMut() -> f64 {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut uniform = move || ((random.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64;
    move || (-2.0 * uniform().ln()).sqrt() * (TAU * uniform()).cos()
}

/// Speeds and directions at an even step.
fn series(step_minutes: i64, winds: impl IntoIterator<Item = (f64, Option<f64>)>) -> WindSeries {
    let winds = winds.into_iter().zip(0..).map(|((speed, degrees), index)| {
        let time = Timestamp::from_second(START_S + 60 * step_minutes * index).unwrap();
        Observation::new(time, speed, degrees.map(from)).unwrap()
    });
    WindSeries::new(winds.collect(), SeriesKind::Readings, Offset::UTC).unwrap()
}

/// Weather with a memory of five hours, from all directions alike. Its speeds are Weibull with scale 8 and shape 2.
fn weather(seed: u64, step_minutes: i64, count: usize) -> WindSeries {
    let (mut normal, memory) = (normals(seed), (-(step_minutes as f64) / 300.0).exp());
    let mut wind = [normal(), normal()];
    let winds = (0..count).map(|_| {
        wind = wind.map(|part| memory * part + (1.0 - memory * memory).sqrt() * normal());
        (8.0 * wind[0].hypot(wind[1]) / 2.0_f64.sqrt(), Some(wind[0].atan2(wind[1]).to_degrees()))
    });
    series(step_minutes, winds)
}

/// The series with each wind changed, given its index, speed and direction.
fn changed(
    series: &WindSeries,
    mut change: impl FnMut(usize, f64, Option<Direction>) -> (f64, Option<Direction>),
) -> WindSeries {
    let winds = series.observations().iter().enumerate().map(|(index, wind)| {
        let (speed, direction) = change(index, wind.speed_ms(), wind.direction());
        wind.with_wind(speed, direction).unwrap()
    });
    series.with_observations(winds.collect()).unwrap()
}

fn rotated(series: &WindSeries, degrees: f64) -> WindSeries {
    changed(series, |_, speed, direction| (speed, direction.map(|direction| direction.rotated(degrees))))
}

fn delayed(series: &WindSeries, minutes: i64) -> WindSeries {
    let later = |wind: &Observation| {
        let time = Timestamp::from_second(wind.time().as_second() + 60 * minutes).unwrap();
        Observation::new(time, wind.speed_ms(), wind.direction()).unwrap()
    };
    series.with_observations(series.observations().iter().map(later).collect()).unwrap()
}

fn speeds(series: &WindSeries) -> Vec<f64> {
    series.observations().iter().map(Observation::speed_ms).collect()
}

/// Ratios and deviations at even steps from `first_deg`.
fn table(first_deg: f64, rows: &[(f64, f64)]) -> TransferTable {
    let rows = Sectors::new(rows.len()).unwrap().centres().zip(rows);
    let rows = rows.map(|(centre, &(ratio, turn))| TableRow::new(centre.rotated(first_deg), ratio, turn).unwrap());
    TransferTable::new(rows.collect()).unwrap()
}

fn any_rows() -> impl Strategy<Value = Vec<(f64, f64)>> {
    prop::collection::vec((0.3..2.5, -30.0..30.0), 1..40)
}

#[track_caller]
fn assert_same_winds(a: &WindSeries, b: &WindSeries) {
    assert_eq!(a.observations().len(), b.observations().len());
    for (a, b) in a.observations().iter().zip(b.observations()) {
        let turn = a.direction().unwrap().degrees_from(b.direction().unwrap());
        assert!(a.time() == b.time() && (a.speed_ms() - b.speed_ms()).abs() < 1e-9 && turn.abs() < 1e-9, "{a:?} {b:?}");
    }
}

#[track_caller]
fn assert_fails<T>(result: Result<T, site_transfer::Error>, part: &str) {
    let message = result.err().expect("an error").to_string();
    assert!(message.contains(part), "{message}");
}
