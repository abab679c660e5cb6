//! The flow model against analytic solutions and its own symmetries.

#![cfg(test)]

mod hills;
mod maps;
mod roughness;

use ndarray::Array2;
use site_transfer::FlatTerrain;
use terrain_flow::{FlowModel, LocalWind, TerrainTable};
use wind_data::grid::{Grid, GridUnits};
use wind_data::{Direction, Sectors};

const GRASS_M: f64 = 0.03;
const SEA_M: f64 = 0.0002;

/// A map in metres, centred on the origin, with so many columns and rows.
fn map([columns, rows]: [usize; 2], cell_m: f64, value: impl Fn(f64, f64) -> f64) -> Grid {
    let corner = [columns, rows].map(|count| -(count as f64) * cell_m / 2.0);
    let centre = |axis: usize, index: usize| corner[axis] + (index as f64 + 0.5) * cell_m;
    let values = Array2::from_shape_fn((rows, columns), |(row, column)| value(centre(0, column), centre(1, row)));
    Grid::new(values, corner, [cell_m; 2], GridUnits::Metres).unwrap()
}

/// A round Gaussian hill at the origin.
fn hill(height_m: f64, radius_m: f64) -> impl Fn(f64, f64) -> f64 + Copy {
    move |x, y| height_m * (-(x * x + y * y) / (radius_m * radius_m)).exp()
}

fn flat(roughness_m: f64) -> FlatTerrain {
    FlatTerrain::new(roughness_m).unwrap()
}

/// The wind against flat grass.
fn wind(model: &FlowModel, [x, y]: [f64; 2], from_deg: f64, height_m: f64) -> LocalWind {
    model.at(x, y).unwrap().wind(Direction::new(from_deg).unwrap(), height_m, flat(GRASS_M)).unwrap()
}

/// The table of eight sectors against flat grass.
fn table(model: &FlowModel, [x, y]: [f64; 2], height_m: f64) -> TerrainTable {
    model.at(x, y).unwrap().table(height_m, flat(GRASS_M), Sectors::new(8).unwrap()).unwrap()
}

#[track_caller]
fn assert_fails<T>(result: Result<T, terrain_flow::Error>, part: &str) {
    let message = result.err().expect("an error").to_string();
    assert!(message.contains(part), "{message}");
}
