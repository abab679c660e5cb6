//! Yamaguchi and Ishihara's design-wind paper: the 50-year typhoon wind at the Choshi weather station, 10 m above
//! open terrain, with that paper's gradient height and its cap on the ten-minute noise.

use design_wind::ReturnPeriod;
use design_wind::typhoon::{Climatology, LevelMethod, Simulation, Site, WindModel};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The offshore model stands in for the station's, whose parameters are nearly the same.
    let climatology = Climatology::choshi();
    let site = Site::new(climatology.position(), 10.0, 0.01)?;
    let model = WindModel::new().gradient_height_coefficient(0.06)?.noise_cap_ms(2.6)?;
    let maxima = Simulation::new(&climatology, &site).wind_model(model).years(100_000).run()?;

    println!("50 years, m/s       ours  paper");
    for (name, method, paper) in [("direct", LevelMethod::Direct, 32.2), ("100-year blocks", LevelMethod::Blocks, 33.1)]
    {
        println!("{name:<18} {:5.1}  {paper:5.1}", maxima.return_level_by(ReturnPeriod::new(50.0)?, method)?);
    }
    Ok(())
}
