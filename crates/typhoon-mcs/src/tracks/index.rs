use std::fmt;
use std::ops::Range;

use wind_data::{Position, Track};

use super::basin::{BASINS, basin};
use super::passage::{Encounter, Passage, encounter};
use super::rule::PassageRule;
use super::years::{TrackYear, judge};

/// Each piece of a track has up to this many stretches between fixes.
const PIECE: usize = 4;

/// Best tracks made ready to be searched from any number of sites.
#[derive(Clone)]
pub struct TrackIndex {
    tracks: Vec<Track>,
    /// The basin that each track begins in.
    basins: Vec<usize>,
    years: [Vec<TrackYear>; BASINS],
    /// A ball around each track, and which of `pieces` are its own.
    wholes: Vec<(Ball, Range<usize>)>,
    pieces: Vec<Ball>,
}

/// A ball in space that holds some fixes, on an Earth of radius 1.
#[derive(Clone, Copy)]
struct Ball {
    centre: [f32; 3],
    radius: f32,
}

/// The storms that came near a site.
pub(crate) struct Search<'a> {
    pub(crate) years: &'a [TrackYear],
    pub(crate) passages: Vec<Passage>,
    /// The year of each storm that came inside the circle with no pressure.
    pub(crate) unknown: Vec<i16>,
}

impl TrackIndex {
    /// Indexes the tracks, and judges the years of each basin.
    pub fn new(tracks: impl Into<Vec<Track>>) -> Self {
        Self::build(tracks.into())
    }

    fn build(tracks: Vec<Track>) -> Self {
        let basins: Vec<usize> = tracks.iter().map(|track| basin(track.fixes()[0].position())).collect();
        let of_basin =
            |number| tracks.iter().zip(&basins).filter(move |(_, basin)| **basin == number).map(|pair| pair.0);
        let years = std::array::from_fn(|number| judge(&of_basin(number).collect::<Vec<_>>()));
        let (mut wholes, mut pieces) = (Vec::new(), Vec::new());
        for track in &tracks {
            let points: Vec<[f32; 3]> = track.fixes().iter().map(|fix| unit_vector(fix.position())).collect();
            let (before, last) = (pieces.len(), points.len() - 1);
            pieces.extend(
                (0..last.max(1)).step_by(PIECE).map(|first| Ball::around(&points[first..=last.min(first + PIECE)])),
            );
            wholes.push((Ball::around(&points), before..pieces.len()));
        }
        Self { tracks, basins, years, wholes, pieces }
    }

    /// The tracks, in the order given.
    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// The years that the tracks cover at a site: those of the basin where most storms inside its circle began.
    pub fn years(&self, site: Position, rule: PassageRule) -> &[TrackYear] {
        self.search(site, rule).years
    }

    /// The storms that passed a site in those years, in order of time.
    pub fn passages(&self, site: Position, rule: PassageRule) -> Vec<Passage> {
        self.search(site, rule).passages
    }

    pub(crate) fn search(&self, site: Position, rule: PassageRule) -> Search<'_> {
        // A chord is shorter than its arc. The margin covers the bend of a stretch on the site's map.
        let circle =
            Ball { centre: unit_vector(site), radius: (1.05 * rule.circle_km() / Position::EARTH_RADIUS_KM) as f32 };
        let (mut passages, mut unknown, mut inside) = (Vec::new(), Vec::new(), [0; BASINS]);
        for (index, (whole, range)) in self.wholes.iter().enumerate() {
            if !whole.meets(circle) {
                continue;
            }
            let (track, pieces) = (&self.tracks[index], &self.pieces[range.clone()]);
            let Some(first) = pieces.iter().position(|piece| piece.meets(circle)) else { continue };
            let last = pieces.iter().rposition(|piece| piece.meets(circle)).unwrap_or(first);
            let fixes = (first * PIECE, ((last + 1) * PIECE).min(track.fixes().len() - 1));
            match encounter(index, track, fixes, site, rule) {
                Encounter::Far => continue,
                Encounter::Weak => {}
                Encounter::Unknown(time) => unknown.push(time),
                Encounter::Passed(passage) => passages.push(passage),
            }
            inside[self.basins[index]] += 1;
        }
        let home = (0..BASINS).max_by_key(|&number| (inside[number], self.years[number].len())).unwrap_or(0);
        let years = &self.years[home];
        let year_of =
            |time| years.get(years.partition_point(|year| year.end <= time)).filter(|year| year.start <= time);
        passages.retain_mut(|passage| year_of(passage.time).map(|year| passage.year = year.year).is_some());
        passages.sort_by_key(|passage| passage.time);
        Search { years, passages, unknown: unknown.into_iter().filter_map(year_of).map(|year| year.year).collect() }
    }
}

impl Ball {
    fn around(points: &[[f32; 3]]) -> Self {
        let (first, last) = (points[0], points[points.len() - 1]);
        let centre = [0, 1, 2].map(|axis| (first[axis] + last[axis]) / 2.0);
        let reach = points.iter().map(|&point| square_distance(point, centre)).fold(0.0, f32::max).sqrt();
        // The arc between two fixes rises above their chord, by at most the square of half its length.
        Self { centre, radius: reach + reach * reach }
    }

    fn meets(self, other: Self) -> bool {
        square_distance(self.centre, other.centre) <= (self.radius + other.radius).powi(2)
    }
}

fn unit_vector(position: Position) -> [f32; 3] {
    let (sin_north, cos_north) = position.latitude().to_radians().sin_cos();
    let (sin_east, cos_east) = position.longitude().to_radians().sin_cos();
    [cos_north * cos_east, cos_north * sin_east, sin_north].map(|value| value as f32)
}

fn square_distance(a: [f32; 3], b: [f32; 3]) -> f32 {
    (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum()
}

/// A summary, since there are thousands of tracks.
impl fmt::Debug for TrackIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "TrackIndex({} tracks)", self.tracks.len())
    }
}
