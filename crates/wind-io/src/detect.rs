//! Tells a file's format from its content.

use std::fmt;
use std::path::Path;

use serde::Serialize;

use crate::error::Error;
use crate::record::RecordOptions;
use crate::source::Lines;
use crate::table::{Column, Role, Table, fold};
use crate::time::{Clock, Precision};

/// The format of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// The best track of RSMC Tokyo.
    JmaBestTrack,
    /// The best track of the China Meteorological Administration.
    CmaBestTrack,
    /// The best track of the US National Hurricane Center.
    Hurdat2,
    /// IBTrACS as CSV.
    Ibtracs,
    /// An ATCF b-deck, as from JTWC.
    Atcf,
    /// A download of JMA's past station data.
    JmaStation,
    /// NDBC standard meteorological data.
    Ndbc,
    /// A general table: CSV, TSV or xlsx.
    Table,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::JmaBestTrack => "JMA best track",
            Self::CmaBestTrack => "CMA best track",
            Self::Hurdat2 => "HURDAT2",
            Self::Ibtracs => "IBTrACS",
            Self::Atcf => "ATCF b-deck",
            Self::JmaStation => "JMA station download",
            Self::Ndbc => "NDBC standard meteorological data",
            Self::Table => "table",
        })
    }
}

impl Format {
    pub(crate) fn of(lines: &Lines) -> Result<Self, Error> {
        let (mut head, mut first) = (lines.head(), Vec::new());
        while first.len() < 8 && head.advance_to_text()? {
            first.push(fold(head.line().trim()));
        }
        let words = |index: usize| -> Vec<&str> {
            let words = first.get(index).map_or("", String::as_str).split([' ', ',', ';', '"']);
            words.filter(|word| !word.is_empty()).collect()
        };
        let anywhere = |word: &str| first.iter().any(|line| line.to_uppercase().replace(' ', "_").contains(word));
        let only_directions =
            (0..first.len()).any(|line| words(line).iter().all(|word| *word == "風向") && !words(line).is_empty());
        let lower = first.first().map_or(String::new(), |line| line.to_lowercase());
        if lower.starts_with("<!doctype html") || lower.starts_with("<html") {
            return Err(Error::content(lines.path(), "this is a web page, not data; download the file itself"));
        }
        Ok(match words(0)[..] {
            ["66666", ..] if words(1).first().is_some_and(|time| time.len() == 10) => Self::CmaBestTrack,
            ["66666", _, ..] => Self::JmaBestTrack,
            [id, ..] if crate::tracks::is_hurdat_id(id) && words(0).len() <= 4 => Self::Hurdat2,
            [basin, _, time, ..] if basin.len() == 2 && time.len() == 10 && anywhere("BEST") => Self::Atcf,
            ["YY" | "YYYY" | "#YY" | "#YYYY", "MM", "DD", "hh", ..] if !lower.contains([',', ';']) => Self::Ndbc,
            _ if anywhere("ISO_TIME") && anywhere("SID") && anywhere("_PRES") => Self::Ibtracs,
            _ if anywhere("ダウンロードした時刻") || anywhere("均質番号") || only_directions => {
                Self::JmaStation
            }
            _ => Self::Table,
        })
    }
}

/// Which reader a file is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Contents {
    /// Storms, for [`read_tracks`](crate::read_tracks).
    Tracks,
    /// Values with dates, for [`read_record`](crate::read_record).
    Record,
    /// Numbers with at most a year each, for [`read_values`](crate::read_values).
    Values,
}

/// Tells from the start of a file which reader it is for. Of the options, the sheet and the time column matter.
///
/// # Errors
/// The file cannot be read, or is in no known format.
pub fn contents(path: impl AsRef<Path>, options: &RecordOptions) -> Result<Contents, Error> {
    let lines = options.open(path.as_ref())?;
    let table = match Format::of(&lines)? {
        Format::JmaStation | Format::Ndbc => return Ok(Contents::Record),
        Format::Table => Table::new(lines)?,
        _ => return Ok(Contents::Tracks),
    };
    let Some(clock) = Clock::find(&table, &options.time)? else {
        // Dates that cannot be read must not pass for a column of maxima.
        let spelt = |column: Column| !column.is_numeric(&table.samples);
        let dated = table.first(Role::Time).is_some_and(spelt)
            || table.first(Role::Day).and(table.first(Role::Month)).is_some();
        return Ok(if dated { Contents::Record } else { Contents::Values });
    };
    let stamps = clock.samples(&table);
    Ok(if !stamps.is_empty() && stamps.iter().all(|stamp| stamp.precision == Precision::Year) {
        Contents::Values
    } else if holds_fixes(&table) {
        Contents::Tracks
    } else {
        Contents::Record
    })
}

/// Whether a table has positions that move, and does not say that they are stations.
pub(crate) fn holds_fixes(table: &Table) -> bool {
    let moves = |role| {
        let column = table.first(role)?;
        Some(table.samples.windows(2).filter(|pair| pair[0].cell(column.index) != pair[1].cell(column.index)).count())
    };
    let stormy = [Role::Id, Role::Name, Role::Pressure].into_iter().any(|role| table.first(role).is_some());
    let moving =
        moves(Role::Latitude).zip(moves(Role::Longitude)).is_some_and(|(a, b)| 2 * a.max(b) >= table.samples.len());
    moving && stormy && table.first(Role::Station).is_none() && table.first(Role::Direction).is_none()
}
