//! The settings of a flow model, and the checks on its maps.

use ndarray::Array2;
use wind_data::grid::{Grid, GridUnits};

use crate::error::{Error, check, check_roughness};
use crate::model::FlowModel;
use crate::raster::{Raster, place};
use crate::spectrum::Spectrum;
use crate::surface::Surface;
use crate::voids;
use crate::warning::Warning;

const SIDES: std::ops::RangeInclusive<usize> = 8..=20_000;

/// An elevation map and the roughness of its ground.
#[derive(Clone, Copy, Debug)]
pub struct Terrain<'a> {
    elevation: &'a Grid,
    roughness_m: f64,
    roughness_map: Option<&'a Grid>,
    sea_level_m: Option<f64>,
    sea_roughness_m: f64,
}

impl<'a> Terrain<'a> {
    /// Elevations in metres, and the roughness length of the land.
    pub fn new(elevation: &'a Grid, roughness_m: f64) -> Self {
        Self { elevation, roughness_m, roughness_map: None, sea_level_m: None, sea_roughness_m: 0.0002 }
    }

    /// Takes ground at or below this elevation for level sea, and with it the cells without data that border on a shore.
    #[must_use]
    pub fn sea_level_m(self, level_m: f64) -> Self {
        Self { sea_level_m: Some(level_m), ..self }
    }

    /// Sets the roughness length of the sea; 0.0002 m by default.
    #[must_use]
    pub fn sea_roughness_m(self, roughness_m: f64) -> Self {
        Self { sea_roughness_m: roughness_m, ..self }
    }

    /// Takes all roughness from a map of lengths in metres, in the coordinates of the elevation map but of any cells
    /// and extent. 0 is sea, and a cell without data has the land's roughness.
    #[must_use]
    pub fn roughness_map(self, map: &'a Grid) -> Self {
        Self { roughness_map: Some(map), ..self }
    }

    /// Checks that a point is on the maps, without the work of [`model`](Self::model).
    ///
    /// # Errors
    /// It is not.
    pub fn check_point(&self, x: f64, y: f64) -> Result<(), Error> {
        place(self.elevation, "map", x, y)?;
        self.roughness_map.map(|map| place(map, "roughness map", x, y)).transpose().map(drop)
    }

    /// Fills the map's voids and transforms it.
    ///
    /// # Errors
    /// A side of the map is not from 8 to 20,000 cells; cells are under 0.1 m or ten times as long as wide; a map in
    /// degrees spans over 5° of latitude; over half of it has no data; an elevation is not from −500 to 9000 m (the
    /// sea bed apart); a roughness is not from 1e-6 to 5 m; or the two maps differ in units.
    pub fn model(&self) -> Result<FlowModel<'a>, Error> {
        let land_m = check_roughness("the roughness length", self.roughness_m)?;
        let sea_m = check_roughness("the sea's roughness length", self.sea_roughness_m)?;
        [self.elevation].into_iter().chain(self.roughness_map).try_for_each(check_cells)?;
        if self.roughness_map.is_some_and(|map| map.units() != self.elevation.units()) {
            let problem = "one map is in degrees and the other in metres; give both in the same coordinates";
            return Err(Error::unsuitable(problem.to_owned()));
        }
        let mut warnings = Vec::new();
        let (ground, filled) = self.ground(&mut warnings)?;
        let surface = match (self.roughness_map, self.sea_level_m) {
            (Some(map), _) => Surface::from_map(map, land_m, sea_m, &mut warnings)?,
            (None, Some(level_m)) => {
                warnings.extend((land_m <= sea_m).then_some(Warning::LandAsSmoothAsSea { roughness_m: land_m }));
                Surface::land_and_sea(&ground, level_m, land_m, sea_m)
            }
            (None, None) => Surface::Uniform { roughness_m: land_m },
        };
        Ok(FlowModel {
            elevation: self.elevation,
            roughness_map: self.roughness_map,
            spectrum: Spectrum::of(&ground).into(),
            ground: ground.into(),
            filled: filled.into(),
            surface,
            sigma_m: 0.0,
            warnings,
        })
    }

    /// The surface that the wind blows over, and which of its cells were made up.
    fn ground(&self, warnings: &mut Vec<Warning>) -> Result<(Raster, Array2<bool>), Error> {
        let mut values = self.elevation.values().to_owned();
        for side in [values.nrows(), values.ncols()] {
            check("a side of the map", side as f64, SIDES.contains(&side), "from 8 to 20000 cells")?;
        }
        let deepest_m = if self.sea_level_m.is_some() { -11_000.0 } else { -500.0 };
        if let Some(value) = values.iter().find(|value| value.is_finite() && !(deepest_m..=9000.0).contains(*value)) {
            return Err(Error::unsuitable(format!(
                "the map has an elevation of {value} m; declare it as the file's no-data value, give a sea level if it \
                 is the sea bed, or convert the heights to metres"
            )));
        }
        let share = |values: &Array2<f64>, holds: &dyn Fn(f64) -> bool| {
            values.iter().filter(|&&value| holds(value)).count() as f64 / values.len() as f64
        };
        if let Some(level_m) = self.sea_level_m {
            check("the sea level", level_m, (-500.0..=9000.0).contains(&level_m), "from -500 to 9000 m")?;
            let cells = voids::flood(&mut values, level_m);
            values.mapv_inplace(|value| if value.is_finite() { value.max(level_m) } else { value });
            warnings.extend((cells > 0).then_some(Warning::VoidsTakenForSea { cells }));
            warnings.extend((!values.iter().any(|&value| value == level_m)).then_some(Warning::NoSea { level_m }));
        } else {
            // A roughness map says where the sea is, but the wind still does not follow its bed.
            let mapped = self.roughness_map.is_some();
            let low = share(&values, &|value| if mapped { value < 0.0 } else { value <= 0.0 });
            let level = share(&values, &|value| value == 0.0) == 1.0;
            warnings.extend((low > 0.02 && !level).then_some(Warning::SeaTakenForLand { share: low }));
        }
        let void = share(&values, &|value| !value.is_finite());
        if void > 0.5 {
            return Err(Error::unsuitable(format!(
                "{:.0}% of the map has no data; crop it, or give a sea level if those cells are the sea",
                100.0 * void
            )));
        }
        let filled = values.mapv(|value| !value.is_finite());
        voids::fill(&mut values);
        let cells = filled.iter().filter(|&&filled| filled).count();
        warnings.extend((cells > 0).then_some(Warning::VoidsFilled { cells, share: void }));
        Ok((Raster { values, cell_m: self.elevation.cell_size_m() }, filled))
    }
}

fn check_cells(map: &Grid) -> Result<(), Error> {
    if map.units() == GridUnits::Degrees {
        let span = map.north_east()[1] - map.south_west()[1];
        check("the map's span of latitude", span, span <= 5.001, "at most 5 degrees; crop it around the site")?;
    }
    let [east, north] = map.cell_size_m();
    let (short, long) = (east.min(north), east.max(north));
    check("the cell size in metres", short, short >= 0.1, "at least 0.1; is the map in degrees?")?;
    check("the cells' length over their width", long / short, long <= 10.0 * short, "at most 10; resample the map")
        .map(drop)
}
