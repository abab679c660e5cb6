//! Changes of roughness along the upwind fetch, by internal boundary layers.
//!
//! A change at distance x grows a layer of height h, with (h/z₀)·(ln(h/z₀) − 1) = 0.9·x/z₀ for the larger z₀. Above
//! 0.3·h the wind has not felt it. Below 0.09·h it follows the new surface's log law, matched to the old one at h.
//! Between them it is linear in ln z. The factors of successive changes multiply.

use crate::raster::{Place, Raster, moved, upwind_fan};

/// Log profiles that meet at this height have friction velocities in about the ratio that the geostrophic drag law
/// gives in a gale at middle latitudes. A layer grows no further, and is then in equilibrium.
const MATCHING_HEIGHT_M: f64 = 10_000.0;
const UNCHANGED_ABOVE: f64 = 0.3;
const ADAPTED_BELOW: f64 = 0.09;
/// The roughness that the flow over hills feels is the upwind mean, weighted by e^(−x/this).
const LOCAL_FETCH_M: f64 = 500.0;

/// The wind at one height, in units of that at the matching height.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Level {
    pub(crate) speed: f64,
    /// The standard deviation along the wind, 2.5·u*.
    pub(crate) turbulence: f64,
}

impl Level {
    /// Over endless ground of one roughness.
    pub(crate) fn equilibrium(height_m: f64, log_roughness: f64) -> Self {
        let depth = MATCHING_HEIGHT_M.ln() - log_roughness;
        Self { speed: (height_m.ln() - log_roughness) / depth, turbulence: 1.0 / depth }
    }
}

/// What the ground upwind does to the wind of one direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fetch<const N: usize> {
    pub(crate) levels: [Level; N],
    pub(crate) local_log_roughness: f64,
}

impl<const N: usize> Fetch<N> {
    pub(crate) fn uniform(heights_m: [f64; N], log_roughness: f64) -> Self {
        Self { levels: heights_m.map(|z| Level::equilibrium(z, log_roughness)), local_log_roughness: log_roughness }
    }

    /// The mean over a fan of rays on a map of ln z₀. The roughness at its edge goes on for ever.
    pub(crate) fn over(map: &Raster, place: Place, from_deg: f64, heights_m: [f64; N]) -> Self {
        let mut mean = Self { levels: [Level::default(); N], local_log_roughness: 0.0 };
        let fan = upwind_fan(from_deg);
        let share = 1.0 / fan.len() as f64;
        for ray in fan.map(|towards| Self::along(map, place, towards, heights_m)) {
            mean.local_log_roughness += share * ray.local_log_roughness;
            for (mean, level) in mean.levels.iter_mut().zip(ray.levels) {
                mean.speed += share * level.speed;
                mean.turbulence += share * level.turbulence;
            }
        }
        mean
    }

    fn along(map: &Raster, place: Place, towards: [f64; 2], heights_m: [f64; N]) -> Self {
        let step_m = map.step_m();
        let log_roughness = |step: usize| map.values[map.cell(moved(place, towards, step as f64 * step_m))];
        let steps = (map.reach_m(place, towards) / step_m) as usize;
        let mut upwind = log_roughness(steps);
        let mut fetch = Self::uniform(heights_m, upwind);
        for step in (0..steps).rev() {
            let (downwind, distance_m) = (log_roughness(step), (step as f64 + 0.5) * step_m);
            if downwind != upwind {
                let layer_m = layer_height_m(distance_m, upwind.max(downwind).exp());
                for (level, height_m) in fetch.levels.iter_mut().zip(heights_m) {
                    cross(level, height_m, layer_m, upwind, downwind);
                }
                fetch.local_log_roughness += (downwind - upwind) * -(-distance_m / LOCAL_FETCH_M).exp_m1();
            }
            upwind = downwind;
        }
        fetch
    }
}

/// Applies one change of ln z₀ to the wind at one height.
fn cross(level: &mut Level, height_m: f64, layer_m: f64, upwind: f64, downwind: f64) {
    let (z, top, bottom) = (height_m.ln(), (UNCHANGED_ABOVE * layer_m).ln(), (ADAPTED_BELOW * layer_m).ln());
    if z < top {
        let friction_ratio = (layer_m.ln() - upwind) / (layer_m.ln() - downwind);
        let adapted = ((top - z) / (top - bottom)).min(1.0);
        let below = friction_ratio * (z.min(bottom) - downwind);
        level.speed *= (adapted * below + (1.0 - adapted) * (top - upwind)) / (z - upwind);
        level.turbulence *= friction_ratio.powf(adapted);
    }
}

fn layer_height_m(distance_m: f64, roughness_m: f64) -> f64 {
    let target = 0.9 * distance_m / roughness_m;
    let ratio = (0..6).fold(3.0 + target, |ratio, _| (ratio + target) / ratio.ln());
    (ratio * roughness_m).min(MATCHING_HEIGHT_M)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn the_layer_solves_its_equation() {
        let ratio = layer_height_m(1000.0, 0.03) / 0.03;
        assert_relative_eq!(ratio * (ratio.ln() - 1.0), 30_000.0, max_relative = 1e-9);
    }

    #[test]
    fn equilibrium_follows_the_geostrophic_drag_law() {
        // G = (u*/κ)·√((ln(u*/(f·z₀)) − 1.8)² + 4.5²), at 40 m/s and f = 1e-4 /s.
        let drag_law = |z0: f64| (0..50).fold(1.0, |u: f64, _| 16.0 / ((u / (1e-4 * z0)).ln() - 1.8).hypot(4.5));
        let ours = |z0: f64| Level::equilibrium(10.0, z0.ln()).turbulence;
        for z0 in [0.0002, 0.3] {
            assert_relative_eq!(ours(z0) / ours(0.03), drag_law(z0) / drag_law(0.03), max_relative = 0.05);
        }
    }
}
