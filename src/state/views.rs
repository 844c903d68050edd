//! Settings that belong to one page. A link leaves out their defaults, so those must not change.

use std::ops::RangeInclusive;

use garchlab_engine::{Choice, Experiment, Others, Parameter, Shocks};

/// How far the recursion has been stepped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    /// The day whose variance has been worked out, counted from 1.
    pub day: usize,
    /// Whether its return has been drawn too.
    pub drawn: bool,
}

impl Step {
    pub const DAYS: RangeInclusive<usize> = 1..=1000;
}

impl Default for Step {
    fn default() -> Self {
        Self { day: 25, drawn: false }
    }
}

/// A claim of a first course.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Claim {
    Dependence,
    Variance,
    Tails,
    Squares,
}

impl Choice for Claim {
    const ALL: &'static [Self] = &[Self::Dependence, Self::Variance, Self::Tails, Self::Squares];

    fn key(self) -> &'static str {
        ["dependence", "variance", "tails", "squares"][self as usize]
    }

    fn label(self) -> &'static str {
        ["Dependence", "Two variances", "Fat tails", "The squares"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theory {
    pub claim: Claim,
    /// The length of the path.
    pub days: usize,
    /// The lag of the scatter plots.
    pub lag: usize,
    /// Which shuffle of the days is shown; 0 for their own order.
    pub shuffle: usize,
    /// The weight of yesterday's return in the AR(1) that GARCH is set against.
    pub phi: f64,
}

impl Theory {
    pub const DAYS: RangeInclusive<usize> = 500..=100_000;
    pub const LAGS: RangeInclusive<usize> = 1..=30;
    pub const PHIS: RangeInclusive<f64> = -0.95..=0.95;
}

impl Default for Theory {
    fn default() -> Self {
        Self {
            claim: Claim::Dependence,
            days: 10_000,
            lag: 1,
            shuffle: 0,
            phi: 0.8,
        }
    }
}

/// The likelihood surface.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SurfaceView {
    /// The parameters across and up; `None` for α and β, or the nearest to them that the model has.
    pub pair: Option<[Parameter; 2]>,
    pub others: Others,
    /// Whether only the part near the top is shown.
    pub close: bool,
    /// Their values where the optimiser starts; `None` for a point well away from the top.
    pub start: Option<(f64, f64)>,
}

/// The Monte Carlo experiment, whose truth is the simulator's model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    /// The returns in a sample.
    pub size: usize,
    pub samples: usize,
    /// The distribution that is fitted; `None` for the true one.
    pub assumed: Option<Shocks>,
    /// The parameter whose intervals are drawn; `None` for α.
    pub intervals: Option<Parameter>,
}

impl Sampling {
    pub const SIZES: RangeInclusive<usize> = 100..=20_000;
    pub const SAMPLES: RangeInclusive<usize> = 1..=1000;
}

impl Default for Sampling {
    fn default() -> Self {
        Self {
            size: 1000,
            samples: 100,
            assumed: None,
            intervals: None,
        }
    }
}

impl super::State {
    pub fn experiment(&self) -> Experiment {
        let mut experiment = Experiment::new(self.simulation.model(), self.sampling.size, self.simulation.seed as u32);
        experiment.assumed = self.sampling.assumed.unwrap_or(experiment.assumed);
        experiment.test_lags = self.test_lags;
        experiment
    }
}
