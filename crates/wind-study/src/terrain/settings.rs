use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use wind_data::Sectors;
use wind_data::grid::GridUnits;
use wind_io::grid::projection_file;

use crate::Error;
use crate::builder::optional_setters;
use crate::paths::locate;

/// A map, the points on it, and the roughness of its ground: the `[terrain]` of a study.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TerrainSettings {
    pub(super) map: PathBuf,
    pub(super) map_units: Option<GridUnits>,
    pub(super) x: Option<f64>,
    pub(super) y: Option<f64>,
    pub(super) roughness_m: Option<f64>,
    pub(super) roughness_map: Option<PathBuf>,
    pub(super) sea_level_m: Option<f64>,
    pub(super) sea_roughness_m: Option<f64>,
    pub(super) sectors: Option<Sectors>,
    pub(super) station_x: Option<f64>,
    pub(super) station_y: Option<f64>,
    pub(super) smoothing_m: Option<f64>,
}

impl TerrainSettings {
    /// An elevation map, the site in its coordinates, and the roughness length of its land.
    pub fn new(map: impl Into<PathBuf>, [x, y]: [f64; 2], roughness_m: f64) -> Self {
        Self { map: map.into(), x: Some(x), y: Some(y), roughness_m: Some(roughness_m), ..Self::default() }
    }

    optional_setters! {
        /// The units of maps that do not state them.
        map_units: GridUnits,
        /// A map of roughness lengths in metres, with 0 for water.
        roughness_map: PathBuf,
        /// The elevation at and below which the map is sea.
        sea_level_m: f64,
        /// The roughness length of the sea; 0.0002 m by default.
        sea_roughness_m: f64,
        /// The sectors; 16 by default.
        sectors: Sectors,
        /// The x of the record's station, for a station-to-site table, or of the model's node, for a coarse one.
        station_x: f64,
        /// Its y.
        station_y: f64,
        /// The grid spacing of the model that a coarse table is wanted for.
        smoothing_m: f64,
    }

    /// The files that it reads. `folder` is the study's.
    pub(crate) fn files(&self, folder: Option<&Path>) -> Result<Vec<PathBuf>, Error> {
        let maps = [&self.map].into_iter().chain(&self.roughness_map).map(|name| locate(folder, name));
        let mut files: Vec<PathBuf> = maps.collect::<Result<_, _>>()?;
        files.extend(files.iter().filter_map(projection_file).collect::<Vec<_>>());
        Ok(files)
    }
}
