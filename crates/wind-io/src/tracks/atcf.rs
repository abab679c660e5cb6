//! ATCF b-decks, one storm to a file or joined.

use wind_data::Track;

use super::storm::{Fields, Storms, Strength};
use crate::error::Error;
use crate::source::Lines;
use crate::warning::Warnings;

/// A storm's number comes again after a longer time than this only in another season.
const LONGEST_GAP_S: i64 = 30 * 86_400;

pub(super) fn read(mut lines: Lines, warnings: &mut Warnings) -> Result<Vec<Track>, Error> {
    let mut storms = Storms::new();
    let (mut id, mut number, mut before, mut width) = (String::new(), String::new(), 0, 0);
    while lines.advance_to_text()? {
        let fields = Fields { lines: &lines, fields: lines.line().split(',').collect() };
        let count = fields.fields.len();
        // The name is the last field that is read.
        if count < 8 || (lines.is_unended() && count < width.min(28)) {
            return Err(lines.expected("a b-deck line that is not cut off", lines.line()));
        }
        if fields.text(4) != "BEST" {
            return Err(lines.expected("BEST in the fifth field (forecasts are not read)", fields.text(4)));
        }
        let second = fields.second(&format!("{}{:0>2}", fields.text(2), fields.text(3)))?;
        // The basin's letters may change as a storm crosses into another, which it does within a step.
        let crossed = (0..=6 * 3600).contains(&(second - before));
        let same_basin = crossed || id.starts_with(fields.text(0));
        if fields.text(1) != number || !same_basin || (second - before).abs() > LONGEST_GAP_S {
            fields.text(1).clone_into(&mut number);
            id = format!("{}{number:0>2}{}", fields.text(0), fields.text(2).get(..4).unwrap_or(""));
        }
        let (wind, pressure) = (fields.optional(8, "a wind")?, fields.optional(9, "a pressure")?);
        let strength = Strength::nautical(pressure, wind, fields.optional(19, "a radius of maximum wind")?);
        storms.add(&id, fields.text(27), strength.at(second, fields.position(6, 10.0, true)?, &lines, warnings));
        (before, width) = (second, count);
    }
    // A time comes again for each wind radius, which is no fault.
    Ok(storms.all.into_iter().filter_map(|storm| storm.into_track(&mut Warnings::default())).collect())
}
