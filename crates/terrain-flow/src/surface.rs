//! The roughness of the ground.

use wind_data::grid::Grid;

use crate::error::{Error, check_roughness};
use crate::raster::Raster;
use crate::warning::Warning;

/// The roughness length of the ground.
#[derive(Debug)]
pub(crate) enum Surface {
    Uniform {
        roughness_m: f64,
    },
    /// ln z₀ on the cells of the elevation map, or of a roughness map of its own.
    Mapped {
        log_roughness: Raster,
        largest_m: f64,
    },
}

impl Surface {
    /// Land of one roughness, and sea wherever the ground is not above sea level.
    pub(crate) fn land_and_sea(ground: &Raster, level_m: f64, land_m: f64, sea_m: f64) -> Self {
        let (land, sea) = (land_m.ln(), sea_m.ln());
        let values = ground.values.mapv(|height_m| if height_m > level_m { land } else { sea });
        Self::mapped(Raster { values, cell_m: ground.cell_m })
    }

    /// A map of roughness lengths in which 0 is water and a cell without data is ordinary land.
    pub(crate) fn from_map(map: &Grid, land_m: f64, sea_m: f64, warnings: &mut Vec<Warning>) -> Result<Self, Error> {
        let (mut values, mut missing, mut whole) = (map.values().to_owned(), 0, true);
        for value in &mut values {
            missing += usize::from(!value.is_finite());
            whole &= !value.is_finite() || value.fract() == 0.0;
            let roughness_m = match *value {
                0.0 => sea_m,
                given if given.is_finite() => {
                    check_roughness("a roughness length on the map (which must not hold land-cover classes)", given)?
                }
                _ => land_m,
            };
            *value = roughness_m.ln();
        }
        warnings.extend((missing > 0).then_some(Warning::MissingRoughness { cells: missing, roughness_m: land_m }));
        warnings.extend((whole && map.values().iter().any(|&value| value >= 1.0)).then_some(Warning::WholeRoughness));
        Ok(Self::mapped(Raster { values, cell_m: map.cell_size_m() }))
    }

    fn mapped(log_roughness: Raster) -> Self {
        let largest = log_roughness.values.fold(f64::NEG_INFINITY, |largest, &value| largest.max(value));
        Self::Mapped { log_roughness, largest_m: tidy(largest.exp()) }
    }

    pub(crate) fn largest_m(&self) -> f64 {
        match *self {
            Self::Uniform { roughness_m } => roughness_m,
            Self::Mapped { largest_m, .. } => largest_m,
        }
    }

    pub(crate) fn smoothed(&self, sigma_m: f64) -> Self {
        match self {
            &Self::Uniform { roughness_m } => Self::Uniform { roughness_m },
            Self::Mapped { log_roughness, .. } => Self::mapped(log_roughness.smoothed(sigma_m)),
        }
    }
}

/// Six significant figures, which undoes the rounding of a logarithm or of a file's single precision.
pub(crate) fn tidy(roughness_m: f64) -> f64 {
    format!("{roughness_m:.5e}").parse().unwrap_or(roughness_m)
}
