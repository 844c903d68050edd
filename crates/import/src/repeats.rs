//! Dates that have several rows with different values, as where two downloads overlap.

use std::collections::HashMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::rows::Observation;
use crate::words::count;
use crate::{Change, Error, Fate, Options};

/// A run of fewer rows is a slip in the dates, and not a download.
const SHORTEST_DOWNLOAD: usize = 5;
/// Returns that differ by more than this factor are in different units, as percent and fractions are.
const UNIT_FACTOR: f64 = 10.0;

/// Which row to keep of those that give one date different values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Repeats {
    /// The one nearest the top of the file.
    First,
    /// The one nearest the bottom.
    Last,
}

impl Repeats {
    /// Both choices.
    pub const ALL: &'static [Self] = &[Self::First, Self::Last];

    /// The spelling in links and flags.
    pub fn key(self) -> &'static str {
        match self {
            Self::First => "first",
            Self::Last => "last",
        }
    }
}

/// The rows that lost their date to another.
pub(crate) struct Conflicts {
    /// The places in the table of the downloads that the file joins. Empty if it is not like that.
    downloads: Vec<Range<usize>>,
    /// Oldest first.
    dropped: Vec<Dropped>,
}

struct Dropped {
    row: Observation,
    /// The row with the same date that stays.
    kept: Observation,
}

impl Dropped {
    fn differs(&self) -> bool {
        self.row.value != self.kept.value
    }
}

/// The places in the table of the runs of `rows`, in the file's order, that each go one way in time.
pub(crate) fn downloads(rows: &[Observation], fates: &[Fate]) -> Vec<Range<usize>> {
    let mut runs: Vec<&[Observation]> = vec![];
    let mut rest = rows;
    while let Some(first) = rest.first() {
        // Repeats tell nothing of the direction.
        let other = rest
            .iter()
            .find(|row| row.instant() != first.instant())
            .unwrap_or(first);
        let backwards = first.instant().cmp(&other.instant()).reverse();
        let ends = |pair: &[Observation]| {
            let has_header = fates[pair[0].index..pair[1].index].contains(&Fate::RepeatedHeader);
            let step = pair[0].instant().cmp(&pair[1].instant());
            if step.is_eq() { has_header } else { step == backwards }
        };
        let (run, after) = rest.split_at(rest.windows(2).position(ends).map_or(rest.len(), |last| last + 1));
        if run.len() < SHORTEST_DOWNLOAD {
            return vec![];
        }
        runs.push(run);
        rest = after;
    }
    runs.iter()
        .map(|run| run[0].index..run[run.len() - 1].index + 1)
        .collect()
}

impl Conflicts {
    /// Leaves one of the sorted `rows` for each date, and records the fate of the others.
    pub fn remove(
        rows: &mut Vec<Observation>,
        downloads: Vec<Range<usize>>,
        keep: Option<Repeats>,
        fates: &mut [Fate],
    ) -> Self {
        let mut dropped = vec![];
        let choose = |same: &[Observation]| {
            let kept = same[if keep == Some(Repeats::Last) { same.len() - 1 } else { 0 }];
            for &row in same.iter().filter(|row| row.index != kept.index) {
                let loser = Dropped { row, kept };
                fates[row.index] = match (loser.differs(), keep) {
                    (false, _) => Fate::Repeated,
                    (true, Some(_)) => Fate::Superseded,
                    (true, None) => Fate::Used,
                };
                dropped.push(loser);
            }
            kept
        };
        *rows = rows.chunk_by(|a, b| a.instant() == b.instant()).map(choose).collect();
        Self { downloads, dropped }
    }

    fn download_of(&self, row: &Observation) -> usize {
        self.downloads.partition_point(|download| download.end <= row.index)
    }

