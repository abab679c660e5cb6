//! Fits by maximum likelihood and their intervals, beside those of R's evd 2.3-6.1.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use design_wind_tests::{data, json, number};
use serde_json::Value;

use crate::{Csv, fifty_years};

/// Random draws from a GEV, rounded.
const DRAWS: [f64; 30] = [
    25.2, 31.7, 22.0, 31.6, 23.5, 24.4, 28.6, 24.3, 25.5, 19.9, 27.6, 25.4, 23.7, 28.0, 23.5, 24.7, 21.8, 24.3, 22.6,
    23.1, 27.5, 23.3, 25.0, 33.8, 32.3, 27.2, 25.4, 23.2, 22.1, 32.8,
];

fn fit(file: &str, family: &str, more: &[&str]) -> Value {
    json(&[&["extremes", file, "--distribution", family, "--method", "mle", "--resamples", "99"], more].concat())
}

#[track_caller]
fn agree(ours: &[f64], reference: &[f64]) {
    println!("{ours:.4?} beside {reference:?}");
    for (ours, reference) in ours.iter().zip(reference) {
        assert_relative_eq!(ours, reference, max_relative = 1e-3);
    }
}

fn parameters(fit: &Value) -> Vec<f64> {
    ["location", "scale", "shape"].iter().filter_map(|key| fit["parameters"][key].as_f64()).collect()
}

/// The GEV and Gumbel parameters, and the GEV's 50-year level with its profile limits.
#[track_caller]
fn check(file: &str, gev: [f64; 3], gumbel: [f64; 2], profile: [f64; 3]) -> Value {
    let found = fit(file, "gev", &[]);
    agree(&parameters(&found), &gev);
    agree(&fifty_years(&found), &profile);
    agree(&parameters(&fit(file, "gumbel", &[])), &gumbel);
    found
}

#[test]
fn random_draws_have_the_fits_intervals_and_trend_test_of_r() {
    let file = Csv::new("speed_ms", DRAWS);
    let gev = check(&file.path, [24.14018, 2.707522, 0.029917], [24.18295, 2.734815], [35.346, 31.583, 48.824]);
    agree(&fifty_years(&fit(&file.path, "gev", &["--interval", "delta"])), &[35.346, 29.064, 41.628]);
    agree(&parameters(&fit(&file.path, "gpd", &["--threshold", "23", "--per-year", "1"])), &[23.0, 4.69276, -0.270817]);
    assert_abs_diff_eq!(number(&gev["goodness_of_fit"]["aic"]), 161.798, epsilon = 1e-3);
    // From cor.test with Kendall's method and the continuity correction.
    assert_abs_diff_eq!(number(&gev["homogeneity"]["trend"]["p_value"]), 0.928885, epsilon = 1e-5);
}

#[test]
#[ignore = "needs the public data files"]
fn port_pirie() {
    let gev =
        check(&data("classic/portpirie.csv"), [3.8747, 0.1980, -0.0501], [3.8694, 0.1949], [4.5767, 4.4191, 4.9813]);
    assert_abs_diff_eq!(number(&gev["goodness_of_fit"]["log_likelihood"]), 4.3391, epsilon = 1e-4);
}

#[test]
#[ignore = "needs the public data files"]
fn lisbon_stays_in_its_own_unit() {
    let file = data("classic/lisbon.csv");
    let gev = check(&file, [96.0324, 12.8523, -0.1988], [94.7098, 12.4928], [130.92, 122.97, 157.02]);
    assert_eq!(gev["unit"], "km/h");
}

#[test]
#[ignore = "needs the public data files"]
fn rain_over_30_mm() {
    let found = fit(&data("classic/rain.csv"), "gpd", &["--threshold", "30", "--per-year", "365.25"]);
    assert_eq!(found["n"], 152);
    agree(&parameters(&found), &[30.0, 7.4403, 0.1845]);
    let century = &found["return_levels"][2];
    agree(&["speed", "lower", "upper"].map(|key| number(&century[key])), &[106.34, 80.865, 185.04]);
}
