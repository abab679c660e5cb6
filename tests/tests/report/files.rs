//! Made-up files for a study with every part, and names that try to be more than text.

use std::fmt::Write;
use std::path::Path;

use design_wind::stats::{Distribution, Weibull};
use design_wind::{Assessment, Study};
use design_wind_tests::synthetic::{choshi_tracks, write_tracks};
use design_wind_tests::write;
use jiff::{SignedDuration, Timestamp};

pub(crate) const HOSTILE: &str =
    r#"</title></text><img src="/caught" onerror="alert(1)"><script>alert(2)</script> &amp; 銚子沖"#;

/// The parts of a study that uses all of [`write_all`]'s files.
pub(crate) const EVERY_PART: &str = "[record]\nfiles = 'record.csv'\nheight_m = 10\n\
    [tropical]\ntracks = 'tracks.csv'\nyears = 5000\nresamples = 20\n\
    [terrain]\nmap = 'hill.asc'\nx = 1650\ny = 1600\nroughness_m = 0.03\nsea_level_m = 0\nstation_x = 900\nstation_y = 900\n\
    [waves]\n";

/// A record alone, carried by MCP.
pub(crate) const BY_MCP: &str =
    "[record]\nfiles = 'record.csv'\nheight_m = 10\n[record.mcp]\nfiles = 'mast.csv'\nheight_m = 60\n";

/// A record alone, downscaled by two tables.
pub(crate) const DOWNSCALED: &str = "[record]\nfiles = 'record.csv'\nheight_m = 100\n\
    [record.downscale]\nfine = 'fine.csv'\ncoarse = 'coarse.csv'\nmeasurement = { files = 'mast.csv' }\n";

/// Tracks of 1961-1990; wind and waves every six hours of 1970-1981, mostly from the east; a mast's year; two transfer
/// tables; and a hill by the sea.
pub(crate) fn write_all(folder: &Path) {
    write_tracks(folder, &choshi_tracks(30, 1));

    let (start, count): (Timestamp, usize) = ("1970-01-01T00:00Z".parse().expect("a time"), 4 * 4383);
    let draws = |seed| Weibull::new(0.0, 8.0, 2.0).expect("a distribution").sample(count, seed);
    let mut record = String::from("time,speed_ms,direction,wave_height_m\n");
    let mut mast = String::from("time,speed_ms,direction\n");
    for (row, (speed, other)) in draws(1).into_iter().zip(draws(2)).enumerate() {
        let time = start + SignedDuration::from_hours(6 * row as i64);
        let direction = if row % 2 == 0 { 85 + row % 11 } else { row * 37 % 360 };
        writeln!(record, "{time},{speed:.1},{direction},{:.2}", 0.2 * speed + 0.1 * other).expect("a string");
        if row < 1460 {
            writeln!(mast, "{time},{:.1},{direction}", 1.2 * speed + 0.1 * other).expect("a string");
        }
    }
    write(folder, "record.csv", record);
    write(folder, "mast.csv", mast);
    write(folder, "fine.csv", "direction,speed_ratio,deviation\n0,1.234,5\n180,1.1,-5\n");
    write(folder, "coarse.csv", "direction,speed_ratio,deviation\n0,0.987,0\n180,1,0\n");

    let mut hill = String::from("ncols 64\nnrows 64\nxllcorner 0\nyllcorner 0\ncellsize 50\n");
    for (row, column) in (0..64).flat_map(|row| (0..64).map(move |column| (f64::from(row), f64::from(column)))) {
        let elevation = 130.0 * (-((column - 32.0) / 6.0).powi(2) - ((row - 32.0) / 10.0).powi(2)).exp();
        write!(hill, "{:.1}{}", elevation + 0.2 * (column - 10.0), if column == 63.0 { '\n' } else { ' ' })
            .expect("a string");
    }
    write(folder, "hill.asc", hill);
}

/// Writes a study of a named site off Choshi, and returns its path.
pub(crate) fn study(folder: &Path, name: &str, parts: &str) -> String {
    let name = serde_json::to_string(name).expect("a string");
    let site = "latitude = 35.678\nlongitude = 140.827\nheight_m = 100\nroughness_m = 0.0002";
    write(folder, "study.toml", format!("[site]\nname = {name}\n{site}\n{parts}"))
}

pub(crate) fn assess(folder: &Path, name: &str, parts: &str) -> Assessment {
    Study::load(study(folder, name, parts)).and_then(|study| study.assess()).expect("a result")
}
