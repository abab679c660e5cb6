//! Fits, intervals and samples by direction. `peers/gev.py` sets the `gev/` group beside R and pyextremes.

use std::error::Error;
use std::hint::black_box;

use criterion::Criterion;
use design_wind::Direction;
use design_wind::data::{Observation, SeriesKind, WindSeries};
use design_wind::stats::{
    Distribution, Estimator, Family, IntervalMethod, Intervals, Resampling, ReturnPeriod, Weibull,
};
use design_wind::study::sectors::{SectorOptions, SectorStudy};
use jiff::tz::Offset;
use jiff::{Timestamp, ToSpan};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The samples that the peers fit too.
fn samples() -> Outcome<Vec<Vec<f64>>> {
    let lines = include_str!("peers/gev-samples.txt").lines().filter(|line| !line.starts_with('#'));
    Ok(lines.map(|line| line.split(' ').map(str::parse).collect()).collect::<Result<_, _>>()?)
}

fn gev(criterion: &mut Criterion) -> Outcome {
    let (samples, estimator, periods) = (samples()?, Estimator::new(Family::Gev), [ReturnPeriod::new(50.0)?]);
    let mut group = criterion.benchmark_group("gev");
    let mut each = samples.iter().cycle();
    group.bench_function("fit", |bencher| bencher.iter(|| each.next().map(|sample| estimator.fit(black_box(sample)))));

    let fit = estimator.fit(&samples[0])?;
    for (name, method) in [
        ("percentile-bootstrap", IntervalMethod::PercentileBootstrap),
        ("bootstrap", IntervalMethod::Bootstrap),
        ("profile", IntervalMethod::Profile),
    ] {
        let intervals = Intervals::new().method(method);
        // An error would be quick to time.
        fit.levels(&periods, &intervals)?;
        group.bench_function(name, |bencher| bencher.iter(|| black_box(&fit).levels(&periods, &intervals)));
    }
    group.bench_function("tests-of-fit", |bencher| bencher.iter(|| fit.goodness_of_fit(&Resampling::new())));
    Ok(())
}

fn sectors(criterion: &mut Criterion) -> Outcome {
    let speeds = Weibull::new(0.0, 4.0, 2.0)?.sample(87_660, 1);
    let reading = |(hour, speed): (i64, f64)| {
        let direction = Direction::new((hour * hour / 50 % 16) as f64 * 22.5)?;
        Observation::new(Timestamp::UNIX_EPOCH + hour.hours(), speed, Some(direction))
    };
    let readings = (0..).zip(speeds).map(reading).collect::<Result<_, _>>()?;
    let (series, options) = (WindSeries::new(readings, SeriesKind::Readings, Offset::UTC)?, SectorOptions::new());
    SectorStudy::of_series(&series, &options)?;
    criterion.bench_function("sectors/ten-hourly-years", |bencher| {
        bencher.iter(|| SectorStudy::of_series(black_box(&series), &options));
    });
    Ok(())
}

fn main() -> Outcome {
    let mut criterion = Criterion::default().sample_size(30).configure_from_args();
    gev(&mut criterion)?;
    sectors(&mut criterion)?;
    criterion.final_summary();
    Ok(())
}
