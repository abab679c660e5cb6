//! A general table with a row for each fix.

use wind_data::{Fix, Track};

use super::storm::{Storm, Storms, Strength};
use crate::error::Error;
use crate::table::{Column, Role, Table};
use crate::time::{Clock, TimeOptions};
use crate::unit::hpa_in;
use crate::warning::{Warning, Warnings};

/// Fixes further apart than this are of two storms, since names and numbers are used again.
const LONGEST_GAP_S: i64 = 10 * 86_400;

pub(super) fn read(mut table: Table, options: &TimeOptions, warnings: &mut Warnings) -> Result<Vec<Track>, Error> {
    let (latitude, longitude) = table.position_columns()?;
    let mut clock = Clock::require(&table, options)?;
    let name = table.first(Role::Name);
    let id = table.storm_id().or(name.clone());
    if id.is_none() && table.first(Role::Station).is_some() {
        return Err(Error::content(table.path(), "expected storm tracks, found a table of stations"));
    }
    let central = |column: &Column| {
        column.role == Role::Pressure && !column.name.contains("env|outer|ambient|depth|deficit|drop")
    };
    let pressure = table.only("the central pressure", central)?.map(|column| (hpa_in(&column.label), column));
    let wind = table.only("the storm's wind", |column| {
        matches!(column.role, Role::Speed | Role::MaxSpeed)
            && !column.name.contains("trans|forward|stormspeed|mov|移動")
    })?;
    let radius = table.only("the radius of maximum wind", |column| {
        column.role == Role::Radius
            && column.name.number().is_none()
            && !column.name.contains("outer|gale|eye|強風|暴風")
    })?;
    // Winds are as often in knots as in m/s, and radii in nautical miles as in km, so neither is assumed.
    let mut with_unit = |column: Option<Column>, factor: &dyn Fn(&Column) -> Option<f64>| {
        let column = column?;
        if factor(&column).is_none() {
            warnings.push(Warning::ColumnWithoutUnit { column: column.title.clone() });
        }
        Some((factor(&column)?, column))
    };
    let wind = with_unit(wind, &|column| column.speed_unit().map(|unit| unit.to_ms(1.0)));
    let radius = with_unit(radius, &Column::radius_unit_km);

    let mut storms = Storms::new();
    while table.advance(warnings)? {
        let read = |column: &Option<(f64, Column)>| match column {
            Some((factor, column)) => Ok::<_, Error>(table.optional(column)?.map(|value| value * factor)),
            None => Ok(None),
        };
        let pressure_hpa = match &pressure {
            Some((factor, column)) => table.pressure(column)?.map(|value| value * factor),
            None => None,
        };
        let strength = Strength { pressure_hpa, wind_ms: read(&wind)?, radius_km: read(&radius)? };
        let fix = strength.at(clock.read(&table)?, table.position(&latitude, &longitude)?, &table.lines, warnings);
        let id = match &id {
            Some(column) if table.text(column).is_empty() => return Err(table.expected("the storm", column)),
            Some(column) => table.text(column),
            None => "1",
        };
        storms.add(id, name.as_ref().map_or("", |column| table.text(column)), fix);
    }
    clock.finish(warnings);
    let mut tracks = Vec::new();
    for Storm { id, name, mut fixes } in storms.all {
        fixes.sort_by_key(Fix::time);
        let apart = |pair: &&[Fix]| {
            pair[0].time() == pair[1].time() && pair[0].position().distance_km(pair[1].position()) > 300.0
        };
        if let Some(pair) = fixes.windows(2).find(apart) {
            let problem = format!(
                "a storm is in two places at {}; give each storm its own value in a column \"id\"",
                pair[0].time()
            );
            return Err(Error::content(table.path(), problem));
        }
        let runs = fixes.chunk_by(|a, b| b.time().as_second() - a.time().as_second() <= LONGEST_GAP_S);
        tracks.extend(
            runs.filter_map(|run| {
                Storm { id: id.clone(), name: name.clone(), fixes: run.to_vec() }.into_track(warnings)
            }),
        );
    }
    if tracks.len() > 1 && tracks.iter().all(|track| track.fixes().len() == 1) {
        return Err(Error::content(
            table.path(),
            "every storm has one fix; the column \"id\" must name storms, not rows",
        ));
    }
    Ok(tracks)
}
