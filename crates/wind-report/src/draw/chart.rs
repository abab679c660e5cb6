//! What a chart shows, in the units of its data.

use super::Point;
use super::axis::Axis;
use super::style::Style;

#[derive(Debug)]
pub(super) struct Series {
    /// Its entry in the legend. An empty name has none.
    pub(super) name: String,
    pub(super) style: Style,
    /// Separate lines or areas.
    pub(super) parts: Vec<Vec<Point>>,
    /// Whether the axes grow to hold it.
    pub(super) ranged: bool,
}

#[derive(Debug)]
pub(super) struct Label {
    pub(super) at: Point,
    pub(super) text: String,
    /// On the point, not beside it.
    pub(super) centred: bool,
}

/// One pair of axes with its title, series, legend and notes. Later series lie over earlier ones.
#[derive(Debug)]
pub(crate) struct Chart {
    pub(super) title: String,
    pub(super) axes: [Axis; 2],
    pub(super) series: Vec<Series>,
    pub(super) labels: Vec<Label>,
    pub(super) notes: Vec<String>,
    pub(super) aspect: Option<f64>,
}

impl Chart {
    pub(crate) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        let (series, labels, notes) = Default::default();
        Self { title: title.into(), axes: [x, y], series, labels, notes, aspect: None }
    }

    /// Fixes the length of a unit of x over that of a unit of y, as a map needs.
    pub(crate) fn with_aspect(self, aspect: f64) -> Self {
        Self { aspect: Some(aspect), ..self }
    }

    /// Adds a series of separate lines or areas. One without a point is left out, from the legend too.
    pub(crate) fn parts(
        &mut self,
        name: impl Into<String>,
        style: Style,
        parts: impl IntoIterator<Item = Vec<Point>>,
    ) -> &mut Self {
        self.series.push(Series { name: name.into(), style, parts: parts.into_iter().collect(), ranged: true });
        self
    }

    /// Adds a series of points. Its line breaks where a y is missing.
    pub(crate) fn points<Y: Into<Option<f64>>>(
        &mut self,
        name: impl Into<String>,
        style: Style,
        points: impl IntoIterator<Item = (f64, Y)>,
    ) -> &mut Self {
        let points: Vec<Option<Point>> = points.into_iter().map(|(x, y)| y.into().map(|y| [x, y])).collect();
        self.parts(name, style, points.split(Option::is_none).map(|run| run.iter().flatten().copied().collect()))
    }

    /// Adds the area between a lower and an upper y.
    pub(crate) fn band(
        &mut self,
        name: impl Into<String>,
        style: Style,
        limits: impl IntoIterator<Item = (f64, [f64; 2])>,
    ) -> &mut Self {
        let (lower, upper): (Vec<Point>, Vec<Point>) =
            limits.into_iter().map(|(x, [lower, upper])| ([x, lower], [x, upper])).unzip();
        self.parts(name, style, [lower.into_iter().chain(upper.into_iter().rev()).collect()])
    }

    /// Lets the last series run off the chart, in place of stretching the axes.
    pub(crate) fn may_run_off(&mut self) {
        if let Some(series) = self.series.last_mut() {
            series.ranged = false;
        }
    }

    /// Writes beside a point, if there is room. Earlier labels have the first choice.
    pub(crate) fn label(&mut self, at: Point, text: impl Into<String>) {
        self.labels.push(Label { at, text: text.into(), centred: false });
    }

    /// Writes on a point, if no earlier label is in the way.
    pub(crate) fn label_on(&mut self, at: Point, text: impl Into<String>) {
        self.labels.push(Label { at, text: text.into(), centred: true });
    }

    /// Adds a sentence below the legend.
    pub(crate) fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }
}
