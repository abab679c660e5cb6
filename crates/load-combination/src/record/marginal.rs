//! The distribution of one peak of a storm.

use extreme_stats::{Distribution, ReturnPeriod, Weibull};

use crate::error::Error;

/// The fewest storms that a tail is fitted to.
pub(super) const FEWEST_IN_TAIL: usize = 15;
/// The tail takes this many where the storms allow it, and otherwise their highest third.
const ADVISED_IN_TAIL: usize = 30;

/// The observed deciles joined by straight lines, and above them a Weibull tail, which is the paper's form.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Marginal {
    /// Values with their cdf, both rising, up to the start of the tail.
    knots: Vec<(f64, f64)>,
    pub(super) tail: Weibull,
    pub(super) in_tail: usize,
    tail_share: f64,
}

impl Marginal {
    /// The tail starts above `threshold`, below which the sample is incomplete, and midway between two observed
    /// values, so that rounded readings give no excess of 0.
    pub(super) fn fit(what: &str, values: &[f64], threshold: f64) -> Result<Self, Error> {
        let mut sorted = values.to_vec();
        sorted.sort_unstable_by(f64::total_cmp);
        let count = sorted.len();
        let wanted = sorted[count - (count / 3).max(ADVISED_IN_TAIL).min(count * 3 / 4)];
        let in_body = sorted.partition_point(|&value| value < wanted || value <= threshold || value == sorted[0]);
        let in_tail = count - in_body;
        if in_tail < FEWEST_IN_TAIL {
            let reason = format!(
                "too few storms have distinct {what} peaks above {threshold}: {in_tail}, where {FEWEST_IN_TAIL} are \
                 needed; use a longer record or a lower threshold"
            );
            return Err(Error::Unsuitable { task: "fit the storms", reason });
        }
        let start = 0.5 * (sorted[in_body - 1] + sorted[in_body]);
        let fit = Weibull::fit_two_parameter(&sorted[in_body..].iter().map(|value| value - start).collect::<Vec<_>>())?;

        let mut knots = vec![(sorted[0], 0.0)];
        for decile in 1..10 {
            let below = sorted.partition_point(|&value| value <= sorted[in_body * decile / 10]);
            if below < in_body {
                knots.push((0.5 * (sorted[below - 1] + sorted[below]), below as f64 / count as f64));
            }
        }
        knots.push((start, in_body as f64 / count as f64));
        knots.dedup();
        let tail = Weibull::new(start, fit.scale(), fit.shape())?;
        Ok(Self { knots, tail, in_tail, tail_share: in_tail as f64 / count as f64 })
    }

    /// The cdf and the density below the tail.
    fn body(&self, x: f64) -> (f64, f64) {
        let segment = self.knots.array_windows().find(|[from, to]| (from.0..to.0).contains(&x));
        segment.map_or((0.0, 0.0), |[from, to]| {
            let slope = (to.1 - from.1) / (to.0 - from.0);
            (from.1 + slope * (x - from.0), slope)
        })
    }
}

impl Distribution for Marginal {
    fn cdf(&self, x: f64) -> f64 {
        if x < self.tail.location() { self.body(x).0 } else { 1.0 - self.exceedance(x) }
    }

    fn exceedance(&self, x: f64) -> f64 {
        if x < self.tail.location() { 1.0 - self.body(x).0 } else { self.tail_share * self.tail.exceedance(x) }
    }

    fn density(&self, x: f64) -> f64 {
        if x < self.tail.location() { self.body(x).1 } else { self.tail_share * self.tail.density(x) }
    }

    fn return_level(&self, period: ReturnPeriod) -> f64 {
        if let Ok(in_tail) = ReturnPeriod::new(period.get() * self.tail_share) {
            return self.tail.return_level(in_tail);
        }
        let p = period.probability();
        let segment = self.knots.array_windows().find(|[_, to]| p < to.1);
        segment.map_or(self.tail.location(), |[from, to]| from.0 + (to.0 - from.0) * (p - from.1) / (to.1 - from.1))
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn body_and_tail_join_and_follow_a_rounded_sample() {
        let truth = Weibull::new(12.0, 3.0, 1.2).unwrap();
        let values: Vec<f64> = truth.sample(6000, 1).iter().map(|value| (10.0 * value).round() / 10.0).collect();
        let marginal = Marginal::fit("wind", &values, 12.0).unwrap();
        for p in [0.001, 0.2, 0.64, 0.66, 0.68, 0.9, 0.999] {
            let level = marginal.quantile(p).unwrap();
            assert_relative_eq!(marginal.cdf(level), p, epsilon = 1e-12);
            assert_relative_eq!(level, truth.quantile(p).unwrap(), max_relative = 0.03);
        }
    }
}
