use std::fmt;
use std::ops::Range;

use jiff::civil::{Date, date};
use jiff::tz::Offset;
use jiff::{SignedDuration, Timestamp, ToSpan};
use serde::{Deserialize, Serialize};

use crate::error::{Error, check};
use crate::observation::Observation;
use crate::series::{SeriesKind, WindSeries};
use crate::wave_series::{WaveObservation, WaveSeries};

/// A stretch of the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Period {
    /// Midnight to midnight.
    Day,
    /// A third of a month: from the 1st, the 11th or the 21st.
    TenDays,
    /// A calendar month.
    Month,
    /// Twelve months.
    Year,
}

impl Period {
    /// The first day of the period that holds `day`, and of the next.
    fn bounds(self, day: Date, first_month: i8) -> (Date, Date) {
        let month = day.first_of_month();
        let (start, length) = match self {
            Self::Day => (day, 1.day()),
            Self::TenDays if day.day() > 20 => (month.saturating_add(20.days()), (day.days_in_month() - 20).days()),
            Self::TenDays => (month.saturating_add(((day.day() - 1) / 10 * 10).days()), 10.days()),
            Self::Month => (month, 1.month()),
            Self::Year => {
                let year = (day.year() - i16::from(day.month() < first_month)).max(Date::MIN.year());
                (date(year, first_month, 1), 1.year())
            }
        };
        (start, start.saturating_add(length))
    }

    /// The start and end of the period that holds `time`, with years from January.
    pub(crate) fn around(self, time: Timestamp, zone: Offset) -> (Timestamp, Timestamp) {
        let (start, end) = self.bounds(zone.to_datetime(time).date(), 1);
        (midnight(start, zone), midnight(end, zone))
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Day => "day",
            Self::TenDays => "ten-day period",
            Self::Month => "month",
            Self::Year => "year",
        })
    }
}

fn midnight(day: Date, zone: Offset) -> Timestamp {
    zone.to_timestamp(day.into()).unwrap_or(if day.year() > 0 { Timestamp::MAX } else { Timestamp::MIN })
}

/// How to cut a series into days, months or years, and how much of each the record must cover (80% by default).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blocks {
    period: Period,
    first_month: i8,
    min_coverage: f64,
}

/// One day, month or year of a series.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Block<T = Observation> {
    /// Its first day, in the series' zone.
    pub first_day: Date,
    /// When it begins.
    pub start: Timestamp,
    /// When the next begins.
    pub end: Timestamp,
    /// The share of its time that the record covers.
    pub coverage: f64,
    /// Which of the series' observations lie in it.
    pub rows: Range<usize>,
    /// The largest of them, the earliest of equals. An empty block has none.
    pub maximum: Option<T>,
}

/// Every block from the first value of a series to the last, sorted by the coverage rule.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BlockMaxima<T = Observation> {
    /// The blocks that count. Each has a maximum.
    pub kept: Vec<Block<T>>,
    /// Those that the record covers too little of, the empty ones too.
    pub left_out: Vec<Block<T>>,
}

impl BlockMaxima<Observation> {
    /// The maximum of each block that counts, in order of time.
    pub fn speeds_ms(&self) -> Vec<f64> {
        self.kept.iter().filter_map(|block| block.maximum).map(|maximum| maximum.speed_ms()).collect()
    }
}

impl BlockMaxima<WaveObservation> {
    /// The maximum of each block that counts, in order of time.
    pub fn heights_m(&self) -> Vec<f64> {
        self.kept.iter().filter_map(|block| block.maximum).map(|maximum| maximum.height_m()).collect()
    }
}

impl Blocks {
    /// Blocks of one period, with years from January.
    pub fn new(period: Period) -> Self {
        Self { period, first_month: 1, min_coverage: 0.8 }
    }

    /// Begins each year in another month, so that a winter is not cut in two.
    ///
    /// # Errors
    /// The month is not from 1 to 12.
    pub fn first_month(self, month: u8) -> Result<Self, Error> {
        check("the first month", f64::from(month), (1..=12).contains(&month), "from 1 to 12")?;
        Ok(Self { first_month: month as i8, ..self })
    }

    /// Sets the share of a block's time that the record must cover.
    ///
    /// # Errors
    /// It is not from 0 to 1.
    pub fn min_coverage(self, share: f64) -> Result<Self, Error> {
        check("the least coverage", share, (0.0..=1.0).contains(&share), "from 0 to 1")?;
        Ok(Self { min_coverage: share, ..self })
    }

