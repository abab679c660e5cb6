//! Faults of a sensor or a logger that no flag marks.

use std::ops::Range;

use jiff::SignedDuration;

use super::part::Reading;
use crate::time::timestamp;
use crate::warning::{Warning, Warnings};

const HOUR: i64 = 3600;
/// The fewest equal readings of a stuck sensor, and the fewest equal steps that make the record's step.
const RUN: usize = 24;
/// Slower winds are not called spikes.
const SPIKE_MS: f64 = 25.0;

/// Drops the spells of one speed for 12 hours, or of a calm for 48, and counts what was dropped.
pub(super) fn stuck_anemometer(winds: &mut Vec<Reading>, keep: bool, warnings: &mut Warnings) -> usize {
    let hours = |first: &Reading| if first.value < 0.5 { 48 } else { 12 };
    let spells = spells(winds, |wind| Some(wind.value), hours);
    report("anemometer", winds, &spells, keep, warnings);
    let before = winds.len();
    if !keep && !spells.is_empty() {
        let mut sound = vec![true; before];
        spells.into_iter().for_each(|spell| sound[spell].fill(false));
        let mut sound = sound.into_iter();
        winds.retain(|_| sound.next().unwrap_or(true));
    }
    before - winds.len()
}

/// Forgets the directions of the spells of one direction for 12 hours. A steady wind can stay in one compass point or
/// one step of 10° for days, so there it takes 10 days.
pub(super) fn stuck_vane(winds: &mut [Reading], keep: bool, warnings: &mut Warnings) {
    let on_grid = |step: f64| winds.iter().filter_map(Reading::degrees).all(|degrees| degrees % step == 0.0);
    let rounded_point = |degrees: f64| (degrees - (degrees / 22.5).round() * 22.5).abs() <= 0.5;
    let coarse = on_grid(10.0) || winds.iter().filter_map(Reading::degrees).all(rounded_point);
    let spells = spells(winds, Reading::degrees, |_| if coarse { 240 } else { 12 });
    report("vane", winds, &spells, keep, warnings);
    if !keep {
        spells.into_iter().for_each(|spell| winds[spell].iter_mut().for_each(Reading::forget_direction));
    }
}

fn spells(
    winds: &[Reading],
    value: impl Fn(&Reading) -> Option<f64>,
    hours: impl Fn(&Reading) -> i64,
) -> Vec<Range<usize>> {
    // A run that is long enough cannot lie between two readings that far apart, so the rest need no look.
    let (mut spells, mut at) = (Vec::new(), 0);
    while let Some(probe) = winds.get(at) {
        let same = |wind: &&Reading| value(wind) == value(probe) && value(probe).is_some();
        let start = at - winds[..at].iter().rev().take_while(same).count();
        let end = at + 1 + winds[at + 1..].iter().take_while(same).count();
        // Gaps in the record do not count as time stood still.
        let stood = winds[start..end].windows(2).map(|pair| (pair[1].second - pair[0].second).min(6 * HOUR));
        if end - start >= RUN && stood.sum::<i64>() >= hours(probe) * HOUR {
            spells.push(start..end);
        }
        at = end + RUN - 1;
    }
    spells
}

fn report(sensor: &'static str, winds: &[Reading], spells: &[Range<usize>], kept: bool, warnings: &mut Warnings) {
    if let Some(longest) = spells.iter().max_by_key(|spell| spell.len()) {
        let [from, to] = [longest.start, longest.end - 1].map(|index| timestamp(winds[index].second));
        let count = spells.iter().map(Range::len).sum();
        warnings.push(Warning::Stuck { sensor, spells: spells.len(), count, from, to, kept });
    }
}

/// Reports where one sustained step gives way to another.
pub(super) fn step_changes(winds: &[Reading], warnings: &mut Warnings) {
    let (mut settled, mut current, mut length) = (None, 0, 0);
    let (mut count, mut first) = (0, None);
    for (index, pair) in winds.windows(2).enumerate() {
        let step = pair[1].second - pair[0].second;
        (current, length) = (step, if step == current { length + 1 } else { 1 });
        if length == RUN
            && let Some(old) = settled.replace(step).filter(|old| *old != step)
        {
            count += 1;
            first = first.or(Some((old, step, winds[index + 1 - RUN].second)));
        }
    }
    if let Some((from, to, at)) = first {
        let [from, to] = [from, to].map(SignedDuration::from_secs);
        warnings.push(Warning::StepChanges { count, from, to, at: timestamp(at) });
    }
}

/// Reports strong winds of over three times the readings within an hour on both sides. A squall can do that, so they
/// are kept.
pub(super) fn spikes(winds: &[Reading], warnings: &mut Warnings) {
    let stands_out = |three: &&[Reading]| {
        three[1].value > SPIKE_MS
            && three[1].value > 3.0 * three[0].value.max(three[2].value)
            && three[2].second - three[0].second <= 2 * HOUR
    };
    let spikes: Vec<&Reading> = winds.windows(3).filter(stands_out).map(|three| &three[1]).collect();
    if let Some(largest) = spikes.iter().max_by(|a, b| a.value.total_cmp(&b.value)) {
        warnings.push(Warning::Spikes { count: spikes.len(), speed_ms: largest.value, at: timestamp(largest.second) });
    }
}
