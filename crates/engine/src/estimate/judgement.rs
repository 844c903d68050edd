//! Whether a maximum is the best one, and whether another is worth climbing to.

use nalgebra::DVector;

use super::ascent::TIE;
use super::direct::mapped;
use super::newton::Summit;
use super::problem::Problem;
use super::region::{Limit, Wall};
use crate::{Role, stats};

impl Problem<'_> {
    /// `best`, or the top of `other`'s hill if that is higher.
    pub fn challenge(&self, best: Summit, other: &Summit) -> Summit {
        let [density, variance] = self.powers(other.point.as_slice());
        // Cusps can add this much once they are sharpened.
        let margin = if density.min(variance) < 1.0 { 3.0 } else { 0.2 };
        if other.log_likelihood > best.log_likelihood - margin {
            best.or_higher(self.finish(&other.point))
        } else {
            best
        }
    }

    /// `best`, or the top above a nested model's maximum, which lies at `point` and is `height` high.
    pub fn restart(&self, best: Summit, height: f64, point: &DVector<f64>) -> Summit {
        if height > best.log_likelihood - TIE {
            // On a tie the smaller model's answer is the plainer one: β = 0, say, where α = 0 leaves β open.
            self.finish(point).or_higher(best)
        } else if self.is_exhausted() {
            best
        } else {
            let top = self.survey(point);
            if same_hill(&top, &best, 0.01) { best } else { self.challenge(best, &top) }
        }
    }

    /// Whether anything makes a second, higher maximum likely.
    pub fn is_suspect(&self, summit: &Summit) -> bool {
        let (spec, count) = (self.spec(), self.count());
        let filtered = self.setting.filter(&self.space.values(summit.point.as_slice()));
        let largest = filtered.standardised().iter().fold(0.0, |largest: f64, z| largest.max(z * z));
        let log_variances = mapped(&filtered.variances, |variance| variance.ln());
        // About what the variance equation adds to the log-likelihood.
        let clustering = 0.25 * count * stats::mean_square(&log_variances, stats::mean(&log_variances));
        let idle = |wall: &Wall| {
            wall.is_touched() && matches!(wall.limit, Limit::Bound(i) if self.space.parameters[i].role == Role::Beta)
        };
        [
            !summit.converged,
            spec.arch_lags() > 0 && clustering < 50.0,
            spec.arch_lags() > 0 && largest > 0.04 * count,
            spec.garch_lags() > 0 && spec.arch_lags().max(spec.garch_lags()) > 1,
            spec.ar().min(spec.ma()) > 0,
            self.powers(summit.point.as_slice()).iter().any(|&power| power < 0.7),
            self.walls(&summit.point)
                .iter()
                .any(|wall| idle(wall) || (wall.limit == Limit::Stability && wall.is_touched())),
        ]
        .contains(&true)
    }
}

/// Whether a run has ended so near a known maximum, and within `depth` below it, that it would find the same one.
pub(super) fn same_hill(rough: &Summit, top: &Summit, depth: f64) -> bool {
    let near = |(a, b): (&f64, &f64)| (a - b).abs() < 0.02 * b.abs().max(1.0);
    let gap = top.log_likelihood - rough.log_likelihood;
    (-1e-3..depth).contains(&gap) && rough.point.iter().zip(&top.point).all(near)
}
