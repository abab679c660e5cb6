//! Storm tracks.

mod agency;
mod atcf;
mod counted;
mod fixes;
mod ibtracs;
mod merge;
mod storm;

use std::ops::Deref;
use std::path::{Path, PathBuf};

pub use agency::Agency;
pub(crate) use counted::is_hurdat_id;
use jiff::tz::Offset;
use serde::Serialize;
use wind_data::Track;

use crate::detect::Format;
use crate::error::Error;
use crate::source::Lines;
use crate::table::Table;
use crate::time::{DateOrder, TimeOptions, Zone};
use crate::warning::{Warning, Warnings};

/// What to say about track files when they do not.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TrackOptions {
    agency: Option<Agency>,
    time: TimeOptions,
}

impl TrackOptions {
    /// No options: all is found from the files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whose values to take from IBTrACS. By default a storm has those of its basin's official agency, or, if that
    /// gave no pressure, those of the agency that gave most.
    #[must_use]
    pub fn agency(self, agency: Agency) -> Self {
        Self { agency: Some(agency), ..self }
    }

    /// The order of day and month in a table of fixes, for dates that could be read either way.
    #[must_use]
    pub fn date_order(mut self, order: DateOrder) -> Self {
        self.time.order = Some(order);
        self
    }

    /// The zone of a table of fixes that states none. Without it UTC is assumed.
    #[must_use]
    pub fn time_zone(mut self, zone: Zone) -> Self {
        self.time.zone = Some(zone);
        self
    }
}

/// The storms of one or more files. It derefs to the slice of its tracks.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tracks {
    /// Each storm once, in the order of their first fixes. There is one at least.
    pub tracks: Vec<Track>,
    /// What each file held, in the order given.
    pub files: Vec<TrackFile>,
    /// What was left out, merged or missing.
    pub warnings: Vec<Warning>,
}

impl Deref for Tracks {
    type Target = [Track];

    fn deref(&self) -> &[Track] {
        &self.tracks
    }
}

/// What one track file held, before the files were merged.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TrackFile {
    /// The file.
    pub path: PathBuf,
    /// Its format.
    pub format: Format,
    /// Its storms.
    pub storms: usize,
    /// Their fixes.
    pub fixes: usize,
}

/// Reads and merges JMA and CMA best tracks, HURDAT2, IBTrACS, ATCF b-decks and tables of fixes.
///
/// Tracks of two files that run together are one storm. It is taken whole from one file: one that gives it a pressure,
/// then the format that was named first, then the later edition. Missing values stay missing.
///
/// # Errors
/// A file cannot be read, is damaged, cut off or past a limit, or holds no tracks.
pub fn read_tracks(paths: impl IntoIterator<Item = impl AsRef<Path>>, options: &TrackOptions) -> Result<Tracks, Error> {
    let (mut files, mut sets, mut warnings) = (Vec::new(), Vec::new(), Warnings::default());
    for path in paths {
        let (format, tracks) = read_file(path.as_ref(), options, &mut warnings)?;
        let fixes = tracks.iter().map(|track| track.fixes().len()).sum();
        files.push(TrackFile { path: path.as_ref().to_owned(), format, storms: tracks.len(), fixes });
        sets.push((format, tracks));
    }
    let path = &files.first().ok_or(Error::NoFiles)?.path;
    let tracks = merge::merge(sets);
    if tracks.is_empty() {
        return Err(match options.agency {
            Some(agency) => Error::needs(path, "agency", format!("{agency} tracked none of these storms")),
            None => Error::content(path, "the file holds no storm"),
        });
    }
    let repeats = files.iter().map(|file| file.storms).sum::<usize>() - tracks.len();
    if repeats > 0 {
        warnings.push(Warning::RepeatedStorms { count: repeats });
    }
    let without: Vec<&Track> = tracks.iter().filter(|track| !storm::has_pressure(track)).collect();
    if let Some(last) = without.last() {
        let last_year = Offset::UTC.to_datetime(last.start()).year();
        warnings.push(Warning::StormsWithoutPressure { count: without.len(), of: tracks.len(), last_year });
    }
    if options.agency.is_some() && files.iter().all(|file| file.format != Format::Ibtracs) {
        warnings.push(Warning::UnusedOption { option: "agency" });
    }
    Ok(Tracks { tracks, files, warnings: warnings.into_vec() })
}

fn read_file(path: &Path, options: &TrackOptions, warnings: &mut Warnings) -> Result<(Format, Vec<Track>), Error> {
    let lines = Lines::open(path)?;
    let format = Format::of(&lines)?;
    let tracks = match format {
        Format::JmaBestTrack => counted::read::<counted::Jma>(lines, warnings)?,
        Format::CmaBestTrack => counted::read::<counted::Cma>(lines, warnings)?,
        Format::Hurdat2 => counted::read::<counted::Hurdat>(lines, warnings)?,
        Format::Atcf => atcf::read(lines, warnings)?,
        Format::Ibtracs => ibtracs::read(Table::new(lines)?, options, warnings)?,
        Format::Table => fixes::read(Table::new(lines)?, &options.time, warnings)?,
        Format::JmaStation | Format::Ndbc => {
            return Err(Error::content(path, format!("expected storm tracks, found a wind record ({format})")));
        }
    };
    Ok((format, tracks))
}
