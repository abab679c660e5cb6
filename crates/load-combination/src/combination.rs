use extreme_stats::ReturnPeriod;
use ndarray::Array2;
use serde::Serialize;

use crate::climate::Climate;
use crate::error::{Error, check};
use crate::events::{WAVE, WIND};

/// The storm load γ_V·V_R + γ_H·H_R in a [`Climate`], where V_R and H_R are the R-year wind and wave.
#[derive(Clone, Debug)]
pub struct Combination {
    pub(crate) climate: Climate,
    pub(crate) period: ReturnPeriod,
    pub(crate) tolerance: f64,
    /// V_R and H_R.
    pub(crate) levels: [f64; 2],
}

/// A wind factor with a wave factor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FactorPair {
    /// γ_V.
    pub wind: f64,
    /// γ_H.
    pub wave: f64,
    /// The return period of the wind γ_V·V_R alone, unless it is never exceeded.
    pub wind_period_years: Option<f64>,
    /// That of the wave γ_H·H_R.
    pub wave_period_years: Option<f64>,
    /// The annual probability that both are exceeded together.
    pub joint_probability: f64,
}

impl Combination {
    /// With a tolerance of 2%.
    ///
    /// # Errors
    /// The period is over a million years, is shorter than the time between storms, or has a level that is not above 0.
    pub fn new(climate: Climate, period: ReturnPeriod) -> Result<Self, Error> {
        check("the return period", period.get(), period.get() <= 1e6, "at most a million years")?;
        let (wind, wave) = climate.return_levels(period)?;
        check("the wind's return level", wind, wind > 0.0, "above 0, to be scaled by a factor")?;
        check("the wave's return level", wave, wave > 0.0, "above 0, to be scaled by a factor")?;
        Ok(Self { climate, period, tolerance: 0.02, levels: [wind, wave] })
    }

    /// With one factor held at 1, the joint probability only approaches the held variable's own as the other factor
    /// falls. This sets the share by which it may stay short.
    ///
    /// # Errors
    /// It is not from 1e-6 to 0.5.
    pub fn tolerance(self, tolerance: f64) -> Result<Self, Error> {
        let allowed = "from 0.000001 to 0.5, such as 0.02; with one factor at 1, no factor reaches the target exactly";
        Ok(Self { tolerance: check("the tolerance", tolerance, (1e-6..=0.5).contains(&tolerance), allowed)?, ..self })
    }

    /// V_R, in the climate's unit.
    pub fn wind_level(&self) -> f64 {
        self.levels[WIND]
    }

    /// H_R, in the climate's unit.
    pub fn wave_level(&self) -> f64 {
        self.levels[WAVE]
    }

    /// The annual probability that wind and wave exceed their factored levels together, with a row for each wind
    /// factor and a column for each wave factor.
    ///
    /// # Errors
    /// A factor is negative or not finite.
    pub fn joint_exceedance(&self, wind_factors: &[f64], wave_factors: &[f64]) -> Result<Array2<f64>, Error> {
        for &factor in wind_factors.iter().chain(wave_factors) {
            check("a factor", factor, factor >= 0.0, "0 or more")?;
        }
        let shape = (wind_factors.len(), wave_factors.len());
        Ok(Array2::from_shape_fn(shape, |(row, column)| self.joint([wind_factors[row], wave_factors[column]])))
    }

    pub(crate) fn joint(&self, factors: [f64; 2]) -> f64 {
        let [wind, wave] = [WIND, WAVE].map(|which| factors[which] * self.levels[which]);
        match &self.climate.trials {
            Some(trials) => trials.share(|pair| (pair[WIND] > wind) & (pair[WAVE] > wave)),
            None => self.climate.events.joint([wind, wave]),
        }
    }

    pub(crate) fn to_factors(&self, values: [f64; 2]) -> [f64; 2] {
        [WIND, WAVE].map(|which| values[which] / self.levels[which])
    }

    pub(crate) fn pair(&self, factors @ [wind, wave]: [f64; 2]) -> FactorPair {
        let period = |which: usize| years(self.climate.events.exceedance(which, factors[which] * self.levels[which]));
        let (wind_period_years, wave_period_years) = (period(WIND), period(WAVE));
        FactorPair { wind, wave, wind_period_years, wave_period_years, joint_probability: self.joint(factors) }
    }

    /// Refuses trials that would leave fewer than ten beyond a share.
    pub(crate) fn check_trials(&self, share: f64) -> Result<(), Error> {
        match &self.climate.trials {
            Some(trials) if share * (trials.count() as f64) < 10.0 - 1e-9 => Err(Error::Unsuitable {
                task: "sample so rare an event",
                reason: format!("{} trials are too few; use at least {:.0}, or a copula", trials.count(), 10.0 / share),
            }),
            _ => Ok(()),
        }
    }
}

/// The return period of an annual probability.
pub(crate) fn years(probability: f64) -> Option<f64> {
    Some(1.0 / probability).filter(|years| years.is_finite())
}
