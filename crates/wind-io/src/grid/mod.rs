//! Elevation and roughness grids.
