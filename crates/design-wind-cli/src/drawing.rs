//! The files of `--plot` and `--report`.

use std::path::{Path, PathBuf};

use design_wind::report::{self, Plot};

use crate::output::Outcome;

#[derive(Debug, clap::Args)]
pub(crate) struct PlotArgs {
    /// Draw the result as SVG
    #[arg(long, value_name = "FILE.svg", value_parser = |text: &str| new_file(text, &["svg"]))]
    plot: Option<PathBuf>,
}

impl PlotArgs {
    pub(crate) fn write(&self, result: &impl Plot) -> Outcome {
        Ok(self.plot.iter().try_for_each(|path| design_wind::io::write_file(path, report::svg(result)))?)
    }
}

pub(crate) fn html_file(text: &str) -> Result<PathBuf, String> {
    new_file(text, &["html", "htm"])
}

/// Refuses before the long work what would fail after it. The ending keeps a slip from replacing a data file.
fn new_file(text: &str, endings: &[&str]) -> Result<PathBuf, String> {
    let path = Path::new(text);
    if !path.extension().is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known))) {
        return Err(format!(
            "the file is written as {}; give a name that ends in .{}",
            endings[0].to_uppercase(),
            endings[0]
        ));
    }
    match path.parent().filter(|folder| *folder != Path::new("") && !folder.is_dir()) {
        Some(folder) => Err(format!("the folder {} does not exist; make it first", folder.display())),
        None => Ok(path.to_owned()),
    }
}
