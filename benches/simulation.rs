//! The typhoon simulation on the Choshi sea case, and the two jobs that run it many times, each beside a single run.
//!
//! With `SIMULATE_ONCE=YEARS,THREADS` it only runs that once and prints the seconds and the 50-year speed, which is how
//! `peers/simulation.py` times it beside NumPy.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput, measurement::WallTime};
use design_wind::study::map::{HazardMap, Sites};
use design_wind::study::typhoon::{SimulationOptions, TrackSet};
use design_wind::typhoon::{Climatology, FitOptions, Kernel, Resampling, Simulation, Site, TrackIndex};
use design_wind::{Position, ReturnPeriod};
use design_wind_tests::synthetic::choshi_tracks;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const YEARS: usize = 10_000;

fn level(simulation: Simulation) -> Outcome<f64> {
    Ok(simulation.run()?.return_level(ReturnPeriod::new(50.0)?)?)
}

fn time<T>(group: &mut BenchmarkGroup<WallTime>, name: &str, years: usize, job: impl Fn() -> Outcome<T>) {
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(years as u64));
    group.bench_function(name, |bencher| bencher.iter(|| black_box(job().expect("a sound job"))));
}

fn kernels(criterion: &mut Criterion, simulation: Simulation) {
    let mut group = criterion.benchmark_group("kernel");
    for (name, years, threads, kernel) in [
        ("scalar, one core", YEARS, 1, Kernel::Scalar),
        ("tuned, one core", 1_000_000, 1, Kernel::Tuned),
        ("tuned, two cores", 1_000_000, 2, Kernel::Tuned),
        ("tuned, two cores, ten times the years", 10_000_000, 2, Kernel::Tuned),
    ] {
        time(&mut group, name, years, || level(simulation.years(years).threads(threads).kernel(kernel)));
    }
}

/// The tracks are the JMA file that `TRACKS` names, or else made up. Each job's time includes its fits.
fn jobs(criterion: &mut Criterion, site: &Site) -> Outcome {
    let tracks = match std::env::var_os("TRACKS") {
        Some(path) => TrackSet::read([path], &design_wind::io::TrackOptions::new())?,
        None => TrackIndex::new(choshi_tracks(50, 1)).into(),
    };
    let options = FitOptions::new().years(1961..=2007);
    let fit = tracks.index().fit(site.position(), &options)?;
    let single = Simulation::new(fit.climatology(), site);
    let mut group = criterion.benchmark_group("jobs");
    time(&mut group, "200 resamples", 200 * YEARS, || {
        let fit = tracks.index().fit(site.position(), &options)?;
        Ok(Resampling::new(&fit, single).run(&[ReturnPeriod::new(50.0)?])?)
    });
    time(&mut group, "one run of 200 times the years", 200 * YEARS, || level(single.years(200 * YEARS)));

    let place = |i: u32| Ok((None, Position::new(33.2 + 0.2 * f64::from(i / 40), 136.8 + 0.2 * f64::from(i % 40))?));
    let sites = Sites::new((0..1000).map(place).collect::<Outcome<_>>()?)?;
    let map = || Ok(HazardMap::run(&tracks, &sites, site, &options, &SimulationOptions::new())?);
    time(&mut group, "map of 1000 sites", 1000 * YEARS, map);
    let rates: f64 = map()?.sites.iter().filter_map(|site| site.annual_rate).sum();
    let model = fit.climatology();
    let marginals = design_wind::typhoon::Parameter::ALL.map(|parameter| model.marginal(parameter).clone());
    let alike =
        Climatology::new(model.position(), model.years(), rates / 1000.0, marginals, model.correlation().clone())?;
    time(&mut group, "one run of the same years and storms", 1000 * YEARS, || {
        level(Simulation::new(&alike, site).years(1000 * YEARS))
    });
    Ok(())
}

fn main() -> Outcome {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let simulation = Simulation::new(&climatology, &site);
    if let Ok(once) = std::env::var("SIMULATE_ONCE") {
        let (years, threads) = once.split_once(',').ok_or("SIMULATE_ONCE is YEARS,THREADS")?;
        let start = Instant::now();
        let speed = level(simulation.years(years.parse()?).threads(threads.parse()?))?;
        println!("{} {speed}", start.elapsed().as_secs_f64());
        return Ok(());
    }
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    kernels(&mut criterion, simulation);
    jobs(&mut criterion, &site)?;
    criterion.final_summary();
    Ok(())
}
