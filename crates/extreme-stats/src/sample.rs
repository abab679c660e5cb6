//! Checks and summaries of a plain sample.

use crate::error::Error;

/// Sums of squares of values up to this size cannot overflow.
const LARGEST: f64 = 1e100;

/// Passes a sample of at least `needed` finite values.
pub(crate) fn check_values(task: &'static str, values: &[f64], needed: usize) -> Result<(), Error> {
    if let Some(index) = values.iter().position(|value| value.is_nan() || value.abs() > LARGEST) {
        return Err(Error::NotFinite { index, value: values[index] });
    }
    if values.len() < needed {
        return Err(Error::TooFew { task, count: values.len(), needed });
    }
    Ok(())
}

/// The mean and standard deviation of a sample that has enough values, and more spread than rounding.
pub(crate) fn checked_moments(task: &'static str, values: &[f64], needed: usize) -> Result<(f64, f64), Error> {
    check_values(task, values, needed)?;
    let (mean, std_dev) = moments(values);
    if std_dev > 1e-13 * mean.abs() { Ok((mean, std_dev)) } else { Err(Error::Constant { value: values[0] }) }
}

/// Summed about the first value, so that a large offset costs no digits.
pub(crate) fn mean(values: &[f64]) -> f64 {
    values[0] + values.iter().map(|value| value - values[0]).sum::<f64>() / values.len() as f64
}

/// The mean, and the standard deviation with N − 1.
pub(crate) fn moments(values: &[f64]) -> (f64, f64) {
    let mean = mean(values);
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (mean, (squares / (values.len() - 1) as f64).sqrt())
}

/// Sorts in place, as integers of the same order, which compare faster than floats.
pub(crate) fn sorted(values: Vec<f64>) -> Vec<f64> {
    let flip = |bits: i64| bits ^ (((bits >> 63) as u64) >> 1) as i64;
    let mut keys: Vec<i64> = values.into_iter().map(|value| flip(value.to_bits() as i64)).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| f64::from_bits(flip(key) as u64)).collect()
}

/// A least-squares line of y on x.
pub(crate) struct Line {
    pub(crate) intercept: f64,
    pub(crate) slope: f64,
    pub(crate) correlation: f64,
}

impl Line {
    pub(crate) fn fit(x: &[f64], y: &[f64]) -> Self {
        let (mean_x, mean_y) = (mean(x), mean(y));
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for (x, y) in x.iter().zip(y) {
            let (dx, dy) = (x - mean_x, y - mean_y);
            (xx, xy, yy) = (xx + dx * dx, xy + dx * dy, yy + dy * dy);
        }
        Self { intercept: mean_y - xy / xx * mean_x, slope: xy / xx, correlation: xy / (xx.sqrt() * yy.sqrt()) }
    }
}
