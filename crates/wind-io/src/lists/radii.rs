use std::collections::HashMap;
use std::path::Path;

use wind_data::StormRadius;

use super::Loaded;
use crate::error::{Error, quote};
use crate::table::{Column, Role, Table};
use crate::warning::{Warning, Warnings};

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
        let (id, name) = (text(&ids), text(&names));
        let Some(storm) = id.as_ref().or(name.as_ref().filter(|_| year.is_some())) else {
            return Err(table.error("expected a storm in a column \"id\", or in the columns \"name\" and \"year\""));
        };
        let Some(radius_km) = table.optional(&column)?.map(|radius| radius * km) else {
            warnings.push(Warning::MissingValues { count: 1 });
            continue;
        };
        let radius = StormRadius::new(storm, year, radius_km)
            .map_err(|_| table.expected("a radius above 0 and at most 2000 km", &column))?;
        if let Some(line) = seen.insert((storm.to_lowercase(), year), table.row.line) {
            return Err(table.error(format!("this storm is on line {line} too; give each storm one radius")));
        }
        radii.push(match &name {
            Some(name) => radius.with_name(name),
            None => radius,
        });
    }
    if radii.is_empty() {
        return Err(Error::content(table.path(), "the table holds no radius"));
    }
    Ok(Loaded::new(radii, warnings))
}
