//! Small statistics of paired and single samples.

/// The means and central second moments of pairs (x, y).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moments {
    pub(crate) mean_x: f64,
    pub(crate) mean_y: f64,
    pub(crate) variance_x: f64,
    pub(crate) variance_y: f64,
    pub(crate) covariance: f64,
}

impl Moments {
    /// There are none of no pairs.
    pub(crate) fn of(pairs: impl Iterator<Item = (f64, f64)> + Clone) -> Option<Self> {
        Self::weighted(pairs.map(|(x, y)| (x, y, 1.0)))
    }

    pub(crate) fn weighted(points: impl Iterator<Item = (f64, f64, f64)> + Clone) -> Option<Self> {
        let [total, sum_x, sum_y] =
            points.clone().fold([0.0; 3], |s, (x, y, w)| [s[0] + w, s[1] + w * x, s[2] + w * y]);
        let (mean_x, mean_y) = (sum_x / total, sum_y / total);
        let sums = points.fold([0.0; 3], |s, (x, y, w)| {
            let (x, y) = (x - mean_x, y - mean_y);
            [s[0] + w * x * x, s[1] + w * y * y, s[2] + w * x * y]
        });
        let [variance_x, variance_y, covariance] = sums.map(|sum| sum / total);
        (total > 0.0).then_some(Self { mean_x, mean_y, variance_x, variance_y, covariance })
    }

    /// Pearson's correlation. A constant has none.
    pub(crate) fn correlation(&self) -> Option<f64> {
        let varies = self.variance_x > 1e-18 && self.variance_y > 1e-18;
        varies.then(|| (self.covariance / (self.variance_x * self.variance_y).sqrt()).clamp(-1.0, 1.0))
    }

    /// The intercept of the line through the means with this slope.
    pub(crate) fn intercept(&self, slope: f64) -> f64 {
        self.mean_y - slope * self.mean_x
    }
}

pub(crate) fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// Interpolates linearly in a sorted sample that is not empty.
pub(crate) fn quantile(sorted: &[f64], probability: f64) -> f64 {
    let rank = probability * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[rank.floor() as usize], sorted[rank.ceil() as usize]);
    below + rank.fract() * (above - below)
}

/// The bin of a speed. One written on a bin's edge, such as 0.3 in bins of 0.1, belongs to the bin above.
pub(crate) fn bin_of(speed_ms: f64, width_ms: f64) -> usize {
    (speed_ms / width_ms + 1e-9) as usize
}
