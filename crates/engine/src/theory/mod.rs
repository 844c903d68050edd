//! What a variance equation implies, before any data are seen.
//!
//! With x the [`pending`](crate::variance::Recursion::pending) levels, a period turns x into A x + b + u. The surprise
//! u has mean zero. It is proportional to the current level, except in EGARCH, where it is independent of it.

mod exponential;
mod fan;
mod forecast;
mod news;
mod power;
mod scenarios;
mod squares;
mod stationarity;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use nalgebra::{DMatrix, DVector};

pub(crate) use self::fan::CEILING;
pub use self::fan::{Dice, Fan};
pub use self::forecast::{Forecast, Method};
pub use self::news::NewsImpact;
pub use self::stationarity::{Plane, Regime};
use crate::Model;
use crate::shocks::Law;
use crate::variance::Weights;

pub(crate) struct Theory {
    pub weights: Weights<f64>,
    law: Law<f64>,
    /// The mean news from rises and from falls, where σ is 1.
    pub news: [f64; 2],
    /// Each lag's mean weighted news, where σ is 1.
    impacts: DVector<f64>,
    /// The first column of A: the share of a level that each lag is expected to carry over.
    carried: DVector<f64>,
    deck: OnceCell<Vec<f64>>,
}

thread_local! {
    /// A page asks many questions of one model in a row, and a skewed or fat-tailed one's integrals are slow.
    static LATEST: Cell<Option<(Model, Rc<Theory>)>> = const { Cell::new(None) };
}

impl Theory {
    pub fn of(model: &Model) -> Rc<Self> {
        let latest = LATEST.take().filter(|(latest, _)| latest == model);
        let (model, theory) = latest.unwrap_or_else(|| (model.clone(), Rc::new(Self::new(model))));
        LATEST.set(Some((model, Rc::clone(&theory))));
        theory
    }

    fn new(model: &Model) -> Self {
        let (weights, distribution) = (model.spec.weights(&model.values), model.distribution());
        let news = weights.expected_news(distribution.family, &distribution.shape);
        let impacts = DVector::from_fn(weights.order(), |lag, _| {
            weights.reactions.get(lag).map_or(0.0, |r| r.to(&news))
        });
        let betas = DVector::from_fn(weights.order(), |lag, _| weights.betas.get(lag).copied().unwrap_or(0.0));
        let carried = if weights.form.is_log() { betas } else { betas + &impacts };
        Self {
            law: distribution.law(),
            weights,
            news,
            impacts,
            carried,
            deck: OnceCell::new(),
        }
    }

    /// Each lag's weight on a rise (0) or a fall (1).
    fn side(&self, side: usize) -> DVector<f64> {
        DVector::from_fn(self.carried.len(), |lag, _| {
            self.weights.reactions.get(lag).map_or(0.0, |r| r.sides[side])
        })
    }

    /// Turns x into A x, with `last` in the place that this frees.
    fn carry(&self, x: &mut [f64], last: f64) {
        let level = x[0];
        for lag in 0..x.len() {
            x[lag] = x.get(lag + 1).unwrap_or(&last) + self.carried[lag] * level;
        }
    }

    /// Turns x into A x + b, its expected value a period later.
    fn expect(&self, x: &mut [f64]) {
        self.carry(x, self.weights.base());
        if self.weights.form.is_log() {
            x.iter_mut()
                .zip(&self.impacts)
                .for_each(|(slot, impact)| *slot += impact);
        }
    }

    fn transition(&self) -> DMatrix<f64> {
        let order = self.carried.len();
        DMatrix::from_fn(order, order, |i, j| {
            if j == 0 { self.carried[i] } else { f64::from(j == i + 1) }
        })
    }

    /// The covariance matrix of u where the level is 1, if it is finite.
    fn surprise(&self) -> Option<DMatrix<f64>> {
        let (rises, falls) = (self.side(0), self.side(1));
        let squares = if self.weights.reacts() {
            self.law.half_moments(2.0 * self.weights.form.power())?
        } else {
            [0.0; 2]
        };
        let outer = |vector: &DVector<f64>| vector * vector.transpose();
        Some(outer(&rises) * squares[0] + outer(&falls) * squares[1] - outer(&self.impacts))
    }

    /// The variance that surprises with this covariance give the level in the long run.
    fn accumulated(&self, surprise: DMatrix<f64>) -> f64 {
        self.long_run_covariance(surprise)[(0, 0)]
    }

    /// The same for all of x: Σ Aᵏ C Aᵏᵀ, summed by doubling. Persistence must be below 1.
    fn long_run_covariance(&self, mut sum: DMatrix<f64>) -> DMatrix<f64> {
        let mut power = self.transition();
        for _ in 0..50 {
            sum += &power * &sum * power.transpose();
            power = &power * &power;
            if power.amax() < 1e-9 {
                break;
            }
        }
        sum
    }

    /// The long-run mean of the level. Persistence must be below 1.
    pub fn mean_level(&self) -> f64 {
        self.weights.omega / (1.0 - self.carried.sum())
    }

    /// E σᵖ in the long run, if it is finite. Persistence must be below 1.
    pub fn moment(&self, power: f64) -> Option<f64> {
        let form = self.weights.form;
        let moment = if form.is_log() {
            self.exponential_moment(0.5 * power)
        } else {
            self.level_moment(power / form.power())
        };
        moment.filter(|moment| moment.is_normal())
    }

    /// The factor by which the expected level's distance from its mean shrinks each period, in the end: the positive
    /// root of Σ carriedᵢ λ⁻ⁱ = 1. With one lag that is the persistence; with more it is larger.
    pub fn decay(&self) -> f64 {
        let (mut low, mut high) = (self.carried.sum(), 1.0);
        if low == 0.0 {
            return 0.0;
        }
        for _ in 0..60 {
            let root = 0.5 * (low + high);
            let total = self
                .carried
                .as_slice()
                .iter()
                .rev()
                .fold(0.0, |sum, weight| (sum + weight) / root);
            *(if total > 1.0 { &mut low } else { &mut high }) = root;
        }
        low
    }
}
