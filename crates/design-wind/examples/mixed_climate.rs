//! The mixed-climate paper: the design wind speed off Choshi, from its published storm model, step by step.

use design_wind::ReturnPeriod;
use design_wind::mixed::{MixedClimate, MixedLevel, simulated_sigma_ms, track_record_variation};
use design_wind::stats::GumbelMoments;
use design_wind::typhoon::{Climatology, Simulation, Site};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (climatology, site, period) = (Climatology::choshi(), Site::choshi(), ReturnPeriod::new(50.0)?);
    let typhoons = Simulation::new(&climatology, &site).run()?;
    // The paper does not print its record: these moments are worked back from its results.
    let winter = GumbelMoments::new(28.06, 2.035, 13)?;

    let level = MixedClimate::new(winter, typhoons.distribution()).level(period);
    let sampling = typhoons.standard_error(period)?;
    let tracks = track_record_variation(climatology.years().len())? * level.tropical_ms();
    let design = level.design(winter.standard_error(period), simulated_sigma_ms(sampling, tracks, 1.0)?, 1.0)?;

    println!("50 years, m/s     ours  paper");
    for (name, ours, paper) in [
        ("σ, extratropical", winter.standard_error(period), 1.9),
        ("σ, sampling", sampling, 0.3),
        ("σ, tracks", tracks, 1.5),
        ("combined level", level.combined_ms(), 48.1),
        ("design speed", design.speed_ms, 49.9),
    ] {
        println!("{name:<16} {ours:5.1}  {paper:5.1}");
    }
    let published = MixedLevel::new(level.extratropical_ms(), 48.1, 48.1)?.design(1.9, 0.3 + 1.5, 1.0)?;
    println!("\nThe paper lowers winds from the land by a table that it prints only as a picture; ours is open sea.");
    println!("From its own level and errors, the design speed is {:.1} m/s.", published.speed_ms);
    Ok(())
}
