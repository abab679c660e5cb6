//! Reads text and values back from the page and the plots, as a reader would: by the labels of the ticks.

/// What lies between each `start` and the next `end`.
pub(crate) fn pieces<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.split(start).skip(1).filter_map(|rest| Some(rest.split_once(end)?.0)).collect()
}

/// The text of each element with a tag that holds no other element.
pub(crate) fn texts(markup: &str, tag: &str) -> Vec<String> {
    let plain =
        |inner: &str| inner.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&");
    let elements = pieces(markup, &format!("<{tag}"), &format!("</{tag}>"));
    elements.into_iter().filter_map(|element| Some(plain(element.split_once('>')?.1))).collect()
}

/// One chart of a figure.
pub(crate) struct Chart<'a>(&'a str);

impl<'a> Chart<'a> {
    pub(crate) fn titled(markup: &'a str, title: &str) -> Self {
        let found = pieces(markup, "<g ", "</g>").into_iter().find(|chart| texts(chart, "text")[0].contains(title));
        Self(found.unwrap_or_else(|| panic!("no chart is titled {title}")))
    }

    /// The pixel of the first tick with this label on the x axis (0) or the y axis (1).
    pub(crate) fn tick(&self, axis: usize, label: &str) -> f64 {
        let ending = format!("text-anchor=\"{}\">{label}", ["middle", "end"][axis]);
        let element = pieces(self.0, "<text", "</text>").into_iter().find(|text| text.ends_with(&ending));
        let place = pieces(element.unwrap_or_else(|| panic!("no tick {label}")), [" x=\"", " y=\""][axis], "\"")[0];
        // The baseline of a y label lies below its tick.
        place.parse::<f64>().expect("a pixel") - [0.0, 4.0][axis]
    }

    /// From a pixel to the value on an axis, by two ticks with their values.
    pub(crate) fn scale(&self, axis: usize, ticks: [(&str, f64); 2]) -> impl Fn(f64) -> f64 + use<> {
        let [(from, low), (to, high)] = ticks.map(|(label, value)| (self.tick(axis, label), value));
        move |pixel| low + (high - low) * (pixel - from) / (to - from)
    }

    /// The points of each mark, line or area of the first series whose paint holds `paint`.
    pub(crate) fn shapes(&self, paint: &str) -> Vec<Vec<[f64; 2]>> {
        let path = pieces(self.0, "<path d=\"", "/>").into_iter().find(|path| path.contains(paint));
        let points = |shape: &str| {
            let absolute = shape.split(['m', 'z', '"']).next().unwrap_or_default();
            let numbers: Vec<f64> = absolute.split(' ').map(|number| number.parse().expect("a pixel")).collect();
            numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
        };
        path.unwrap_or_else(|| panic!("nothing is painted {paint}")).split('M').skip(1).map(points).collect()
    }
}
