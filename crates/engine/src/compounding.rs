//! How the returns of successive periods make the return over all of them.

use serde::{Deserialize, Serialize};

/// A compounded gain stops here, so that it stays finite.
const LARGEST_GROWTH: f64 = 1e100;

/// The kind of a return. `whole` is 100% in the unit of the returns: 100 for percent, and 1 for fractions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Compounding {
    /// Differences in a unit of their own, which add up and have no limit.
    #[default]
    Differences,
    /// Log returns, which add up.
    Log {
        /// 100%.
        whole: f64,
    },
    /// Simple returns: (1 + R₁)(1 + R₂) − 1. None is below −100%.
    Simple {
        /// 100%.
        whole: f64,
    },
}

impl Compounding {
    /// The lowest possible return.
    pub fn floor(self) -> f64 {
        match self {
            Self::Simple { whole } => -whole,
            Self::Differences | Self::Log { .. } => f64::NEG_INFINITY,
        }
    }

    /// The return over two successive spans.
    pub(crate) fn combine(self, first: f64, second: f64) -> f64 {
        match self {
            Self::Simple { whole } => {
                let growth = |value: f64| (1.0 + value / whole).max(0.0);
                whole * ((growth(first) * growth(second)).min(LARGEST_GROWTH) - 1.0)
            }
            Self::Differences | Self::Log { .. } => first + second,
        }
    }

    /// The return over the periods of these `returns` together.
    pub fn total(self, returns: &[f64]) -> f64 {
        let total = returns.iter().copied().reduce(|total, next| self.combine(total, next));
        total.unwrap_or(0.0)
    }
}
