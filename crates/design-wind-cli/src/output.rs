//! Writes a result to standard output, as text or as JSON.

use std::fmt::{self, Display, Write as _};
use std::io::{ErrorKind, Write as _};

use serde::Serialize;

/// How a command ends. The error's message is complete in itself.
pub(crate) type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The form of output that the user asked for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Output {
    json: bool,
}

impl Output {
    pub(crate) fn new(json: bool) -> Self {
        Self { json }
    }

    /// Prints `result` as JSON, which must hold its own `warnings` key, or what `text` writes and then the warnings.
    pub(crate) fn print(
        self,
        result: &impl Serialize,
        warnings: &[impl Display],
        text: impl FnOnce(&mut String) -> fmt::Result,
    ) -> Outcome {
        let mut out = String::new();
        if self.json {
            out = serde_json::to_string_pretty(result)? + "\n";
        } else {
            text(&mut out)?;
            if !warnings.is_empty() {
                out.push('\n');
            }
            for warning in warnings {
                writeln!(out, "warning: {warning}")?;
            }
            // Names from users' files must not drive the terminal.
            out = out.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
        }
        match std::io::stdout().lock().write_all(out.as_bytes()) {
            // A reader such as `head` may stop early.
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    }
}
