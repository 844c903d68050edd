//! Simulated trading days, on which the [range estimators](super::range) are tried.

use super::range::{Bar, Estimator};
use super::stream::{Purpose, Stream};
use crate::stats;

/// Continuous trading is drawn in this many steps, each with the exact extremes of its Brownian bridge.
const BRIDGES: usize = 16;
/// The days in a sample, for the estimators that need several.
const MONTH: usize = 21;

/// A log price that is Brownian motion with a variance of 1 a day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Market {
    /// f, the first part of the day, in which no price is seen.
    pub closed: f64,
    /// The mean change in a day.
    pub drift: f64,
    /// How many evenly spaced trades follow the open; `None` if every price is seen.
    pub trades: Option<usize>,
}

/// One day, as times from 0 to 1 with their log prices.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Day {
    /// From the last close to the open.
    pub night: Vec<(f64, f64)>,
    /// From the open to the close.
    pub daytime: Vec<(f64, f64)>,
    /// The points of that which are seen.
    pub trades: Vec<(f64, f64)>,
    /// What they leave in a price file.
    pub bar: Bar,
}

impl Market {
    fn change(self, time: f64, shocks: &mut Stream) -> f64 {
        self.drift * time + time.sqrt() * shocks.normal()
    }

    /// A day in enough detail to draw.
    pub fn day(self, seed: u64) -> Day {
        const STEPS: usize = 600;
        let mut shocks = Stream::new(seed, Purpose::Detail);
        let mut path = vec![(0.0, 0.0)];
        for step in 1..=STEPS {
            path.push((
                step as f64 / STEPS as f64,
                path[step - 1].1 + self.change(1.0 / STEPS as f64, &mut shocks),
            ));
        }
        let opening = ((self.closed * STEPS as f64).round() as usize).min(STEPS - 1);
        let count = self.trades.unwrap_or(STEPS).clamp(1, STEPS - opening);
        let trades: Vec<_> = (0..=count)
            .map(|trade| path[opening + trade * (STEPS - opening) / count])
            .collect();
        let (open, prices) = (path[opening].1, trades.iter().map(|trade| trade.1));
        let (high, low) = (prices.clone().fold(open, f64::max), prices.fold(open, f64::min));
        let bar = Bar {
            night: open,
            up: high - open,
            down: low - open,
            close: path[STEPS].1 - open,
        };
        Day {
            night: path[..=opening].to_vec(),
            daytime: path[opening..].to_vec(),
            trades,
            bar,
        }
    }

    /// Independent days.
    pub fn bars(self, seed: u64, days: usize) -> Vec<Bar> {
        let (mut shocks, steps) = (
            Stream::new(seed, Purpose::Shocks),
            self.trades.unwrap_or(BRIDGES).max(1),
        );
        let time = (1.0 - self.closed) / steps as f64;
        let day = |_| {
            let mut bar = Bar {
                night: self.change(self.closed, &mut shocks),
                up: 0.0,
                down: 0.0,
                close: 0.0,
            };
            for _ in 0..steps {
                let change = self.change(time, &mut shocks);
                let [above, below] = [(); 2].map(|()| match self.trades {
                    Some(_) => change.abs(),
                    None => (change * change + 2.0 * time * shocks.exponential()).sqrt(),
                });
                bar.up = bar.up.max(bar.close + 0.5 * (change + above));
                bar.down = bar.down.min(bar.close + 0.5 * (change - below));
                bar.close += change;
            }
            bar
        };
        (0..days).map(day).collect()
    }

    /// An estimator's average over these `bars` of the market, and its efficiency once it is scaled to have no bias.
    pub fn judge(self, estimator: Estimator, bars: &[Bar]) -> Option<(f64, f64)> {
        let days = if estimator.needs_several_days() { MONTH } else { 1 };
        let estimates = bars
            .chunks_exact(days)
            .map(|sample| estimator.variance(sample, self.closed));
        let summary = stats::Summary::of(&estimates.collect::<Option<Vec<_>>>()?)?;
        // A squared normal's variance is twice the square of its mean.
        Some((summary.mean, 2.0 * (summary.mean / summary.sd).powi(2) / days as f64))
    }
}
