//! The wind rose and the frequency of speeds.

use extreme_stats::Distribution;
use wind_study::transfer::Frequencies;

use crate::draw::{Axis, Chart, Colour, Dash, Point, Scale, Style, circle, polar, rectangle, round_step};
use crate::text::{brief, fixed};

/// The most classes of speed in a rose.
const CLASSES: usize = 6;

pub(crate) fn rose(frequency: &Frequencies) -> Chart {
    let longest = frequency.sectors.iter().map(|sector| 100.0 * sector.share).fold(1.0, f64::max);
    let ring_step = round_step(longest / 7.0);
    let rings: Vec<f64> = (1..=(longest / ring_step).ceil() as u32).map(|ring| f64::from(ring) * ring_step).collect();
    let outer = rings.last().copied().unwrap_or(longest);
    let axis = || Axis::new("", Scale::Hidden).between([-1.3 * outer, 1.3 * outer]);
    let mut chart = Chart::new("Wind rose", axis(), axis()).with_aspect(1.0);
    let spokes = (0..8).map(|spoke| vec![[0.0; 2], polar(outer, 45.0 * f64::from(spoke))]);
    let web = rings.iter().map(|&radius| circle(radius)).chain(spokes);
    chart.parts("", Style::line(Colour::RULE, Dash::Solid).line_width(1.0), web);
    for (name, index) in ["N", "NE", "E", "SE", "S", "SW", "W", "NW"].into_iter().zip(0..) {
        chart.label_on(polar(1.21 * outer, 45.0 * f64::from(index)), name);
    }
    petals(&mut chart, frequency);
    if let Some(calmest) = frequency.sectors.iter().min_by(|a, b| a.share.total_cmp(&b.share)) {
        let bearing = calmest.direction.map_or(0.0, |direction| direction.degrees());
        // A label hides what lies under it, so only the outermost may lie on a petal.
        let clear = |&&ring: &&f64| ring == outer || ring > 100.0 * calmest.share + 0.2 * outer;
        for &ring in rings.iter().rev().filter(clear) {
            chart.label_on(polar(ring, bearing), format!("{}%", brief(ring)));
        }
    }
    chart.note(format!(
        "The share of the time that the wind comes from each sector, with a ring every {}%.",
        brief(ring_step)
    ));
    chart
}

/// Each class is a whole number of bins. The last is open, and begins below the speed that 1% of the time exceeds.
fn petals(chart: &mut Chart, frequency: &Frequencies) {
    let mut below = 0.0;
    let common = frequency.all.bins.iter().take_while(|&&share| {
        below += share;
        below < 0.99
    });
    let bins = common.count() + 1;
    let per_class = bins.div_ceil(CLASSES);
    let (classes, half_deg) = (bins.div_ceil(per_class), 0.45 * 360.0 / frequency.sectors.len() as f64);
    for class in 0..classes {
        let (first, last) = (class * per_class, class + 1 == classes);
        let petal = |sector: &site_transfer::SpeedFrequency| -> Option<Vec<Point>> {
            let up_to = |bin: usize| 100.0 * sector.bins.iter().take(bin).sum::<f64>();
            let (inner, outer) = (up_to(first), up_to(if last { usize::MAX } else { first + per_class }));
            let (middle, steps) = (sector.direction?.degrees(), (half_deg / 4.0).ceil() as i32);
            let arc = |radius| {
                (-steps..=steps).map(move |i| polar(radius, middle + half_deg * f64::from(i) / f64::from(steps)))
            };
            (outer > inner).then(|| arc(inner).chain(arc(outer).rev()).collect())
        };
        let [from, to] = [first, first + per_class].map(|bin| brief(frequency.edge_ms(bin)));
        let name = if last { format!("{from} m/s and over") } else { format!("{from}–{to}") };
        let style = Style::area(Colour::viridis(class, classes)).edged();
        chart.parts(name, style, frequency.sectors.iter().filter_map(petal));
    }
}

pub(crate) fn speeds(frequency: &Frequencies) -> Chart {
    let (width, bins) = (frequency.bin_width_ms, &frequency.all.bins);
    let x = Axis::linear("Mean speed (m/s)").starting_at(0.0);
    let y = Axis::linear(format!("Time in each {} m/s bin (%)", brief(width))).starting_at(0.0);
    let mut chart = Chart::new("Speed frequency", x, y);
    let bar =
        |(bin, share): (usize, &f64)| rectangle([bin, bin + 1].map(|bin| frequency.edge_ms(bin)), [0.0, 100.0 * share]);
    chart.parts("Record at the site", Style::area(Colour::BLUE.pale()).edged(), bins.iter().enumerate().map(bar));
    if let Some(weibull) = frequency.all.weibull {
        let speeds = (1..=120).map(|step| frequency.edge_ms(bins.len()) * f64::from(step) / 120.0);
        let share = |speed: f64| (speed, 100.0 * (1.0 - frequency.calm_share) * width * weibull.density(speed));
        let name = format!("Weibull, scale {} m/s, shape {}", fixed(weibull.scale(), 2), fixed(weibull.shape(), 2));
        chart.points(name, Style::line(Colour::BLACK, Dash::Solid), speeds.map(share));
    }
    chart
}
