//! Surfer 6 text grids, whose header gives the first and last node.

use super::{Raw, shape, text};
use crate::error::Error;
use crate::source::Lines;

/// Surfer blanks a node with 1.70141e38.
const BLANK: f64 = 1.7e38;

pub(super) fn read(lines: &mut Lines) -> Result<Raw, Error> {
    let [columns, rows] = pair(lines, "the numbers of columns and rows")?;
    let shape = shape(lines.path(), rows, columns)?;
    let (x, y) = (pair(lines, "the least and greatest x")?, pair(lines, "the least and greatest y")?);
    pair(lines, "the least and greatest value")?;
    advance(lines)?;
    let cell_size = [(x[1] - x[0]) / (columns - 1.0), (y[1] - y[0]) / (rows - 1.0)];
    let south_west = [x[0] - cell_size[0] / 2.0, y[0] - cell_size[1] / 2.0];
    Ok(Raw { values: text::values(lines, shape, |value| value >= BLANK)?, south_west, cell_size, units: None })
}

fn advance(lines: &mut Lines) -> Result<(), Error> {
    if text::advance(lines)? { Ok(()) } else { Err(Error::content(lines.path(), "the file ends within its header")) }
}

fn pair(lines: &mut Lines, what: &str) -> Result<[f64; 2], Error> {
    advance(lines)?;
    match text::words(lines.line()).collect::<Vec<_>>()[..] {
        [first, second] => Ok([text::number(lines, first)?, text::number(lines, second)?]),
        _ => Err(lines.expected(what, lines.line())),
    }
}
