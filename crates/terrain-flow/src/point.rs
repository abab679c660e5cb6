use serde::Serialize;
use site_transfer::FlatTerrain;
use wind_data::Direction;

use crate::error::{Error, check};
use crate::fetch::{Fetch, Level};
use crate::model::FlowModel;
use crate::orography::perturbed;
use crate::raster::Place;
use crate::spectrum::PolarSpectrum;
use crate::steepness::Steepness;
use crate::surface::{Surface, tidy};

/// The exponent is the slope of ln u against ln z between the height over this and the height times this.
const SPAN: f64 = 1.25;
/// Behind steep ground linear theory can stop the wind or reverse it.
const SLOWEST: f64 = 0.1;

/// The flow above one point of a [`FlowModel`], for any direction and height.
#[derive(Clone, Debug)]
pub struct FlowPoint<'a> {
    pub(crate) model: &'a FlowModel<'a>,
    pub(crate) on_ground: Place,
    pub(crate) on_surface: Place,
    pub(crate) spectrum: PolarSpectrum,
}

/// The wind at a point and height, against that over flat terrain at the same height under the same upper wind.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LocalWind {
    /// Where the undisturbed wind comes from.
    pub direction: Direction,
    /// The speed over that of the flat terrain: the product of the next two.
    pub speed_ratio: f64,
    /// The part that is due to hills.
    pub orography_ratio: f64,
    /// The part that is due to roughness.
    pub roughness_ratio: f64,
    /// How far the hills turn the wind clockwise.
    #[serde(rename = "deviation")]
    pub deviation_deg: f64,
    /// The local power-law exponent, d ln u / d ln z.
    pub exponent: f64,
    /// 2.5·u*/u, with the friction velocity of the fetch; hills change only u.
    pub turbulence_intensity: f64,
    /// The share of the ground within 3.5 km and 15° of upwind whose slope is over 0.3.
    pub steep_share: f64,
    /// Whether there is such ground, and the upwind horizon rises by over 1 in 10, so that a wake may reach the point.
    pub in_lee: bool,
    /// Whether linear theory broke down, and the orography ratio was held at 0.1, the exponent within ±1 or the
    /// turbulence intensity at 1.
    pub clamped: bool,
}

impl FlowPoint<'_> {
    /// The elevation of the ground, or of the sea.
    pub fn elevation_m(&self) -> f64 {
        self.model.ground.at(self.on_ground)
    }

    /// The roughness length at the point itself.
    pub fn roughness_m(&self) -> f64 {
        match &self.model.surface {
            Surface::Uniform { roughness_m } => *roughness_m,
            Surface::Mapped { log_roughness: map, .. } => tidy(map.values[map.cell(self.on_surface)].exp()),
        }
    }

    /// The wind from one direction at a height above the ground.
    ///
    /// # Errors
    /// The height is not from 1 to 500 m, or is under five times the largest roughness length.
    pub fn wind(&self, direction: Direction, height_m: f64, flat: FlatTerrain) -> Result<LocalWind, Error> {
        check_height(height_m, self.model.surface.largest_m().max(flat.roughness_m()))?;
        let (from_deg, heights_m) = (direction.degrees(), [height_m / SPAN, height_m, height_m * SPAN]);
        let fetch = match &self.model.surface {
            Surface::Uniform { roughness_m } => Fetch::uniform(heights_m, roughness_m.ln()),
            Surface::Mapped { log_roughness, .. } => Fetch::over(log_roughness, self.on_surface, from_deg, heights_m),
        };
        let hills = perturbed(&self.spectrum, from_deg, heights_m, fetch.local_log_roughness.exp(), self.model.sigma_m);
        let ratios = hills.map(|wind| wind.along.max(SLOWEST).hypot(wind.across));
        let [below, speed, above] = [0, 1, 2].map(|level| fetch.levels[level].speed * ratios[level]);

        let roughness_ratio = fetch.levels[1].speed / Level::equilibrium(height_m, flat.roughness_m().ln()).speed;
        let (exponent, intensity) = ((above / below).ln() / (2.0 * SPAN.ln()), fetch.levels[1].turbulence / speed);
        let steepness = Steepness::upwind(&self.model.ground, self.on_ground, from_deg);
        Ok(LocalWind {
            direction,
            speed_ratio: ratios[1] * roughness_ratio,
            orography_ratio: ratios[1],
            roughness_ratio,
            deviation_deg: hills[1].across.atan2(hills[1].along.max(SLOWEST)).to_degrees(),
            exponent: exponent.clamp(-1.0, 1.0),
            turbulence_intensity: intensity.min(1.0),
            steep_share: steepness.share,
            in_lee: steepness.in_lee,
            clamped: hills[1].along < SLOWEST || exponent.abs() > 1.0 || intensity > 1.0,
        })
    }
}

pub(crate) fn check_height(height_m: f64, roughness_m: f64) -> Result<(), Error> {
    check("the height", height_m, (1.0..=500.0).contains(&height_m), "from 1 to 500 m above the ground")?;
    if height_m < 5.0 * roughness_m {
        return Err(Error::unsuitable(format!(
            "a height of {height_m} m lies among the obstacles of ground with a roughness length of {roughness_m} m; \
             give a height of at least five times that"
        )));
    }
    Ok(())
}
