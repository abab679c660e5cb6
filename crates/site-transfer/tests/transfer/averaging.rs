use approx::{assert_abs_diff_eq, assert_relative_eq};
use site_transfer::{AveragingModel, Warning, moving_mean};

use crate::*;

fn published(minutes: f64) -> AveragingModel {
    AveragingModel::published(minutes).unwrap()
}

#[test]
fn the_published_model_meets_the_papers_three_hours_and_vanishes_at_ten_minutes() {
    let model = published(180.0);
    assert_relative_eq!([model.a(), model.b(), model.c_ms()][..], [0.10, 0.039, 0.65][..], max_relative = 0.01);
    assert!(published(10.0).sigma_ms(30.0, false).unwrap() < 1e-3);
    assert!(published(5.0).sigma_ms(30.0, true).unwrap() == 0.0 && published(60.0).sigma_ms(-1.0, true).is_err());
    assert_fails(AveragingModel::published(0.0), "the averaging time is 0");
}

#[test]
fn the_noise_has_the_spread_of_its_cause() {
    let tropical: Vec<bool> = (0..4000).map(|hour| hour % 2 == 0).collect();
    let made = published(60.0).ten_minute_series(&series(60, vec![(30.0, None); 4000]), &tropical, 1).unwrap();
    assert_eq!((made.series.observations().len(), made.warnings.len()), (24_000, 0));
    for (cause, sigma) in [(true, 0.0612 * 30.0), (false, 0.02424 * 30.0 + 0.40201)] {
        let winds = speeds(&made.series).into_iter().zip(&made.tropical).filter(|wind| *wind.1 == cause);
        let variance = winds.map(|(speed, _)| (speed - 30.0).powi(2)).sum::<f64>() / 12_000.0;
        assert_relative_eq!(variance.sqrt(), sigma, max_relative = 0.02);
    }
}

#[test]
fn the_fit_recovers_known_coefficients() {
    // A week at each speed, so that the moving mean is that speed; every other week is tropical.
    let hours = 0..168 * 60;
    let record = series(60, hours.clone().map(|hour| (5.5 + f64::from(hour / 336), None)));
    let tropical: Vec<bool> = hours.map(|hour| hour / 168 % 2 == 0).collect();
    let known = AveragingModel::new(60.0, 0.08, 0.03, 0.5).unwrap();
    let made = known.ten_minute_series(&record, &tropical, 1).unwrap();
    let fit = AveragingModel::fit(&made.series, 360.0, &made.tropical).unwrap().model;
    // A value is one of the 36 in its own mean.
    let expected = [0.08, 0.03, 0.5].map(|coefficient| coefficient * (35.0_f64 / 36.0).sqrt());
    assert_relative_eq!([fit.a(), fit.b(), fit.c_ms()][..], expected[..], max_relative = 0.05);
    assert_fails(AveragingModel::fit(&weather(1, 60, 100), 180.0, &[]), "step is 60 minutes");
}

#[test]
fn the_maxima_are_those_of_the_series_with_the_same_seed() {
    let (model, record) = (published(180.0), weather(1, 180, 200));
    let maxima = |seed| speeds(&model.ten_minute_maxima(&record, &[], seed).unwrap().series);
    let all = speeds(&model.ten_minute_series(&record, &[], 7).unwrap().series);
    assert_eq!(maxima(7), all.chunks(18).map(|held| held.iter().copied().fold(0.0, f64::max)).collect::<Vec<_>>());
    assert_ne!(maxima(7), maxima(8));
}

#[test]
fn gaps_stay_gaps_and_a_moving_mean_gets_one_draw_a_value() {
    let whole = weather(1, 10, 100);
    let gappy = whole.with_observations([&whole.observations()[..40], &whole.observations()[60..]].concat()).unwrap();
    let means = moving_mean(&gappy, 30.0).unwrap();
    assert_abs_diff_eq!(speeds(&means)[0], speeds(&whole)[..3].iter().sum::<f64>() / 3.0, epsilon = 1e-12);
    assert_eq!((means.observations().len(), means.start()), (76, whole.observations()[1].time()));
    assert_eq!(published(30.0).ten_minute_series(&means, &[], 1).unwrap().series.observations().len(), 76);
}

#[test]
fn a_ten_minute_mean_read_once_an_hour_is_left_alone_and_said_to_miss_peaks() {
    let record = weather(1, 60, 100);
    let made = published(10.0).ten_minute_maxima(&record, &[], 1).unwrap();
    assert_eq!(made.series, record);
    assert!(matches!(made.warnings[..], [Warning::MissedPeaks { step_minutes: 60.0, .. }]));
}
