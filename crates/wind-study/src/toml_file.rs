//! Parses the project's TOML files, with messages that name the line and the remedy.

use std::fmt;
use std::path::PathBuf;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{self, DeserializeOwned, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::Error;

/// The format of study files and saved models.
pub(crate) const FORMAT_VERSION: u32 = 1;

/// Parses `text`, which came from the file called `name`. A later format is refused before any of its keys are.
pub(crate) fn parse<T: DeserializeOwned>(name: &str, text: &str) -> Result<T, Error> {
    #[derive(Deserialize)]
    struct Versioned {
        format_version: Option<u32>,
    }
    let located = |error: toml::de::Error| explain(name, text, &error);
    match toml::from_str::<Versioned>(text).map_err(located)?.format_version {
        None | Some(FORMAT_VERSION) => toml::from_str(text).map_err(located),
        Some(version) => Err(Error::setting(
            name,
            format!(
                "format_version is {version}, but this release reads {FORMAT_VERSION}; use the release that wrote it"
            ),
        )),
    }
}

fn explain(name: &str, text: &str, error: &toml::de::Error) -> Error {
    let message = error.message().trim().replace('\n', "; ");
    let start = error.span().filter(|span| span.end > 0).map(|span| text.floor_char_boundary(span.start));
    let number = start.map(|start| text[..start].matches('\n').count());
    let line = number.and_then(|number| text.lines().nth(number)).unwrap_or_default().trim_ascii();
    let place = number.map_or(name.to_owned(), |number| format!("{name}, line {}", number + 1));
    if let Some(suggestion) = suggest(&message) {
        return Error::setting(place, suggestion);
    }
    let decimal_comma =
        line.as_bytes().windows(3).any(|w| w[0].is_ascii_digit() && w[1] == b',' && w[2].is_ascii_digit());
    let hint = if line.contains('\\') {
        "; write paths with / or between single quotes"
    } else if line.contains(['“', '”', '‘', '’']) {
        "; use straight quotes"
    } else if line.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "; the line has a no-break or full-width space, so type its spaces again"
    } else if message.starts_with("invalid type: string") {
        "; write numbers without quotes, and lists in brackets"
    } else if decimal_comma && !line.contains('[') {
        "; write numbers with a decimal point, and without commas"
    } else {
        ""
    };
    let quoted =
        if line.is_empty() { String::new() } else { format!(" in `{}`", line.chars().take(100).collect::<String>()) };
    Error::setting(place, format!("{}{quoted}{hint}", message.replace("missing field", "missing key")))
}

/// Rewrites serde's "unknown field `x`, expected one of `a`, `b`", and the same for a variant, around the nearest name.
fn suggest(message: &str) -> Option<String> {
    let kind = [("unknown field", "key"), ("unknown variant", "value")]
        .into_iter()
        .find(|(start, _)| message.starts_with(start))?
        .1;
    let mut names = message.split('`').skip(1).step_by(2);
    let (unknown, known) = (names.next()?, names.collect::<Vec<_>>());
    let is_top = known.contains(&"format_version");
    let other_kind = match unknown {
        "model" if is_top && known.contains(&"site") => {
            Some("a saved model, which a study names as `model` in [tropical]")
        }
        "site" | "record" | "tropical" | "design" if is_top && known.contains(&"model") => {
            Some("a study, not a saved model")
        }
        _ => None,
    };
    if let Some(other_kind) = other_kind {
        return Some(format!("unknown {kind} `{unknown}`; this file seems to be {other_kind}"));
    }
    let likeness = |name: &str| strsim::jaro_winkler(&unknown.to_lowercase(), name);
    let nearest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    Some(format!("unknown {kind} `{unknown}`; did you mean `{nearest}`? Known here: {}", known.join(", ")))
}

/// Takes a list of paths, or one path without the brackets.
pub(crate) fn one_or_many<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<PathBuf>, D::Error> {
    struct Paths;

    impl<'de> Visitor<'de> for Paths {
        type Value = Vec<PathBuf>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a path or a list of paths")
        }

        fn visit_str<E: de::Error>(self, path: &str) -> Result<Self::Value, E> {
            Ok(vec![path.into()])
        }

        fn visit_seq<A: SeqAccess<'de>>(self, paths: A) -> Result<Self::Value, A::Error> {
            Vec::deserialize(SeqAccessDeserializer::new(paths))
        }
    }

    deserializer.deserialize_any(Paths)
}
