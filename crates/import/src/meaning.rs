//! What the numbers are: prices or returns, percent or fractions.

use serde::{Deserialize, Serialize};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Input {
    /// Levels, which become 100 × log returns.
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
    pub(crate) fn of(values: &[f64], header: &str) -> Self {
        let count = values.len() as f64;
        let negative = values.iter().filter(|&&value| value < 0.0).count() as f64 / count;
        let level = values.iter().map(|value| value.abs()).sum::<f64>() / count;
        let step = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>() / count;
        let named_returns = header.to_lowercase().contains("return") && negative > 0.0;
        if negative > 0.1 || step > 0.4 * level || named_returns { Self::Returns } else { Self::Prices }
    }
}

impl Unit {
    /// Both units.
    pub const ALL: &'static [Self] = &[Self::Percent, Self::Fraction];

    /// The spelling in links and JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Percent => "percent",
            Self::Fraction => "fraction",
        }
    }

    /// A typical move of 0.15 would be huge as a fraction and tiny in percent, so that is where the line is drawn.
    pub(crate) fn of(returns: &[f64]) -> Self {
        let typical = returns.iter().map(|value| value.abs()).sum::<f64>() / returns.len() as f64;
        if typical < 0.15 && returns.iter().all(|&value| value > -1.0) { Self::Fraction } else { Self::Percent }
    }
}
