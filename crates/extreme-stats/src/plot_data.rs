//! The points of diagnostic plots.

use serde::Serialize;

use crate::distribution::Distribution;
use crate::error::Error;
use crate::fit::Fit;
use crate::parametric::Family;
use crate::return_period::ReturnPeriod;
use crate::sample::{checked_moments, moments, sorted};

/// One value of a sample beside its fit. Probability paper plots `value` and `fitted` against `variate`, a
/// return-level plot against `period_years`, and a Q-Q plot one against the other.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlotPoint {
    /// The observed value.
    pub value: f64,
    /// The fit's quantile at the same probability.
    pub fitted: f64,
    /// The plotting position, F.
    pub probability: f64,
    /// −ln(−ln F) for Gumbel and the GEV, −ln(1 − F) for the generalised Pareto, ln(−ln(1 − F)) for Weibull.
    pub variate: f64,
    /// The return period of that position.
    pub period_years: f64,
}

impl Fit {
    /// The sample from the smallest value up, at the estimator's plotting positions.
    pub fn plot_points(&self) -> Vec<PlotPoint> {
        let point = |(probability, &value)| {
            let period = ReturnPeriod::from_probability(probability);
            let variate = match self.distribution().family() {
                Family::Gumbel | Family::Gev => period.reduced_variate(),
                Family::Gpd => period.ln(),
                Family::Weibull => period.ln().ln(),
            };
            let fitted = self.distribution().return_level(period);
            PlotPoint { value, fitted, probability, variate, period_years: period.get() / self.per_year() }
        };
        self.estimator.position.probabilities(self.values().len()).zip(self.values()).map(point).collect()
    }
}

/// The mean excess over one threshold.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MeanExcess {
    /// The threshold.
    pub threshold: f64,
    /// How many values lie above it.
    pub count: usize,
    /// By how much, on average.
    pub mean_excess: f64,
    /// The standard error of that mean, if the values are independent.
    pub standard_error: f64,
}

/// The mean-residual-life plot, at up to 50 even thresholds from the smallest value to the sixth largest. Above a
/// threshold that suits the generalised Pareto it is a straight line, of slope ξ/(1 − ξ).
///
/// # Errors
/// There are fewer than 8 values, one is not finite, or all are equal.
pub fn mean_residual_life(values: &[f64]) -> Result<Vec<MeanExcess>, Error> {
    const POINTS: u32 = 50;
    checked_moments("a mean-residual-life plot", values, 8)?;
    let values = sorted(values.to_vec());
    let (lowest, highest) = (values[0], values[values.len() - 6]);
    let point = |index| {
        let threshold = lowest + (highest - lowest) * f64::from(index) / f64::from(POINTS - 1);
        let above = &values[values.partition_point(|&value| value <= threshold)..];
        let (count, (mean, std_dev)) = (above.len(), (above.len() > 1).then(|| moments(above))?);
        let standard_error = std_dev / (count as f64).sqrt();
        Some(MeanExcess { threshold, count, mean_excess: mean - threshold, standard_error })
    };
    let mut points: Vec<MeanExcess> = (0..POINTS).filter_map(point).collect();
    points.dedup();
    Ok(points)
}
