//! Arguments that `assess`, `typhoon` and `map` share.

use std::path::PathBuf;

use clap::ValueEnum;
use design_wind::io::{DateOrder, RecordOptions, TrackOptions, Zone};
use design_wind::stats::ReturnPeriod;
use design_wind::study::Warning;
use design_wind::study::typhoon::{RadiusChoice, SimulationOptions};
use design_wind::typhoon::{
    Dependence, FitOptions, HollandB, LevelMethod, Parameter, PassageRule, PressureAt, WindModel,
};

use crate::output::Outcome;
use crate::reading::TrackArgs;
use crate::values::{named, period, set};

/// A study that is built in.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Example {
    /// The sea off Choshi, Japan, 100 m up, with the published storm model
    Choshi,
}

fn holland_b(text: &str) -> Result<HollandB, String> {
    text.parse()
        .map(HollandB::Fixed)
        .or_else(|_| named(text))
        .map_err(|_| "give a number, or vickery-wadhera".to_owned())
}

fn relation(text: &str) -> Result<RadiusChoice, String> {
    named(text).map_err(|_| "give western-pacific, vickery-wadhera or track".to_owned())
}

#[derive(Debug, clap::Args)]
pub(crate) struct RunArgs {
    /// Years to simulate [default: 10000]
    #[arg(long)]
    pub(crate) years: Option<usize>,
    /// The seed of the random numbers [default: 1]
    #[arg(long)]
    pub(crate) seed: Option<u64>,
    /// Threads to use; the result is the same on any number [default: all cores]
    #[arg(long)]
    pub(crate) threads: Option<usize>,
    /// Return periods in years [default: 10,50,100,500]
    #[arg(long, value_delimiter = ',', value_parser = period)]
    pub(crate) periods: Option<Vec<ReturnPeriod>>,
}

const FIT: &str = "Fitting the storms";

#[derive(Debug, clap::Args)]
#[group(id = "fitting")]
pub(crate) struct FitArgs {
    /// The first year of tracks [default: the latest unbroken run of good years]
    #[arg(long, value_name = "YEAR", help_heading = FIT)]
    from: Option<i16>,
    /// The last year of tracks
    #[arg(long, value_name = "YEAR", help_heading = FIT)]
    to: Option<i16>,
    /// The radius of maximum wind: western-pacific, vickery-wadhera or track [default: the basin's relation]
    #[arg(long, value_name = "SOURCE", value_parser = relation, help_heading = FIT)]
    radius: Option<RadiusChoice>,
    /// Take the radius from a table of storms
    #[arg(long, value_name = "FILE", conflicts_with = "radius", help_heading = FIT)]
    radius_table: Option<PathBuf>,
    /// Fit the radius to sea-level pressures at stations
    #[arg(long, value_name = "FILE", conflicts_with_all = ["radius", "radius_table"], help_heading = FIT)]
    station_pressures: Option<PathBuf>,
    /// Distributions that follow the data: any of speed, heading, distance
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = named::<Parameter>, help_heading = FIT)]
    empirical: Vec<Parameter>,
    /// A storm passes when it comes within this distance [default: 500]
    #[arg(long, value_name = "KM", help_heading = FIT)]
    circle: Option<f64>,
    /// And has at most this central pressure [default: 985]
    #[arg(long, value_name = "HPA", help_heading = FIT)]
    max_pressure: Option<f64>,
    /// Where that pressure is taken: closest-approach or lowest-inside [default: closest-approach]
    #[arg(long, value_name = "PLACE", value_parser = named::<PressureAt>, help_heading = FIT)]
    pressure_at: Option<PressureAt>,
    /// The order in dates such as 01/02/2024, in a table of fixes or pressures: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER", help_heading = FIT)]
    date_order: Option<DateOrder>,
    /// The zone of times that state none, in such a table [default: UTC]
    #[arg(long, value_name = "ZONE", allow_hyphen_values = true, help_heading = FIT)]
    time_zone: Option<Zone>,
}

