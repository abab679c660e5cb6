//! The modified Bessel function that shapes the inner layer.

use std::f64::consts::{EULER_GAMMA, FRAC_PI_4, PI};

use rustfft::num_complex::Complex64;

/// K₀(2·√(i·s)) for s > 0, which is ker x + i·kei x at x = 2·√s. Good to about 1e-5 of its size.
pub(crate) fn inner_decay(s: f64) -> Complex64 {
    if s > 12.0 {
        let z = Complex64::from_polar(2.0 * s.sqrt(), FRAC_PI_4);
        let w = (8.0 * z).inv();
        return (PI / (2.0 * z)).sqrt() * (-z).exp() * (1.0 - w * (1.0 - w * (4.5 - w * (37.5 - w * 459.375))));
    }
    let mut factor = -Complex64::new(0.5 * s.ln() + EULER_GAMMA, FRAC_PI_4);
    let (mut term, mut sum, mut order) = (Complex64::ONE, factor, 0.0);
    while term.norm_sqr() > 1e-20 {
        order += 1.0;
        let step = 1.0 / order;
        term *= Complex64::new(0.0, s * step * step);
        factor += step;
        sum += term * factor;
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_matches_scipys_kelvin_functions_on_both_branches() {
        for (x, ker, kei) in [
            (0.1_f64, 2.4204740e+00, -7.7685065e-01),
            (1.0_f64, 2.8670621e-01, -4.9499464e-01),
            (6.9_f64, 1.8655118e-03, 3.0583850e-03),
            (7.0_f64, 1.9220216e-03, 2.7003651e-03),
            (15.0_f64, -1.5143472e-08, 7.9628944e-06),
        ] {
            let expected = Complex64::new(ker, kei);
            assert!((inner_decay(x * x / 4.0) / expected - 1.0).norm() < 2e-5, "at {x}");
        }
    }
}
