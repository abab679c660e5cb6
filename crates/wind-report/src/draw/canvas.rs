//! SVG elements, placed in pixels. They use no ids and no style sheet, so any number of figures can share a page.

use std::collections::HashSet;

use super::Point;
use super::style::{Dash, Shape, Style};
use crate::text::{escape, width_em, wrapped};

#[derive(Clone, Copy, Debug)]
pub(super) struct Font {
    pub(super) size: f64,
    bold: bool,
}

impl Font {
    pub(super) const HEADING: Self = Self { size: 16.0, bold: true };
    pub(super) const TITLE: Self = Self { size: 12.5, bold: true };
    pub(super) const PLAIN: Self = Self { size: 12.0, bold: false };
    pub(super) const SMALL: Self = Self { size: 11.0, bold: false };

    fn em(self) -> f64 {
        self.size * if self.bold { 1.15 } else { 1.0 }
    }

    pub(super) fn width(self, text: &str) -> f64 {
        self.em() * width_em(text)
    }

    pub(super) fn wrapped(self, text: &str, width: f64) -> Vec<String> {
        wrapped(text, width / self.em())
    }

    pub(super) fn line_height(self) -> f64 {
        (1.35 * self.size).ceil()
    }
}

/// How text lies at its point, which is always on its baseline.
#[derive(Clone, Copy, Debug)]
pub(super) enum Align {
    Start,
    Middle,
    End,
    /// Centred, and read upwards.
    Upright,
    /// Centred, with a white edge to stand out from lines.
    Over,
}

/// A rectangle, by its least and its greatest corner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area(pub(super) Point, pub(super) Point);

impl Area {
    pub(super) fn about([x, y]: Point, [half_width, half_height]: Point) -> Self {
        Self([x - half_width, y - half_height], [x + half_width, y + half_height])
    }

    pub(super) fn holds(self, point: Point) -> bool {
        (0..2).all(|i| (self.0[i] - 0.01..=self.1[i] + 0.01).contains(&point[i]))
    }

    pub(super) fn meets(self, other: Self) -> bool {
        (0..2).all(|i| self.0[i] < other.1[i] && other.0[i] < self.1[i])
    }
}

#[derive(Debug, Default)]
pub(super) struct Canvas(pub(super) String);

