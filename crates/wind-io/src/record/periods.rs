//! The days, months and years that maxima stand for.

use jiff::civil::Date;
use jiff::tz::Offset;
use wind_data::Period;

use super::part::Reading;
use crate::time::{civil_second, timestamp};

const DAY: i64 = 86_400;
const ALL: [Period; 4] = [Period::Day, Period::TenDays, Period::Month, Period::Year];

fn day_of(local: i64) -> Date {
    Offset::UTC.to_datetime(timestamp(local)).date()
}

/// The local second at which the period around a local second begins.
fn start(period: Period, local: i64) -> i64 {
    let day = day_of(local);
    let (month, first) = match period {
        Period::Year => (1, 1),
        Period::Month => (day.month(), 1),
        Period::TenDays => (day.month(), (day.day().min(21) - 1) / 10 * 10 + 1),
        _ => (day.month(), day.day()),
    };
    civil_second([day.year().into(), month.into(), first.into()], 0).unwrap_or(local)
}

/// The period that runs from one local midnight through the day of another.
pub(super) fn spanning(first: i64, last: i64) -> Option<Period> {
    ALL.into_iter().find(|&period| start(period, last) == first && start(period, last + DAY) != first)
}

/// The longest period that hardly ever holds two of the values. Readings have none, and a few values say little.
pub(super) fn of_values(winds: &[Reading], offset: Offset) -> Option<Period> {
    let local = winds.iter().map(|wind| wind.second + i64::from(offset.seconds()));
    let mut times: Vec<i64> = local.take(5000).collect();
    times.sort_unstable();
    times.dedup();
    let holds_one = |period: &Period| {
        let shared = times.windows(2).filter(|pair| start(*period, pair[0]) == start(*period, pair[1])).count();
        shared * 10 < times.len() && (*period == Period::Day || times.len() >= 5)
    };
    ALL.into_iter().rev().find(holds_one).filter(|_| times.len() > 1)
}

/// Stamps maxima with the start of their period. A time that says more than which period it is becomes that of the
/// peak; a day within a month or a year does so as its noon.
pub(super) fn stamp_starts(winds: &mut [Reading], period: Period, offset: Offset) {
    let local = |wind: &Reading| wind.second + i64::from(offset.seconds());
    let all_alike =
        |part: &dyn Fn(i64) -> i64| winds.windows(2).all(|pair| part(local(&pair[0])) == part(local(&pair[1])));
    // Midnights may be an hour apart, where the zone has daylight saving.
    let near_midnight = |wind: &Reading| (local(wind) + 3600).rem_euclid(DAY) <= 7200 && local(wind) % 3600 == 0;
    let midnights = winds.iter().all(near_midnight);
    let clocked = !midnights && !all_alike(&|time| time.rem_euclid(DAY));
    let shift = if midnights { 3600 } else { 0 };
    let at_edge = |edge: i64| {
        winds.iter().all(|wind| start(period, local(wind) + shift + edge) != start(period, local(wind) + shift))
    };
    let dated = !at_edge(DAY) && !at_edge(-DAY) && !all_alike(&|time| day_of(time + shift).day().into());
    for wind in winds {
        let time = local(wind) + shift;
        let first = start(period, time);
        let own = (clocked || dated).then(|| if clocked { time } else { start(Period::Day, time) + DAY / 2 });
        let peak = wind.peak.map(|after| local(wind) + i64::from(after)).or(own);
        wind.second = first - i64::from(offset.seconds());
        wind.peak = peak.and_then(|peak| (peak - first).try_into().ok());
    }
}
