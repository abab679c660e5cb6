//! Finds room for text: among the data, and in a legend below them.

use super::canvas::{Align, Area, Canvas, Font};
use super::chart::{Label, Series};
use super::style::{Colour, Style};
use super::{Point, rectangle};

const FONT: Font = Font::SMALL;
const SWATCH: f64 = 24.0;

/// Sets each label, whose point is in pixels, where it is inside `within` and covers no mark and no other label. If it
/// can, it keeps off the lines too.
pub(super) fn place(canvas: &mut Canvas, labels: impl Iterator<Item = Label>, within: Area, series: &[Series]) {
    const SIDES: [Point; 8] =
        [[-1.0, -1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
    let mut taken: Vec<Area> = Vec::new();
    for label in labels {
        let half = [0.5 * FONT.width(&label.text) + 1.0, 0.5 * FONT.line_height()];
        let beside = |side: &Point| {
            let gap = if side.contains(&0.0) { 8.0 } else { 4.0 };
            [0, 1].map(|i| label.at[i] + side[i] * (half[i] + gap))
        };
        let centres = if label.centred { vec![label.at] } else { SIDES.iter().map(beside).collect() };
        let free = centres.into_iter().filter(|&centre| {
            let area = Area::about(centre, half);
            within.holds(area.0) && within.holds(area.1) && !taken.iter().any(|other| other.meets(area))
        });
        let free = free.filter(|&centre| !series.iter().any(|series| has_mark(series, Area::about(centre, half))));
        let on_line = |&centre: &Point| series.iter().any(|series| has_line(series, Area::about(centre, half)));
        let Some([x, y]) = free.min_by_key(on_line) else { continue };
        taken.push(Area::about([x, y], half));
        if label.centred {
            let ground = rectangle([x - half[0], x + half[0]], [y - half[1], y + half[1]]);
            canvas.path(Style::area(Colour::WHITE), &[ground]);
        }
        canvas.text([x, y + 0.35 * FONT.size], &label.text, FONT, Align::Over);
    }
}

fn has_mark(Series { style, parts, .. }: &Series, area: Area) -> bool {
    style.shape.is_some() && parts.iter().flatten().any(|&mark| Area::about(mark, [0.6 * style.radius; 2]).meets(area))
}

fn has_line(Series { style, parts, .. }: &Series, area: Area) -> bool {
    let crosses = |leg: &[Point]| {
        let along = |share: f64| [0, 1].map(|i| leg[0][i] + share * (leg[1][i] - leg[0][i]));
        (0..=20).any(|step| area.holds(along(f64::from(step) / 20.0)))
    };
    style.dash.is_some() && parts.iter().flat_map(|part| part.windows(2)).any(crosses)
}

/// Sets the named series in rows below a top left corner, and returns the height that they take.
pub(super) fn legend(canvas: &mut Canvas, series: &[Series], [left, top]: Point, width: f64) -> f64 {
    let (mut x, mut y, mut bottom) = (0.0, top, top);
    for Series { name, style, .. } in series.iter().filter(|series| !series.name.is_empty()) {
        let swatch = if style.dash.is_some() { SWATCH } else { 0.6 * SWATCH };
        let entry = swatch + 5.0 + FONT.width(name);
        if x > 0.0 && x + entry > width {
            (x, y) = (0.0, bottom + 1.0);
        }
        let (start, end, middle) = (left + x, left + x + swatch, y + 0.65 * FONT.size);
        if style.area {
            canvas.path(*style, &[rectangle([start, end], [middle - 5.0, middle + 5.0])]);
        } else if style.dash.is_some() {
            canvas.path(*style, &[vec![[start, middle], [end, middle]]]);
        }
        canvas.marks(style.radius(style.radius.max(2.5)), [[0.5 * (start + end), middle]].into_iter());
        bottom = bottom.max(y + canvas.paragraph([end + 5.0, y], width - swatch - 4.0, name, FONT));
        x += entry + 12.0;
    }
    bottom - top
}
