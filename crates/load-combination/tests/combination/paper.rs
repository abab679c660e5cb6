use approx::assert_abs_diff_eq;
use extreme_stats::{Distribution, Gumbel};
use load_combination::{Climate, Combination, Copula, Dependence, Factors, Method, Warning, model_case};

use crate::{model, period};

const CORRELATIONS: [f64; 5] = [0.0, 0.2, 0.5, 0.8, 1.0];

fn mix(correlation: f64, trials: usize, seed: u64) -> Combination {
    let (wind, wave) = model_case();
    Combination::new(Climate::cholesky_mix(wind, wave, correlation, trials, seed).unwrap(), period(50.0)).unwrap()
}

fn free_factors(factors: &Factors) -> [f64; 3] {
    [factors.wind_held.unwrap().wave, factors.wave_held.unwrap().wind, factors.equal.unwrap().wind]
}

#[test]
fn the_cholesky_mix_gives_the_published_and_the_computed_tables() {
    let published = [[0.05, 0.10, 0.20, 0.40, 1.00], [0.20, 0.30, 0.50, 0.75, 1.00], [0.70, 0.75, 0.80, 0.90, 1.00]];
    let computed = [[0.08, 0.10, 0.17, 0.45, 1.00], [0.22, 0.34, 0.52, 0.73, 0.95], [0.70, 0.74, 0.79, 0.87, 0.94]];
    let table = mix(0.0, 1_000_000, 1).factors_against(&CORRELATIONS).unwrap();
    for (column, factors) in table.iter().enumerate() {
        for (method, factor) in free_factors(factors).into_iter().enumerate() {
            assert_abs_diff_eq!(factor, published[method][column], epsilon = 0.07);
            assert_abs_diff_eq!(factor, computed[method][column], epsilon = 0.02);
        }
    }
    let [Warning::DistortedWind { probability, .. }] = table[4].warnings[..] else { panic!("{:?}", table[4]) };
    assert_abs_diff_eq!(probability, 0.012, epsilon = 0.001);
}

#[test]
fn the_gaussian_copula_gives_the_computed_row() {
    let table = model(Copula::Gaussian, 0.0).factors_against(&CORRELATIONS).unwrap();
    for (factors, computed) in table.iter().zip([0.700, 0.745, 0.816, 0.897, 1.000]) {
        assert_abs_diff_eq!(factors.equal.unwrap().wind, computed, epsilon = 0.001);
        assert_abs_diff_eq!(factors.equal.unwrap().joint_probability, 0.02, epsilon = 1e-8);
    }
}

#[test]
fn a_factor_of_about_0_64_is_the_five_year_value() {
    let (wind, wave) = model_case();
    assert_abs_diff_eq!(wind.return_level(period(5.0)), 0.626, epsilon = 0.001);
    assert_abs_diff_eq!(wave.return_level(period(5.0)), 0.645, epsilon = 0.001);
}

#[test]
fn without_correlation_the_mix_and_the_copula_give_one_load() {
    let [sampled, integrated] =
        [mix(0.0, 200_000, 3), model(Copula::Gaussian, 0.0)].map(|c| c.load_effect(3.0, 1.0).unwrap());
    assert_abs_diff_eq!(sampled.value, integrated.value, epsilon = 0.015);
    assert_abs_diff_eq!(sampled.design_point.wind, integrated.design_point.wind, epsilon = 0.04);
    assert_eq!(mix(0.5, 50_000, 7).factors(), mix(0.5, 50_000, 7).factors());
    assert_ne!(mix(0.5, 50_000, 7).factors(), mix(0.5, 50_000, 8).factors());
}

#[test]
fn a_target_out_of_reach_gives_a_warning_and_no_factor() {
    // The waves are below 0 in one year of fifteen, so no wave factor keeps 98% of the wind's years.
    let (wind, wave) = (Gumbel::new(20.0, 2.0).unwrap(), Gumbel::new(1.0, 1.0).unwrap());
    let climate = Climate::annual(wind, wave, Dependence::new(Copula::Gaussian, 0.0).unwrap());
    let factors = Combination::new(climate, period(50.0)).unwrap().factors().unwrap();
    assert!(factors.wind_held.is_none() && factors.wave_held.is_some());
    assert!(matches!(factors.warnings[..], [Warning::Unreachable { method: Method::WindHeld, .. }]));
    assert!(mix(-1.0, 50_000, 1).factors().unwrap().wind_held.is_none());
}

#[test]
fn impossible_settings_are_refused() {
    for correlation in [1.01, -1.5, f64::NAN] {
        let message = Dependence::new(Copula::Gaussian, correlation).unwrap_err().to_string();
        assert!(message.contains("from -1 to 1"), "{message}");
    }
    assert!(Dependence::new(Copula::Gumbel, -0.1).is_err());
    assert!(model(Copula::Gaussian, 0.5).tolerance(0.0).is_err());
    assert!(model(Copula::Gaussian, 0.5).load_effect(0.0, 0.0).is_err());
    assert!(mix(0.5, 1000, 1).factors().unwrap_err().to_string().contains("at least 25000"));
}
