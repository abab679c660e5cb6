//! The words and numbers of a grid in text.

use ndarray::Array2;

use crate::error::Error;
use crate::source::Lines;

/// Moves to the next line that is neither blank nor a comment.
pub(super) fn advance(lines: &mut Lines) -> Result<bool, Error> {
    while lines.advance_to_text()? {
        if words(lines.line()).next().is_some_and(|word| !word.starts_with('#')) {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || matches!(c, ';' | '\u{1a}')).filter(|word| !word.is_empty())
}

/// A number, which GIS programs write with a decimal comma in some locales.
pub(super) fn number(lines: &Lines, word: &str) -> Result<f64, Error> {
    let respelt = || word.replacen(',', ".", 1).replace('−', "-").parse();
    word.parse().or_else(|_| respelt()).map_err(|_| lines.expected("a number, with blanks between numbers", word))
}

/// Reads exactly a map's worth of values, from the current line on, however they are broken into lines.
pub(super) fn values(
    lines: &mut Lines,
    shape: (usize, usize),
    missing: impl Fn(f64) -> bool,
) -> Result<Array2<f64>, Error> {
    let (wanted, mut values) = (shape.0 * shape.1, Vec::new());
    let (mut points, mut commas) = (false, false);
    loop {
        (points, commas) = (points || lines.line().contains('.'), commas || lines.line().contains(','));
        if points && commas {
            return Err(lines.error("the values hold both points and commas; write them without thousands separators"));
        }
        for word in words(lines.line()) {
            let value = number(lines, word)?;
            values.push(if missing(value) { f64::NAN } else { value });
        }
        if values.len() > wanted {
            return Err(lines.error(format!("there are more values than the header's {} by {}", shape.1, shape.0)));
        }
        if !advance(lines)? {
            break;
        }
    }
    let found = values.len();
    Array2::from_shape_vec(shape, values).map_err(|_| {
        Error::content(
            lines.path(),
            format!("the header promises {wanted} values, but there are {found}; is the file cut short?"),
        )
    })
}
