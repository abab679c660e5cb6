use approx::assert_relative_eq;
use design_wind::data::{Blocks, Period};
use design_wind::io::{Record, RecordOptions, read_record, read_station_pressures, read_values};
use design_wind_tests::{data, data_files, failure, json};

fn rows(record: &Record) -> usize {
    record.files.iter().map(|file| file.rows).sum()
}

/// The number of years that count, and the 50-year speed by Gumbel's method of moments.
fn fifty_year_speed(record: &Record) -> (usize, f64) {
    let maxima = Blocks::new(Period::Year).maxima(&record.series).unwrap().speeds_ms();
    let count = maxima.len() as f64;
    let mean = maxima.iter().sum::<f64>() / count;
    let variance = maxima.iter().map(|speed| (speed - mean).powi(2)).sum::<f64>() / (count - 1.0);
    (maxima.len(), mean + (-(-0.98_f64.ln()).ln() - 0.57722) * (6.0 * variance).sqrt() / std::f64::consts::PI)
}

#[test]
#[ignore = "needs the public data files"]
fn station_files_have_their_known_rows_and_values() {
    for (name, row_count, values) in [
        ("stations/sakata-daily-max-1961-1966.csv", 10_957, 2191),
        ("stations/sakata-daily-max-1967-1996.csv", 10_958, 10_958),
        ("stations/sakata-daily-max-2008-2018.csv", 8035, 3839),
        ("stations/sakata-daily-2019.csv", 179, 179),
        ("stations/tokyo-daily-2013-2014.csv", 365, 365),
        ("stations/tokyo-daily-2014-2015.csv", 365, 364),
        ("stations/tokyo-daily-2018-2019.csv", 365, 365),
        ("stations/tsujido-hourly-2025-2026.csv", 14_208, 14_208),
        ("stations/tokyo-hourly-2016-2025.csv.gz", 86_568, 86_568 - 26),
        ("stations/nagoya-hourly-2016-2025.csv.gz", 86_568, 86_568 - 12),
        ("stations/onahama-annual.csv", 112, 58),
        ("mast/merra2-ne-2000-2017.csv.gz", 153_384, 153_384),
    ] {
        let record = read_record([data(name)], &RecordOptions::new()).unwrap();
        assert_eq!((rows(&record), record.series.observations().len()), (row_count, values), "{name}");
    }
    assert_eq!(json(&["inspect", &data("stations/multi-ten-day-2020.csv"), "--station", "山形"])["records"], 36);
    for name in data_files("stations", "multi-monthly").into_iter().chain(data_files("stations", "sakata-tobishima")) {
        assert!(failure(&["inspect", &name]).contains("no wind maxima or series"));
    }
}

#[test]
#[ignore = "needs the public data files"]
fn records_give_the_reference_fifty_year_speeds() {
    for (files, years, speed_ms) in [
        (data_files("buoy", "ndbc"), 21, 28.71),
        (data_files("stations", "sakata-daily-max-19"), 36, 31.64),
        (data_files("stations", "onahama"), 58, 24.42),
        (data_files("mast", "merra2"), 17, 32.14),
    ] {
        let found = fifty_year_speed(&read_record(&files, &RecordOptions::new()).unwrap());
        assert_eq!(found.0, years, "{}", files[0]);
        assert_relative_eq!(found.1, speed_ms, epsilon = 0.005);
    }
}

#[test]
#[ignore = "needs the public data files"]
fn the_buoy_joins_in_any_order_and_accounts_for_every_row() {
    let files = data_files("buoy", "ndbc");
    let record = read_record(&files, &RecordOptions::new()).unwrap();
    let backward = read_record(files.iter().rev(), &RecordOptions::new()).unwrap();
    assert!(record.series == backward.series && record.waves == backward.waves);
    let kept = record.series.observations().len();
    assert_eq!((rows(&record), kept + record.dropped.missing + record.dropped.repeated), (236_233, 236_233));
    let waves = record.waves.unwrap();
    let highest = waves.observations().iter().max_by(|a, b| a.height_m().total_cmp(&b.height_m())).unwrap();
    assert_eq!((highest.height_m(), highest.time().to_string().as_str()), (9.2, "1994-11-18T13:00:00Z"));
}

#[test]
#[ignore = "needs the public data files"]
fn the_masts_dead_anemometer_and_stuck_vane_are_found() {
    let path = data("mast/mast-10min.csv.gz");
    assert!(failure(&["inspect", &path]).contains("--column"));
    let boom = |name| read_record([&path], &RecordOptions::new().column(name)).unwrap();
    assert_eq!(boom("Spd80mS").series.end().to_string(), "2017-09-04T00:20:00Z");
    let north = boom("Spd80mN").series;
    let last_direction = north.observations().iter().rfind(|wind| wind.direction().is_some()).unwrap();
    assert_eq!(
        (north.observations().len(), last_direction.time().to_string().as_str()),
        (95_629, "2017-08-11T02:00:00Z")
    );
}

#[test]
#[ignore = "needs the public data files"]
fn plain_columns_and_pressures_have_their_known_counts() {
    for (name, count, has_years) in [("portpirie", 65, true), ("lisbon", 30, true), ("rain", 17_531, false)] {
        let read = read_values(data(&format!("classic/{name}.csv")), &RecordOptions::new()).unwrap();
        assert_eq!((read.values.len(), read.years.is_some()), (count, has_years), "{name}");
    }
    let pressures = read_station_pressures(data("stations/typhoon-pressure-2019.csv"), &RecordOptions::new()).unwrap();
    let hagibis = pressures.iter().find(|reading| reading.pressure_hpa() == 968.4).unwrap();
    assert_eq!((pressures.len(), hagibis.time().to_string().as_str()), (600, "2019-10-12T12:00:00Z"));
}
