//! What is drawn lies where the axes say that it should.

use approx::assert_abs_diff_eq;
use design_wind::data::{Fix, Track};
use design_wind::report::{html, svg};
use design_wind::study::map::{HazardMap, Sites};
use design_wind::study::typhoon::{SimulationOptions, StormModel, TrackSet};
use design_wind::typhoon::{FitOptions, Site, TrackIndex};
use design_wind::{Position, Study};
use design_wind_tests::synthetic::choshi_tracks;

use crate::files::{assess, write_all};
use crate::markup::{Chart, texts};

fn variate(years: f64) -> f64 {
    -(-(1.0 - 1.0 / years).ln()).ln()
}

/// From a pixel to the reduced variate.
fn variates(chart: &Chart) -> impl Fn(f64) -> f64 + use<> {
    chart.scale(0, [("2", variate(2.0)), ("50", variate(50.0))])
}

#[test]
fn gumbel_paper_shows_the_design_speeds_and_a_straight_extratropical_line() {
    let result = Study::choshi().assess().unwrap();
    let image = svg(&result);
    let chart = Chart::titled(&image, "Gumbel paper");
    let (x, y) = (variates(&chart), chart.scale(1, [("30", 30.0), ("50", 50.0)]));
    let marks = chart.shapes("fill=\"#009e73\"").concat();
    assert_eq!(marks.len(), 4);
    for ([across, up], row) in marks.into_iter().zip(&result.design) {
        assert_abs_diff_eq!(x(across), variate(row.period_years), epsilon = 0.005);
        assert_abs_diff_eq!(y(up), row.design_speed, epsilon = 0.03);
    }
    for [across, up] in chart.shapes("stroke=\"#0072b2\"").concat() {
        let level = 28.06 + 2.035 * (x(across) - 0.57722) * 6_f64.sqrt() / std::f64::consts::PI;
        assert_abs_diff_eq!(y(up), level, epsilon = 0.03);
    }
}

#[test]
fn recorded_maxima_lie_at_their_ranks_and_the_rose_points_into_the_wind() {
    let folder = tempfile::tempdir().unwrap();
    write_all(folder.path());
    let result = assess(folder.path(), "Station", "[record]\nfiles = 'record.csv'\nheight_m = 100\n");
    let page = html(&result);
    let chart = Chart::titled(&page, "Gumbel paper");
    let (x, y) = (variates(&chart), chart.scale(1, [("22", 22.0), ("26", 26.0)]));
    let [across, up] = *chart.shapes("fill=\"#000000\"").concat().last().unwrap();
    assert_abs_diff_eq!(x(across), variate(13.0), epsilon = 0.005);
    assert_abs_diff_eq!(y(up), result.record.unwrap().at_site.max_speed_ms, epsilon = 0.03);

    // The slowest class starts at the centre. Half of the record's wind is from the east.
    let petals = Chart::titled(&page, "Wind rose").shapes("fill=\"#440154\"");
    let [x, y] = petals[0][0];
    let reach = |point: &[f64; 2]| (point[0] - x).hypot(point[1] - y);
    let tip = petals.concat().into_iter().max_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap();
    assert!(tip[0] - x > 4.0 * (tip[1] - y).abs(), "{tip:?} from {x}, {y}");
}

/// The made-up tracks of Choshi, moved east so that they pass at 179.827° E.
fn tracks_at_the_date_line() -> TrackSet {
    let moved = |fix: &Fix| {
        let (latitude, longitude) = (fix.position().latitude(), (fix.position().longitude() + 219.0) % 360.0 - 180.0);
        let moved = Fix::new(fix.time(), Position::new(latitude, longitude).expect("a position"));
        moved.with_pressure_hpa(fix.pressure_hpa().expect("a pressure")).expect("a fix")
    };
    let track = |track: &Track| Track::new(track.id(), track.fixes().iter().map(moved).collect()).expect("a track");
    TrackIndex::new(choshi_tracks(30, 1).iter().map(track).collect::<Vec<_>>()).into()
}

#[test]
fn tracks_keep_their_distances_across_180_degrees() {
    let site = Site::choshi().moved_to(Position::new(35.678, 179.827).unwrap());
    let model = StormModel::fit(&tracks_at_the_date_line(), site.position(), &FitOptions::default()).unwrap();
    let image = svg(&model.simulate(&site, &SimulationOptions::default()).unwrap());
    let chart = Chart::titled(&image, "storms that passed");
    let (x, y) = (chart.scale(0, [("0", 0.0), ("500", 500.0)]), chart.scale(1, [("0", 0.0), ("400", 400.0)]));
    assert_abs_diff_eq!(x(1.0) - x(0.0), y(0.0) - y(1.0), epsilon = 0.02);
    let lines = chart.shapes("stroke=\"#b4b4b4\"");
    assert_eq!(lines.len(), model.observed().unwrap().passages().len());
    for (line, passage) in lines.iter().zip(model.observed().unwrap().passages()) {
        let km: Vec<[f64; 2]> = line.iter().map(|&[across, up]| [x(across), y(up)]).collect();
        // The middle fix is the closest, and the others follow every 200 km along the heading.
        let [east, north] = [0, 1].map(|i| km[4][i] - km[3][i]);
        assert_abs_diff_eq!(km[3][0].hypot(km[3][1]), passage.distance_km.abs(), epsilon = 2.0);
        assert_abs_diff_eq!(north / 200.0, passage.heading_deg.to_radians().cos(), epsilon = 0.06);
        assert_abs_diff_eq!(east / 200.0, passage.heading_deg.to_radians().sin(), epsilon = 0.06);
    }
}

#[test]
fn a_map_across_180_degrees_has_no_seam_and_true_proportions() {
    let (tracks, options) = (tracks_at_the_date_line(), SimulationOptions::default().years(5000));
    let run = |sites| HazardMap::run(&tracks, &sites, &Site::choshi(), &FitOptions::default(), &options).unwrap();
    let map = run(Sites::grid("34,178,36,-178".parse().unwrap(), 2.0).unwrap());
    let image = svg(&map);
    let chart = Chart::titled(&image, "50-year");
    let x = chart.scale(0, [("178°E", 178.0), ("178°W", 182.0)]);
    let y = chart.scale(1, [("34°N", 34.0), ("36°N", 36.0)]);
    assert_abs_diff_eq!((y(0.0) - y(1.0)) / (x(1.0) - x(0.0)), 35_f64.to_radians().cos(), epsilon = 0.002);

    let speed = |site: &&design_wind::study::map::MapSite| site.return_levels.as_ref().unwrap()[1].speed;
    let windiest = map.sites.iter().max_by(|a, b| speed(a).total_cmp(&speed(b))).unwrap();
    let covers = |cell: &Vec<[f64; 2]>| {
        (x(cell[0][0])..x(cell[2][0])).contains(&windiest.longitude.rem_euclid(360.0))
            && (y(cell[0][1])..y(cell[2][1])).contains(&windiest.latitude)
    };
    assert!(chart.shapes("fill=\"#fde725\"").iter().any(covers));
    assert!(map.sites.iter().all(|site| texts(&image, "text").contains(&format!("{:.1}", speed(&site)))));

    let named = |name: &str, longitude| (Some(name.to_owned()), Position::new(35.0, longitude).unwrap());
    let list = svg(&run(Sites::new(vec![named("East", -179.0), named("West", 179.0)]).unwrap()));
    let chart = Chart::titled(&list, "50-year");
    assert!(chart.tick(0, "179°E") < chart.tick(0, "180°") && chart.tick(0, "180°") < chart.tick(0, "179°W"));
}
