//! The `[tropical]` part of a study: its keys, and the storms and site that they give.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use site_transfer::{Source, TransferTable};
use typhoon_mcs::{Climatology, Dependence, FitOptions, HollandB, Parameter, PassageRule, PressureAt, Site, WindModel};
use wind_io::{Agency, DateOrder, RecordOptions, TrackOptions, Zone};

use super::assess::Trail;
use super::settings::DesignSettings;
use crate::builder::set;
use crate::error::During;
use crate::toml_file::one_or_many;
use crate::typhoon::{RadiusChoice, SimulationOptions, StormModel, TrackSet, TyphoonLevel};
use crate::{Error, paths};

/// Which σ_p goes into the design speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Uncertainty {
    #[default]
    Larger,
    Published,
    Measured,
}

impl Uncertainty {
    pub(super) fn sigma_ms(self, level: &TyphoonLevel) -> f64 {
        match (self, level.sigma_measured) {
            (Self::Larger, Some(measured)) => measured.max(level.sigma_published),
            (Self::Measured, Some(measured)) => measured,
            _ => level.sigma_published,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TropicalSettings {
    #[serde(default, deserialize_with = "one_or_many", skip_serializing_if = "Vec::is_empty")]
    tracks: Vec<PathBuf>,
    model: Option<PathBuf>,
    agency: Option<Agency>,
    date_order: Option<DateOrder>,
    time_zone: Option<Zone>,
    from: Option<i16>,
    to: Option<i16>,
    circle_km: Option<f64>,
    max_pressure_hpa: Option<f64>,
    pressure_at: Option<PressureAt>,
    radius: Option<RadiusChoice>,
    radius_table: Option<PathBuf>,
    station_pressures: Option<PathBuf>,
    empirical: Option<Vec<Parameter>>,
    #[serde(default = "default_years")]
    pub(super) years: usize,
    resamples: Option<usize>,
    #[serde(default)]
    pub(super) uncertainty: Uncertainty,
    table: Option<PathBuf>,
    holland_b: Option<HollandB>,
    air_density_kg_m3: Option<f64>,
    gradient_height_coefficient: Option<f64>,
    noise_share: Option<f64>,
    noise_cap_ms: Option<f64>,
    dependence: Option<Dependence>,
}

fn default_years() -> usize {
    SimulationOptions::default().years
}

/// The storm model, and the tracks that can split a record.
pub(super) struct Storms {
    pub(super) model: StormModel,
    pub(super) tracks: Option<TrackSet>,
}

impl TropicalSettings {
    pub(super) fn options(&self, design: &DesignSettings) -> Result<SimulationOptions, Error> {
        let resamples = self.resamples.unwrap_or(if self.model.is_some() { 0 } else { 200 });
        if self.uncertainty == Uncertainty::Measured && resamples == 0 {
            let problem = "is \"measured\", which needs a model fitted to `tracks` here, and `resamples` above 0";
            return Err(Error::setting("tropical.uncertainty", problem));
        }
        let options = SimulationOptions::default().years(self.years).seed(design.seed).periods(design.periods.clone());
        let options = options.wind_model(self.wind_model().during("[tropical]")?).resamples(resamples);
        let options = options.dependence(self.dependence.unwrap_or_default());
        options.check()?;
        Ok(options)
    }

    fn wind_model(&self) -> Result<WindModel, typhoon_mcs::Error> {
        let mut model = self.holland_b.into_iter().try_fold(WindModel::default(), WindModel::holland_b)?;
        model = self.air_density_kg_m3.into_iter().try_fold(model, WindModel::air_density_kg_m3)?;
        model = self.gradient_height_coefficient.into_iter().try_fold(model, WindModel::gradient_height_coefficient)?;
        model = self.noise_share.into_iter().try_fold(model, WindModel::noise_share)?;
        self.noise_cap_ms.into_iter().try_fold(model, WindModel::noise_cap_ms)
    }

    /// Reads the tracks and the model, or fits one. `built_in` stands for the model's file.
    pub(super) fn storms(
        &self,
        folder: &Path,
        site: &Site,
        built_in: Option<Climatology>,
        trail: &mut Trail,
    ) -> Result<Storms, Error> {
        if let Some(key) = self.fitting_key().filter(|_| self.model.is_some()) {
            let problem = "is for a fit, and would not change the saved `model`; leave out one of the two";
            return Err(Error::setting(format!("tropical.{key}"), problem));
        }
        if self.agency.is_some() && self.tracks.is_empty() {
            return Err(Error::setting("tropical.agency", "says how to read `tracks`, and there are none"));
        }
        let mut tracks = None;
        if !self.tracks.is_empty() {
            let mut options = set(TrackOptions::new(), self.agency, TrackOptions::agency);
            options = set(options, self.date_order, TrackOptions::date_order);
            options = set(options, self.time_zone.clone(), TrackOptions::time_zone);
            let files = paths::resolve(folder, &self.tracks).during("tropical.tracks")?;
            let read = TrackSet::read(&files, &options)?;
            trail.files.extend(files);
            trail.warnings.extend_from_slice(read.warnings());
            tracks = Some(read);
        }
        let model = match (built_in, &self.model, &tracks) {
            (Some(climatology), ..) => climatology.into(),
            (_, Some(name), _) => StormModel::load(trail.file("tropical.model", folder, name)?)?,
            (_, None, Some(tracks)) => {
                let options = self.fit_options(folder, trail)?;
                StormModel::fit(tracks, site.position(), &options).during("fitting the storms")?
            }
            (_, None, None) => return Err(Error::setting("[tropical]", "needs `tracks` to fit, or a saved `model`")),
        };
        Ok(Storms { model, tracks })
    }

    fn fitting_key(&self) -> Option<&'static str> {
        let keys = [
            ("from", self.from.is_some()),
            ("to", self.to.is_some()),
            ("circle_km", self.circle_km.is_some()),
            ("max_pressure_hpa", self.max_pressure_hpa.is_some()),
            ("pressure_at", self.pressure_at.is_some()),
            ("radius", self.radius.is_some()),
            ("radius_table", self.radius_table.is_some()),
            ("station_pressures", self.station_pressures.is_some()),
            ("empirical", self.empirical.is_some()),
        ];
        keys.into_iter().find_map(|(key, given)| given.then_some(key))
    }

    fn fit_options(&self, folder: &Path, trail: &mut Trail) -> Result<FitOptions, Error> {
        let usual = PassageRule::default();
        let rule = PassageRule::new(
            self.circle_km.unwrap_or(usual.circle_km()),
            self.max_pressure_hpa.unwrap_or(usual.max_pressure_hpa()),
            self.pressure_at.unwrap_or_default(),
        );
        let mut options = FitOptions::default().passage_rule(rule.during("[tropical]")?);
        options = set(set(options, self.from, FitOptions::first_year), self.to, FitOptions::last_year);
        let mut empirical = self.empirical.iter().flatten().copied();
        options = empirical.try_fold(options, FitOptions::empirical).during("tropical.empirical")?;
        let choice = match (&self.radius, &self.radius_table, &self.station_pressures) {
            (None, None, None) => return Ok(options),
            (Some(choice), None, None) => choice.clone(),
            (None, Some(name), None) => RadiusChoice::Table(trail.file("tropical.radius_table", folder, name)?),
            (None, None, Some(name)) => {
                RadiusChoice::StationPressures(trail.file("tropical.station_pressures", folder, name)?)
            }
            _ => {
                let problem = "one source serves a whole fit; give one of radius, radius_table and station_pressures";
                return Err(Error::setting("[tropical]", problem));
            }
        };
        let reading = set(RecordOptions::new(), self.date_order, RecordOptions::date_order);
        let (source, warnings) = choice.load(&set(reading, self.time_zone.clone(), RecordOptions::time_zone))?;
        trail.warnings.extend(warnings);
        Ok(options.radius_source(source))
    }

    /// The site to simulate: with the table that is named, or else the map's, over that table's flat terrain.
    pub(super) fn site(
        &self,
        folder: &Path,
        flat: &Site,
        mapped: Option<&TransferTable>,
        trail: &mut Trail,
    ) -> Result<Site, Error> {
        let (table, origin) = match (&self.table, mapped) {
            (Some(name), _) => (trail.table("tropical.table", folder, name)?, name.display().to_string()),
            (None, Some(table)) => (table.clone(), "the table of the terrain map".to_owned()),
            (None, None) => {
                trail.assume("Tropical wind: the ground is taken as flat and alike in every direction.");
                return Ok(flat.clone());
            }
        };
        let mut site = flat.clone();
        if let Some(Source::Flat(terrain)) = table.source() {
            if terrain.roughness_m() != flat.roughness_m() {
                site = Site::new(flat.position(), flat.height_m(), terrain.roughness_m()).during("tropical.table")?;
            }
            site = terrain.exponent().into_iter().try_fold(site, Site::exponent).during("tropical.table")?;
        }
        trail.assume(format!(
            "Tropical wind: simulated over flat terrain of roughness {} m and exponent {:.3}, then carried by {origin}.",
            site.roughness_m(),
            site.profile_exponent()
        ));
        site.table(table).during("tropical.table")
    }
}
