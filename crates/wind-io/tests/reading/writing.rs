//! Files are written whole, and series read back.

use jiff::civil::date;
use jiff::tz::Offset;
use jiff::{Span, ToSpan};
use proptest::prelude::*;
use wind_data::{Direction, Observation, Period, SeriesKind, WindSeries};
use wind_io::{Cell, RecordOptions, read_record, write_csv, write_file, write_new_file, write_series};

use crate::*;

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let old = files(&["old"]);
    let (path, folder) = (&old.paths[0], old.paths[0].parent().unwrap());
    assert_fails(write_new_file(path, "new"), &["exists"]);
    assert_fails(write_file(folder.join("absent/file"), "new"), &["folder does not exist"]);
    assert_fails(write_file(folder, "new"), &["not an ordinary file"]);
    assert_eq!(std::fs::read_to_string(path).unwrap(), "old");
    write_file(path, "new").unwrap();
    assert_eq!((std::fs::read_to_string(path).unwrap().as_str(), folder.read_dir().unwrap().count()), ("new", 1));
}

#[cfg(unix)]
#[test]
fn a_new_file_has_ordinary_permissions_and_a_link_stays_a_link() {
    let old = files(&["old"]);
    let (ordinary, new, link) =
        (&old.paths[0], old.paths[0].with_extension("new"), old.paths[0].with_extension("link"));
    write_new_file(&new, "new").unwrap();
    assert_eq!(new.metadata().unwrap().permissions(), ordinary.metadata().unwrap().permissions());
    std::os::unix::fs::symlink(ordinary, &link).unwrap();
    write_file(&link, "through").unwrap();
    assert!(link.is_symlink() && std::fs::read_to_string(ordinary).unwrap() == "through");
}

#[test]
fn text_cannot_become_a_formula_and_numbers_stay_numbers() {
    let file = files(&[""]);
    let row: [Cell; 5] = ["=1+1".into(), " @a,\"b\"".into(), (-1.5).into(), f64::NAN.into(), None::<f64>.into()];
    write_csv(&file.paths[0], ["-x", "b", "c", "d", "e"], [row]).unwrap();
    assert_eq!(std::fs::read_to_string(&file.paths[0]).unwrap(), "'-x,b,c,d,e\n'=1+1,\"' @a,\"\"b\"\"\",-1.5,,\n");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_written_series_reads_back_whole(
        kind in 0..6_usize,
        half_hours in -20..24,
        values in prop::collection::vec((0.1..60.0, prop::option::of(0.0..360.0), prop::option::of(0..24_i64)), 1..30),
    ) {
        let (kind, step): (_, Span) = [
            (SeriesKind::Readings, 10.minutes()),
            (SeriesKind::ReadingsAtEnd, 1.hour()),
            (SeriesKind::Maxima(Period::Day), 1.day()),
            (SeriesKind::Maxima(Period::TenDays), 1.month()),
            (SeriesKind::Maxima(Period::Month), 1.month()),
            (SeriesKind::Maxima(Period::Year), 1.year()),
        ][kind];
        let zone = Offset::from_seconds(1800 * half_hours).unwrap();
        let observations = date(1999, 1, 1).at(0, 0, 0, 0).series(step).zip(values).map(|(time, (speed, degrees, hour))| {
            let time = zone.to_timestamp(time).unwrap();
            let observation = Observation::new(time, speed, degrees.map(|d| Direction::new(d).unwrap())).unwrap();
            let peak = hour.filter(|_| matches!(kind, SeriesKind::Maxima(_)));
            peak.map_or(observation, |hour| observation.with_peak_time(time + hour.hours()))
        });
        let series = WindSeries::new(observations.collect(), kind, zone).unwrap();
        let file = files(&[""]);
        write_series(&file.paths[0], &series).unwrap();
        prop_assert_eq!(read_record(&file.paths, &RecordOptions::new()).unwrap().series, series);
    }
}
