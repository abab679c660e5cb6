//! A progress bar on standard error, drawn only on a terminal.

use std::ops::ControlFlow;

use indicatif::{ProgressBar, ProgressStyle};

/// Runs `work` with a callback that moves a bar, and clears the bar after it.
pub(crate) fn with_bar<T>(work: impl FnOnce(&(dyn Fn(f64) -> ControlFlow<()> + Sync)) -> T) -> T {
    const STEPS: u64 = 1000;
    let style = ProgressStyle::with_template("{bar:40} {percent:>3}%  {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(STEPS).with_style(style);
    let result = work(&|done| {
        bar.set_position(bar.position().max((done * STEPS as f64) as u64));
        ControlFlow::Continue(())
    });
    bar.finish_and_clear();
    result
}
