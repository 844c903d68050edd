//! Forecasts by seeded simulation, quick enough to follow a slider.
//!
//! Each step deals the same evenly spaced quantiles of z to the paths in a new order. The paths are then moved so that
//! their mean level is the one known by formula, which removes most of the remaining noise.

use super::{Forecast, Method, Theory};
use crate::shocks::{Matching, normal};
use crate::simulate::uniforms;

/// A prime, so that every stride visits every quantile.
const PATHS: usize = 2003;

impl Theory {
    pub(super) fn simulated_forecast(&self, pending: &[f64], horizon: usize) -> Forecast {
        let (form, mut uniform) = (self.weights.form, uniforms(0, 2));
        let (deck, mut paths) = (self.deck(), pending.repeat(PATHS));
        let (mut rows, mut means) = (
            vec![[form.variance(pending[0]); 4]],
            self.expected_levels(pending).skip(1),
        );
        let mut last = [1.0; 4];
        // The paths are summed up at ever longer intervals. In between, the ratios to a smooth curve are interpolated.
        while rows.len() < horizon {
            let step = |mean: f64| {
                let [mut card, skip] = [PATHS, PATHS - 1].map(|count| (uniform() * count as f64) as usize);
                let next = move || {
                    card += skip + 1;
                    card -= if card < PATHS { 0 } else { PATHS };
                    card
                };
                self.deal(&mut paths, deck, std::iter::repeat_with(next));
                // Where ν ≤ δ the level has no mean, though the variance has.
                if mean.is_finite() {
                    mean
                } else {
                    crate::stats::mean(&self.levels(&paths))
                }
            };
            let levels: Vec<f64> = means.by_ref().take(1 + rows.len() / 6).map(step).collect();
            let next = self.ratios(self.levels(&paths));
            for (step, &level) in (1..).zip(&levels) {
                let share = f64::from(step) / levels.len() as f64;
                let curve = form.variance(level);
                rows.push([0, 1, 2, 3].map(|i| curve * (last[i] + share * (next[i] - last[i]))));
            }
            last = next;
        }
        rows.truncate(horizon);
        let method = if form.is_log() {
            Method::SimulatedMedian
        } else {
            Method::Simulated
        };
        let quantiles = rows.iter().map(|row| [row[1], row[2], row[3]]).collect();
        Forecast {
            variances: rows.iter().map(|row| row[0]).collect(),
            method,
            quantiles,
        }
    }

    /// For each quantile of z, each lag's weighted news where σ is 1.
    pub(super) fn deck(&self) -> &[f64] {
        self.deck.get_or_init(|| self.new_deck())
    }

    fn new_deck(&self) -> Vec<f64> {
        let matching = Matching::new(&self.law);
        let shocks = (0..PATHS).map(|i| matching.at(normal::quantile((i as f64 + 0.5) / PATHS as f64)));
        let mut news = self.news_of(shocks);
        // The outermost quantile stands for its whole tail, and takes what the others leave of that side's mean.
        for (side, end) in [(0, PATHS - 1), (1, 0)]
            .into_iter()
            .filter(|&(side, _)| self.news[side].is_finite())
        {
            let total: f64 = news.iter().filter(|card| card.0 == side).map(|card| card.1).sum();
            news[end].1 += (self.news[side] * PATHS as f64 - total).max(0.0);
        }
        self.weighted(news)
    }

    /// Each z as its side and its news.
    pub(super) fn news_of(&self, shocks: impl Iterator<Item = f64>) -> Vec<(usize, f64)> {
        let power = self.weights.form.power();
        shocks.map(|z| (usize::from(z < 0.0), z.abs().powf(power))).collect()
    }

    /// A deck with a card for each of `news`.
    pub(super) fn weighted(&self, news: Vec<(usize, f64)>) -> Vec<f64> {
        let sides = [self.side(0), self.side(1)];
        news.into_iter()
            .flat_map(|(side, news)| sides[side].iter().map(move |weight| weight * news))
            .collect()
    }

    /// Moves every path on a period, each with its card of the deck.
    pub(super) fn deal(&self, paths: &mut [f64], deck: &[f64], cards: impl Iterator<Item = usize>) {
        let (order, base, is_log) = (self.carried.len(), self.weights.base(), self.weights.form.is_log());
        if order == 1 {
            // The usual case is much quicker without the loop over lags.
            let beta = self.weights.betas.first().copied().unwrap_or(0.0);
            for (level, card) in paths.iter_mut().zip(cards) {
                *level = base + beta * *level + deck[card] * if is_log { 1.0 } else { *level };
            }
            return;
        }
        for (path, card) in paths.chunks_exact_mut(order).zip(cards) {
            let (level, news) = (path[0], &deck[card * order..][..order]);
            for lag in 0..order {
                let memory = self.weights.betas.get(lag).map_or(0.0, |beta| beta * level);
                path[lag] = path.get(lag + 1).unwrap_or(&base) + memory + news[lag] * if is_log { 1.0 } else { level };
            }
        }
    }

    pub(super) fn levels(&self, paths: &[f64]) -> Vec<f64> {
        paths.iter().step_by(self.carried.len()).copied().collect()
    }

    /// The mean (for EGARCH, the median) and three quantiles of the variances at `levels`, each over the variance at
    /// their average.
    fn ratios(&self, mut levels: Vec<f64>) -> [f64; 4] {
        let form = self.weights.form;
        let average = crate::stats::mean(&levels);
        let ratio = |level: f64| {
            form.variance(if form.is_log() {
                level - average
            } else {
                level / average
            })
        };
        let mean = (!form.is_log()).then(|| levels.iter().map(|&level| ratio(level)).sum::<f64>() / PATHS as f64);
        let [low, middle, high] = [0.05, 0.5, 0.95].map(|share| {
            ratio(
                *levels
                    .select_nth_unstable_by((share * PATHS as f64) as usize, f64::total_cmp)
                    .1,
            )
        });
        [mean.unwrap_or(middle), low, middle, high]
    }
}
