//! Random paths of the variance. They are kept as levels, so that a step takes no power or exponential.

use super::Theory;
use crate::simulate::uniforms;
use crate::variance::Form;

/// The generator's stream for these paths.
const STREAM: u64 = 3;
/// A path's variance counts as no more than this many times its first, so that a runaway one is still a number.
pub(crate) const CEILING: f64 = 1e12;

/// The random numbers of a [`Fan`], kept apart so that one set serves while the origin moves.
pub struct Dice {
    paths: usize,
    /// A uniform number for each step and each path.
    rolls: Vec<f64>,
}

impl Dice {
    /// The seed is fixed, and a longer horizon begins with the shorter one.
    pub fn new(paths: usize, horizon: usize) -> Self {
        let paths = paths.max(1);
        Self {
            paths,
            rolls: std::iter::repeat_with(uniforms(0, STREAM))
                .take(paths * horizon)
                .collect(),
        }
    }
}

/// Paths of σ² from one origin. Steps and paths count from 0.
pub struct Fan {
    form: Form<f64>,
    /// For each step, each path's level.
    levels: Vec<Vec<f64>>,
}

impl Fan {
    /// The number of steps.
    pub fn horizon(&self) -> usize {
        self.levels.len()
    }

    /// One path's σ² at each step; empty if there is no such path.
    pub fn path(&self, path: usize) -> impl Iterator<Item = f64> {
        self.levels
            .iter()
            .filter_map(move |levels| Some(self.form.variance(*levels.get(path)?)))
    }

    /// The σ² below which each share of the paths lies at this step, if there is one.
    pub fn quantiles<const N: usize>(&self, step: usize, shares: [f64; N]) -> Option<[f64; N]> {
        let mut levels = self.levels.get(step)?.clone();
        let last = (levels.len() - 1) as f64;
        let ranks = shares.map(|share| (share.clamp(0.0, 1.0) * last).round() as usize);
        Some(ranks.map(|rank| {
            self.form
                .variance(*levels.select_nth_unstable_by(rank, f64::total_cmp).1)
        }))
    }
}

impl Theory {
    /// Paths from these `pending` levels, whose z are drawn with replacement from `residuals` or, if there are none,
    /// from evenly spaced quantiles of the model's distribution.
    pub fn fan(&self, pending: &[f64], dice: &Dice, residuals: &[f64]) -> Fan {
        let (form, order) = (self.weights.form, pending.len());
        let resampled = self.weighted(self.news_of(residuals.iter().copied()));
        let deck = if resampled.is_empty() { self.deck() } else { &resampled };
        let (cards, ceiling) = (
            (deck.len() / order) as f64,
            form.level(CEILING * form.variance(pending[0])),
        );
        let mut paths = pending.repeat(dice.paths);
        let step = |rolls: &[f64]| {
            // `min` turns a level that is no longer a number into the ceiling too.
            paths
                .iter_mut()
                .step_by(order)
                .for_each(|level| *level = level.min(ceiling));
            let levels = self.levels(&paths);
            self.deal(&mut paths, deck, rolls.iter().map(|roll| (roll * cards) as usize));
            levels
        };
        Fan {
            form,
            levels: dice.rolls.chunks(dice.paths).map(step).collect(),
        }
    }
}
