//! Return levels of one record.
