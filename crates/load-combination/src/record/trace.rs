//! One measured quantity over time, and the stretches of time that it covers. Times are in seconds.

use std::ops::Range;

use jiff::{SignedDuration, Timestamp};

#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) time: Timestamp,
    pub(super) value: f64,
}

/// In order of time.
pub(super) struct Trace(pub(super) Vec<Reading>);

impl Trace {
    /// The highest reading within `reach` of a time, the earliest of equals.
    pub(super) fn highest_near(&self, second: i64, reach: i64) -> Option<Reading> {
        let index = |second| self.0.partition_point(|reading| reading.time.as_second() < second);
        let near = &self.0[index(second - reach)..index(second + reach + 1)];
        near.iter().rev().max_by(|a, b| a.value.total_cmp(&b.value)).copied()
    }

    /// The readings next to a time.
    pub(super) fn beside(&self, time: Timestamp) -> impl Iterator<Item = &Reading> {
        let index = self.0.partition_point(|reading| reading.time < time);
        self.0.iter().skip(index.saturating_sub(1)).take(3)
    }

    pub(super) fn sorted_values(&self) -> Vec<f64> {
        let mut values: Vec<f64> = self.0.iter().map(|reading| reading.value).collect();
        values.sort_unstable_by(f64::total_cmp);
        values
    }
}

/// Stretches that do not touch, in order.
pub(super) struct Cover(Vec<Range<i64>>);

impl Cover {
    pub(super) fn new(trace: &Trace, durations: &[SignedDuration]) -> Self {
        let mut stretches: Vec<Range<i64>> = Vec::new();
        for (reading, duration) in trace.0.iter().zip(durations) {
            let start = reading.time.as_second();
            match stretches.last_mut() {
                Some(last) if last.end >= start => last.end = start + duration.as_secs(),
                _ => stretches.push(start..start + duration.as_secs()),
            }
        }
        Self(stretches)
    }

    pub(super) fn shared_with(&self, other: &Self) -> Self {
        Self(self.0.iter().flat_map(|stretch| other.within(stretch.clone())).collect())
    }

    pub(super) fn seconds_within(&self, span: Range<i64>) -> i64 {
        self.within(span).map(|stretch| stretch.end - stretch.start).sum()
    }

    fn within(&self, span: Range<i64>) -> impl Iterator<Item = Range<i64>> {
        let first = self.0.partition_point(|stretch| stretch.end <= span.start);
        let overlapping = self.0[first..].iter().take_while(move |stretch| stretch.start < span.end);
        overlapping.map(move |stretch| stretch.start.max(span.start)..stretch.end.min(span.end))
    }
}
