use approx::{assert_abs_diff_eq, assert_relative_eq};
use extreme_stats::{Distribution, Gumbel};
use load_combination::{Climate, Combination, Copula, Dependence, Storms, model_case};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{copula_draws, model, period};

const GRID: [f64; 4] = [0.3, 0.6, 0.8, 1.0];

#[test]
fn independence_and_full_dependence_have_their_closed_forms() {
    let (wind, wave) = model_case();
    for copula in [Copula::Gaussian, Copula::Gumbel] {
        let (apart, together) = (model(copula, 0.0), model(copula, 1.0));
        let [product, least] = [&apart, &together].map(|model| model.joint_exceedance(&GRID, &GRID).unwrap());
        for ((row, column), &joint) in product.indexed_iter() {
            let p = wind.exceedance(GRID[row] * apart.wind_level());
            let q = wave.exceedance(GRID[column] * apart.wave_level());
            assert_relative_eq!(joint, p * q, max_relative = 1e-8);
            assert_relative_eq!(least[[row, column]], p.min(q), max_relative = 1e-8);
        }
        let beside_wind = apart.factors().unwrap().wind_held.unwrap();
        assert_relative_eq!(beside_wind.wave * apart.wave_level(), wave.quantile(0.02).unwrap(), max_relative = 1e-6);
        assert_relative_eq!(beside_wind.wave_period_years.unwrap(), 1.0 / 0.98, max_relative = 1e-6);
        assert!(
            together
                .factors()
                .unwrap()
                .by_method()
                .all(|(_, pair)| pair.is_some_and(|p| (p.wind, p.wave) == (1.0, 1.0)))
        );
        let load = together.load_effect(2.0, 1.0).unwrap();
        assert_abs_diff_eq!(load.value, 3.0, epsilon = 1e-5);
        assert_abs_diff_eq!(load.design_point.wave, 1.0, epsilon = 1e-5);
    }
}

#[test]
fn the_integrals_agree_with_sampling_within_its_error() {
    const TRIALS: usize = 200_000;
    let (wind, wave) = model_case();
    let cases = [(Copula::Gaussian, -0.6), (Copula::Gaussian, 0.5), (Copula::Gaussian, 0.97), (Copula::Gumbel, 0.6)];
    for (copula, correlation) in cases {
        let model = model(copula, correlation);
        let scaled = |[u, v]: [f64; 2]| {
            [wind.quantile(u).unwrap() / model.wind_level(), wave.quantile(v).unwrap() / model.wave_level()]
        };
        let draws: Vec<[f64; 2]> = copula_draws(copula, correlation, TRIALS, 1).into_iter().map(scaled).collect();
        let agrees = |probability: f64, holds: &dyn Fn([f64; 2]) -> bool| {
            let (expected, found) = (probability * TRIALS as f64, draws.iter().filter(|&&draw| holds(draw)).count());
            assert!((found as f64 - expected).abs() < 3.5 * expected.sqrt() + 1.0, "{found} for {expected}");
        };
        for ((row, column), &joint) in model.joint_exceedance(&GRID, &GRID).unwrap().indexed_iter() {
            agrees(joint, &|[wind, wave]| wind > GRID[row] && wave > GRID[column]);
        }
        let load = model.load_effect(0.7, 0.3).unwrap();
        agrees(0.02, &|[wind, wave]| 0.7 * wind + 0.3 * wave > load.value);
        for method in &load.methods {
            agrees(1.0 / method.period_years.unwrap(), &|[wind, wave]| 0.7 * wind + 0.3 * wave > method.value);
        }
    }
}

