//! The formats in which a header gives the number of fixes that follow it: JMA, CMA and HURDAT2.

use jiff::tz::Offset;
use wind_data::{Fix, Track};

use super::storm::{Fields, Storm, Strength};
use crate::error::{Error, quote};
use crate::source::Lines;
use crate::warning::{Warning, Warnings};

const MARK: &str = "66666";

pub(super) struct Header {
    id: String,
    name: String,
    count: usize,
}

pub(super) trait Counted {
    /// What a header looks like, for messages.
    const HEADER: &str;

    fn header(line: &str) -> Option<Header>;

    fn fix(line: &str, lines: &Lines, warnings: &mut Warnings) -> Result<Fix, Error>;

    /// Where a header begins in a line. It is not at the start where files without a last line end were joined.
    fn find_header(line: &str) -> Option<usize> {
        line.find(MARK)
    }
}

pub(super) fn read<F: Counted>(mut lines: Lines, warnings: &mut Warnings) -> Result<Vec<Track>, Error> {
    let mut tracks = Vec::new();
    let mut open: Option<(Header, usize, Vec<Fix>)> = None;
    let cut_off = |lines: &Lines, (header, line, fixes): &(Header, usize, Vec<Fix>)| {
        let (id, count, found) = (quote(&header.id), header.count, fixes.len());
        lines.error(format!("storm {id} is cut off: its header on line {line} promises {count} fixes, found {found}"))
    };
    while lines.advance_to_text()? {
        let line = lines.line().trim();
        let (fix, header) = line.split_at(F::find_header(line).unwrap_or(line.len()));
        if !fix.is_empty() {
            let Some((.., fixes)) = &mut open else { return Err(lines.expected(F::HEADER, line)) };
            fixes.push(F::fix(fix, &lines, warnings)?);
        }
        if let Some((Header { mut id, name, .. }, _, fixes)) =
            open.take_if(|(header, _, fixes)| fixes.len() == header.count)
        {
            if id.starts_with('-') {
                id.insert_str(0, &Offset::UTC.to_datetime(fixes[0].time()).year().to_string());
            }
            if name.contains("(-)") {
                warnings.push(Warning::SecondaryTracks { count: 1 });
            } else {
                tracks.extend(Storm { id, name, fixes }.into_track(warnings));
            }
        }
        if !header.is_empty() {
            if let Some(storm) = &open {
                return Err(cut_off(&lines, storm));
            }
            let header = F::header(header).ok_or_else(|| lines.expected(F::HEADER, header))?;
            open = (header.count > 0).then(|| (header, lines.number(), Vec::new()));
        }
    }
    open.map_or(Ok(tracks), |storm| Err(cut_off(&lines, &storm)))
}

pub(super) struct Jma;

impl Counted for Jma {
    const HEADER: &str = "a storm's header: 66666, its number and the count of its fixes";

    /// The fields between the count and the name may be blank, and the name too; so the name is what is not a number.
    fn header(line: &str) -> Option<Header> {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let name: Vec<&str> = fields.iter().copied().filter(|field| field.contains(char::is_alphabetic)).collect();
        Some(Header { id: (*fields.get(1)?).to_owned(), name: name.join(" "), count: fields.get(2)?.parse().ok()? })
    }

    fn fix(line: &str, lines: &Lines, warnings: &mut Warnings) -> Result<Fix, Error> {
        let fields = Fields { lines, fields: line.split_whitespace().filter(|field| *field != "#").collect() };
        // The pressure ends in column 28 and the wind in column 36.
        if fields.text(1) != "002" || (lines.is_unended() && line.len() < 36 && line.len() != 28) {
            return Err(lines.expected("a whole fix: time, 002, grade, latitude, longitude and pressure", line));
        }
        let century = if fields.text(0) < "51" { "20" } else { "19" };
        let second = fields.second(&format!("{century}{}00", fields.text(0)))?;
        let strength = Strength::nautical(Some(fields.number(5, "a pressure")?), fields.optional(6, "a wind")?, None);
        Ok(strength.at(second, fields.position(3, 10.0, false)?, lines, warnings))
    }
}

pub(super) struct Cma;

impl Counted for Cma {
    const HEADER: &str = "a storm's header: 66666, its number, the count of its fixes and its serial number";

    /// The id is the international number, else the Chinese one, else the serial number after the year.
    fn header(line: &str) -> Option<Header> {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let numbered = [fields.get(1)?, fields.get(4)?].into_iter().find(|number| **number != "0000");
        let name: Vec<&str> = fields.iter().skip(7).copied().filter(|field| field.parse::<u32>().is_err()).collect();
        let id = numbered.map_or_else(|| format!("-{}", fields[3]), |number| (*number).to_owned());
        Some(Header { id, name: name.join(" "), count: fields[2].parse().ok()? })
    }

    fn find_header(line: &str) -> Option<usize> {
        line.rfind(MARK)
    }

    fn fix(line: &str, lines: &Lines, warnings: &mut Warnings) -> Result<Fix, Error> {
        let fields = Fields { lines, fields: line.split_whitespace().collect() };
        let second = fields.second(&format!("{}00", fields.text(0)))?;
        let pressure_hpa = Some(fields.number(4, "a pressure")?);
        // A wind of 9 stands for any below 10 m/s.
        let wind_ms = Some(fields.number(5, "a wind")?).filter(|wind| *wind != 9.0);
        let strength = Strength { pressure_hpa, wind_ms, radius_km: None };
        Ok(strength.at(second, fields.position(2, 10.0, false)?, lines, warnings))
    }
}

pub(super) struct Hurdat;

/// Whether this is a basin, a number and a year, as `AL092019` is.
pub(crate) fn is_hurdat_id(text: &str) -> bool {
    let (basin, digits) = text.as_bytes().split_at(text.len().min(2));
    digits.len() == 6 && basin.iter().all(u8::is_ascii_uppercase) && digits.iter().all(u8::is_ascii_digit)
}

impl Counted for Hurdat {
    const HEADER: &str = "a storm's header: an id such as AL092019, its name and the count of its fixes";

    fn header(line: &str) -> Option<Header> {
        let mut fields = line.split(',').map(str::trim);
        let id = fields.next().filter(|id| is_hurdat_id(id))?.to_owned();
        Some(Header { id, name: fields.next()?.to_owned(), count: fields.next()?.parse().ok()? })
    }

    fn find_header(line: &str) -> Option<usize> {
        line.starts_with(|c: char| c.is_ascii_uppercase()).then_some(0)
    }

    fn fix(line: &str, lines: &Lines, warnings: &mut Warnings) -> Result<Fix, Error> {
        let fields = Fields { lines, fields: line.split(',').collect() };
        // Editions before 2022 have no radius of maximum wind, the 21st field.
        if fields.fields.len() < if lines.is_unended() { 20 } else { 8 } {
            return Err(lines.expected("a whole fix of 20 or 21 fields", line));
        }
        let second = fields.second(&format!("{}{:0>4}", fields.text(0), fields.text(1)))?;
        let (wind, pressure) = (fields.optional(6, "a wind")?, fields.optional(7, "a pressure")?);
        let strength = Strength::nautical(pressure, wind, fields.optional(20, "a radius of maximum wind")?);
        Ok(strength.at(second, fields.position(4, 1.0, true)?, lines, warnings))
    }
}
