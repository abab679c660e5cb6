//! Ocean basins. A worldwide file, or several files together, cover each basin for different years.

use wind_data::Position;

pub(super) const BASINS: usize = 7;

/// The number of the basin that holds a position.
pub(super) fn basin(position: Position) -> usize {
    let (latitude, longitude) = (position.latitude(), position.longitude());
    let pacific_side_of_america =
        longitude < -100.0 || (latitude < 15.0 && longitude < -85.0) || (latitude < 9.0 && longitude < -77.0);
    match (latitude >= 0.0, longitude) {
        (true, 100.0..) => 0,                      // western North Pacific
        (true, 30.0..) => 1,                       // North Indian Ocean
        (true, _) if pacific_side_of_america => 2, // eastern North Pacific
        (true, _) => 3,                            // North Atlantic
        (false, 10.0..135.0) => 4,                 // South Indian Ocean
        (false, -70.0..10.0) => 5,                 // South Atlantic
        (false, _) => 6,                           // South Pacific
    }
}
