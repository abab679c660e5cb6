//! Charts as SVG. Nothing here knows about wind.

mod axis;
mod canvas;
mod chart;
mod figure;
mod labels;
mod layout;
mod style;

pub(crate) use axis::{Axis, Scale, round_step};
pub(crate) use chart::Chart;
pub(crate) use figure::Figure;
pub(crate) use style::{Colour, Dash, Shape, Style};

/// An x and a y: of the data, or in pixels from the top left.
pub(crate) type Point = [f64; 2];

/// The corners of a rectangle, as an area to fill.
pub(crate) fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Vec<Point> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// The point at a bearing, in degrees clockwise from the y axis.
pub(crate) fn polar(radius: f64, bearing_deg: f64) -> Point {
    let (east, north) = bearing_deg.to_radians().sin_cos();
    [radius * east, radius * north]
}

/// A circle about the origin.
pub(crate) fn circle(radius: f64) -> Vec<Point> {
    (0..=90).map(|step| polar(radius, 4.0 * f64::from(step))).collect()
}

/// The least and the greatest of the finite values, if there is one.
pub(crate) fn extent(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    finite.map(|value| [value; 2]).reduce(|[low, high], [value, _]| [low.min(value), high.max(value)])
}
