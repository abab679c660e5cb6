use approx::assert_relative_eq;
use extreme_stats::{Distribution, Weibull};
use jiff::tz::Offset;
use jiff::{Timestamp, ToSpan};
use load_combination::{Climate, Combination, Copula, Dependence, Error, Pairing, Storms, Warning};
use wind_data::{Observation, SeriesKind, WaveObservation, WaveSeries, WindSeries};

use crate::{copula_draws, period};

const HOURS_APART: usize = 240;

fn marginals() -> (Weibull, Weibull) {
    (Weibull::new(12.0, 4.0, 1.4).unwrap(), Weibull::new(2.5, 1.5, 1.3).unwrap())
}

/// A storm every ten days on a calm sea, with the waves some hours behind the wind. Readings are three-hourly.
fn record(copula: Copula, correlation: f64, storms: usize, lag_hours: usize, seed: u64) -> (WindSeries, WaveSeries) {
    let (wind, wave) = marginals();
    let draws = copula_draws(copula, correlation, storms, seed);
    let at = |hour: usize, lag: usize, calm: f64, peak: f64| {
        let from_peak = (hour % HOURS_APART).abs_diff(99 + lag) as f64;
        (Timestamp::UNIX_EPOCH + (hour as i64).hours(), calm + (peak - calm) * (-(from_peak / 10.0).powi(2)).exp())
    };
    let hours = (0..storms * HOURS_APART).step_by(3);
    let speeds = hours.clone().map(|hour| at(hour, 0, 5.0, wind.quantile(draws[hour / HOURS_APART][0]).unwrap()));
    let heights = hours.map(|hour| at(hour, lag_hours, 1.0, wave.quantile(draws[hour / HOURS_APART][1]).unwrap()));
    let speeds = speeds.map(|(time, speed)| Observation::new(time, speed, None).unwrap()).collect();
    let heights = heights.map(|(time, height)| WaveObservation::new(time, height).unwrap()).collect();
    (
        WindSeries::new(speeds, SeriesKind::Readings, Offset::UTC).unwrap(),
        WaveSeries::new(heights, Offset::UTC).unwrap(),
    )
}

#[test]
fn synthetic_storms_give_back_their_dependence_levels_and_factors() {
    let cases = [(Copula::Gaussian, 0.0), (Copula::Gaussian, 0.4), (Copula::Gaussian, 0.8), (Copula::Gumbel, 0.6)];
    for (copula, correlation) in cases {
        let (wind, waves) = record(copula, correlation, 1500, 12, 1);
        let sample = Pairing::new().sample(&wind, &waves).unwrap();
        assert_eq!((sample.median_lag_hours(), &sample.warnings[..]), (Some(12.0), &[][..]));
        let fit = sample.fit(copula, 1).unwrap();
        assert!((fit.lower.correlation()..fit.upper.correlation()).contains(&correlation), "{fit:?}");
        assert!(fit.upper.correlation() - fit.lower.correlation() < 0.16 && fit.warnings.is_empty(), "{fit:?}");

        let (wind, wave) = marginals();
        let truth = Storms::new(36.525, wind, wave, Dependence::new(copula, correlation).unwrap()).unwrap();
        let [found, truth] = [fit.storms(fit.dependence), truth]
            .map(|storms| Combination::new(Climate::storms([storms]).unwrap(), period(50.0)).unwrap());
        assert_relative_eq!(found.wind_level(), truth.wind_level(), max_relative = 0.07);
        assert_relative_eq!(found.wave_level(), truth.wave_level(), max_relative = 0.07);
        let equal = |model: &Combination| model.factors().unwrap().equal.unwrap().wind;
        assert_relative_eq!(equal(&found), equal(&truth), max_relative = 0.04);
    }
}

#[test]
fn the_interval_holds_the_true_correlation_about_nineteen_times_in_twenty() {
    let holds = |&seed: &u64| {
        let (wind, waves) = record(Copula::Gaussian, 0.6, 120, 6, seed);
        let fit = Pairing::new().sample(&wind, &waves).unwrap().fit(Copula::Gaussian, seed).unwrap();
        (fit.lower.correlation()..fit.upper.correlation()).contains(&0.6)
    };
    // `COVERAGE_SAMPLES=1000` with `--nocapture` measures it more closely.
    let samples = std::env::var("COVERAGE_SAMPLES").map_or(50, |samples| samples.parse().unwrap());
    let held = (0..samples).filter(holds).count() as u64;
    println!("{held} of {samples}");
    assert!(100 * held >= 88 * samples);
}

#[test]
fn tail_dependence_and_a_short_window_are_noticed() {
    let (wind, waves) = record(Copula::Gumbel, 0.6, 1500, 30, 2);
    let short = Pairing::new().sample(&wind, &waves).unwrap();
    assert!(matches!(short.warnings[..], [Warning::ShortWindow { .. }]));
    let long = Pairing::new().window_hours(36.0).unwrap().sample(&wind, &waves).unwrap();
    assert!(long.warnings.is_empty());
    assert!(matches!(long.fit(Copula::Gaussian, 1).unwrap().warnings[..], [Warning::TailDependence { .. }]));
}

#[test]
fn storms_are_counted_over_the_time_that_both_records_cover() {
    let (wind, waves) = record(Copula::Gaussian, 0.5, 200, 6, 1);
    let readings = waves.observations();
    let broken = WaveSeries::new([&readings[..4000], &readings[12_000..]].concat(), Offset::UTC).unwrap();
    let pairing = Pairing::new().wind_threshold_ms(11.0).unwrap();
    assert_relative_eq!(pairing.sample(&wind, &broken).unwrap().fit(Copula::Gaussian, 1).unwrap().per_year, 36.525);

    let brief = WaveSeries::new(readings[..800].to_vec(), Offset::UTC).unwrap();
    let too_few = pairing.sample(&wind, &brief).unwrap().fit(Copula::Gaussian, 1);
    assert!(matches!(too_few, Err(Error::TooFewStorms { count: 10, .. })));
    let later = wind.with_observations(wind.observations()[900..].to_vec()).unwrap();
    assert!(pairing.sample(&later, &brief).unwrap_err().to_string().contains("share no time"));
}