impl FitArgs {
    pub(crate) fn track_options(&self, tracks: &TrackArgs) -> TrackOptions {
        set(
            set(tracks.options(), self.date_order, TrackOptions::date_order),
            self.time_zone.clone(),
            TrackOptions::time_zone,
        )
    }

    /// The options, and the warnings of reading any radii.
    pub(crate) fn options(&self) -> Outcome<(FitOptions, Vec<Warning>)> {
        let usual = PassageRule::default();
        let rule = PassageRule::new(
            self.circle.unwrap_or(usual.circle_km()),
            self.max_pressure.unwrap_or(usual.max_pressure_hpa()),
            self.pressure_at.unwrap_or_default(),
        )?;
        let options = set(FitOptions::default().passage_rule(rule), self.from, FitOptions::first_year);
        let options = self
            .empirical
            .iter()
            .copied()
            .try_fold(set(options, self.to, FitOptions::last_year), FitOptions::empirical)?;
        let from_file = self.radius_table.clone().map(RadiusChoice::Table);
        let from_file = from_file.or(self.station_pressures.clone().map(RadiusChoice::StationPressures));
        let Some(choice) = self.radius.clone().or(from_file) else { return Ok((options, Vec::new())) };
        let reading = set(RecordOptions::new(), self.date_order, RecordOptions::date_order);
        let (source, warnings) = choice.load(&set(reading, self.time_zone.clone(), RecordOptions::time_zone))?;
        Ok((options.radius_source(source), warnings))
    }
}

const WIND: &str = "The wind model";

#[derive(Debug, clap::Args)]
pub(crate) struct ModelArgs {
    /// Holland's B: a number, or vickery-wadhera [default: 1]
    #[arg(long, value_name = "B", value_parser = holland_b, help_heading = WIND)]
    holland_b: Option<HollandB>,
    /// In kg/m³ [default: 1.2]
    #[arg(long, value_name = "DENSITY", help_heading = WIND)]
    air_density: Option<f64>,
    /// The coefficient of the gradient height [default: 0.052]
    #[arg(long, value_name = "NUMBER", help_heading = WIND)]
    gradient_height_coefficient: Option<f64>,
    /// The scatter of ten-minute means, as a share of the speed [default: 0.1]
    #[arg(long, value_name = "SHARE", help_heading = WIND)]
    noise_share: Option<f64>,
    /// A cap on that scatter, in m/s
    #[arg(long, value_name = "MS", help_heading = WIND)]
    noise_cap: Option<f64>,
    /// orthogonal-decomposition or gaussian [default: orthogonal-decomposition]
    #[arg(long, value_name = "METHOD", value_parser = named::<Dependence>, help_heading = WIND)]
    dependence: Option<Dependence>,
    /// How levels are read: direct, or blocks of 100 years [default: direct]
    #[arg(long, value_name = "METHOD", value_parser = named::<LevelMethod>, help_heading = WIND)]
    levels: Option<LevelMethod>,
}

impl ModelArgs {
    pub(crate) fn options(&self, run: &RunArgs) -> Outcome<SimulationOptions> {
        let model = WindModel::default();
        let model = self.holland_b.map_or(Ok(model), |b| model.holland_b(b))?;
        let model = self.air_density.map_or(Ok(model), |density| model.air_density_kg_m3(density))?;
        let model =
            self.gradient_height_coefficient.map_or(Ok(model), |value| model.gradient_height_coefficient(value))?;
        let model = self.noise_share.map_or(Ok(model), |share| model.noise_share(share))?;
        let model = self.noise_cap.map_or(Ok(model), |cap| model.noise_cap_ms(cap))?;
        let mut options =
            SimulationOptions::default().wind_model(model).dependence(self.dependence.unwrap_or_default());
        options = set(options, self.levels, SimulationOptions::levels);
        options = set(options, run.years, SimulationOptions::years);
        options = set(options, run.seed, SimulationOptions::seed);
        options = set(options, run.threads, SimulationOptions::threads);
        Ok(set(options, run.periods.clone(), SimulationOptions::periods))
    }
}
