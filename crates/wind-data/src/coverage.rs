//! How much time the readings of a series stand for.

use jiff::{SignedDuration, Timestamp};

use crate::error::{Error, check_time};

/// The step is judged afresh on each stretch of this many readings.
const STRETCH: usize = 24;
/// Readings further apart than this, and than the record's usual step, are stray values in a gap.
const LONGEST_LOCAL_STEP_S: i64 = 6 * 3600;

pub(crate) fn check_times(what: &'static str, mut times: impl Iterator<Item = Timestamp>) -> Result<(), Error> {
    let first = check_time(times.next().ok_or(Error::Empty { what })?)?;
    let last =
        times.try_fold(first, |before, time| if time > before { Ok(time) } else { Err(Error::Unordered { time }) })?;
    check_time(last).map(drop)
}

pub(crate) fn median_step(seconds: &[i64]) -> Option<i64> {
    let mut steps: Vec<i64> = seconds.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let middle = steps.len().checked_sub(1)? / 2;
    Some(*steps.select_nth_unstable(middle).1)
}

pub(crate) fn durations(seconds: &[i64]) -> Vec<SignedDuration> {
    let longest = median_step(seconds).unwrap_or(0).max(LONGEST_LOCAL_STEP_S);
    let mut durations = Vec::with_capacity(seconds.len());
    for start in (0..seconds.len()).step_by(STRETCH) {
        let end = (start + STRETCH).min(seconds.len());
        let around = &seconds[start.saturating_sub(STRETCH / 2)..(end + STRETCH / 2).min(seconds.len())];
        let step = median_step(around).unwrap_or(0).min(longest);
        let to_next = |i: usize| seconds.get(i + 1).map_or(step, |next| (next - seconds[i]).min(step));
        durations.extend((start..end).map(|i| SignedDuration::from_secs(to_next(i))));
    }
    durations
}

pub(crate) fn years(durations: &[SignedDuration]) -> f64 {
    durations.iter().map(SignedDuration::as_secs_f64).sum::<f64>() / (365.25 * 86_400.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hours(seconds: &[i64]) -> f64 {
        years(&durations(seconds)) * 365.25 * 24.0
    }

    #[test]
    fn a_change_of_step_is_covered_and_a_gap_is_not() {
        let three_hourly = (0..800).map(|i| i * 10_800);
        let ten_minute = (0..6000).map(|i| 5000 * 3600 + i * 600);
        let covered = hours(&three_hourly.chain(ten_minute).collect::<Vec<_>>());
        assert!((covered / 3400.0 - 1.0).abs() < 0.01, "{covered}");
    }

    #[test]
    fn stray_values_do_not_fill_a_gap() {
        let weekly = (1..=52).map(|i| (1000 + i * 168) * 3600);
        assert!(hours(&(0..1000).map(|i| i * 3600).chain(weekly).collect::<Vec<_>>()) < 1400.0);
    }
}
