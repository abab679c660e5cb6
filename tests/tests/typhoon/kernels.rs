//! The tuned kernel against the scalar one, and what a seed promises.

use std::ops::ControlFlow;

use approx::assert_abs_diff_eq;
use design_wind::Position;
use design_wind::data::Sectors;
use design_wind::stats::kolmogorov_smirnov_two_sample;
use design_wind::transfer::{TableRow, TransferTable};
use design_wind::typhoon::{
    AnnualMaxima, Climatology, Dependence, Error, HollandB, Kernel, Simulation, Site, WindModel,
};

use crate::fifty_year;

fn table(ratio: impl Fn(f64) -> f64, deviation_deg: f64) -> TransferTable {
    let rows = Sectors::default().centres().map(|at| TableRow::new(at, ratio(at.degrees()), deviation_deg));
    TransferTable::new(rows.collect::<Result<_, _>>().expect("sound rows")).expect("a sound table")
}

#[test]
fn the_kernels_give_one_distribution_of_speeds_and_of_directions() {
    let (climatology, sea) = (Climatology::choshi(), Site::choshi());
    let hill = Site::new(sea.position(), 30.0, 0.05).unwrap();
    let hill = hill.table(table(|degrees| 1.0 + 0.3 * degrees.to_radians().cos(), 8.0)).unwrap();
    let capped = WindModel::default().holland_b(HollandB::VickeryWadhera).unwrap().noise_cap_ms(2.6).unwrap();
    for (site, model) in [(&sea, WindModel::default()), (&hill, capped)] {
        let simulation = Simulation::new(&climatology, site).wind_model(model);
        let tuned = simulation.years(200_000).run().unwrap();
        let scalar = simulation.years(15_000).kernel(Kernel::Scalar).run().unwrap();
        let directions = |maxima: &AnnualMaxima| {
            maxima.iter().filter_map(|year| Some(year.direction?.degrees())).collect::<Vec<_>>()
        };
        for test in [
            kolmogorov_smirnov_two_sample(tuned.distribution().values(), scalar.distribution().values()),
            kolmogorov_smirnov_two_sample(&directions(&tuned), &directions(&scalar)),
        ] {
            assert!(test.as_ref().unwrap().p_value > 0.005, "{test:?}");
        }
    }
}

#[test]
fn one_seed_gives_the_same_bits_on_any_threads_and_another_seed_does_not() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    for (kernel, years) in [(Kernel::Tuned, 120_000), (Kernel::Scalar, 1_800)] {
        let simulation = Simulation::new(&climatology, &site).kernel(kernel).years(years);
        let [one, two, seven] = [1, 2, 7].map(|threads| simulation.threads(threads).run().unwrap());
        assert!(one == two && one == seven);
        assert_ne!(one, simulation.seed(2).run().unwrap());
    }
}

#[test]
fn a_longer_run_begins_with_the_storms_of_a_shorter_one() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let simulation = Simulation::new(&climatology, &site);
    let short: Vec<_> = simulation.years(250).storms().unwrap().collect();
    assert_eq!(short, simulation.years(1000).storms().unwrap().take(short.len()).collect::<Vec<_>>());
}

#[test]
fn without_noise_each_annual_maximum_is_the_peak_of_that_years_time_series() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let quiet = WindModel::default().noise_share(0.0).unwrap();
    let simulation = Simulation::new(&climatology, &site).years(1000).wind_model(quiet);
    let mut peaks = vec![0.0_f64; 1000];
    for drawn in simulation.storms().unwrap() {
        let steps = simulation.time_series(&drawn.storm).unwrap();
        peaks[drawn.year] = steps.iter().map(|step| step.wind.speed_ms).fold(peaks[drawn.year], f64::max);
    }
    let maxima: Vec<f64> = simulation.run().unwrap().iter().map(|year| year.speed_ms).collect();
    assert_abs_diff_eq!(maxima[..], peaks[..], epsilon = 0.01);
}

#[test]
fn the_copula_gives_the_level_of_the_decomposition() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let simulation = Simulation::new(&climatology, &site).years(500_000);
    let copula = fifty_year(simulation.dependence(Dependence::Gaussian));
    assert_abs_diff_eq!(copula, fifty_year(simulation), epsilon = 0.15);
}

#[test]
fn a_uniform_table_scales_and_turns_the_wind() {
    let (climatology, flat) = (Climatology::choshi(), Site::choshi());
    let hill = flat.clone().table(table(|_| 1.2, 10.0)).unwrap();
    let quiet = WindModel::default().noise_share(0.0).unwrap();
    let [flat, hill] =
        [flat, hill].map(|site| Simulation::new(&climatology, &site).years(200).wind_model(quiet).run().unwrap());
    for (flat, hill) in flat.iter().zip(hill.iter()) {
        assert_abs_diff_eq!(hill.speed_ms, 1.2 * flat.speed_ms, epsilon = 1e-3);
    }
    let turn =
        hill.direction_at(1.2 * 30.0).unwrap().direction.degrees_from(flat.direction_at(30.0).unwrap().direction);
    assert_abs_diff_eq!(turn, 10.0, epsilon = 3.0);
}

#[test]
fn progress_can_cancel_and_a_model_serves_only_its_own_place() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let run = Simulation::new(&climatology, &site).years(10_000_000).run_with(|_| ControlFlow::Break(()));
    assert!(matches!(run, Err(Error::Cancelled)));
    let far = site.moved_to(Position::new(26.2, 127.7).unwrap());
    assert!(Simulation::new(&climatology, &far).run().unwrap_err().to_string().contains("fit one there"));
}

#[test]
fn simulated_maxima_serialise_with_their_warnings() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi().moved_to(Position::new(36.0, 140.827).unwrap()));
    let json = serde_json::to_value(Simulation::new(&climatology, &site).years(20).run().unwrap()).unwrap();
    assert_eq!(json["maxima"].as_array().unwrap().len(), 20);
    assert_eq!(json["warnings"][0]["kind"], "site-moved");
    assert_abs_diff_eq!(json["warnings"][0]["distance_km"].as_f64().unwrap(), 35.8, epsilon = 0.1);
}
