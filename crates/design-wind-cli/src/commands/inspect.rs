//! The `inspect` command.

use crate::output::{Outcome, Output};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_args: Args, _output: Output) -> Outcome {
    Err("this command is not built yet".into())
}
