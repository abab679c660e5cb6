use std::collections::HashMap;
use std::path::Path;

use jiff::tz::Offset;
use serde::Serialize;
use wind_data::Track;

use super::Loaded;
use crate::error::{Error, quote};
use crate::table::{Column, Role, Table};
use crate::warning::{Warning, Warnings};

/// The radius of maximum wind that a user's table gives to one storm.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StormRadius {
    /// The storm's id, as the tracks have it. A row has this, or a name and a year.
    pub id: Option<String>,
    /// Its name.
    pub name: Option<String>,
    /// Its year.
    pub year: Option<i16>,
    /// The radius, above 0 and at most 2,000 km.
    pub radius_km: f64,
}

impl StormRadius {
    /// Whether this row is of that storm: by its id or its name, and in its year if it has one.
    ///
    /// Case does not matter, nor whether a spreadsheet has turned `0423` into `423` or `423.0`.
    pub fn matches(&self, track: &Track) -> bool {
        let bare = |text: &str| text.trim_start_matches('0').trim_end_matches(".0").to_lowercase();
        let same = |a: &str, b: &str| bare(a) == bare(b);
        let by_id = self.id.as_deref().is_some_and(|id| same(id, track.id()));
        let by_name = self.name.as_deref().zip(track.name()).is_some_and(|(a, b)| same(a, b));
        let years = Offset::UTC.to_datetime(track.start()).year()..=Offset::UTC.to_datetime(track.end()).year();
        self.year.map_or(by_id, |year| years.contains(&year) && (by_id || by_name))
    }
}

/// Reads a table of storms: an id, or a name and a year, and the radius of maximum wind with its unit in the header,
/// as in `rmw_km` or `Radius (nmi)`.
///
/// # Errors
/// The file cannot be read; a column or the unit is absent; a radius is out of range; a storm comes twice; or no
/// radius is left.
pub fn read_storm_radii(path: impl AsRef<Path>) -> Result<Loaded<Vec<StormRadius>>, Error> {
    let mut table = Table::open(path.as_ref())?;
    let column = table.require(Role::Radius, "rmw_km")?;
    let km = column.radius_unit_km().ok_or_else(|| {
        let problem = format!("column {} names no unit; call it rmw_km or rmw_nmi", quote(&column.title));
        Error::content(table.path(), problem)
    })?;
    let (ids, names, years) = (table.storm_id(), table.first(Role::Name), table.first(Role::Year));
    let (mut radii, mut seen, mut warnings) = (Vec::new(), HashMap::new(), Warnings::default());
    while table.advance(&mut warnings)? {
        let text =
            |column: &Option<Column>| Some(table.text(column.as_ref()?).to_owned()).filter(|text| !text.is_empty());
        let year = match &years {
            Some(column) => match table.optional(column)? {
                Some(year) if year.fract() == 0.0 && (1000.0..9000.0).contains(&year) => Some(year as i16),
                Some(_) => return Err(table.expected("a year of four digits", column)),
                None => None,
            },
            None => None,
        };
        // A column called "storm" may hold names as well as numbers.
        let (id, name) = match (text(&ids), text(&names)) {
            (Some(name), None) if year.is_some() && !name.contains(char::is_numeric) => (None, Some(name)),
            both => both,
        };
        if id.is_none() && (name.is_none() || year.is_none()) {
            return Err(table.error("expected a storm in a column \"id\", or in the columns \"name\" and \"year\""));
        }
        let Some(radius_km) = table.optional(&column)?.map(|radius| radius * km) else {
            warnings.push(Warning::MissingValues { count: 1 });
            continue;
        };
        if radius_km <= 0.0 || radius_km > 2000.0 {
            return Err(table.expected("a radius above 0 and at most 2000 km", &column));
        }
        let storm = id.as_ref().or(name.as_ref()).map(|storm| storm.to_lowercase());
        if let Some(line) = seen.insert((storm, year), table.row.line) {
            return Err(table.error(format!("this storm is on line {line} too; give each storm one radius")));
        }
        radii.push(StormRadius { id, name, year, radius_km });
    }
    if radii.is_empty() {
        return Err(Error::content(table.path(), "the table holds no radius"));
    }
    Ok(Loaded::new(radii, warnings))
}
