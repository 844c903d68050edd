//! Moments of EGARCH. ln σ² is a sum of independent surprises, so E σ² is a product with a factor for each (Nelson,
//! 1991). With tails fatter than exponential, as the t has, the factors are infinite.

use super::Theory;

/// A surprise whose weights are all below this counts by its variance alone.
const FAINT: f64 = 0.01;

impl Theory {
    /// A surprise's weights, on |z| after a rise and after a fall, in the level 1, 2, … periods later, times `s`.
    fn echoes(&self, s: f64) -> impl Iterator<Item = [f64; 2]> {
        let mut states = [0, 1].map(|side| self.side(side) * s);
        std::iter::repeat_with(move || {
            states.each_mut().map(|state| {
                let now = state[0];
                self.carry(state.as_mut_slice(), 0.0);
                now
            })
        })
    }

    /// ln E exp(u) for the surprise with these weights, if it is finite.
    fn log_factor(&self, nodes: &[(f64, f64)], weights: [f64; 2]) -> Option<f64> {
        let mean = weights[0] * self.news[0] + weights[1] * self.news[1];
        let (mut sum, mut remote) = (0.0, 0.0);
        for &(z, weight) in nodes {
            let term = weight * (weights[usize::from(z < 0.0)] * z.abs() - mean).exp();
            sum += term;
            remote += if weight < 1e-150 { term } else { 0.0 };
        }
        // An integrand that has not died out so far into the tail never will.
        (remote < 1e-9 * sum && sum.is_finite()).then(|| sum.ln())
    }

    /// E exp(s × level) in the long run, if it is finite.
    pub(super) fn exponential_moment(&self, s: f64) -> Option<f64> {
        let (nodes, squares, order) = (self.law.nodes(), self.law.half_moments(2.0)?, self.carried.len());
        let mut logarithm = s * self.mean_level() + 0.5 * s * s * self.accumulated(self.surprise()?);
        let mut faint_run = 0;
        for [rise, fall] in self.echoes(s).take(2000) {
            let mean = rise * self.news[0] + fall * self.news[1];
            let variance = rise * rise * squares[0] + fall * fall * squares[1] - mean * mean;
            logarithm += self.log_factor(&nodes, [rise, fall])? - 0.5 * variance;
            faint_run = if rise.abs().max(fall.abs()) < FAINT {
                faint_run + 1
            } else {
                0
            };
            if faint_run > order {
                break;
            }
        }
        Some(logarithm.exp())
    }

    /// E exp(level) in each of the next `horizon` periods, if it is finite.
    pub(super) fn expected_exponentials(&self, pending: &[f64], horizon: usize) -> Option<Vec<f64>> {
        let (nodes, mut mean, mut convexity) = (self.law.nodes(), pending.to_vec(), 0.0);
        let step = |(step, weights)| {
            let variance = f64::exp(mean[0] + convexity);
            if step < horizon {
                convexity += self.log_factor(&nodes, weights)?;
            }
            self.expect(&mut mean);
            Some(variance)
        };
        (1..=horizon).zip(self.echoes(1.0)).map(step).collect()
    }
}
