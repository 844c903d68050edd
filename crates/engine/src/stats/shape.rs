//! The shape of a sample's distribution.

use statrs::function::beta::inv_beta_reg;

use super::moments::sorted;
use crate::Distribution;
use crate::shocks::normal;

/// A QQ plot keeps every one of this many values at each end, and thins the middle, where points would overlap.
const TAIL_POINTS: usize = 25;

/// The ranks, counted from 0, that a QQ plot of `count` values shows.
fn shown_ranks(count: usize) -> Vec<usize> {
    let ranks = std::iter::successors(Some(0), |rank: &usize| {
        Some(rank + 1 + rank.saturating_sub(TAIL_POINTS) / 10)
    });
    let lower: Vec<usize> = ranks.take_while(|rank| 2 * rank < count).collect();
    let upper = lower
        .iter()
        .rev()
        .map(|rank| count - 1 - rank)
        .filter(|rank| 2 * rank >= count);
    lower.iter().copied().chain(upper).collect()
}

/// Pairs of (quantile of `distribution`, ordered value), at the probabilities (i − ½)/n.
pub fn qq_points(values: &[f64], distribution: &Distribution) -> Vec<(f64, f64)> {
    let (sorted, count) = (sorted(values), values.len());
    let point = |rank: usize| Some((distribution.quantile((rank as f64 + 0.5) / count as f64)?, sorted[rank]));
    shown_ranks(count).into_iter().filter_map(point).collect()
}

/// For each of the [`qq_points`] of `count` draws from `distribution`, the range that it falls in 95% of the time.
pub fn qq_band(count: usize, distribution: &Distribution) -> Vec<[f64; 2]> {
    let law = distribution.law();
    let band = |rank: usize| {
        // The probability below the i-th of n has the beta distribution with parameters i and n + 1 − i.
        let (a, b) = ((rank + 1).min(count - rank) as f64, (rank + 1).max(count - rank) as f64);
        let [near, far] = [0.025, 0.975].map(|share| {
            if a <= 50.0 {
                return inv_beta_reg(a, b, share);
            }
            // Further in, its log odds are close to normal.
            let spread = (1.0 / (a - 0.5) + 1.0 / (b - 0.5)).sqrt();
            1.0 / (1.0 + (b - 0.5) / (a - 0.5) * (-spread * normal::quantile(share)).exp())
        });
        if 2 * rank < count {
            [near, far].map(|p| law.quantile(p, 1.0 - p))
        } else {
            [far, near].map(|p| law.quantile(1.0 - p, p))
        }
    };
    shown_ranks(count).into_iter().map(band).collect()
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
        Some(Self {
            start,
            width,
            densities,
        })
    }
}
