use std::ops::ControlFlow;

use approx::assert_relative_eq;
use extreme_stats::{
    Distribution, Error, Estimator, Family, IntervalMethod, Intervals, Method, Parametric, Resampling, Warning,
    mean_residual_life,
};

use crate::{FAMILIES, METHODS, estimator, period, truth, typical};

#[test]
fn no_fit_takes_constant_short_or_missing_data() {
    let good = typical(Family::Gpd).sample(30, 1);
    for (family, method) in FAMILIES.into_iter().flat_map(|family| METHODS.map(|method| (family, method))) {
        let fit = |values: &[f64]| estimator(family, method).fit(values);
        assert!(matches!(fit(&[1013.1; 30]), Err(Error::Constant { .. })));
        assert!(matches!(fit(&good[..4]), Err(Error::TooFew { count: 4, .. })));
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            assert!(matches!(fit(&[&good[..], &[bad]].concat()), Err(Error::NotFinite { index: 30, .. })));
        }
    }
}

#[test]
fn a_fit_on_a_bound_or_without_a_maximum_says_so() {
    let crowded_at_the_top = [1.0, 6.0, 8.0, 9.0, 9.5, 9.7, 9.8, 9.9, 9.95, 10.0];
    let gev = Estimator::new(Family::Gev).fit(&crowded_at_the_top).unwrap();
    assert!(matches!(gev.warnings()[0], Warning::ShapeOnBound { shape: -0.95, .. }), "{gev:?}");
    let delta = gev.levels(&[period(50.0)], &Intervals::new().method(IntervalMethod::Delta)).unwrap();
    assert!(matches!((delta.levels[0].upper, &delta.warnings[..]), (None, [Warning::NoLimit { .. }])));

    let weibull = Estimator::new(Family::Weibull).fit(&crowded_at_the_top).unwrap();
    assert!(matches!(weibull.warnings()[0], Warning::LocationOnBound { location: 0.0, .. }));
    let mostly_tied = Estimator::new(Family::Gev).fit(&[5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 6.0, 9.0]).unwrap();
    assert!(!mostly_tied.converged(), "{mostly_tied:?}");
}

#[test]
fn a_period_that_holds_less_than_one_peak_is_refused() {
    let peaks = typical(Family::Gpd).sample(40, 1);
    let fit = estimator(Family::Gpd, Method::Mle).per_year(0.25).unwrap().fit(&peaks).unwrap();
    assert!(fit.return_level(period(4.0)).is_err());
    assert_eq!(fit.return_level(period(40.0)).unwrap(), fit.distribution().return_level(period(10.0)));
    assert!(Estimator::new(Family::Gpd).fit(&peaks).is_err());
}

#[test]
fn all_intervals_agree_on_large_samples() {
    for family in FAMILIES {
        let estimator = estimator(family, Method::Mle);
        let estimator = estimator.threshold(20.0).unwrap_or(estimator);
        // The percentile bootstrap follows the few largest values of one sample, so several are summed.
        let fits = [1, 2, 3, 4].map(|seed| estimator.fit(&typical(family).sample(1000, seed)).unwrap());
        // The rate of peaks, which the profile takes as known, matters at short periods.
        let periods = [period(if family == Family::Gpd { 200.0 } else { 2.0 }), period(100.0)];
        let widths = |method| {
            let intervals = Intervals::new().method(method).resampling(Resampling::new().resamples(299).unwrap());
            let found = fits.each_ref().map(|fit| fit.levels(&periods, &intervals).unwrap().levels);
            [0, 1].map(|i| found.iter().map(|levels| levels[i].upper.unwrap() - levels[i].lower.unwrap()).sum::<f64>())
        };
        let delta = widths(IntervalMethod::Delta);
        for method in [IntervalMethod::Profile, IntervalMethod::Bootstrap, IntervalMethod::PercentileBootstrap] {
            for (ours, delta) in widths(method).iter().zip(delta) {
                assert!((ours / delta - 1.0).abs() < 0.17, "{family}, {method}: {ours} beside {delta}");
            }
        }
    }
}

#[test]
fn the_bootstrap_follows_its_seed_and_can_be_cancelled() {
    let fit = estimator(Family::Gev, Method::LMoments).fit(&typical(Family::Gev).sample(40, 1)).unwrap();
    let with = |resampling| fit.levels(&[period(50.0)], &Intervals::new().resampling(resampling));
    assert_eq!(with(Resampling::new()), with(Resampling::new().seed(1)));
    assert_ne!(with(Resampling::new()), with(Resampling::new().seed(2)));
    let halfway = |done: f64| if done < 0.5 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    assert_eq!(with(Resampling::new().progress(&halfway)), Err(Error::Cancelled));
    assert!(fit.levels(&[period(50.0)], &Intervals::new().method(IntervalMethod::Profile)).is_err());
}

#[test]
fn tests_of_fit_reject_the_true_family_one_time_in_ten_and_a_wrong_one_mostly() {
    let rejections = |truth: Parametric| {
        (0..300).fold([0, 0], |counts, seed| {
            let fit = estimator(Family::Gumbel, Method::Mle).fit(&truth.sample(50, seed)).unwrap();
            let tests = fit.goodness_of_fit(&Resampling::new().resamples(99).unwrap().seed(seed + 1000)).unwrap();
            let rejects = [tests.anderson_darling, tests.kolmogorov_smirnov].map(|test| test.p_value <= 0.1);
            [counts[0] + u32::from(rejects[0]), counts[1] + u32::from(rejects[1])]
        })
    };
    let (right, wrong) = (rejections(typical(Family::Gumbel)), rejections(truth(Family::Gev, 0.4)));
    assert!(right.iter().all(|count| (18..=43).contains(count)), "{right:?}");
    assert!(wrong.iter().all(|&count| count > 200), "{wrong:?}");
}

#[test]
fn the_plots_of_a_true_model_are_straight() {
    let values = truth(Family::Gpd, 0.2).sample(50_000, 1);
    let life = mean_residual_life(&values).unwrap();
    for point in &life[..10] {
        let expected = (3.0 + 0.2 * (point.threshold - 20.0)) / 0.8;
        assert!((point.mean_excess - expected).abs() < 3.0 * point.standard_error, "{point:?}");
    }
    let fit = estimator(Family::Gumbel, Method::Moments).fit(&typical(Family::Gumbel).sample(9999, 1)).unwrap();
    let point = fit.plot_points()[9799];
    assert_relative_eq!(point.period_years, 50.0, max_relative = 1e-9);
    assert_relative_eq!(point.fitted, fit.distribution().location() + fit.distribution().scale() * point.variate);
    assert_relative_eq!(point.value, point.fitted, max_relative = 0.02);
}

#[test]
fn the_weibull_location_moves_a_level_more_than_the_size_of_the_sample() {
    let fit = Estimator::new(Family::Weibull).fit(&typical(Family::Weibull).sample(400, 1)).unwrap();
    let (level, sensitivity) =
        (fit.return_level(period(500.0)).unwrap(), fit.weibull_sensitivity(period(500.0), 1).unwrap());
    let (at_zero, quarter) = (sensitivity.by_location[0], sensitivity.by_size[0]);
    assert!((at_zero.level - level).abs() > 2.0 * quarter.std_dev, "{sensitivity:?}");
    assert!(quarter.count == 100 && quarter.std_dev > sensitivity.by_size[2].std_dev);
}
