//! Says which of several records a message is about.

use std::path::PathBuf;

use wind_io::{Record, RecordOptions};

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
    /// those that reach this one, or become a study's keys.
    pub(super) fn read(
        self,
        files: &[PathBuf],
        options: &RecordOptions,
        in_study: bool,
        warnings: &mut Vec<Warning>,
    ) -> Result<Record, Error> {
        let (name, prefix) = match self {
            Self::Record => ("record", ""),
            Self::Measurement => ("site measurement", "site-"),
            Self::UpperAir => ("upper-air record", "upper-air-"),
        };
        let reworded = |message: String| {
            if in_study { with_keys(&message) } else { with_flags(&message, |flag| format!("--{prefix}{flag}")) }
        };
        let task = format!("reading the {name}");
        let record = match wind_io::read_record(files, options) {
            Err(open @ wind_io::Error::NeedsOption { .. }) if !in_study => {
                Err(Error::setting(task, reworded(open.to_string())))
            }
            read => read.during(task),
        }?;
        let named = record.warnings.iter().map(|warning| format!("{name}: {}", reworded(warning.to_string())));
        warnings.extend(Warning::all(Topic::File, named));
        Ok(record)
    }
}

/// A reader's message with each flag, such as `--time-zone`, as the key of a study.
pub(crate) fn with_keys(message: &str) -> String {
    with_flags(message, |flag| format!("`{}`", flag.replace('-', "_")))
}

fn with_flags(message: &str, reword: impl Fn(&str) -> String) -> String {
    let mut parts = message.split("--");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (flag, rest) =
            part.split_at(part.find(|c: char| !c.is_ascii_lowercase() && c != '-').unwrap_or(part.len()));
        let is_flag = (text.is_empty() || text.ends_with([' ', '('])) && !flag.is_empty();
        text += &(if is_flag { reword(flag) } else { format!("--{flag}") } + rest);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_become_keys_and_other_dashes_stay() {
        assert_eq!(with_keys("\"a--b\" -- UTC (--time-zone or --holds)"), "\"a--b\" -- UTC (`time_zone` or `holds`)");
    }
}
