//! The paper's Cholesky mix, which has no closed form and is sampled.

use std::fmt;
use std::sync::Arc;

use extreme_stats::Distribution;

/// Independent draws of wind and wave, which are mixed as they are read, so that all correlations share them.
#[derive(Clone)]
pub(crate) struct Trials {
    draws: Arc<[Vec<f64>; 2]>,
    /// The mean and standard deviation of each.
    moments: [(f64, f64); 2],
    pub(crate) correlation: f64,
}

impl Trials {
    pub(crate) fn new(marginals: &[Arc<dyn Distribution>; 2], correlation: f64, count: usize, seed: u64) -> Self {
        let draws = [marginals[0].sample(count, seed), marginals[1].sample(count, !seed)];
        let moments = draws.each_ref().map(|draws| {
            let mean = draws.iter().sum::<f64>() / count as f64;
            (mean, (draws.iter().map(|draw| (draw - mean).powi(2)).sum::<f64>() / count as f64).sqrt())
        });
        Self { draws: Arc::new(draws), moments, correlation }
    }

    pub(crate) fn count(&self) -> usize {
        self.draws[0].len()
    }

    /// Whether both have a spread to standardise by.
    pub(crate) fn can_be_mixed(&self) -> bool {
        self.moments.iter().all(|&(_, std_dev)| std_dev > 0.0 && std_dev.is_finite())
    }

    /// The wave leads: z_V = ρ·z_H + √(1 − ρ²)·z_V′, in standardised variates.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = [f64; 2]> {
        let [(wind_mean, wind_std), (wave_mean, wave_std)] = self.moments;
        let (led, own) = (self.correlation * wind_std / wave_std, (1.0 - self.correlation.powi(2)).sqrt());
        let mix = move |(wind, &wave)| [wind_mean + led * (wave - wave_mean) + own * (wind - wind_mean), wave];
        self.draws[0].iter().zip(&self.draws[1]).map(mix)
    }

    pub(crate) fn share(&self, holds: impl Fn([f64; 2]) -> bool) -> f64 {
        self.pairs().filter(|&pair| holds(pair)).count() as f64 / self.count() as f64
    }

    /// The value that a share of all the trials exceeds, where a trial without one exceeds nothing.
    pub(crate) fn exceeded_by(&self, share: f64, value: impl Fn([f64; 2]) -> Option<f64>) -> Option<f64> {
        let mut values: Vec<f64> = self.pairs().filter_map(value).collect();
        let above = (share * self.count() as f64).round() as usize;
        (above < values.len()).then(|| *values.select_nth_unstable_by(above, |a, b| b.total_cmp(a)).1)
    }
}

impl fmt::Debug for Trials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Trials({} at correlation {})", self.count(), self.correlation)
    }
}
