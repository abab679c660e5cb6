//! Carries a series to the site, by a table or by the power law.

use serde::Serialize;
use wind_data::{Direction, Observation, WindSeries};

use crate::error::{Error, check_exponent, check_height};
use crate::table::TransferTable;
use crate::warning::Warning;

/// A series after a transfer.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Transferred {
    /// The new series.
    pub series: WindSeries,
    /// What was assumed on the way.
    pub warnings: Vec<Warning>,
}

impl TransferTable {
    /// The site's series, value for value: u′ = u·S(θ) and θ′ = θ + D(θ).
    ///
    /// A wind without a direction takes the mean ratio of the others, weighted by speed, and a warning counts them.
    ///
    /// # Errors
    /// The series has no directions at all, and the table more than one row.
    pub fn apply(&self, series: &WindSeries) -> Result<Transferred, Error> {
        let change = |direction: Option<Direction>| {
            let row = if let [row] = self.rows() { *row } else { self.at(direction?) };
            Some((row.speed_ratio(), row.deviation_deg()))
        };
        carry(series, &series.observations().iter().map(|wind| change(wind.direction())).collect::<Vec<_>>())
    }
}

/// Applies to each observation its own speed ratio and deviation, where those are known.
pub(crate) fn carry(series: &WindSeries, changes: &[Option<(f64, f64)>]) -> Result<Transferred, Error> {
    let winds = || series.observations().iter().zip(changes);
    let (mut before, mut after, mut count, mut strongest_ms) = (0.0, 0.0, 0, 0.0);
    for (wind, change) in winds() {
        let speed = wind.speed_ms();
        match change {
            Some((ratio, _)) => (before, after) = (before + speed, after + speed * ratio),
            None if speed > 0.0 => (count, strongest_ms) = (count + 1, speed.max(strongest_ms)),
            None => {}
        }
    }
    if count > 0 && before == 0.0 {
        return Err(Error::NoDirections("record"));
    }
    let speed_ratio = if count > 0 { after / before } else { 1.0 };
    let carried = winds().map(|(wind, change)| {
        let (ratio, deviation) = change.unwrap_or((speed_ratio, 0.0));
        wind.with_wind(wind.speed_ms() * ratio, wind.direction().map(|direction| direction.rotated(deviation)))
    });
    Ok(Transferred {
        series: series.with_observations(carried.collect::<Result<_, _>>()?)?,
        warnings: Vec::from_iter((count > 0).then_some(Warning::MissingDirections {
            count,
            speed_ratio,
            strongest_ms,
        })),
    })
}

/// The series at another height by the power law, u′ = u·(z′/z)^α.
///
/// # Errors
/// A height is not above 0, or the exponent is not from 0 to 1.
pub fn scale_height(
    series: &WindSeries,
    from_height_m: f64,
    to_height_m: f64,
    exponent: f64,
) -> Result<WindSeries, Error> {
    let ratio = (check_height(to_height_m)? / check_height(from_height_m)?).powf(check_exponent(exponent)?);
    let scaled = |wind: &Observation| wind.with_wind(wind.speed_ms() * ratio, wind.direction());
    Ok(series.with_observations(series.observations().iter().map(scaled).collect::<Result<_, _>>()?)?)
}
