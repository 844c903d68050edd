//! The labs' random numbers. Saved links depend on them, so the order in which they are drawn must never change.

use crate::shocks::Sampler;
use crate::simulate::{Draw, uniforms};

/// Each has a stream of its own, so that a slider which changes how many of one are drawn leaves the others alone.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Shocks = 200,
    Volatility,
    Times,
    Detail,
}

pub(super) struct Stream(Box<dyn FnMut() -> f64>);

impl Stream {
    pub fn new(seed: u64, purpose: Purpose) -> Self {
        Self(Box::new(uniforms(seed, purpose as u64)))
    }

    pub fn uniform(&mut self) -> f64 {
        self.0()
    }

    pub fn normal(&mut self) -> f64 {
        Sampler::Normal.shock(Draw::new(&mut self.0))
    }

    /// With mean 1.
    pub fn exponential(&mut self) -> f64 {
        -self.uniform().ln()
    }

    /// By inversion, so that a higher `rate` only ever adds to the count.
    pub fn poisson(&mut self, rate: f64) -> u32 {
        let (mut left, mut chance, mut count) = (self.uniform(), (-rate).exp(), 0);
        while left > chance && chance > 0.0 {
            (left, count) = (left - chance, count + 1);
            chance *= rate / f64::from(count);
        }
        count
    }
}
