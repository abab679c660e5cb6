//! How often each speed blows from each direction, for fatigue design.

use extreme_stats::Weibull;
use serde::Serialize;
use wind_data::{Direction, Sectors, SeriesKind, WindSeries};

use crate::error::{Error, check};
use crate::moments::bin_of;
use crate::screen::check_speeds;
use crate::warning::Warning;

/// A Weibull fit to fewer values than this is not given.
const FEWEST_FOR_WEIBULL: usize = 10;

/// The share of time in each speed bin and sector.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FrequencyDistribution {
    /// Bin i runs from i widths, which it includes, to i + 1.
    pub bin_width_ms: f64,
    /// The time that the series covers.
    pub covered_years: f64,
    /// The share of that time with a speed of 0, which the Weibull fits leave out.
    pub calm_share: f64,
    /// All directions together.
    pub all: SpeedFrequency,
    /// Each sector, clockwise from north. Their bins add up to those of `all`.
    pub sectors: Vec<SpeedFrequency>,
    /// What was assumed.
    pub warnings: Vec<Warning>,
}

/// The speeds of one sector, or of all.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SpeedFrequency {
    /// The middle of the sector; none for all directions.
    pub direction: Option<Direction>,
    /// Its share of the whole time.
    pub share: f64,
    /// The mean of its speeds, if it has any.
    pub mean_speed_ms: Option<f64>,
    /// The two-parameter fit by maximum likelihood to its speeds above 0, if there are ten.
    pub weibull: Option<Weibull>,
    /// The share of the whole time in each bin.
    pub bins: Vec<f64>,
}

/// A speed, and the share of the whole time that it stands for.
type Weighted = (f64, f64);

impl FrequencyDistribution {
    /// Counts a series by time, so its step may change. Winds without a direction are shared among the sectors as the
    /// others of their bin are; they enter the sectors' means, but not their fits.
    ///
    /// # Errors
    /// The series holds maxima or a single value; it has no directions and there is more than one sector; a speed is
    /// over 150 m/s; or the width is not from 0.1 to 10 m/s.
    pub fn of(series: &WindSeries, sectors: Sectors, bin_width_ms: f64) -> Result<Self, Error> {
        check("the bin width", bin_width_ms, (0.1..=10.0).contains(&bin_width_ms), "from 0.1 to 10 m/s")?;
        check_speeds(series)?;
        let durations = series.durations();
        let total_s: f64 = durations.iter().map(|duration| duration.as_secs_f64()).sum();
        if matches!(series.kind(), SeriesKind::Maxima(_)) || total_s == 0.0 {
            let reason = "the record holds maxima or one value; give a series of mean speeds".to_owned();
            return Err(Error::Unsuitable { task: "count speed frequencies", reason });
        }

        let (mut everything, mut undirected) = (Vec::with_capacity(durations.len()), Vec::new());
        let mut groups = vec![Vec::new(); sectors.count()];
        for (wind, duration) in series.observations().iter().zip(durations) {
            let value = (wind.speed_ms(), duration.as_secs_f64() / total_s);
            everything.push(value);
            let sector = wind.direction().map(|direction| sectors.index_of(direction));
            sector
                .or((sectors.count() == 1).then_some(0))
                .map_or(&mut undirected, |index| &mut groups[index])
                .push(value);
        }
        if undirected.len() == everything.len() {
            return Err(Error::NoDirections { record: "record" });
        }

        let bins = 1 + bin_of(everything.iter().map(|value| value.0).fold(0.0, f64::max), bin_width_ms);
        let describe = |values: &[Weighted], direction| SpeedFrequency::of(values, direction, bins, bin_width_ms);
        let mut by_sector: Vec<_> =
            groups.iter().zip(sectors.centres()).map(|(group, centre)| describe(group, Some(centre))).collect();
        share_out(&undirected, bins, bin_width_ms, &mut by_sector);

        let years = total_s / (365.25 * 86_400.0);
        let count = undirected.iter().filter(|value| value.0 > 0.0).count();
        let warnings = [
            (count > 0).then_some(Warning::SharedAmongSectors { count }),
            (years < 0.8).then_some(Warning::ShortRecord { years }),
        ];
        Ok(Self {
            bin_width_ms,
            covered_years: years,
            calm_share: everything.iter().filter(|value| value.0 == 0.0).fold(0.0, |sum, value| sum + value.1),
            all: describe(&everything, None),
            sectors: by_sector,
            warnings: warnings.into_iter().flatten().collect(),
        })
    }
}

impl SpeedFrequency {
    fn of(values: &[Weighted], direction: Option<Direction>, bins: usize, width_ms: f64) -> Self {
        let share = values.iter().fold(0.0, |sum, value| sum + value.1);
        let mean_speed_ms =
            (share > 0.0).then(|| values.iter().map(|(speed, weight)| speed * weight).sum::<f64>() / share);
        Self { direction, share, mean_speed_ms, weibull: weibull(values), bins: histogram(values, bins, width_ms) }
    }
}

fn histogram(values: &[Weighted], count: usize, width_ms: f64) -> Vec<f64> {
    let mut bins = vec![0.0; count];
    values.iter().for_each(|&(speed, weight)| bins[bin_of(speed, width_ms)] += weight);
    bins
}

/// Spreads each bin of `undirected` as that bin is spread already, or as the whole is where it is empty.
fn share_out(undirected: &[Weighted], bins: usize, width_ms: f64, sectors: &mut [SpeedFrequency]) {
    let by_speed: Vec<Weighted> = undirected.iter().map(|&(speed, weight)| (speed, speed * weight)).collect();
    let (shares, speed_sums) = (histogram(undirected, bins, width_ms), histogram(&by_speed, bins, width_ms));
    let whole: f64 = sectors.iter().map(|sector| sector.share).sum();
    let known: Vec<f64> = (0..bins).map(|bin| sectors.iter().map(|sector| sector.bins[bin]).sum()).collect();
    for sector in sectors {
        let mut speed_sum = sector.share * sector.mean_speed_ms.unwrap_or(0.0);
        for (bin, own) in sector.bins.iter_mut().enumerate() {
            let part = if known[bin] > 0.0 { *own / known[bin] } else { sector.share / whole };
            *own += part * shares[bin];
            speed_sum += part * speed_sums[bin];
        }
        sector.share = sector.bins.iter().sum();
        sector.mean_speed_ms = (sector.share > 0.0).then(|| speed_sum / sector.share);
    }
}

/// Fits a sample drawn at even steps of time, which is the values themselves when their step is even.
fn weibull(values: &[Weighted]) -> Option<Weibull> {
    let blowing = || values.iter().filter(|value| value.0 > 0.0);
    let count = Some(blowing().count()).filter(|&count| count >= FEWEST_FOR_WEIBULL)?;
    let step = blowing().map(|value| value.1).sum::<f64>() / count as f64;
    let (mut sample, mut elapsed) = (Vec::with_capacity(count), 0.0);
    for &(speed, weight) in blowing() {
        elapsed += weight;
        sample.resize((elapsed / step).round() as usize, speed);
    }
    Weibull::fit_two_parameter(&sample).ok()
}
