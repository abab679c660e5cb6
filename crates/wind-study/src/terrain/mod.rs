//! Transfer tables from the files of a terrain map.

mod job;
mod settings;
mod tables;

pub use job::MakeTables;
pub use settings::TerrainSettings;
pub(crate) use tables::TerrainSite;
pub use tables::{MapSummary, TerrainTables};
