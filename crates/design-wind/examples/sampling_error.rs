//! The mixed-climate paper's first study of uncertainty: the sampling error of the 50-year speed against the number of
//! simulated years, measured on 100 random subsets and by the variance formula.

use design_wind::ReturnPeriod;
use design_wind::typhoon::{Climatology, Simulation, Site};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let maxima = Simulation::new(&climatology, &site).years(100_000).run()?;
    println!("years  mean, m/s  σ measured  σ by the formula");
    for years in [100, 200, 500, 1000, 2000, 10_000] {
        let error = maxima.sampling_error(ReturnPeriod::new(50.0)?, years, 100, 1)?;
        println!("{years:>5}  {:9.1}  {:10.2}  {:16.2}", error.mean_ms, error.measured_ms, error.formula_ms);
    }
    Ok(())
}
