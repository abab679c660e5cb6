//! The `design-wind` command line: arguments, progress and printing over the `design-wind` library.

mod commands;
mod drawing;
mod files;
mod output;
mod progress;
mod reading;
mod storm_args;
mod table;
mod values;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};

/// What wind must this structure be designed for?
#[derive(Debug, Parser)]
#[command(name = "design-wind", version)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
    /// Print one JSON object in place of text
    #[arg(long, global = true)]
    json: bool,
}

fn main() -> ExitCode {
    let arguments = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    match files::check(&arguments).and_then(|()| cli.command.run(output::Output::new(cli.json))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // With standard error closed there is nowhere left to report to.
            let _ = writeln!(std::io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
    }
}
