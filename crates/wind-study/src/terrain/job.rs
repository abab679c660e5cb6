use std::path::PathBuf;

use site_transfer::FlatTerrain;

use super::{TerrainSettings, TerrainSite, TerrainTables};
use crate::Error;
use crate::builder::optional_setters;
use crate::paths::check_outputs;

/// Makes the transfer tables of a site from a map, and saves them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MakeTables {
    settings: TerrainSettings,
    height_m: f64,
    flat_roughness_m: Option<f64>,
    station_height_m: Option<f64>,
    save_table: Option<PathBuf>,
    save_station_table: Option<PathBuf>,
    save_coarse_table: Option<PathBuf>,
}

impl MakeTables {
    /// For a site at this height above the ground.
    pub fn new(settings: TerrainSettings, height_m: f64) -> Self {
        Self { settings, height_m, ..Self::default() }
    }

    optional_setters! {
        /// The roughness length of the flat terrain; by default that at the site itself.
        flat_roughness_m: f64,
        /// The height of the station's or the model's record.
        station_height_m: f64,
        /// Where to write the flat-to-site table as CSV.
        save_table: PathBuf,
        /// Where to write the station-to-site table.
        save_station_table: PathBuf,
        /// Where to write the coarse table.
        save_coarse_table: PathBuf,
    }

    /// Reads, models and writes.
    ///
    /// # Errors
    /// A file cannot be read or written; a table to be saved lacks its settings; or as for
    /// [`Terrain::model`](terrain_flow::Terrain::model) and [`FlowPoint::table`](terrain_flow::FlowPoint::table).
    pub fn run(&self) -> Result<TerrainTables, Error> {
        check_outputs(
            [&self.save_table, &self.save_station_table, &self.save_coarse_table].into_iter().flatten(),
            &self.settings.files(None)?,
        )?;
        let flat = self.flat_roughness_m.map(FlatTerrain::new).transpose()?;
        let site =
            TerrainSite { position: None, height_m: self.height_m, flat, record_height_m: self.station_height_m };
        let tables = self.settings.tables(None, site)?;
        let saved = [
            (&self.save_table, Some(&tables.flat_to_site), ""),
            (&self.save_station_table, tables.station_to_site.as_ref(), "a station, and no smoothing length"),
            (&self.save_coarse_table, tables.coarse.as_ref(), "a smoothing length"),
        ];
        let wanted = saved.into_iter().filter_map(|(path, table, needs)| {
            let path = path.as_ref()?;
            let lack = || Error::setting(path.display().to_string(), format!("this table needs {needs}"));
            Some(table.map(|table| (path, table)).ok_or_else(lack))
        });
        for (path, table) in wanted.collect::<Result<Vec<_>, _>>()? {
            wind_io::write_transfer_table(path, table)?;
        }
        Ok(tables)
    }
}
