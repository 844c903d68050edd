//! The shape of a sample's distribution.

use crate::Distribution;

/// A QQ plot keeps every one of this many values at each end, and thins the middle, where points would overlap.
const TAIL_POINTS: usize = 25;

fn sorted(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted
}

/// Pairs of (quantile of `distribution`, ordered value), at the probabilities (i − ½)/n.
pub fn qq_points(values: &[f64], distribution: &Distribution) -> Vec<(f64, f64)> {
    let (sorted, count) = (sorted(values), values.len());
    let ranks = std::iter::successors(Some(0), |rank: &usize| Some(rank + 1 + rank.saturating_sub(TAIL_POINTS) / 10));
    let lower: Vec<usize> = ranks.take_while(|rank| 2 * rank < count).collect();
    let upper = lower.iter().rev().map(|rank| count - 1 - rank).filter(|rank| 2 * rank >= count);
    let point = |rank: usize| Some((distribution.quantile((rank as f64 + 0.5) / count as f64)?, sorted[rank]));
    lower.iter().copied().chain(upper).filter_map(point).collect()
}

/// Equal bins that cover a sample, scaled to an area of 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Histogram {
    /// The left edge of the first bin.
    pub start: f64,
    /// The width of every bin.
    pub width: f64,
    /// The height of each bin.
    pub densities: Vec<f64>,
}

impl Histogram {
    /// The histogram of `values`, with the bin width of Freedman and Diaconis (1981) kept to between 10 and 120 bins.
    pub fn of(values: &[f64]) -> Option<Self> {
        let (sorted, count) = (sorted(values), values.len());
        let (start, span) = (*sorted.first()?, sorted.last()? - sorted.first()?);
        if !span.is_normal() {
            return None;
        }
        let ideal = 2.0 * (sorted[3 * count / 4] - sorted[count / 4]) / (count as f64).cbrt();
        let bins = (span / ideal).ceil().clamp(10.0, 120.0) as usize;
        let width = span / bins as f64;
        let mut densities = vec![0.0; bins];
        for value in sorted {
            densities[(((value - start) / width) as usize).min(bins - 1)] += 1.0 / (count as f64 * width);
        }
        Some(Self { start, width, densities })
    }
}
