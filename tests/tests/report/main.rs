//! The report and the plots.

mod browser;
mod commands;
mod files;
mod markup;
mod page;
mod plots;