impl Canvas {
    pub(super) fn text(&mut self, [x, y]: Point, text: &str, font: Font, align: Align) {
        let place = match align {
            Align::Upright => format!(r#"transform="translate({x:.1} {y:.1}) rotate(-90)""#),
            _ => format!(r#"x="{x:.1}" y="{y:.1}""#),
        };
        let anchor = match align {
            Align::Start => "",
            Align::End => r#" text-anchor="end""#,
            Align::Middle | Align::Upright => r#" text-anchor="middle""#,
            Align::Over => {
                r##" text-anchor="middle" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke""##
            }
        };
        let (size, weight) = (font.size, if font.bold { r#" font-weight="bold""# } else { "" });
        self.0 += &format!("<text {place} font-size=\"{size}\"{weight}{anchor}>{}</text>\n", escape(text));
    }

    /// Sets wrapped text below a top left corner, and returns the height that it takes.
    pub(super) fn paragraph(&mut self, [left, top]: Point, width: f64, text: &str, font: Font) -> f64 {
        let lines = font.wrapped(text, width);
        for (row, line) in lines.iter().enumerate() {
            self.text([left, top + font.size + row as f64 * font.line_height()], line, font, Align::Start);
        }
        lines.len() as f64 * font.line_height()
    }

    /// Draws the areas or lines of a series, cut off at the edge of `within`, and its marks that lie inside.
    pub(super) fn series(&mut self, style: Style, parts: &[Vec<Point>], within: Area) {
        if style.area || style.dash.is_some() {
            let cut = parts.iter().flatten().any(|&point| !within.holds(point));
            if cut {
                let (Area([x, y], _), [w, h]) = (within, [0, 1].map(|i| within.1[i] - within.0[i]));
                let frame = format!(r#"x="{x:.1}" y="{y:.1}" width="{w:.1}" height="{h:.1}""#);
                self.0 += &format!(r#"<svg {frame} viewBox="{x:.1} {y:.1} {w:.1} {h:.1}" overflow="hidden">"#);
            }
            self.path(style, parts);
            self.0 += if cut { "</svg>\n" } else { "" };
        }
        self.marks(style, parts.iter().flatten().copied().filter(|&point| within.holds(point)));
    }

    pub(super) fn path(&mut self, style: Style, parts: &[Vec<Point>]) {
        let outline = |part: &Vec<Point>| {
            let points: Vec<String> = part.iter().map(|[x, y]| format!("{x:.1} {y:.1}")).collect();
            format!("M{}{}", points.join(" "), if style.area { "z" } else { "" })
        };
        let outlines: String = parts.iter().filter(|part| part.len() > 1).map(outline).collect();
        let Style { colour, line_width, .. } = style;
        let paint = match style.dash {
            None if style.edged => format!(r##"fill="{colour}" stroke="#333" stroke-width="0.5""##),
            // The stroke closes the hairline between two areas that touch.
            None => format!(r#"fill="{colour}" stroke="{colour}" stroke-width="0.5""#),
            Some(dash) => {
                let dashes = match dash {
                    Dash::Solid => "none",
                    Dash::Long => "7 4",
                    Dash::Chain => "9 3 2 3",
                    Dash::Dotted => "2 3",
                };
                format!(r#"fill="none" stroke="{colour}" stroke-width="{line_width}" stroke-dasharray="{dashes}""#)
            }
        };
        self.element(&outlines, &paint);
    }

    /// Of marks that fall on one pixel only the first is drawn, which keeps a sample of any size small.
    pub(super) fn marks(&mut self, style: Style, points: impl Iterator<Item = Point>) {
        let Style { shape: Some(shape), radius: r, colour, .. } = style else { return };
        let (s, t, d) = (0.9 * r, 1.2 * r, 2.0 * r);
        let outline = match shape {
            Shape::Circle => format!("m-{r} 0a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0 -{d} 0z"),
            Shape::Square => format!("m-{s:.1} -{s:.1}h{0:.1}v{0:.1}h-{0:.1}z", 2.0 * s),
            Shape::Triangle => format!("m0 -{t:.1}l{t:.1} {d}h-{:.1}z", 2.0 * t),
            Shape::Diamond => format!("m0 -{t:.1}l{t:.1} {t:.1} -{t:.1} {t:.1} -{t:.1} -{t:.1}z"),
            Shape::Cross => format!("m-{r} -{r}l{d} {d}m0 -{d}l-{d} {d}"),
        };
        let mut seen = HashSet::new();
        let distinct = points.filter(|point| seen.insert(point.map(|pixel| pixel.round() as i32)));
        let outlines: String = distinct.map(|[x, y]| format!("M{x:.1} {y:.1}{outline}")).collect();
        let paint = if style.open || shape == Shape::Cross {
            format!(r#"fill="none" stroke="{colour}" stroke-width="{:.1}""#, (0.4 * r).min(1.6))
        } else if style.edged {
            format!(r##"fill="{colour}" stroke="#000" stroke-width="0.8""##)
        } else {
            format!(r#"fill="{colour}""#)
        };
        self.element(&outlines, &paint);
    }

    fn element(&mut self, outlines: &str, paint: &str) {
        if !outlines.is_empty() {
            self.0 += &format!("<path d=\"{outlines}\" {paint} stroke-linejoin=\"round\"/>\n");
        }
    }

    /// Adds another canvas with its origin at a point.
    pub(super) fn place(&mut self, [x, y]: Point, other: &Self) {
        self.0 += &format!("<g transform=\"translate({x:.1} {y:.1})\">\n{}</g>\n", other.0);
    }
}
