//! The load factors of the paper on wind and wave loads for offshore turbines (JSCE 64th annual meeting, 2009, I-655),
//! and how they stand to the true 50-year load.
//!
//! Run it with `cargo run --example wind_and_wave`.

use std::error::Error;

use design_wind::loads::{Climate, Combination, Copula, Dependence, Method, model_case};
use design_wind::stats::ReturnPeriod;

const CORRELATIONS: [f64; 5] = [0.0, 0.2, 0.5, 0.8, 1.0];
/// The factor that each method does not hold at 1, in steps of 0.05.
const PUBLISHED: [[f64; 3]; 5] =
    [[0.05, 0.20, 0.70], [0.10, 0.30, 0.75], [0.20, 0.50, 0.80], [0.40, 0.75, 0.90], [1.00, 1.00, 1.00]];

fn main() -> Result<(), Box<dyn Error>> {
    let ((wind, wave), period) = (model_case(), ReturnPeriod::new(50.0)?);

    println!("The paper's Cholesky mix, a million trials (published in brackets)");
    println!("Correlation  Method 1: wave  Method 2: wind  Method 3: both");
    let paper = Combination::new(Climate::cholesky_mix(wind, wave, 0.0, 1_000_000, 1)?, period)?;
    let table = paper.factors_against(&CORRELATIONS)?;
    for ((correlation, factors), published) in CORRELATIONS.iter().zip(table).zip(PUBLISHED) {
        print!("{correlation:<11.1}");
        for ((method, pair), published) in factors.by_method().zip(published) {
            let pair = pair.ok_or("no factor reaches the target")?;
            print!("{:>9.2} ({published:.2})", if method == Method::WindHeld { pair.wave } else { pair.wind });
        }
        println!();
    }
    println!("A 50-year event comes within 20 years with probability {:.2}", period.encounter_probability(20.0)?);

    for copula in [Copula::Gaussian, Copula::Gumbel] {
        let climate = Climate::annual(wind, wave, Dependence::new(copula, 0.5)?);
        let load = Combination::new(climate, period)?.load_effect(0.5, 0.5)?;
        let point = load.design_point;
        println!("\nThe {copula} copula at a correlation of 0.5, with wind and wave weighing alike");
        println!("  true 50-year load {:.3}, at wind {:.2} and wave {:.2}", load.value, point.wind, point.wave);
        for method in &load.methods {
            println!("  {}: {:.0}% of it", method.method, 100.0 * method.ratio);
        }
    }
    Ok(())
}
