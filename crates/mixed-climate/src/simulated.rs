//! The uncertainty of a simulated tropical level.

use crate::error::{Error, check};

/// The published γ_p = 0.003·exp(−0.1·(N − 25)) + 0.03: the coefficient of variation of a level that comes from
/// fitting N years of tracks. It was found at Choshi, and another site's can differ.
///
/// # Errors
/// There are fewer than 10 years.
pub fn track_record_variation(years: usize) -> Result<f64, Error> {
    let years = check("the number of years of tracks", years as f64, years >= 10, "10 or more")?;
    Ok(0.003 * (-0.1 * (years - 25.0)).exp() + 0.03)
}

/// σ_T = √(σ_u² + 2β·σ_u·σ_p + σ_p²), from the simulation's sampling error σ_u, the error σ_p from the length of the
/// track record, and their correlation β. With β = 1, the safe side, it is their sum.
///
/// # Errors
/// An error is negative or not finite, or β is not from 0 to 1.
pub fn simulated_sigma_ms(sampling_ms: f64, tracks_ms: f64, beta: f64) -> Result<f64, Error> {
    check("the sampling error", sampling_ms, sampling_ms >= 0.0, "0 m/s or more")?;
    check("the error from the tracks", tracks_ms, tracks_ms >= 0.0, "0 m/s or more")?;
    check("beta", beta, (0.0..=1.0).contains(&beta), "from 0 to 1")?;
    Ok((sampling_ms.powi(2) + 2.0 * beta * sampling_ms * tracks_ms + tracks_ms.powi(2)).sqrt())
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::*;

    #[test]
    fn the_variation_is_the_published_one() {
        assert_abs_diff_eq!(track_record_variation(47).unwrap(), 0.030, epsilon = 5e-4);
        assert_abs_diff_eq!(track_record_variation(10).unwrap(), 0.043, epsilon = 5e-4);
        assert!(track_record_variation(9).is_err());
    }

    #[test]
    fn independent_errors_add_in_squares() {
        assert_eq!(simulated_sigma_ms(3.0, 4.0, 0.0), Ok(5.0));
    }
}
