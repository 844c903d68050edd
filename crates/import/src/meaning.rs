//! What the numbers are: prices or returns, percent or fractions.

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::cells::vocabulary::Role;
use crate::midpoints::signs_are_marks;
use crate::rows::Observation;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Input {
    /// Levels, which become returns by a [`Change`].
    Prices,
    /// Returns, which are used as they stand.
    Returns,
}

/// The unit of a series of returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Unit {
    /// 1.5 means 1.5%.
    Percent,
    /// 0.015 means 1.5%.
    Fraction,
    /// Not a share of anything: the column's own unit, as for plain differences.
    Plain,
}

/// How prices become returns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Change {
    /// 100 × ln(P / previous P).
    #[default]
    Log,
    /// 100 × (P / previous P − 1).
    Simple,
    /// P − previous P, for rates, spreads and prices that reach zero.
    Difference,
}

impl Change {
    /// All of them.
    pub const ALL: &'static [Self] = &[Self::Log, Self::Simple, Self::Difference];

    /// The spelling in links, flags and JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Log => "log",
            Self::Simple => "simple",
            Self::Difference => "difference",
        }
    }

    pub(crate) fn apply(self, prices: &[Observation]) -> Result<Vec<f64>, Error> {
        // Below the floor, the ratio of two prices or its fourth power could overflow.
        let floor = if self == Self::Log { 1e-200 } else { 1e-30 };
        if let Some(row) = prices.iter().find(|row| row.value < floor && self != Self::Difference) {
            return Err(Error::PriceNotPositive {
                line: row.line,
                price: row.value,
            });
        }
        let change = |pair: &[Observation]| match (self, pair[0].value, pair[1].value) {
            (Self::Log, before, after) => 100.0 * (after / before).ln(),
            (Self::Simple, before, after) => 100.0 * (after / before - 1.0),
            (Self::Difference, before, after) => after - before,
        };
        Ok(prices.windows(2).map(change).collect())
    }
}

/// Whether the values wander, each staying near the last compared with their spread. The mean step is 1.4 times the
/// mean deviation in independent values, and 0.3 times it where their autocorrelation is about 0.95.
pub(crate) fn wanders(values: &[f64]) -> bool {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let steps: f64 = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    steps < 0.3 * values.iter().map(|value| (value - mean).abs()).sum::<f64>()
}

impl Input {
    /// Both kinds.
    pub const ALL: &'static [Self] = &[Self::Prices, Self::Returns];

    /// The spelling in links, flags and JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Prices => "prices",
            Self::Returns => "returns",
        }
    }

    /// Prices stay near their last value and away from zero; returns change sign, or at least jump about.
    pub(crate) fn of(values: &[f64], role: Role, in_percent: bool) -> Self {
        let count = values.len() as f64;
        let negative = values.iter().filter(|&&value| value < 0.0).count() as f64 / count;
        let level = values.iter().map(|value| value.abs()).sum::<f64>() / count;
        let step = |size: fn(f64) -> f64| {
            values
                .windows(2)
                .map(|pair| (size(pair[1]) - size(pair[0])).abs())
                .sum::<f64>()
                / count
        };
        let jumpy = step(|value| value) > 0.4 * level;
        // "Total return" can be an index.
        let named_returns = role == Role::Return && (negative > 0.0 || in_percent || step(|value| value) > 0.1 * level);
        let named_prices = role.is_price() && (wanders(values) || negative == 0.0);
        // Some archives flag a price by making it negative. Without a header to say so, it must be too large for a
        // return.
        let could_be_prices =
            role.is_price() || role == Role::Level || (role == Role::Unknown && level > 3.0 && !in_percent);
        let is_smooth = step(f64::abs) < if role == Role::Unknown { 0.1 } else { 0.25 } * level;
        let is_rate = negative == 1.0 && level <= 3.0;
        let flagged_prices = negative > 0.0 && could_be_prices && is_smooth && !is_rate && signs_are_marks(values);
        if (negative > 0.1 || jumpy || named_returns) && !named_prices && !flagged_prices {
            Self::Returns
        } else {
            Self::Prices
        }
    }
}

impl Unit {
    /// All of them.
    pub const ALL: &'static [Self] = &[Self::Percent, Self::Fraction, Self::Plain];

    /// The spelling in links and JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Percent => "percent",
            Self::Fraction => "fraction",
            Self::Plain => "plain",
        }
    }

    /// The line is drawn at a typical move that would be huge as a fraction and tiny in percent. A header that
    /// `says_percent` is believed, unless the dates show that the moves would then be a third of even that.
    pub(crate) fn of(returns: &[f64], periods_per_year: Option<f64>, role: Role, says_percent: bool) -> Self {
        let line = match periods_per_year {
            Some(periods @ 200.0..) => 0.1 * (252.0 / periods).sqrt().min(1.0),
            // Inflation and growth in percent are as small as these, so only assets get the benefit.
            Some(..=4.0) if role == Role::Return => 0.5,
            Some(..=12.0) if role == Role::Return => 0.3,
            _ => 0.15,
        };
        let line = if says_percent {
            periods_per_year
                .filter(|&periods| periods > 200.0)
                .map_or(0.0, |_| line / 3.0)
        } else {
            line
        };
        let typical = returns.iter().map(|value| value.abs()).sum::<f64>() / returns.len() as f64;
        if typical < line && returns.iter().all(|&value| value > -1.0) {
            Self::Fraction
        } else {
            Self::Percent
        }
    }
}
