//! The published Choshi model against the paper, and against a separate NumPy implementation of its formulas.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use design_wind::Position;
use design_wind::stats::kolmogorov_smirnov;
use design_wind::typhoon::{
    Climatology, Dependence, Kernel, LevelMethod, Parameter, Simulation, Site, Storm, WindModel,
};

use crate::{fifty_year, years};

/// Depth, radius, speed in m/s, distance left of and along the track, latitude, height and roughness; then the gradient
/// speed, the speed, the gradient height and the inflow angle.
const POINTS: [([f64; 8], [f64; 4]); 15] = [
    ([50.0, 80.0, 15.0, -60.0, 0.0, 35.0, 100.0, 0.0002], [43.582, 43.582, 91.608, 18.548]),
    ([50.0, 80.0, 15.0, -60.0, 0.0, 35.0, 10.0, 0.01], [43.582, 29.799, 127.831, 24.047]),
    ([50.0, 80.0, 15.0, -60.0, 0.0, -20.0, 10.0, 0.01], [30.315, 20.796, 125.014, 23.585]),
    ([50.0, 80.0, 15.0, 60.0, 0.0, 35.0, 100.0, 0.0002], [29.546, 29.546, 86.620, 18.192]),
    ([50.0, 80.0, 15.0, 60.0, 0.0, 35.0, 10.0, 0.01], [29.546, 20.367, 121.015, 23.608]),
    ([50.0, 80.0, 15.0, 60.0, 0.0, -20.0, 10.0, 0.01], [44.739, 30.497, 130.471, 23.999]),
    ([50.0, 80.0, 15.0, -100.0, 200.0, 35.0, 100.0, 0.0002], [26.840, 24.014, 296.331, 19.688]),
    ([50.0, 80.0, 15.0, -100.0, 200.0, 35.0, 10.0, 0.01], [26.840, 15.456, 404.032, 25.068]),
    ([50.0, 80.0, 15.0, -100.0, 200.0, -20.0, 10.0, 0.01], [24.567, 13.906, 453.467, 25.421]),
    ([90.0, 30.0, 5.0, 0.0, 30.0, 35.0, 100.0, 0.0002], [51.287, 51.287, 52.642, 20.026]),
    ([90.0, 30.0, 5.0, 0.0, 30.0, 35.0, 10.0, 0.01], [51.287, 38.019, 74.362, 26.212]),
    ([90.0, 30.0, 5.0, 0.0, 30.0, -20.0, 10.0, 0.01], [51.784, 38.336, 75.035, 26.195]),
    ([30.0, 150.0, 0.0, 300.0, 0.0, 35.0, 100.0, 0.0002], [17.711, 15.935, 280.674, 18.239]),
    ([30.0, 150.0, 0.0, 300.0, 0.0, 35.0, 10.0, 0.01], [17.711, 10.281, 383.066, 23.242]),
    ([30.0, 150.0, 0.0, 300.0, 0.0, -20.0, 10.0, 0.01], [21.051, 11.725, 505.118, 23.909]),
];

#[test]
fn the_wind_field_matches_the_reference_points() {
    for ([depth, radius, speed_ms, left, along, latitude, height, roughness], expected) in POINTS {
        let site = Site::new(Position::new(latitude, 140.0).unwrap(), height, roughness).unwrap();
        let storm = Storm::new(depth, radius).unwrap().moving(3.6 * speed_ms, 0.0).unwrap().passing(left).unwrap();
        let wind = WindModel::default().wind(&site, &storm, along).unwrap();
        let found = [wind.gradient_speed_ms, wind.speed_ms, wind.gradient_height_m, wind.surface_inflow_deg];
        assert_relative_eq!(found[..], expected[..], max_relative = 1e-4);
    }
}

#[test]
fn a_site_east_of_a_storm_has_wind_from_the_south_east_in_the_north_and_the_north_east_in_the_south() {
    let storm = Storm::new(50.0, 80.0).unwrap().moving(20.0, 0.0).unwrap().passing(-100.0).unwrap();
    let from = |latitude| {
        let site = Site::new(Position::new(latitude, 140.0).unwrap(), 10.0, 0.01).unwrap();
        WindModel::default().wind(&site, &storm, 0.0).unwrap().direction.degrees()
    };
    assert_abs_diff_eq!(from(30.0), 157.0, epsilon = 3.0);
    assert_abs_diff_eq!(from(-30.0), 23.0, epsilon = 3.0);
}

