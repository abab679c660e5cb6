//! Intervals by resampling.

use super::{Intervals, Limits};
use crate::distribution::Distribution;
use crate::error::Error;
use crate::fit::Fit;
use crate::parametric::Parametric;
use crate::resampling::Source;
use crate::return_period::ReturnPeriod;
use crate::sample::sorted;
use crate::warning::Warning;

/// `periods` count values.
///
/// Percentiles of the level itself cover too seldom, because a sample that underrates the level also underrates its
/// error. So draws from the fit are studentised: the pivot is the error over the rise of the refitted tail. For Gumbel
/// that pivot is exact.
pub(super) fn limits(
    fit: &Fit,
    periods: &[ReturnPeriod],
    intervals: &Intervals<'_>,
    source: Source,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Limits>, Error> {
    let (tail, resamples) = (0.5 * (1.0 - intervals.confidence), intervals.resampling.resamples);
    if tail * ((resamples + 1) as f64) < 1.0 - 1e-9 {
        let reason = format!(
            "{resamples} resamples are too few for a confidence of {}; use at least {:.0}",
            intervals.confidence,
            1.0 / tail
        );
        return Err(Error::Unsuitable { task: "give an interval", reason });
    }
    let fitted = fit.distribution();
    let rate_error = fit.ln_rate_variance().sqrt();
    let levels: Vec<f64> = periods.iter().map(|&period| fitted.return_level(period)).collect();
    let mut draws = vec![Vec::with_capacity(resamples); periods.len()];
    warnings.extend(intervals.resampling.refit(fit, source, |_, refitted, random| {
        let rate = if rate_error > 0.0 { (rate_error * random.normal()).exp() } else { 1.0 };
        for ((draws, &period), level) in draws.iter_mut().zip(periods).zip(&levels) {
            let drawn =
                ReturnPeriod::new(rate * period.get()).map_or(refitted.location(), |p| refitted.return_level(p));
            let draw = match source {
                Source::Fitted => level + (level - drawn) * rise(fitted, period) / rise(refitted, period),
                Source::Observed => drawn,
            };
            draws.extend(draw.is_finite().then_some(draw));
        }
    })?);
    let limits = |draws: Vec<f64>| {
        let draws = sorted(draws);
        [tail, 1.0 - tail].map(|p| (2 * draws.len() > resamples).then(|| percentile(&draws, p)))
    };
    Ok(draws.into_iter().map(limits).collect())
}

/// From the median up to the level of the period, or of ten values if that is longer.
fn rise(distribution: Parametric, period: ReturnPeriod) -> f64 {
    let level = |probability| distribution.return_level(ReturnPeriod::from_probability(probability));
    let top = if period.get() > 10.0 { distribution.return_level(period) } else { level(0.9) };
    top - level(0.5)
}

fn percentile(sorted: &[f64], probability: f64) -> f64 {
    let place = (probability * (sorted.len() + 1) as f64 - 1.0).clamp(0.0, (sorted.len() - 1) as f64);
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + place.fract() * (above - below)
}