    /// The question or refusal, if a date in the range has different values and the user has not chosen between them.
    pub fn check(&self, options: &Options) -> Result<(), Error> {
        let matters = |loser: &&Dropped| loser.differs() && loser.row.date().is_some_and(|date| options.includes(date));
        let open: Vec<&Dropped> = self.dropped.iter().filter(matters).collect();
        let Some(Dropped { row, kept }) = open.first().filter(|_| options.repeats.is_none()) else {
            return Ok(());
        };
        // One date that turns up in another place is a typing error, unless it is where two downloads meet.
        let is_overlap = self.dropped.len() > 1
            || self
                .downloads
                .iter()
                .any(|download| download.start == row.index && download.start > kept.index + 1);
        if is_overlap
            && open
                .iter()
                .all(|loser| self.download_of(&loser.row) != self.download_of(&loser.kept))
        {
            return Err(Error::OverlappingDownloads {
                line: open.iter().map(|loser| loser.row.line).min().unwrap_or(row.line),
                dates: open.chunk_by(|a, b| a.kept.index == b.kept.index).count(),
            });
        }
        Err(Error::RepeatedDate {
            first: kept.line,
            second: row.line,
            date: row.date().map(|date| date.to_string()).unwrap_or_default(),
        })
    }

    /// How many dates have different values.
    pub fn count(&self) -> usize {
        let dates = self.dropped.chunk_by(|a, b| a.kept.index == b.kept.index);
        dates.filter(|same| same.iter().any(Dropped::differs)).count()
    }

    /// A warning if, on most of the dates they share, one download's returns are many times the other's.
    pub fn mixed_units(&self) -> Option<String> {
        let ratio = |loser: &Dropped| (loser.row.value / loser.kept.value).abs();
        let mut ratios: Vec<f64> = self
            .dropped
            .iter()
            .map(ratio)
            .filter(|ratio| ratio.is_normal())
            .collect();
        ratios.sort_by(f64::total_cmp);
        let median = *ratios.get(ratios.len() / 2)?;
        let factor = median.max(median.recip());
        (ratios.len() >= SHORTEST_DOWNLOAD && factor > UNIT_FACTOR).then(|| {
            format!(
                "On their shared dates, one download’s returns are about {factor:.0} times the other’s, so the series \
                 mixes two units. Convert one download, or choose dates within one."
            )
        })
    }

    /// Brings the prices of each download to the level of the one that it gave way to, by the nearest date that they
    /// share. Adjusted prices are rescaled at each dividend, so a return across two downloads would be false.
    pub fn chain(&self, prices: &mut [Observation], change: Change, keep: Repeats) -> Option<String> {
        let mut shared: HashMap<usize, Vec<&Dropped>> = HashMap::new();
        for loser in &self.dropped {
            let download = self.download_of(&loser.row);
            if download != self.download_of(&loser.kept) {
                shared.entry(download).or_default().push(loser);
            }
        }
        // The download that is kept comes first, so that each is matched to prices that are final.
        let mut order: Vec<usize> = (0..prices.len()).collect();
        order.sort_by_key(|&place| prices[place].index);
        if keep == Repeats::Last {
            order.reverse();
        }
        let mut moved = 0;
        for place in order {
            let row = prices[place];
            let Some(shared) = shared.get(&self.download_of(&row)) else {
                continue;
            };
            let nearest = shared[shared
                .partition_point(|loser| loser.row.instant() < row.instant())
                .saturating_sub(1)];
            let Ok(anchor) = prices.binary_search_by_key(&nearest.row.instant(), Observation::instant) else {
                continue;
            };
            let (kept, own) = (prices[anchor].value, nearest.row.value);
            let value = match change {
                Change::Difference => row.value + (kept - own),
                _ => row.value * (kept / own).abs(),
            };
            if value != row.value && (change == Change::Difference || value.is_normal()) {
                prices[place].value = value;
                moved += 1;
            }
        }
        (moved > 0).then(|| {
            format!(
                "Adjusted {} to the level of the {} download, so that no return is taken across two downloads.",
                count(moved, "price"),
                keep.key()
            )
        })
    }
}
