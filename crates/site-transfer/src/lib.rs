//! Carries wind from where it was measured or modelled to a site.

mod apply;
mod error;
mod row;
mod source;
mod table;
mod warning;

pub use apply::{Transferred, scale_height};
pub use error::Error;
pub use row::TableRow;
pub use source::{FlatTerrain, Source};
pub use table::TransferTable;
pub use warning::Warning;
