//! Values on a regular grid, such as elevation and roughness.
