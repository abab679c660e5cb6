//! Carrying a record to the site.
