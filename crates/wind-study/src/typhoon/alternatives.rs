use extreme_stats::ReturnPeriod;
use serde::Serialize;
use typhoon_mcs::{Climatology, HollandB, RadiusSource, Site, WindModel};

use super::model::StormModel;
use super::options::SimulationOptions;
use crate::Error;

/// Enough for a difference between two runs of one seed to be good to about 0.2 m/s.
const YEARS: usize = 20_000;

/// The 50-year speed under another choice of model. This uncertainty is in no σ.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Alternative {
    /// What was changed: `radius` or `holland_b`.
    pub setting: &'static str,
    /// To what.
    pub choice: String,
    /// How far the 50-year speed moves, in m/s, between two runs of one seed and 20,000 years.
    pub change: f64,
}

/// Under each other source of the radius that needs no file and can be fitted, and under the other B.
pub(super) fn alternatives(
    model: &StormModel,
    site: &Site,
    options: &SimulationOptions,
) -> Result<Vec<Alternative>, Error> {
    let level = |climatology: &Climatology, wind_model: WindModel| -> Result<f64, Error> {
        let maxima = options.simulation(climatology, site).years(YEARS).wind_model(wind_model).run()?;
        Ok(maxima.return_level(ReturnPeriod::new(50.0)?)?)
    };
    let (own, wind_model) = (&model.climatology, options.wind_model);
    let base = level(own, wind_model)?;
    let mut found = Vec::new();
    if let Some(fitted) = &model.fitted {
        for source in [RadiusSource::WesternPacific, RadiusSource::VickeryWadhera, RadiusSource::Track] {
            let (choice, options) = (source.name().to_owned(), fitted.options.clone().radius_source(source));
            if choice != own.radius_source()
                && let Ok(fit) = fitted.tracks.index().fit(own.position(), &options)
            {
                found.push(Alternative {
                    setting: "radius",
                    choice,
                    change: level(fit.climatology(), wind_model)? - base,
                });
            }
        }
    }
    for (choice, holland_b) in [("1", HollandB::Fixed(1.0)), ("vickery-wadhera", HollandB::VickeryWadhera)] {
        let other = wind_model.holland_b(holland_b)?;
        if other != wind_model {
            found.push(Alternative {
                setting: "holland_b",
                choice: choice.to_owned(),
                change: level(own, other)? - base,
            });
        }
    }
    Ok(found)
}
