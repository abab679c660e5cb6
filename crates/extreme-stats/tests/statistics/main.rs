//! The crate as its users see it: properties, seeded simulations and bad input.
#![cfg(test)]

mod coverage;
mod diagnostics;
mod properties;
mod recovery;

use extreme_stats::{Estimator, Family, Gev, Gpd, Gumbel, Method, Parametric, ReturnPeriod, Weibull};

const METHODS: [Method; 4] = [Method::Moments, Method::LMoments, Method::Mle, Method::LeastSquares];
const FAMILIES: [Family; 4] = [Family::Gumbel, Family::Gev, Family::Weibull, Family::Gpd];

fn period(years: f64) -> ReturnPeriod {
    ReturnPeriod::new(years).unwrap()
}

/// With location 20 and scale 3.
fn truth(family: Family, shape: f64) -> Parametric {
    match family {
        Family::Gumbel => Parametric::Gumbel(Gumbel::new(20.0, 3.0).unwrap()),
        Family::Gev => Parametric::Gev(Gev::new(20.0, 3.0, shape).unwrap()),
        Family::Weibull => Parametric::Weibull(Weibull::new(20.0, 3.0, shape).unwrap()),
        _ => Parametric::Gpd(Gpd::new(20.0, 3.0, shape).unwrap()),
    }
}

fn typical(family: Family) -> Parametric {
    truth(family, if family == Family::Weibull { 1.8 } else { -0.1 })
}

/// With the threshold of [`truth`], where one is needed.
fn estimator(family: Family, method: Method) -> Estimator {
    let estimator = Estimator::new(family).method(method);
    if family == Family::Gpd { estimator.threshold(20.0).unwrap() } else { estimator }
}
