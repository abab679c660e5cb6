//! The ten-minute maximum from winds with a longer averaging time.
//!
//! The paper finds that ten-minute means scatter normally about a longer mean, by a σ that rises linearly with the
//! speed and with the logarithm of the averaging time, and that adding this scatter restores the maxima which the
//! averaging took away. This program sets the model beside the paper's table. Then it averages a ten-minute record,
//! fits the model to it, and restores its monthly maxima.
//!
//! `cargo run --release --example averaging_time [-- FILE [COLUMN]]`. Without a file the record is synthetic.

use std::error::Error;

use design_wind::data::{Blocks, Observation, Period, SeriesKind, WindSeries};
use design_wind::io::{RecordOptions, read_record};
use design_wind::jiff::{Timestamp, ToSpan, tz::Offset};
use design_wind::transfer::{AveragingModel, moving_mean};

/// M in minutes, and the a, b and c (m/s) that the paper measured for it.
const PAPER: [(f64, [f64; 3]); 4] = [
    (30.0, [0.032, 0.014, 0.29]),
    (60.0, [0.042, 0.029, 0.35]),
    (180.0, [0.10, 0.039, 0.65]),
    (360.0, [0.11, 0.049, 0.81]),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("σ = a·u in a typhoon, else b·u + c: the model for any M, and the paper's measurements in brackets");
    for (minutes, [a, b, c_ms]) in PAPER {
        let model = AveragingModel::published(minutes)?;
        let (model_a, model_b, model_c_ms) = (model.a(), model.b(), model.c_ms());
        println!("{minutes:5} min  a {model_a:.3} ({a:.3})  b {model_b:.3} ({b:.3})  c {model_c_ms:.2} ({c_ms:.2})");
    }

    let mut args = std::env::args().skip(1);
    let record = match args.next() {
        Some(file) => {
            let options = args.next().into_iter().fold(RecordOptions::new(), RecordOptions::column);
            read_record([file], &options).map_err(|error| error.to_string())?.series
        }
        None => synthetic_record()?,
    };
    let real = monthly_maxima(&record)?;
    println!("\nThe maxima of {} months from M-minute moving means, against the ten-minute ones", real.len());
    println!("    M  fitted b      c  uncorrected  published model  fitted model");
    for (minutes, _) in PAPER {
        let (means, fitted) = (moving_mean(&record, minutes)?, AveragingModel::fit(&record, minutes, &[])?.model);
        let restored = |model: AveragingModel| model.ten_minute_maxima(&means, &[], 1).map(|made| made.series);
        let error = |series: &WindSeries| Ok::<_, Box<dyn Error>>(100.0 * mean_error(&monthly_maxima(series)?, &real));
        println!(
            "{minutes:5}  {:8.3}  {:5.2}  {:+10.1}%  {:+14.1}%  {:+11.1}%",
            fitted.b(),
            fitted.c_ms(),
            error(&means)?,
            error(&restored(AveragingModel::published(minutes)?)?)?,
            error(&restored(fitted)?)?
        );
    }
    Ok(())
}

/// The start and the highest speed of each month that the series covers.
fn monthly_maxima(series: &WindSeries) -> Result<Vec<(Timestamp, f64)>, Box<dyn Error>> {
    let months = Blocks::new(Period::Month).maxima(series)?;
    if months.kept.is_empty() {
        return Err("the record covers no month; give a longer one".into());
    }
    Ok(months.kept.iter().map(|month| month.start).zip(months.speeds_ms()).collect())
}

/// The mean relative error over the months that both have.
fn mean_error(found: &[(Timestamp, f64)], real: &[(Timestamp, f64)]) -> f64 {
    let error = |month: &(Timestamp, f64)| Some(month.1 / real.iter().find(|other| other.0 == month.0)?.1 - 1.0);
    let errors: Vec<f64> = found.iter().filter_map(error).collect();
    errors.iter().sum::<f64>() / errors.len() as f64
}

/// Five years of ten-minute means that owe nothing to the model: weather that lasts a day or two, and eddies that
/// last half an hour and grow with the wind.
fn synthetic_record() -> Result<WindSeries, Box<dyn Error>> {
    let mut state = 1_u64;
    let mut uniform = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    };
    // One step of a process of unit variance that forgets in so many minutes.
    let mut wander = |value: f64, minutes: f64| {
        let (memory, normal) = ((-10.0 / minutes).exp(), (0..12).map(|_| uniform()).sum::<f64>() - 6.0);
        memory * value + (1.0 - memory * memory).sqrt() * normal
    };
    let (start, mut weather, mut eddies): (Timestamp, _, _) = ("2001-01-01T00:00Z".parse()?, [0.0; 2], 0.0);
    let mut winds = Vec::new();
    for step in 0..1826 * 144_i64 {
        (weather, eddies) = (weather.map(|part| wander(part, 2000.0)), wander(eddies, 30.0));
        let mean_ms = 6.0 * weather[0].hypot(weather[1]);
        let speed_ms = mean_ms + (0.5 + 0.06 * mean_ms) * eddies;
        winds.push(Observation::new(start + (10 * step).minutes(), speed_ms.abs(), None)?);
    }
    Ok(WindSeries::new(winds, SeriesKind::Readings, Offset::UTC)?)
}
