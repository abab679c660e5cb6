//! Counts a storm once, however many editions and agencies give it.

use std::cmp::Reverse;
use std::collections::HashMap;

use wind_data::{Fix, Position, Track};

use super::storm::has_pressure;
use crate::detect::Format;

/// Agencies place a weak storm up to this far apart; two storms do not stay so close.
const TOGETHER_KM: f64 = 250.0;
/// With the same name or id, tracks need only come this close once.
const NAMESAKE_KM: f64 = 500.0;
const DAY: i64 = 86_400;

pub(super) fn merge(sets: Vec<(Format, Vec<Track>)>) -> Vec<Track> {
    let formats: Vec<Format> = sets.iter().map(|(format, _)| *format).collect();
    let mut ranked = Vec::new();
    for (file, (format, tracks)) in sets.into_iter().enumerate() {
        let agency = formats.iter().position(|other| *other == format);
        let edition = Reverse(tracks.iter().map(Track::end).max());
        let rank = |track: &Track| (!has_pressure(track), agency, edition, Reverse(track.fixes().len()));
        ranked.extend(tracks.into_iter().map(|track| (rank(&track), file, track)));
    }
    ranked.sort_by_key(|(rank, ..)| *rank);

    let mut kept: Vec<Track> = Vec::new();
    // Within a file only a storm of the same id can be the same, so a catalogue of synthetic storms stays whole.
    let mut by_id: HashMap<(usize, String), Vec<usize>> = HashMap::new();
    let mut by_week: HashMap<i64, HashMap<usize, Vec<usize>>> = HashMap::new();
    for (_, file, track) in ranked {
        let mut weeks: Vec<i64> = track.fixes().iter().map(|fix| second(fix).div_euclid(7 * DAY)).collect();
        weeks.dedup();
        let namesakes = by_id.entry((file, track.id().to_owned())).or_default();
        let files = weeks.iter().filter_map(|week| by_week.get(week)).flatten();
        let others = files.filter(|(other, _)| **other != file).flat_map(|(_, places)| places);
        if !namesakes.iter().chain(others).any(|place| same_storm(&kept[*place], &track)) {
            namesakes.push(kept.len());
            weeks.iter().for_each(|week| by_week.entry(*week).or_default().entry(file).or_default().push(kept.len()));
            kept.push(track);
        }
    }
    kept.sort_by(|a, b| (a.start(), a.id()).cmp(&(b.start(), b.id())));
    kept
}

fn second(fix: &Fix) -> i64 {
    fix.time().as_second()
}

fn same_storm(a: &Track, b: &Track) -> bool {
    let shared = a.end().min(b.end()).as_second() - a.start().max(b.start()).as_second();
    if shared < 0 {
        return false;
    }
    let apart = |a: &Track, b: &Track| -> Vec<f64> {
        a.fixes().iter().filter_map(|fix| Some(position_at(b, second(fix))?.distance_km(fix.position()))).collect()
    };
    let distances = [apart(a, b), apart(b, a)].concat();
    let namesakes = a.id() == b.id() || a.name().zip(b.name()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
    if namesakes {
        return distances.iter().any(|distance| *distance <= NAMESAKE_KM);
    }
    // One storm may begin where another ends, so a brief meeting is not enough.
    let life = |track: &Track| track.end().as_second() - track.start().as_second();
    let together = distances.iter().filter(|distance| **distance <= TOGETHER_KM).count();
    shared >= DAY.min(life(a).min(life(b)) / 2) && 2 * together > distances.len()
}

fn position_at(track: &Track, time: i64) -> Option<Position> {
    let fixes = track.fixes();
    let index = fixes.partition_point(|fix| second(fix) < time);
    let after = fixes.get(index)?;
    if second(after) == time {
        return Some(after.position());
    }
    let before = &fixes[index.checked_sub(1)?];
    let share = (time - second(before)) as f64 / (second(after) - second(before)) as f64;
    Some(before.position().moved_km(before.position().offset_km(after.position()).map(|km| km * share)))
}
