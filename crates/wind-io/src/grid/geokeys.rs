//! What the keys of a GeoTIFF say about its coordinates.

use std::path::Path;

use wind_data::grid::GridUnits;

use super::units::{DISTORTED, HEIGHTS_NOT_METRES, NOT_METRES};
use crate::error::Error;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const ANGULAR_UNITS: u16 = 2054;
const PROJECTED_SYSTEM: u16 = 3072;
const TRANSFORMATION: u16 = 3075;
const LINEAR_UNITS: u16 = 3076;
const VERTICAL_UNITS: u16 = 4099;
const METRE: u16 = 9001;

/// The GeoKeyDirectory, and the text that its citations point into.
pub(super) struct GeoKeys {
    pub(super) directory: Vec<u16>,
    pub(super) citations: String,
}

impl GeoKeys {
    fn get(&self, id: u16) -> Option<u16> {
        self.directory.chunks_exact(4).skip(1).find(|entry| entry[0] == id && entry[1] == 0).map(|entry| entry[3])
    }

    /// Whether coordinates are those of a pixel's centre, and not of its corner.
    pub(super) fn pixel_is_point(&self) -> bool {
        self.get(RASTER_TYPE) == Some(2)
    }

    /// The units of the coordinates, where the keys state them. `given` answers for a projection that is only named.
    pub(super) fn units(&self, path: &Path, given: Option<GridUnits>) -> Result<Option<GridUnits>, Error> {
        let other_than = |id, codes: &[u16]| self.get(id).is_some_and(|code| !codes.contains(&code));
        let refuse = |problem| Err(Error::content(path, problem));
        // Mercator, equirectangular and sinusoidal, by the code of the system or of the transformation.
        let system = self.get(PROJECTED_SYSTEM);
        let distorted = matches!(system, Some(3395 | 3785 | 3857 | 4087 | 4088 | 32662 | 32663))
            || matches!(self.get(TRANSFORMATION), Some(7 | 17 | 24));
        match (self.get(MODEL_TYPE), system) {
            _ if other_than(VERTICAL_UNITS, &[METRE]) || self.citations.contains("height (ft") => {
                refuse(HEIGHTS_NOT_METRES)
            }
            (Some(1), _) if other_than(LINEAR_UNITS, &[METRE]) => refuse(NOT_METRES),
            (Some(1), _) if distorted => refuse(DISTORTED),
            (Some(1), Some(code)) if self.get(LINEAR_UNITS).is_none() && !is_utm(code) && given.is_none() => {
                let problem = format!(
                    "the map names its projection, EPSG:{code}, but not its unit; convert it if that is feet, or say \
                     that it is metres"
                );
                Err(Error::needs(path, "map_units", problem))
            }
            (Some(1), _) => Ok(Some(GridUnits::Metres)),
            (Some(2), _) if other_than(ANGULAR_UNITS, &[9102, 9122]) => refuse(NOT_METRES),
            (Some(2), _) => Ok(Some(GridUnits::Degrees)),
            _ => Ok(None),
        }
    }
}

/// The UTM zones on WGS 84, ETRS89 and NAD83, which are all in metres.
fn is_utm(code: u16) -> bool {
    matches!(code, 32601..=32660 | 32701..=32760 | 25828..=25837 | 26901..=26923)
}