    /// The blocks of a wind series.
    ///
    /// # Errors
    /// The series holds maxima of periods that do not fit into the blocks.
    pub fn maxima(&self, series: &WindSeries) -> Result<BlockMaxima, Error> {
        if let SeriesKind::Maxima(held) = series.kind()
            && (held > self.period || (held == Period::Year && self.first_month != 1))
        {
            let reason = format!("the record holds one maximum for each calendar {held}, which cannot be cut up");
            return Err(Error::Unsuitable { task: "take block maxima", reason });
        }
        let shift = SignedDuration::from_secs(i64::from(series.kind() == SeriesKind::ReadingsAtEnd));
        let entry = |observation: &Observation| (observation.time() - shift, observation.speed_ms());
        Ok(self.cut(series.observations(), &series.durations(), series.zone(), entry))
    }

    /// The blocks of a wave series.
    pub fn wave_maxima(&self, series: &WaveSeries) -> BlockMaxima<WaveObservation> {
        self.cut(series.observations(), &series.durations(), series.zone(), |wave| (wave.time(), wave.height_m()))
    }

    fn cut<T: Copy>(
        &self,
        values: &[T],
        durations: &[SignedDuration],
        zone: Offset,
        entry: impl Fn(&T) -> (Timestamp, f64),
    ) -> BlockMaxima<T> {
        let mut blocks = BlockMaxima { kept: Vec::new(), left_out: Vec::new() };
        let mut day = zone.to_datetime(entry(&values[0]).0).date();
        let mut next = 0;
        while next < values.len() {
            let (first_day, next_day) = self.period.bounds(day, self.first_month);
            let (start, end) = (midnight(first_day, zone), midnight(next_day, zone));
            let rows = next..next + values[next..].partition_point(|value| entry(value).0 < end);
            let covered: f64 = durations[rows.clone()].iter().fold(0.0, |sum, time| sum + time.as_secs_f64());
            let coverage = (covered / end.duration_since(start).as_secs_f64()).min(1.0);
            let maximum = values[rows.clone()].iter().rev().max_by(|a, b| entry(a).1.total_cmp(&entry(b).1)).copied();
            (day, next) = (next_day, rows.end);
            let counts = maximum.is_some() && coverage >= self.min_coverage;
            let list = if counts { &mut blocks.kept } else { &mut blocks.left_out };
            list.push(Block { first_day, start, end, coverage, rows, maximum });
        }
        blocks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hourly from `start`, each value a little above the one before.
    fn hourly(start: &str, hours: i64, kind: SeriesKind) -> WindSeries {
        let start: Timestamp = start.parse().unwrap();
        let reading = |hour: i64| Observation::new(start + hour.hours(), hour as f64 / 1000.0, None).unwrap();
        WindSeries::new((0..hours).map(reading).collect(), kind, Offset::constant(9)).unwrap()
    }

    #[test]
    fn part_years_are_left_out_unless_the_year_starts_with_the_record() {
        let series = hourly("2001-07-01T00:00+09:00", 2 * 8760, SeriesKind::Readings);
        let years = |blocks: &[Block]| blocks.iter().map(|block| block.first_day.year()).collect::<Vec<_>>();
        let calendar = Blocks::new(Period::Year).maxima(&series).unwrap();
        assert_eq!((years(&calendar.kept), years(&calendar.left_out)), (vec![2002], vec![2001, 2003]));
        let winters = Blocks::new(Period::Year).first_month(7).unwrap().maxima(&series).unwrap();
        assert_eq!(winters.speeds_ms(), [8.759, 17.519]);
    }

    #[test]
    fn hour_24_belongs_to_the_day_that_ends() {
        let series = hourly("2001-01-01T01:00+09:00", 48, SeriesKind::ReadingsAtEnd);
        let days = Blocks::new(Period::Day).maxima(&series).unwrap();
        assert_eq!((days.speeds_ms(), days.left_out.len()), (vec![0.023, 0.047], 0));
    }

    #[test]
    fn the_last_third_of_a_month_runs_to_its_end() {
        assert_eq!(Period::TenDays.bounds(date(2020, 1, 31), 1), (date(2020, 1, 21), date(2020, 2, 1)));
        assert_eq!(Period::TenDays.bounds(date(2020, 1, 20), 1), (date(2020, 1, 11), date(2020, 1, 21)));
    }

    #[test]
    fn annual_maxima_cannot_be_cut_into_months() {
        let series = hourly("2001-01-01T00:00+09:00", 1, SeriesKind::Maxima(Period::Year));
        assert!(Blocks::new(Period::Month).maxima(&series).is_err());
        assert_eq!(Blocks::new(Period::Year).maxima(&series).unwrap().kept[0].coverage, 1.0);
    }
}
