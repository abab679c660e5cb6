//! Holds the table of real coverage in the README.

use extreme_stats::{Distribution, Family, IntervalMethod, Intervals, Method, Resampling};

use crate::{estimator, period, typical};

/// The share of nominal 95% intervals, from 50 values, that hold the true 50-year level.
fn coverage(family: Family, method: Method, interval: IntervalMethod, samples: u32) -> f64 {
    let truth = typical(family);
    let level = truth.return_level(period(50.0));
    let covers = |&seed: &u32| {
        let fit = estimator(family, method).fit(&truth.sample(50, seed.into())).unwrap();
        let resampling = Resampling::new().resamples(199).unwrap().seed(u64::from(seed) + (1 << 32));
        let found = fit.levels(&[period(50.0)], &Intervals::new().method(interval).resampling(resampling)).unwrap();
        found.levels[0].lower.is_none_or(|x| x <= level) && found.levels[0].upper.is_none_or(|x| x >= level)
    };
    (0..samples).filter(covers).count() as f64 / f64::from(samples)
}

/// Each row of the README's table, with its coverage over a number of samples.
fn rows(
    samples: impl Fn(Family, Method, IntervalMethod) -> u32,
) -> impl Iterator<Item = (&'static str, f64, f64, u32)> {
    let rows: Vec<_> = include_str!("../../README.md").lines().filter(|line| line.ends_with("% |")).collect();
    assert!(rows.len() >= 10);
    rows.into_iter().map(move |row| {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let name = |cell: usize| serde_json::Value::from(cells[cell].trim_matches('`'));
        let (family, method) = (serde_json::from_value(name(1)).unwrap(), serde_json::from_value(name(2)).unwrap());
        let interval = serde_json::from_value(name(3)).unwrap();
        let stated = cells[4].trim_end_matches('%').parse::<f64>().unwrap() / 100.0;
        let samples = samples(family, method, interval);
        (row, stated, coverage(family, method, interval, samples), samples)
    })
}

#[test]
fn intervals_cover_as_often_as_the_readme_says() {
    // `COVERAGE_SAMPLES=4000` with `--nocapture` measures the table afresh.
    let given = std::env::var("COVERAGE_SAMPLES").ok().map(|samples| samples.parse().unwrap());
    let samples = |family, _, interval| match (family, interval) {
        (Family::Weibull, IntervalMethod::Bootstrap) => 100,
        (_, IntervalMethod::Bootstrap | IntervalMethod::PercentileBootstrap) => 250,
        (_, IntervalMethod::Profile) => 600,
        _ => 4000,
    };
    let missed = rows(|f, m, i| given.unwrap_or(samples(f, m, i))).filter(|&(row, stated, found, samples)| {
        println!("{row} {found:.3}");
        (found - stated).abs() > 0.005 + 2.5 * (stated * (1.0 - stated) / f64::from(samples)).sqrt()
    });
    assert_eq!(missed.collect::<Vec<_>>(), []);
}
