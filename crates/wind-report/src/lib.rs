#![doc = include_str!("../README.md")]

mod draw;
mod page;
mod plots;
mod text;

pub use page::html;
pub use plots::{Plot, svg};