/// The reference is a mean of a million years, as is ours; each is good to about 0.025 m/s.
#[test]
fn the_six_simulated_cases_match_the_reference() {
    let (climatology, sea) = (Climatology::choshi(), Site::choshi());
    let run =
        |site: &Site, model| Simulation::new(&climatology, site).years(1_000_000).wind_model(model).run().unwrap();
    let quiet = WindModel::default().noise_share(0.0).unwrap();
    let gradient = run(&sea.clone().exponent(0.0).unwrap(), quiet);
    let (calm, noisy) = (run(&sea, quiet), run(&sea, WindModel::default()));
    let model = WindModel::default().gradient_height_coefficient(0.06).unwrap().noise_cap_ms(2.6).unwrap();
    let land = run(&Site::new(sea.position(), 10.0, 0.01).unwrap(), model);
    for (maxima, method, expected) in [
        (&gradient, LevelMethod::Direct, 44.16),
        (&calm, LevelMethod::Direct, 42.60),
        (&noisy, LevelMethod::Direct, 49.27),
        (&noisy, LevelMethod::Blocks, 50.10),
        (&land, LevelMethod::Direct, 32.44),
        (&land, LevelMethod::Blocks, 32.95),
    ] {
        assert_abs_diff_eq!(maxima.return_level_by(years(50.0), method).unwrap(), expected, epsilon = 0.12);
    }
    for (period, expected) in [(10.0, 42.32), (100.0, 51.78), (500.0, 57.0)] {
        assert_abs_diff_eq!(noisy.return_level(years(period)).unwrap(), expected, epsilon = 0.2);
    }
    assert_abs_diff_eq!(noisy.direction_at(49.27).unwrap().direction.degrees(), 200.0, epsilon = 8.0);
}

#[test]
fn seeds_scatter_as_those_of_the_reference_do() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let levels: Vec<f64> = (0..100).map(|seed| fifty_year(Simulation::new(&climatology, &site).seed(seed))).collect();
    assert_abs_diff_eq!(ndarray::arr1(&levels).std(1.0), 0.23, epsilon = 0.06);
}

#[test]
fn synthetic_storms_have_the_published_marginals_correlations_and_rate() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    for kernel in [Kernel::Tuned, Kernel::Scalar] {
        for dependence in [Dependence::OrthogonalDecomposition, Dependence::Gaussian] {
            let simulation = Simulation::new(&climatology, &site).kernel(kernel).dependence(dependence);
            let storms: Vec<Storm> = simulation.storms().unwrap().map(|drawn| drawn.storm).collect();
            assert_abs_diff_eq!(storms.len() as f64, 27_870.0, epsilon = 600.0);
            let standard = Parameter::ALL.map(|parameter| {
                // Headings are unwrapped about their mean.
                let unwrapped = |x: f64| if parameter == Parameter::Heading && x > 216.0 { x - 360.0 } else { x };
                let values: Vec<f64> = storms.iter().map(|storm| unwrapped(storm.get(parameter))).collect();
                let test = kolmogorov_smirnov(&values, |x| climatology.marginal(parameter).cdf(x)).unwrap();
                assert!(test.p_value > 0.001, "{parameter} by {kernel:?} and {dependence:?}: {test:?}");
                let linear = matches!(parameter, Parameter::Heading | Parameter::Distance);
                let values = ndarray::arr1(&values).mapv(|x| if linear { x } else { x.ln() });
                (&values - values.mean().unwrap()) / values.std(0.0)
            });
            for (a, x) in Parameter::ALL.into_iter().zip(&standard) {
                for (b, y) in Parameter::ALL.into_iter().zip(&standard) {
                    let found = x.dot(y) / storms.len() as f64;
                    assert_abs_diff_eq!(found, climatology.correlation().get(a, b), epsilon = 0.05);
                }
            }
        }
    }
}

#[test]
fn the_scatter_of_shorter_simulations_falls_with_their_length_and_stays_under_the_formula() {
    let (climatology, site) = (Climatology::choshi(), Site::choshi());
    let maxima = Simulation::new(&climatology, &site).years(100_000).run().unwrap();
    let [short, long] = [500, 2000].map(|length| maxima.sampling_error(years(50.0), length, 200, 1).unwrap());
    assert_abs_diff_eq!(short.measured_ms / long.measured_ms, 2.0, epsilon = 0.4);
    assert!(long.measured_ms < long.formula_ms && long.formula_ms < 2.0 * long.measured_ms, "{long:?}");
}
