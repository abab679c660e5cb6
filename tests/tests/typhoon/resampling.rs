//! The measured uncertainty, on tracks from a model whose true level is known.

use design_wind::typhoon::{
    Climatology, Fit, FitOptions, PassageRule, PressureAt, RadiusSource, Resampling, Simulation, Site, TrackIndex,
};
use design_wind_tests::synthetic::choshi_tracks;

use crate::{fifty_year, years};

/// Every drawn storm counts, however weak, so that the fit has the model's own form.
fn fit(seed: u64) -> Fit {
    let rule = PassageRule::new(500.0, 1010.0, PressureAt::ClosestApproach).expect("a sound rule");
    let options = FitOptions::default().years(1963..=2002).passage_rule(rule).radius_source(RadiusSource::Track);
    TrackIndex::new(choshi_tracks(46, seed)).fit(Site::choshi().position(), &options).expect("a fit")
}

#[test]
fn the_95_per_cent_interval_covers_the_truth_about_that_often() {
    const RECORDS: u64 = 120;
    let site = Site::choshi();
    let truth = fifty_year(Simulation::new(&Climatology::choshi(), &site).years(500_000));
    let (mut covered, mut square_error, mut claimed) = (0, 0.0, 0.0);
    for seed in 0..RECORDS {
        let fit = fit(seed);
        let simulation = Simulation::new(fit.climatology(), &site).years(1500).seed(1000 + seed);
        let level = Resampling::new(&fit, simulation).resamples(40).run(&[years(50.0)]).unwrap().levels[0];
        covered += u64::from((level.lower_ms..=level.upper_ms).contains(&truth));
        square_error += (level.speed_ms - truth).powi(2);
        claimed += level.sigma_ms.powi(2) + level.noise_ms.powi(2);
    }
    let ratio = (claimed / square_error).sqrt();
    println!("{covered} of {RECORDS} intervals cover the truth; claimed over real error {ratio:.2}");
    assert!((107..RECORDS).contains(&covered), "{covered} of {RECORDS}");
    assert!((0.8..1.2).contains(&ratio), "{ratio}");
}

#[test]
fn a_shorter_track_record_spreads_more_and_threads_change_nothing() {
    let (fit, site) = (fit(1), Site::choshi());
    let run = |track_years, threads| {
        let simulation = Simulation::new(fit.climatology(), &site).years(2000).threads(threads);
        Resampling::new(&fit, simulation).resamples(100).track_years(track_years).run(&[years(50.0)]).unwrap()
    };
    let (short, long) = (run(10, 2), run(40, 2));
    assert!((1.5..2.7).contains(&(short.levels[0].sigma_ms / long.levels[0].sigma_ms)), "{short:?} {long:?}");
    assert_eq!(long, run(40, 7));
}