#[test]
fn the_contour_touches_both_return_levels_and_nearly_the_true_load() {
    let model = model(Copula::Gaussian, 0.5);
    let contour = model.contour(720).unwrap();
    let highest = |wind: f64, wave: f64| contour.iter().map(|p| wind * p.wind + wave * p.wave).fold(0.0, f64::max);
    assert_abs_diff_eq!(highest(1.0, 0.0), 1.0, epsilon = 1e-4);
    assert_abs_diff_eq!(highest(0.0, 1.0), 1.0, epsilon = 1e-9);
    assert_relative_eq!(highest(1.0, 1.0), model.load_effect(1.0, 1.0).unwrap().value, max_relative = 0.02);
}

#[test]
fn like_marginals_with_like_weights_have_a_design_point_on_the_diagonal() {
    let marginal = model_case().1;
    let climate = Climate::annual(marginal, marginal, Dependence::new(Copula::Gaussian, 0.4).unwrap());
    let load = Combination::new(climate, period(100.0)).unwrap().load_effect(0.5, 0.5).unwrap();
    assert_abs_diff_eq!(load.design_point.wind, load.value, epsilon = 1e-4);
    assert_abs_diff_eq!(load.design_point.wave, load.value, epsilon = 1e-4);
}

#[test]
fn causes_add_their_storms() {
    let (wind, wave) = (Gumbel::new(15.0, 2.0).unwrap(), Gumbel::new(4.0, 0.7).unwrap());
    let cause = |rate, wind, rho| Storms::new(rate, wind, wave, Dependence::new(Copula::Gumbel, rho).unwrap()).unwrap();
    let combine =
        |causes: &[Storms]| Combination::new(Climate::storms(causes.to_vec()).unwrap(), period(50.0)).unwrap();
    let (whole, halves) = (combine(&[cause(8.0, wind, 0.5)]), combine(&[cause(3.0, wind, 0.5), cause(5.0, wind, 0.5)]));
    assert_relative_eq!((-8.0 * wind.exceedance(whole.wind_level())).exp(), 0.98, max_relative = 1e-12);
    let [one, two] = [&whole, &halves].map(|model| model.load_effect(1.0, 2.0).unwrap());
    assert_relative_eq!(one.value, two.value, max_relative = 1e-6);
    assert_relative_eq!(one.design_point.wind, two.design_point.wind, max_relative = 1e-3);

    let (winter, tropical) = (cause(8.0, wind, 0.5), cause(0.7, Gumbel::new(18.0, 4.0).unwrap(), 0.9));
    let mixed = combine(&[winter.clone(), tropical.clone()]);
    let spared = |model: &Combination| {
        let factors = [0.7 * mixed.wind_level() / model.wind_level(), 0.7 * mixed.wave_level() / model.wave_level()];
        1.0 - model.joint_exceedance(&factors[..1], &factors[1..]).unwrap()[[0, 0]]
    };
    assert_relative_eq!(
        spared(&mixed),
        spared(&combine(&[winter])) * spared(&combine(&[tropical])),
        max_relative = 1e-9
    );
    assert_abs_diff_eq!(mixed.contour(8).unwrap()[0].wave, 1.0, epsilon = 1e-6);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn factors_rise_with_the_correlation_and_equal_ones_never_cover_the_load(
        gumbel: bool, low in 0.0..0.98, years in 2.0..1e5, weight in 0.0..1.0,
    ) {
        let (wind, wave) = model_case();
        let dependence = Dependence::new(if gumbel { Copula::Gumbel } else { Copula::Gaussian }, low).unwrap();
        let model = Combination::new(Climate::annual(wind, wave, dependence), period(years)).unwrap();
        let table = model.factors_against(&[low, low + 0.02]).unwrap();
        for ((_, before), (_, after)) in table[0].by_method().zip(table[1].by_method()) {
            prop_assert!(after.unwrap().wind + after.unwrap().wave > before.unwrap().wind + before.unwrap().wave);
        }
        let load = model.load_effect(weight, 1.0 - weight).unwrap();
        prop_assert!(load.methods[2].ratio < 1.0);
        let at_point = weight * load.design_point.wind + (1.0 - weight) * load.design_point.wave;
        prop_assert!((at_point - load.value).abs() < 1e-6);
    }
}
