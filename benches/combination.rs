//! Wind with waves: the table of factors against eleven correlations, the true load and the contour.

use std::error::Error;
use std::hint::black_box;

use criterion::Criterion;
use design_wind::loads::{Climate, Combination, Copula, Dependence, model_case};
use design_wind::stats::ReturnPeriod;

fn main() -> Result<(), Box<dyn Error>> {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let ((wind, wave), period) = (model_case(), ReturnPeriod::new(50.0)?);
    let correlations: Vec<f64> = (0..=10).map(|step| f64::from(step) / 10.0).collect();
    let climates = [
        ("gaussian", Climate::annual(wind, wave, Dependence::new(Copula::Gaussian, 0.5)?)),
        ("gumbel", Climate::annual(wind, wave, Dependence::new(Copula::Gumbel, 0.5)?)),
        ("cholesky-mix", Climate::cholesky_mix(wind, wave, 0.5, 1_000_000, 1)?),
    ];
    for (name, climate) in climates {
        let model = Combination::new(climate, period)?;
        // An error would be quick to time.
        model.factors_against(&correlations)?;
        model.load_effect(0.5, 0.5)?;
        let mut group = criterion.benchmark_group(name);
        group.bench_function("table", |bencher| bencher.iter(|| model.factors_against(black_box(&correlations))));
        group.bench_function("load-effect", |bencher| bencher.iter(|| model.load_effect(black_box(0.5), 0.5)));
        if model.contour(72).is_ok() {
            group.bench_function("contour", |bencher| bencher.iter(|| model.contour(black_box(72))));
        }
    }
    criterion.final_summary();
    Ok(())
}
