//! What the settings of `transfer` and `terrain` share: setters, paths and the keys that read a record.

use std::path::{Path, PathBuf};

use crate::{Error, paths};

/// Builder methods that each set an optional field of the same name.
macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty),* $(,)?) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(self, value: impl Into<Option<$type>>) -> Self {
            Self { $name: value.into(), ..self }
        }
    )*};
}
pub(crate) use setters;

/// Declares settings that hold `files` and the keys that say how to read them, beside their own. Flattening would
/// lose the check for unknown keys.
macro_rules! reading_settings {
    ($(#[$doc:meta])* $vis:vis $settings:ident { $($field_vis:vis $name:ident: $type:ty),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        $vis struct $settings {
            #[serde(default, deserialize_with = "crate::toml_file::one_or_many", skip_serializing_if = "Vec::is_empty")]
            files: Vec<std::path::PathBuf>,
            column: Option<String>,
            direction_column: Option<String>,
            time_column: Option<String>,
            station: Option<String>,
            sheet: Option<String>,
            unit: Option<wind_io::SpeedUnit>,
            date_order: Option<wind_io::DateOrder>,
            time_zone: Option<wind_io::Zone>,
            holds: Option<wind_io::Holds>,
            keep_doubtful: Option<bool>,
            /// Set by a program, whose paths are not patterns.
            #[serde(skip)]
            options: Option<wind_io::RecordOptions>,
            $($field_vis $name: $type,)*
        }

        impl $settings {
            /// The files that it reads, with a study's patterns resolved against `folder`.
            pub(crate) fn files(&self, folder: &std::path::Path) -> Result<Vec<std::path::PathBuf>, $crate::Error> {
                if self.options.is_some() { Ok(self.files.clone()) } else { $crate::paths::resolve(folder, &self.files) }
            }

            fn reading(&self) -> wind_io::RecordOptions {
                use wind_io::RecordOptions as Options;
                use $crate::transfer::settings::set;

                let mut options = self.options.clone().unwrap_or_default();
                options = set(options, self.column.clone(), Options::column);
                options = set(options, self.direction_column.clone(), Options::direction_column);
                options = set(options, self.time_column.clone(), Options::time_column);
                options = set(options, self.station.clone(), Options::station);
                options = set(options, self.sheet.clone(), Options::sheet);
                options = set(options, self.unit, Options::unit);
                options = set(options, self.date_order, Options::date_order);
                options = set(options, self.time_zone.clone(), Options::time_zone);
                options = set(options, self.holds, Options::holds);
                set(options, self.keep_doubtful, Options::keep_doubtful)
            }
        }
    };
}
pub(crate) use reading_settings;

/// The same for settings that a program can make too.
macro_rules! record_settings {
    ($(#[$doc:meta])* $settings:ident { $($name:ident: $type:ty),* $(,)? }) => {
        $crate::transfer::settings::reading_settings! { $(#[$doc])* pub $settings { $($name: $type),* } }

        impl $settings {
            /// The files of the record, and how to read them.
            pub fn new(files: impl IntoIterator<Item = impl Into<std::path::PathBuf>>, options: wind_io::RecordOptions) -> Self {
                Self { files: files.into_iter().map(Into::into).collect(), options: Some(options), ..Self::default() }
            }

            /// Reads the record. Its warnings are added under the name of its `role`.
            pub(super) fn read(
                &self,
                folder: &std::path::Path,
                role: $crate::transfer::role::Role,
                warnings: &mut Vec<$crate::Warning>,
            ) -> Result<wind_data::WindSeries, $crate::Error> {
                role.read(&self.files(folder)?, &self.reading(), self.options.is_none(), warnings)
            }
        }
    };
}
pub(super) use record_settings;

record_settings! {
    /// A wind record: its files, and how to read them. In a study the keys are `files` and the reading keys of `[record]`.
    RecordFiles {}
}

/// Calls a builder's setter if there is a value for it.
pub(crate) fn set<B, T>(builder: B, value: Option<T>, setter: impl FnOnce(B, T) -> B) -> B {
    match value {
        Some(value) => setter(builder, value),
        None => builder,
    }
}

/// A file that a study names, or with no folder one that a program does.
pub(crate) fn locate(folder: Option<&Path>, name: &Path) -> Result<PathBuf, Error> {
    folder.map_or_else(|| Ok(name.to_owned()), |folder| paths::resolve_one(folder, name))
}

/// Refuses to write over an input, or twice to one file.
pub(crate) fn check_outputs(outputs: &[&Option<PathBuf>], inputs: &[PathBuf]) -> Result<(), Error> {
    let whole =
        |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned());
    let mut taken: Vec<PathBuf> = inputs.iter().map(|input| whole(input)).collect();
    for output in outputs.iter().copied().flatten() {
        if taken.contains(&whole(output)) {
            let problem = "this file is also an input or another output, which would be lost; give another name";
            return Err(Error::setting(output.display().to_string(), problem));
        }
        taken.push(whole(output));
    }
    Ok(())
}
