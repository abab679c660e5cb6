use std::path::Path;

use serde::Serialize;
use wind_data::Position;

use super::Loaded;
use crate::error::Error;
use crate::table::{Role, Table};
use crate::warning::Warnings;

const MOST_SITES: usize = 100_000;

/// One row of a list of sites.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ListedSite {
    /// Its name, if the list has one.
    pub name: Option<String>,
    /// Where it is.
    pub position: Position,
}

/// Reads a list of sites in its order: latitude, longitude and perhaps a name. Degrees have a sign or a hemisphere, as
/// in `-74.8`, `74.8W` and `74°48'W`.
///
/// # Errors
/// The file cannot be read; it has no header that tells latitude from longitude; a position is impossible; or there
/// are more than 100,000 sites.
pub fn read_sites(path: impl AsRef<Path>) -> Result<Loaded<Vec<ListedSite>>, Error> {
    let mut table = Table::open(path.as_ref())?;
    let (latitude, longitude) = table.position_columns()?;
    let wordy = || table.columns.iter().find(|column| column.role == Role::Other && !column.is_numeric(&table.samples));
    let names = [Role::Name, Role::Station, Role::Id].into_iter().find_map(|role| table.first(role));
    let names = names.or_else(|| wordy().cloned());
    let (mut sites, mut warnings) = (Vec::new(), Warnings::default());
    while table.advance(&mut warnings)? {
        if sites.len() == MOST_SITES {
            return Err(Error::too_large(table.path(), "the number of sites", "100,000"));
        }
        let name = names.as_ref().map(|column| table.text(column).to_owned()).filter(|name| !name.is_empty());
        sites.push(ListedSite { name, position: table.position(&latitude, &longitude)? });
    }
    if sites.is_empty() {
        return Err(Error::content(table.path(), "the list holds no site"));
    }
    Ok(Loaded::new(sites, warnings))
}
