//! A short cut for the rows of which long records mostly consist: an ISO time and unsigned decimals, without quotes.
//!
//! It reads them straight from the text, and leaves any other row, and every error, to the general reader.

use super::part::{Part, Wind};
use crate::table::{Column, Number, Table};
use crate::time::Clock;
use crate::warning::Warnings;

/// The length of `2024-01-31 12:00`.
const SHORTEST_TIME: usize = 16;
/// With up to 15 digits, a decimal's digits and its power of ten are exact, so their quotient is correctly rounded.
const POWERS: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Time,
    /// The speed, the direction or the wave height, by its place in [`Cells::numbers`].
    Number(usize),
    None,
}

pub(super) struct PlainRows {
    uses: Vec<Use>,
    separator: u8,
    wave_metres: f64,
}

struct Cells<'a> {
    time: &'a [u8],
    numbers: [Number; 3],
    /// The length of the line without its end.
    length: usize,
}

impl PlainRows {
    /// `numbers` are the columns of the speed, the direction and the wave height.
    pub(super) fn of(table: &Table, clock: &Clock, numbers: [Option<&Column>; 3], wave_metres: f64) -> Option<Self> {
        let mut uses = vec![Use::None; table.columns.len()];
        uses[clock.only_column()?.index] = Use::Time;
        for (place, column) in numbers.into_iter().enumerate() {
            if column.is_some_and(|column| std::mem::replace(&mut uses[column.index], Use::Number(place)) != Use::None)
            {
                return None;
            }
        }
        b",;\t|".contains(&table.separator).then_some(Self { uses, separator: table.separator, wave_metres })
    }

    /// Adds the rows after the table's current one for as long as they are plain.
    pub(super) fn read(&self, table: &mut Table, clock: &mut Clock, part: &mut Part, warnings: &mut Warnings) {
        while let Some(Cells { time, numbers: [speed, direction, wave], length }) = self.split(table.lines.ahead())
            && let Some(second) = clock.read_iso(time)
        {
            table.lines.pass(length);
            part.add_wind(Wind { second, speed, direction, peak: None }, &table.lines, warnings);
            if wave != Number::Missing {
                part.add_wave(second, (wave, self.wave_metres), &table.lines, warnings);
            }
        }
    }

    #[inline]
    fn split<'a>(&self, text: &'a [u8]) -> Option<Cells<'a>> {
        // Remarks, totals and headers that come again begin otherwise.
        text.first().filter(|byte| byte.is_ascii_digit())?;
        let end_of_cell = |from: usize| {
            let ends = |byte: &u8| *byte == self.separator || matches!(byte, b'\n' | b'\r' | b'"');
            Some(from + text.get(from..)?.iter().position(ends)?)
        };
        let (mut time, mut numbers, mut at) = (&text[..0], [Number::Missing; 3], 0);
        for (index, usage) in self.uses.iter().enumerate() {
            if index > 0 {
                text.get(at).filter(|byte| **byte == self.separator)?;
                at += 1;
            }
            match *usage {
                Use::Time => {
                    let end = end_of_cell(at + SHORTEST_TIME)?;
                    (time, at) = (&text[at..end], end);
                }
                Use::Number(place) => {
                    let (value, length) = decimal(&text[at..])?;
                    (numbers[place], at) = (Number::Sound(value), at + length);
                }
                Use::None => at = end_of_cell(at)?,
            }
        }
        matches!(text[at..], [b'\n', ..] | [b'\r', b'\n', ..]).then_some(Cells { time, numbers, length: at })
    }
}

/// The decimal that a text begins with, and its length.
#[inline]
fn decimal(text: &[u8]) -> Option<(f64, usize)> {
    let mut whole = 0_i64;
    let mut digits = |mut at: usize| {
        while let Some(byte) = text.get(at).filter(|byte| byte.is_ascii_digit()) {
            whole = whole.wrapping_mul(10).wrapping_add(i64::from(byte - b'0'));
            at += 1;
        }
        at
    };
    let point = digits(0);
    let end = if text.get(point) == Some(&b'.') { digits(point + 1) } else { point };
    (point > 0 && end < POWERS.len()).then(|| (whole as f64 / POWERS[end.saturating_sub(point + 1)], end))
}
