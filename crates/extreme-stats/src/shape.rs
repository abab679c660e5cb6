//! The change of variable that turns the Gumbel distribution into the GEV, and the exponential into the generalised
//! Pareto. Both directions keep their digits as the shape tends to 0.

/// Below this, ξ·x changes no digit of the result, and might underflow.
const NEGLIGIBLE: f64 = 1e-17;

/// z = (exp(ξy) − 1)/ξ.
pub(crate) fn stretch(shape: f64, y: f64) -> f64 {
    if (shape * y).abs() < NEGLIGIBLE { y } else { (shape * y).exp_m1() / shape }
}

/// y = ln(1 + ξz)/ξ, infinite beyond the end of the support.
pub(crate) fn reduce(shape: f64, z: f64) -> f64 {
    if shape == 0.0 || (shape * z).abs() < NEGLIGIBLE { z } else { (shape * z).max(-1.0).ln_1p() / shape }
}
