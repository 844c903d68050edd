//! Geometric Brownian motion, dS = μ S dt + σ S dW. Over a gap Δ the log price changes by N((μ − σ²/2) Δ, σ² Δ).

use super::stream::{Purpose, Stream};

/// Its parameters, as fractions per unit of time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motion {
    /// μ, at which the expected price grows.
    pub drift: f64,
    /// σ.
    pub volatility: f64,
}

impl Motion {
    /// μ − σ²/2, at which the median price grows.
    pub fn growth(self) -> f64 {
        self.drift - 0.5 * self.volatility * self.volatility
    }

    /// The change in the log price over each of the `gaps`.
    pub fn simulate(self, seed: u64, gaps: &[f64]) -> Vec<f64> {
        let mut shocks = Stream::new(seed, Purpose::Shocks);
        gaps.iter()
            .map(|gap| self.growth() * gap + self.volatility * gap.sqrt() * shocks.normal())
            .collect()
    }

    /// The maximum-likelihood estimates from `changes` in the log price over `gaps`, which need not be equal.
    pub fn fit(changes: &[f64], gaps: &[f64]) -> Option<Self> {
        let growth = changes.iter().sum::<f64>() / gaps.iter().sum::<f64>();
        let squares = changes
            .iter()
            .zip(gaps)
            .map(|(change, gap)| (change - growth * gap).powi(2) / gap);
        let variance = squares.sum::<f64>() / changes.len() as f64;
        (variance.is_normal() && variance > 0.0 && changes.len() == gaps.len()).then(|| Self {
            drift: growth + 0.5 * variance,
            volatility: variance.sqrt(),
        })
    }

    /// The standard errors of μ, σ and μ − σ²/2 as estimated over these `gaps`.
    pub fn standard_errors(self, gaps: &[f64]) -> [f64; 3] {
        let of_growth = self.volatility / gaps.iter().sum::<f64>().sqrt();
        let of_volatility = self.volatility / (2.0 * gaps.len() as f64).sqrt();
        [
            of_growth.hypot(self.volatility * of_volatility),
            of_volatility,
            of_growth,
        ]
    }
}

/// `count` random gaps that fill `span`: those between the events of a Poisson process.
pub fn uneven_gaps(seed: u64, count: usize, span: f64) -> Vec<f64> {
    let mut times = Stream::new(seed, Purpose::Times);
    let gaps: Vec<f64> = (0..count).map(|_| times.exponential()).collect();
    let total: f64 = gaps.iter().sum();
    gaps.iter().map(|gap| gap * span / total).collect()
}
