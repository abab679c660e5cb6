//! The mixed-climate paper's second study of uncertainty: the spread of the 50-year speed at Choshi against the years
//! of tracks. Give it the JMA best track: `cargo run --release --example track_record -- bst_all.txt`.

use design_wind::ReturnPeriod;
use design_wind::io::{TrackOptions, read_tracks};
use design_wind::mixed::track_record_variation;
use design_wind::typhoon::{FitOptions, Resampling, Simulation, Site, TrackIndex};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("give the path of the JMA best track")?;
    let (index, site) = (TrackIndex::new(read_tracks([path], &TrackOptions::new())?.tracks), Site::choshi());
    let fit = index.fit(site.position(), &FitOptions::new().years(1961..=2007))?;
    let resampling = Resampling::new(&fit, Simulation::new(fit.climatology(), &site)).resamples(1000);

    println!("years of tracks  σ, m/s  measured  published");
    for years in [10, 20, 30, 47] {
        let level = resampling.track_years(years).run(&[ReturnPeriod::new(50.0)?])?.levels[0];
        let (measured, published) = (100.0 * level.sigma_ms / level.speed_ms, 100.0 * track_record_variation(years)?);
        println!("{years:>15}  {:6.2}  {measured:7.1}%  {published:8.1}%", level.sigma_ms);
    }
    Ok(())
}
