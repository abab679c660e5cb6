use approx::{assert_abs_diff_eq, assert_relative_eq};
use extreme_stats::{Distribution, Family, Method, Warning};

use crate::{METHODS, estimator, period, truth};

#[test]
fn every_method_recovers_every_family() {
    let shapes = |family| match family {
        Family::Gumbel => &[0.0][..],
        Family::Weibull => &[1.3, 2.5],
        _ => &[-0.3, 0.0, 0.1],
    };
    for family in crate::FAMILIES {
        for &shape in shapes(family) {
            let truth = truth(family, shape);
            let values = truth.sample(if family == Family::Weibull { 8000 } else { 20_000 }, 5);
            for method in METHODS {
                let fit = estimator(family, method).fit(&values).unwrap();
                let (found, case) = (fit.distribution(), format!("{method}: {:?} for {truth:?}", fit.distribution()));
                assert!(fit.warnings().iter().all(|w| matches!(w, Warning::OutsideSupport { .. })), "{case}");
                assert!((found.location() - 20.0).abs() < 0.12 && (found.scale() - 3.0).abs() < 0.12, "{case}");
                assert!((found.shape().unwrap_or(0.0) - shape).abs() < 0.03 + 0.04 * shape.abs(), "{case}");
            }
        }
    }
}

#[test]
fn a_given_weibull_location_drops_what_lies_below_and_keeps_the_rate() {
    let truth = truth(Family::Weibull, 1.8);
    let values = [truth.sample(5000, 2), vec![20.0; 2500], vec![3.0; 2500]].concat();
    for method in METHODS {
        let fit = estimator(Family::Weibull, method).threshold(20.0).unwrap().fit(&values).unwrap();
        assert_abs_diff_eq!(fit.distribution().shape().unwrap(), 1.8, epsilon = 0.06);
        assert!(matches!(fit.warnings(), [Warning::BelowLocation { count: 5000, .. }]));
        let level = fit.return_level(period(100.0)).unwrap();
        assert_relative_eq!(level, truth.return_level(period(50.0)), max_relative = 0.006);
    }
}

#[test]
fn the_likelihood_search_settles_on_short_samples_and_beats_the_other_methods() {
    for family in [Family::Gumbel, Family::Gev, Family::Gpd] {
        for seed in 0..600 {
            let values = truth(family, [-0.4, 0.0, 0.4][seed % 3]).sample(15 + seed % 40, seed as u64);
            let best = estimator(family, Method::Mle).fit(&values).unwrap();
            assert!(best.converged(), "{family}, seed {seed}");
            let other = estimator(family, Method::LMoments).fit(&values).unwrap();
            if other.distribution().shape().is_none_or(|shape| shape > -0.7) {
                assert!(best.log_likelihood() >= other.log_likelihood(), "{family}, seed {seed}");
            }
        }
    }
}
