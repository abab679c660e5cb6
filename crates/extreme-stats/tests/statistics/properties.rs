use approx::assert_relative_eq;
use extreme_stats::{Distribution, Empirical, Estimator, Family, Intervals, Resampling, ZeroYearMixture};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{FAMILIES, METHODS, period, truth, typical};

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

fn any_distribution() -> impl Strategy<Value = Box<dyn Distribution>> {
    let shape = prop_oneof![-0.5..0.8, -1e-9..1e-9, Just(0.0)];
    (0..6usize, shape).prop_map(|(kind, shape): (usize, f64)| -> Box<dyn Distribution> {
        let sample = || typical(Family::Gumbel).sample(20_000, 1);
        match kind {
            4 => Box::new(Empirical::new(sample()).unwrap()),
            5 => Box::new(ZeroYearMixture::fit(&[&sample()[..199], &[0.0]].concat()).unwrap()),
            2 => Box::new(truth(Family::Weibull, 1.5 + shape)),
            _ => Box::new(truth(FAMILIES[kind], shape)),
        }
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_quantile_inverts_the_cdf_whose_slope_is_the_density(distribution in any_distribution(), p in 0.01..0.9999) {
        let x = distribution.quantile(p).unwrap();
        prop_assert!((distribution.cdf(x) - p).abs() < 1e-10);
        prop_assert!((distribution.exceedance(x) - (1.0 - p)).abs() < 1e-10);
        let slope = (distribution.cdf(x + 1e-8) - distribution.cdf(x - 1e-8)) / 2e-8;
        prop_assert!((distribution.density(x) - slope).abs() < 1e-7 + 1e-5 * slope);
    }

    #[test]
    fn levels_rise_with_the_period(distribution in any_distribution(), years in 1.02..5000.0, factor in 1.001..3.0) {
        prop_assert!(distribution.return_level(period(years * factor)) > distribution.return_level(period(years)));
    }

    #[test]
    fn fits_follow_a_shift_and_a_scale_and_ignore_the_order(
        family in select(&FAMILIES),
        method in select(&METHODS),
        seed in 0..1000u64,
        shift in select(&[0.0, 1013.25, 101_325.0]),
        factor in select(&[1e-3, 1.0, 3.6, 1e4]),
    ) {
        let level = |values: &[f64], threshold: f64| {
            let estimator = Estimator::new(family).method(method);
            let estimator = if family == Family::Gpd { estimator.threshold(threshold).unwrap() } else { estimator };
            estimator.fit(values).unwrap().return_level(period(50.0)).unwrap()
        };
        let mut values = typical(family).sample(60, seed);
        let plain = level(&values, 20.0);
        values.reverse();
        prop_assert_eq!(level(&values, 20.0), plain);
        let moved: Vec<f64> = values.iter().map(|value| shift + factor * value).collect();
        let back = (level(&moved, shift + factor * 20.0) - shift) / factor;
        prop_assert!((back - plain).abs() < 1e-4, "{back} for {plain}");
    }

    #[test]
    fn coarse_and_wild_samples_give_numbers_or_an_error(
        family in select(&FAMILIES),
        method in select(&METHODS),
        values in prop::collection::vec(select(&[21.0, 21.0, 21.0, 22.0, 23.0, 1e6]), 0..14),
    ) {
        if let Ok(fit) = crate::estimator(family, method).fit(&values) {
            let intervals = Intervals::new().resampling(Resampling::new().resamples(99).unwrap());
            let level = fit.levels(&[period(50.0)], &intervals).unwrap().levels[0];
            prop_assert!([Some(level.value), level.lower, level.upper].into_iter().flatten().all(f64::is_finite));
            prop_assert!(!fit.warnings().is_empty());
        }
    }
}

#[test]
fn the_far_tail_keeps_its_digits() {
    for distribution in
        [typical(Family::Gumbel), truth(Family::Gev, 0.1), typical(Family::Weibull), truth(Family::Gpd, 0.1)]
    {
        let level = distribution.return_level(period(1e100));
        assert_relative_eq!(distribution.return_period(level).unwrap().get(), 1e100, max_relative = 1e-11);
        assert_eq!([distribution.cdf(f64::NEG_INFINITY), distribution.cdf(f64::INFINITY)], [0.0, 1.0]);
        assert_eq!([distribution.density(f64::NEG_INFINITY), distribution.density(f64::INFINITY)], [0.0, 0.0]);
    }
    assert_eq!(truth(Family::Gev, -0.5).return_period(26.1), None);
}

#[test]
fn a_vanishing_shape_gives_gumbel_and_the_exponential() {
    for shape in [0.0, 1e-320, -1e-15, 1e-13] {
        let gumbel = typical(Family::Gumbel);
        assert_relative_eq!(truth(Family::Gev, shape).exceedance(41.0), gumbel.exceedance(41.0), max_relative = 1e-11);
        let level = truth(Family::Gpd, shape).return_level(period(500.0));
        assert_relative_eq!(level, 20.0 + 3.0 * 500f64.ln(), max_relative = 1e-12);
    }
}
