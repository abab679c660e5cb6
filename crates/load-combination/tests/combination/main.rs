//! The crate as its users see it: the paper's table, closed forms, sampling, and synthetic records.
#![cfg(test)]

mod integral;
mod paper;
mod record;

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use extreme_stats::{Distribution, Gpd, ReturnPeriod};
use load_combination::{Climate, Combination, Copula, Dependence, model_case};
use statrs::function::erf::{erfc, erfc_inv};

fn period(years: f64) -> ReturnPeriod {
    ReturnPeriod::new(years).unwrap()
}

fn model(copula: Copula, correlation: f64) -> Combination {
    let (wind, wave) = model_case();
    Combination::new(Climate::annual(wind, wave, Dependence::new(copula, correlation).unwrap()), period(50.0)).unwrap()
}

fn uniforms(count: usize, seed: u64) -> Vec<f64> {
    Gpd::new(0.0, 1.0, -1.0).unwrap().sample(count, seed)
}

fn normal_cdf(z: f64) -> f64 {
    0.5 * erfc(-z / SQRT_2)
}

/// Draws of a copula that share no code with the crate: Gumbel's come from a positive stable variate.
fn copula_draws(copula: Copula, correlation: f64, count: usize, seed: u64) -> Vec<[f64; 2]> {
    let draw = |&[a, b, c, d]: &[f64; 4]| {
        if copula == Copula::Gaussian {
            let [own, led] = [a, b].map(|p| -SQRT_2 * erfc_inv(2.0 * p));
            return [normal_cdf(correlation * led + (1.0 - correlation * correlation).sqrt() * own), b];
        }
        let (alpha, angle) = (correlation.acos() / FRAC_PI_2, PI * c);
        let stable = (alpha * angle).sin() / angle.sin().powf(1.0 / alpha)
            * (((1.0 - alpha) * angle).sin() / -d.ln()).powf((1.0 - alpha) / alpha);
        [a, b].map(|p| (-(-p.ln() / stable).powf(alpha)).exp())
    };
    uniforms(4 * count, seed).as_chunks().0.iter().map(draw).collect()
}
