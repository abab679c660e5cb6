//! Says which of several records a message is about.

use std::path::PathBuf;

use wind_data::WindSeries;
use wind_io::RecordOptions;

use crate::error::During;
use crate::{Error, Topic, Warning};

/// What a record is for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    Record,
    Measurement,
    UpperAir,
}

impl Role {
    /// Reads a record. A reader's messages name the flags of a command's first record, so here they get the prefix of
    /// those that reach this one.
    pub(super) fn read(
        self,
        files: &[PathBuf],
        options: &RecordOptions,
        warnings: &mut Vec<Warning>,
    ) -> Result<WindSeries, Error> {
        let (name, prefix) = match self {
            Self::Record => ("record", ""),
            Self::Measurement => ("site measurement", "site-"),
            Self::UpperAir => ("upper-air record", "upper-air-"),
        };
        let reworded =
            |message: String| message.replace(" --", &format!(" --{prefix}")).replace("(--", &format!("(--{prefix}"));
        let task = format!("reading the {name}");
        let record = match wind_io::read_record(files, options) {
            Err(open @ wind_io::Error::NeedsOption { .. }) => Err(Error::setting(task, reworded(open.to_string()))),
            read => read.during(task),
        }?;
        let named = record.warnings.iter().map(|warning| format!("{name}: {}", reworded(warning.to_string())));
        warnings.extend(Warning::all(Topic::File, named));
        Ok(record.series)
    }
}
