//! Ways to measure and model volatility other than GARCH. `docs/labs.md` has their formulas and limits.
//!
//! Each has a seeded simulation to try its estimators on. A function returns `None` where its answer does not exist.

pub mod historical;
pub mod jumps;
pub mod laplace;
pub mod long_memory;
pub mod motion;
pub mod options;
pub mod range;
pub mod stochastic;
pub mod together;
pub mod trading;

mod estimated;
mod solve;
mod stream;

pub use self::estimated::{Estimated, Warning};

/// Simulated returns, with the variance that each was drawn with.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simulated {
    /// rₜ.
    pub returns: Vec<f64>,
    /// σ²ₜ.
    pub variances: Vec<f64>,
}

impl Simulated {
    /// Normal returns with these variances.
    fn new(seed: u64, variances: Vec<f64>) -> Self {
        let mut shocks = stream::Stream::new(seed, stream::Purpose::Shocks);
        Self {
            returns: variances
                .iter()
                .map(|variance| variance.sqrt() * shocks.normal())
                .collect(),
            variances,
        }
    }
}
