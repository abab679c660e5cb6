//! IBTrACS as CSV.

use std::collections::HashSet;

use wind_data::{Fix, Track};

use super::storm::{Storm, Storms, Strength};
use super::{Agency, TrackOptions};
use crate::error::Error;
use crate::table::{Column, Table};
use crate::time::{Clock, TimeOptions};
use crate::warning::{Warning, Warnings};

/// One agency's columns.
struct Source {
    agency: Agency,
    position: Option<(Column, Column)>,
    /// Pressure, wind and radius of maximum wind.
    strength: [Option<Column>; 3],
}

/// What each agency that had something to say made of one row.
type Opinions = Vec<(Agency, Fix)>;

pub(super) fn read(mut table: Table, options: &TrackOptions, warnings: &mut Warnings) -> Result<Vec<Track>, Error> {
    let find = |name: &str| table.columns.iter().find(|column| column.name.is(name)).cloned();
    let require = |name: &str| find(name).ok_or_else(|| table.lacks(&name.to_uppercase()));
    let (sid, latitude, longitude) = (require("sid")?, require("lat")?, require("lon")?);
    let (name, kind) = (find("name"), find("tracktype"));
    let time = TimeOptions { column: Some("ISO_TIME".to_owned()), order: options.time.order, zone: None };
    let mut clock = Clock::require(&table, &time)?;
    let wanted = Agency::ALL
        .iter()
        .filter(|(agency, _)| options.agency.is_none_or(|wanted| wanted == *agency || wanted == Agency::Wmo));
    let source = |(agency, prefix): &(Agency, &str)| {
        let of = |suffix| find(&format!("{}{suffix}", prefix.replace('-', "")));
        Source { agency: *agency, position: of("lat").zip(of("lon")), strength: ["pres", "wind", "rmw"].map(of) }
    };
    let sources: Vec<Source> = wanted.map(source).collect();

    let (mut storms, mut spurs) = (Storms::<Opinions>::new(), HashSet::new());
    while table.advance(warnings)? {
        if kind.as_ref().is_some_and(|kind| table.text(kind).to_lowercase().contains("spur")) {
            spurs.insert(table.text(&sid).to_owned());
            continue;
        }
        let (second, merged) = (clock.read(&table)?, table.position(&latitude, &longitude)?);
        let mut opinions = Vec::new();
        for source in &sources {
            let own = source.position.as_ref().filter(|(latitude, _)| !table.text(latitude).is_empty());
            let [pressure, wind, radius] = source.strength.each_ref().map(|column| {
                column.as_ref().map_or(Ok(None), |column| table.number(column).map(|number| number.value()))
            });
            let strength = Strength::nautical(pressure?, wind?, radius?);
            let spoke = own.is_some() || strength.pressure_hpa.or(strength.wind_ms).is_some();
            if spoke || source.agency == Agency::Wmo {
                let position = own.map_or(Ok(merged), |(north, east)| table.position(north, east))?;
                opinions.push((source.agency, strength.at(second, position, &table.lines, warnings)));
            }
        }
        storms.add(table.text(&sid), name.as_ref().map_or("", |name| table.text(name)), opinions);
    }
    if !spurs.is_empty() {
        warnings.push(Warning::SecondaryTracks { count: spurs.len() });
    }
    Ok(storms.all.into_iter().filter_map(|storm| settle(storm, options.agency, warnings)).collect())
}

/// Gives a storm the values of one agency.
fn settle(storm: Storm<Opinions>, wanted: Option<Agency>, warnings: &mut Warnings) -> Option<Track> {
    let of = |agency: Agency| storm.fixes.iter().flatten().filter(move |(by, _)| *by == agency).map(|(_, fix)| *fix);
    let pressures = |agency: &Agency| of(*agency).filter(|fix| fix.pressure_hpa().is_some()).count();
    let fullest = || Agency::ALL.iter().rev().map(|(agency, _)| *agency).max_by_key(pressures);
    let agency = wanted.or_else(|| (pressures(&Agency::Wmo) == 0).then(fullest)?).unwrap_or(Agency::Wmo);
    let mut fixes: Vec<Fix> = of(agency).collect();
    if agency == Agency::Wmo {
        // The official columns have no radius, so it comes from whoever gave one.
        for (fix, opinions) in fixes.iter_mut().zip(&storm.fixes) {
            let radius = opinions.iter().find_map(|(_, other)| other.radius_km());
            *fix = radius.and_then(|radius| fix.with_radius_km(radius).ok()).unwrap_or(*fix);
        }
    } else if fixes.is_empty() {
        warnings.push(Warning::NotTracked { agency, count: 1 });
    } else if wanted.is_none() {
        warnings.push(Warning::OtherAgency { agency, count: 1 });
    }
    Storm { id: storm.id, name: storm.name, fixes }.into_track(warnings)
}
