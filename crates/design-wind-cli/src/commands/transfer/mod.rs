//! The `transfer` command and its subcommands.

mod apply;
mod averaging;
mod downscale;
mod frequency;
mod learn;
mod records;

use crate::output::{Outcome, Output};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(subcommand)]
    task: Box<Task>,
}

#[derive(Debug, clap::Subcommand)]
enum Task {
    /// Learn a table from a long record and a measurement at the site (MCP)
    #[command(allow_negative_numbers = true)]
    Learn(learn::Args),
    /// Carry a record to the site by a table or the power law
    #[command(allow_negative_numbers = true)]
    Apply(apply::Args),
    /// Put the real terrain into a mesoscale or reanalysis series
    #[command(allow_negative_numbers = true)]
    Downscale(downscale::Args),
    /// Count speeds by bin and sector, and fit a Weibull distribution
    #[command(allow_negative_numbers = true)]
    Frequency(frequency::Args),
    /// Make ten-minute winds and their maxima from longer means
    #[command(allow_negative_numbers = true)]
    Averaging(averaging::ConvertArgs),
    /// Give the coefficients of the averaging model, or fit them to a ten-minute record
    #[command(allow_negative_numbers = true)]
    Coefficients(averaging::FitArgs),
}

pub(crate) fn run(args: Args, output: Output) -> Outcome {
    match *args.task {
        Task::Learn(args) => learn::run(args, output),
        Task::Apply(args) => apply::run(args, output),
        Task::Downscale(args) => downscale::run(args, output),
        Task::Frequency(args) => frequency::run(args, output),
        Task::Averaging(args) => averaging::convert(args, output),
        Task::Coefficients(args) => averaging::fit(args, output),
    }
}
