//! Scales, their ranges and their ticks.

use extreme_stats::ReturnPeriod;

use super::extent;
use crate::text::brief;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    Linear,
    /// Linear, with whole ticks.
    Years,
    /// Return periods, spaced by the reduced variate −ln(−ln(1 − 1/R)).
    Gumbel,
    Logarithmic,
    /// Degrees from 0 to 360, named by the compass.
    Compass,
    Latitude,
    /// Degrees east, which may run on past 180.
    Longitude,
    /// Linear, with no frame and no ticks.
    Hidden,
}

impl Scale {
    /// The linear measure of a value. It is not finite where the scale has no place for the value.
    pub(super) fn measure(self, value: f64) -> f64 {
        match self {
            Self::Gumbel => ReturnPeriod::new(value).map_or(f64::NAN, ReturnPeriod::reduced_variate),
            Self::Logarithmic => value.ln(),
            _ => value,
        }
    }

    fn label(self, value: f64) -> String {
        let degrees = |value: f64, [below, above]: [&str; 2]| match brief(value.abs()) {
            size if size == "0" || size == "180" => format!("{size}°"),
            size => format!("{size}°{}", if value < 0.0 { below } else { above }),
        };
        match self {
            Self::Compass => ["N", "NE", "E", "SE", "S", "SW", "W", "NW"][(value / 45.0) as usize % 8].to_owned(),
            Self::Latitude => degrees(value, ["S", "N"]),
            Self::Longitude => degrees(value - 360.0 * (value / 360.0).round(), ["W", "E"]),
            _ => brief(value),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(super) title: String,
    pub(super) scale: Scale,
    limits: [Option<f64>; 2],
    included: Vec<f64>,
}

/// A mark on an axis, at so many pixels from its start.
#[derive(Debug)]
pub(super) struct Tick {
    pub(super) offset: f64,
    pub(super) label: String,
}

impl Axis {
    /// An axis as long as its data. The title names the unit.
    pub(crate) fn new(title: impl Into<String>, scale: Scale) -> Self {
        Self { title: title.into(), scale, limits: [None; 2], included: Vec::new() }
    }

    pub(crate) fn linear(title: impl Into<String>) -> Self {
        Self::new(title, Scale::Linear)
    }

    pub(crate) fn starting_at(self, low: f64) -> Self {
        Self { limits: [Some(low), self.limits[1]], ..self }
    }

    pub(crate) fn between(self, [low, high]: [f64; 2]) -> Self {
        Self { limits: [Some(low), Some(high)], ..self }
    }

    /// Reaches these values too, so that a nearly constant series does not look like a varying one.
    pub(crate) fn including(mut self, values: impl IntoIterator<Item = f64>) -> Self {
        self.included.extend(values);
        self
    }

    /// The measures of its two ends, which always differ.
    pub(super) fn range(&self, data: impl Iterator<Item = f64>) -> [f64; 2] {
        let values = data.chain(self.included.iter().copied()).chain(self.limits.into_iter().flatten());
        let [low, high] = extent(values.map(|value| self.scale.measure(value))).unwrap_or([0.0, 1.0]);
        let margin = if high - low > 1e-9 * high.abs() { 0.05 * (high - low) } else { 0.1 * high.abs().max(1.0) };
        let [start, end] = self.limits.map(|limit| limit.map(|value| self.scale.measure(value)));
        let (start, end) = (start.unwrap_or(low - margin), end.unwrap_or(high + margin));
        [start, if end > start { end } else { start + 1.0 }]
    }

    /// Ticks along `length` pixels, as many as leave each label the `room` that it needs.
    pub(super) fn ticks(&self, [start, end]: [f64; 2], length: f64, room: impl Fn(&str) -> f64) -> Vec<Tick> {
        let tick = |value: f64| {
            let offset = length * (self.scale.measure(value) - start) / (end - start);
            let exists = self.scale != Scale::Latitude || value.abs() <= 90.0;
            (exists && (-0.01..=length + 0.01).contains(&offset))
                .then(|| Tick { offset, label: self.scale.label(value) })
        };
        let apart = |a: &Tick, b: &Tick| (a.offset - b.offset).abs() >= 0.5 * (room(&a.label) + room(&b.label));
        let steps: Vec<f64> = match self.scale {
            Scale::Hidden => return Vec::new(),
            Scale::Gumbel | Scale::Logarithmic => {
                let decades = |digit: f64| (-4..=300).map(move |power| digit * 10_f64.powi(power));
                // Fifty years is the period that most readers look for.
                let by_merit = [50.0].into_iter().chain([1.0, 5.0, 2.0].into_iter().flat_map(decades));
                let near_one = [1.1, 1.01].into_iter().filter(|_| self.scale == Scale::Gumbel);
                let mut ticks: Vec<Tick> = Vec::new();
                for new in by_merit.chain(near_one).filter_map(tick) {
                    if ticks.iter().all(|old| apart(old, &new)) {
                        ticks.push(new);
                    }
                }
                return ticks;
            }
            Scale::Compass => vec![45.0, 90.0, 180.0],
            _ => {
                let least = ((end - start) * 30.0 / length).max(if self.scale == Scale::Years { 1.0 } else { 0.0 });
                std::iter::successors(Some(round_step(least)), |step| Some(round_step(1.5 * step))).take(6).collect()
            }
        };
        let multiples = |step: f64| -> Vec<Tick> {
            (0..=100).filter_map(|count| tick(((start / step).floor() + f64::from(count)) * step)).collect()
        };
        let fits = |ticks: &Vec<Tick>| ticks.windows(2).all(|pair| apart(&pair[0], &pair[1]));
        steps.into_iter().map(multiples).find(fits).unwrap_or_default()
    }
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
pub(crate) fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= least).unwrap_or(10.0 * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(scale: Scale, data: [f64; 2]) -> Vec<Tick> {
        let axis = Axis::new("", scale).between(data);
        let mut ticks = axis.ticks(axis.range(data.into_iter()), 600.0, |label| 8.0 * label.len() as f64 + 20.0);
        ticks.sort_by(|a, b| a.offset.total_cmp(&b.offset));
        ticks
    }

    fn labels(ticks: &[Tick]) -> String {
        ticks.iter().map(|tick| tick.label.as_str()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn gumbel_paper_spaces_periods_by_the_reduced_variate() {
        let ticks = ticks(Scale::Gumbel, [2.0, 500.0]);
        assert_eq!(labels(&ticks), "2 5 10 20 50 100 200 500");
        assert!((ticks[4].offset - 600.0 * (3.902 - 0.3665) / (6.2136 - 0.3665)).abs() < 0.1);
    }

    #[test]
    fn longitudes_run_on_across_180_degrees() {
        assert_eq!(labels(&ticks(Scale::Longitude, [170.0, 195.0])), "170°E 175°E 180° 175°W 170°W 165°W");
    }

    #[test]
    fn any_data_give_a_range_with_ticks() {
        for data in [vec![], vec![0.0], vec![7.0, 7.0], vec![f64::NAN, 3.0], vec![1e-12, 3e-12], vec![-1e30, 1e30]] {
            let axis = Axis::linear("");
            let range = axis.range(data.iter().copied());
            assert!(range[0] < range[1] && axis.ticks(range, 200.0, |_| 30.0).len() >= 2, "{data:?}");
        }
    }
}
