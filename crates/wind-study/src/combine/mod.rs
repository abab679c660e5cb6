//! Wind with waves.
