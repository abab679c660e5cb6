//! Tells the files that a command writes from those that it reads.

use std::path::PathBuf;

use clap::ArgMatches;

use crate::output::Outcome;

/// Every argument that names a file to write has one of these names, or one that begins with `save_`.
const OUTPUTS: [&str; 6] = ["csv", "geojson", "output", "plot", "report", "tab"];

/// Refuses, before any work, a command that would write over one of the files that it names.
pub(crate) fn check(arguments: &ArgMatches) -> Outcome {
    if let Some((_, inner)) = arguments.subcommand() {
        return check(inner);
    }
    let paths = |written: bool| {
        let names = arguments.ids().map(|id| id.as_str());
        let names = names.filter(move |name| written == (OUTPUTS.contains(name) || name.starts_with("save_")));
        names.filter_map(|name| arguments.try_get_many::<PathBuf>(name).ok().flatten()).flatten()
    };
    Ok(design_wind::study::check_outputs(paths(true), paths(false))?)
}
