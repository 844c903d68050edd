//! What stands in for the variance, which is never seen.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::choice::choices;

choices! {
    /// A kind of [`Target`].
    #[derive(Default, Serialize, Deserialize)]
    pub enum Proxy {
        /// Each return's square.
        #[default]
        Squared = "squared", "Squared return";
        /// The squared logarithm of each period's high over its low (Parkinson, 1980).
        Range = "range", "High-low range";
        /// The sum of the squared returns in a longer period.
        Realised = "realised", "Realised variance";
    }
}

/// A measure of variance for each block of returns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Target {
    proxy: Proxy,
    pub(super) values: Vec<f64>,
    /// The index of each block's first return, and then of the return after the last block.
    pub(super) edges: Arc<[usize]>,
}

impl Target {
    /// [`Proxy::Squared`].
    pub fn squared(returns: &[f64]) -> Self {
        Self {
            proxy: Proxy::Squared,
            ..Self::realised(returns, &Vec::from_iter(0..=returns.len()))
        }
    }

    /// [`Proxy::Range`]; `None` unless nine periods in ten have a high and a low. The others take their squared return.
    pub fn range(returns: &[f64], highs: &[Option<f64>], lows: &[Option<f64>]) -> Option<Self> {
        let range = |period: usize| {
            let (high, low) = ((*highs.get(period)?)?, (*lows.get(period)?)?);
            (low > 0.0 && high > low)
                .then(|| (high / low).ln().powi(2))
                .filter(|square| square.is_finite())
        };
        let values: Vec<f64> = (0..returns.len())
            .map(|period| range(period).unwrap_or(f64::NAN))
            .collect();
        let is_usable = 10 * values.iter().filter(|value| value.is_nan()).count() <= values.len();
        is_usable.then(|| Self {
            proxy: Proxy::Range,
            values,
            ..Self::squared(returns)
        })
    }

    /// [`Proxy::Realised`], for the blocks between rising `edges`, which are indices of returns.
    pub fn realised(returns: &[f64], edges: &[usize]) -> Self {
        let mut edges = edges.to_vec();
        edges.retain(|&edge| edge <= returns.len());
        edges.dedup_by(|later, earlier| later <= earlier);
        let sum = |block: &[usize]| returns[block[0]..block[1]].iter().map(|value| value * value).sum();
        Self {
            proxy: Proxy::Realised,
            values: edges.windows(2).map(sum).collect(),
            edges: edges.into(),
        }
    }

    /// A range misses what happens while the market is shut, and so would favour low forecasts. This scales it to the
    /// squared returns of the blocks that have been `seen` at the first origin (Hansen and Lunde, 2005).
    pub(super) fn calibrate(&mut self, returns: &[f64], seen: usize) {
        if self.proxy == Proxy::Range {
            let known = self
                .values
                .iter()
                .zip(returns)
                .take(seen)
                .filter(|pair| !pair.0.is_nan());
            let (ranges, squares) = known.fold((0.0, 0.0), |sums, (range, value)| {
                (sums.0 + range, sums.1 + value * value)
            });
            for (range, value) in self.values.iter_mut().zip(returns) {
                *range = Some(*range * squares / ranges)
                    .filter(|scaled| scaled.is_finite())
                    .unwrap_or(value * value);
            }
        }
    }
}
