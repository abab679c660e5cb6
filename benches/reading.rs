//! Reading records and tracks at the usual size and at ten times it: the throughput should be the same.
//!
//! With `READ_ONCE=FILE` it only reads that record, which is how `peers/reading.py` times it beside pandas.

use std::error::Error;
use std::fmt::Write;
use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use design_wind::io::{RecordOptions, TrackOptions, read_record, read_tracks, write_file};
use jiff::ToSpan;
use jiff::civil::date;

/// Twenty years of ten-minute means.
const ROWS: usize = 1_000_000;
/// About the storms of one basin's best track.
const STORMS: usize = 2000;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn table(rows: usize) -> Outcome<String> {
    let mut text = String::from("time,speed_ms,direction\n");
    for (row, time) in date(1990, 1, 1).at(0, 0, 0, 0).series(10.minutes()).take(rows).enumerate() {
        writeln!(text, "{time},{:.2},{}", (row * 7919 % 2003) as f64 / 100.0, row * 31 % 360)?;
    }
    Ok(text)
}

fn hurdat(storms: usize) -> Outcome<String> {
    let mut text = String::new();
    for (storm, start) in date(1851, 1, 1).at(0, 0, 0, 0).series(12.days()).take(storms).enumerate() {
        writeln!(text, "AL{:02}{}, UNNAMED, 30,", storm % 99 + 1, start.year())?;
        for (step, time) in start.series(6.hours()).take(30).enumerate() {
            let (time, radii) = (time.strftime("%Y%m%d, %H%M"), ", -999".repeat(13));
            writeln!(text, "{time}, , HU, {}.0N, {}.5W, 80, 970{radii}", 10 + step, 40 + step)?;
        }
    }
    Ok(text)
}

fn main() -> Outcome {
    if let Some(path) = std::env::var_os("READ_ONCE") {
        let record = read_record([path], &RecordOptions::new())?;
        let observations = record.series.observations();
        println!("{} {}", observations.len(), observations.iter().map(|wind| wind.speed_ms()).sum::<f64>());
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("data");
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("reading");
    group.sampling_mode(SamplingMode::Flat);
    for times in [1, 10] {
        write_file(&path, table(times * ROWS)?)?;
        group.throughput(Throughput::Elements((times * ROWS) as u64));
        group.bench_function(BenchmarkId::new("csv rows", times * ROWS), |bencher| {
            bencher.iter(|| black_box(read_record([&path], &RecordOptions::new()).expect("a sound record")));
        });
        write_file(&path, hurdat(times * STORMS)?)?;
        group.throughput(Throughput::Elements((times * STORMS) as u64));
        group.bench_function(BenchmarkId::new("storms merged from two files", times * STORMS), |bencher| {
            bencher.iter(|| black_box(read_tracks([&path, &path], &TrackOptions::new()).expect("sound tracks")));
        });
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
