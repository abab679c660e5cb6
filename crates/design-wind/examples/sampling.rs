//! Hongo and Nakayama's study of how the sample and the distribution move a return level.
//!
//! `cargo run --example sampling` gives their levels for Tokyo's strongest sector from their parameters. With the
//! files of an hourly record after `--`, it also draws their eight samples from that record's strongest sector.

use std::error::Error;

use design_wind::io::RecordOptions;
use design_wind::stats::{Distribution, GumbelMoments, ReturnPeriod, Weibull};
use design_wind::study::sectors::{SectorOptions, SectorStudy};

/// One of the paper's samples of wind from the north-north-west, each of 100 values.
struct Published {
    name: char,
    values_a_month: f64,
    /// The mean and the standard deviation.
    moments: [f64; 2],
    /// m, α and x₀.
    weibull: [f64; 3],
    /// The 36-month level by Gumbel and by Weibull.
    levels_ms: [f64; 2],
}

const TOKYO: [Published; 4] = [
    Published {
        name: 'A',
        values_a_month: 30.0,
        moments: [4.65, 2.34],
        weibull: [2.39, 51.94, 0.0],
        levels_ms: [16.37, 11.73],
    },
    Published {
        name: 'D',
        values_a_month: 30.0,
        moments: [4.59, 2.33],
        weibull: [1.46, 6.07, 1.5],
        levels_ms: [16.26, 14.47],
    },
    Published {
        name: 'E',
        values_a_month: 30.0,
        moments: [10.4, 1.01],
        weibull: [0.98, 1.01, 9.4],
        levels_ms: [15.46, 16.7],
    },
    Published {
        name: 'H',
        values_a_month: 1.0,
        moments: [9.75, 1.43],
        weibull: [1.85, 7.72, 7.1],
        levels_ms: [13.09, 13.11],
    },
];

/// The paper writes F = 1 − exp(−(x − x₀)ᵐ/α).
fn weibull([m, alpha, location]: [f64; 3]) -> Result<Weibull, design_wind::stats::Error> {
    Weibull::new(location, alpha.powf(1.0 / m), m)
}

fn main() -> Result<(), Box<dyn Error>> {
    let worked = weibull([1.3366, 1.1534, 0.7])?.return_level(ReturnPeriod::new(60.0)?);
    println!("The worked example, Weibull at 60 values: {worked:.2} m/s (published 3.89)\n");

    println!("Tokyo, NNW, 36 months, m/s\nSample  Gumbel (published)  Weibull (published)");
    for sample in &TOKYO {
        let period = ReturnPeriod::new(36.0 * sample.values_a_month)?;
        let gumbel = GumbelMoments::new(sample.moments[0], sample.moments[1], 100)?.return_level(period);
        let weibull = weibull(sample.weibull)?.return_level(period);
        let [first, second] = sample.levels_ms;
        println!("{:<7} {gumbel:>6.2} ({first:.2}) {weibull:>12.2} ({second:.2})", sample.name);
    }

    let files: Vec<_> = std::env::args_os().skip(1).collect();
    if !files.is_empty() {
        let options = SectorOptions::new().periods_months(vec![36.0]);
        print_strongest(&SectorStudy::of_files(&files, &RecordOptions::new(), &options)?);
    }
    Ok(())
}

fn print_strongest(study: &SectorStudy) {
    println!("\nThe record's strongest sector by each sample, 36 months at the sample's own rate, m/s");
    println!("Sample  Sector  Values  Gumbel  Weibull");
    for sample in &study.samples {
        let fitted = sample.sectors.iter().filter_map(|sector| {
            Some((sector, sector.gumbel.as_ref()?.speeds_ms[0]?, sector.weibull.as_ref()?.speeds_ms[0]?))
        });
        if let Some((sector, gumbel, weibull)) = fitted.max_by(|a, b| a.1.total_cmp(&b.1)) {
            println!("{}       {:<7} {:>6} {gumbel:>7.2} {weibull:>8.2}", sample.sample, sector.sector, sector.n);
        }
    }
    for warning in &study.warnings {
        println!("warning: {warning}");
    }
}
