//! Whether a maximum is the best one, and whether another is worth climbing to.

use nalgebra::DVector;

use super::ascent::TIE;
use super::direct::mapped;
use super::newton::Summit;
use super::problem::Problem;
use super::region::{Limit, Wall};
use crate::{Filtered, Role, stats};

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
            if same_hill(&top, &best, 0.01) {
                best
            } else {
                self.challenge(best, &top)
            }
        }
    }

    /// Whether anything makes a second, higher maximum likely.
    pub fn is_suspect(&self, summit: &Summit) -> bool {
        self.has_rival_terms() || self.is_precarious(summit) || self.has_weak_evidence(&summit.point)
    }

    /// Whether the model has terms that can stand in for each other.
    pub fn has_rival_terms(&self) -> bool {
        let spec = self.spec();
        (spec.garch_lags() > 0 && spec.arch_lags().max(spec.garch_lags()) > 1) || spec.ar().min(spec.ma()) > 0
    }

    /// Whether the climb failed, or ended among cusps or on a limit that often hides a higher top.
    pub fn is_precarious(&self, summit: &Summit) -> bool {
        let hides = |wall: &Wall| match wall.limit {
            Limit::Bound(index) => self.space.parameters[index].role == Role::Beta,
            limit => limit == Limit::Stability,
        };
        !summit.converged
            || self.powers(summit.point.as_slice()).iter().any(|&power| power < 0.7)
            || self
                .walls(&summit.point)
                .iter()
                .any(|wall| wall.is_touched() && hides(wall))
    }

    /// Whether there is little clustering at `point`, or one return outweighs it.
    pub fn has_weak_evidence(&self, point: &DVector<f64>) -> bool {
        let (Filtered { residuals, variances }, _) = self.filtered(point);
        let is_outlier = |(shock, variance): (&f64, &f64)| shock * shock > 0.04 * self.count() * variance;
        let log_variances = mapped(&variances, |variance| variance.ln());
        // About what the variance equation adds to the log-likelihood.
        let clustering = 0.25 * self.count() * stats::mean_square(&log_variances, stats::mean(&log_variances));
        self.spec().arch_lags() > 0 && (clustering < 50.0 || residuals.iter().zip(&variances).any(is_outlier))
    }
}

/// Whether a run has ended so near a known maximum, and within `depth` below it, that it would find the same one.
pub(super) fn same_hill(rough: &Summit, top: &Summit, depth: f64) -> bool {
    (-1e-3..depth).contains(&(top.log_likelihood - rough.log_likelihood)) && is_near(rough, top, 0.02)
}

pub(super) fn is_near(rough: &Summit, top: &Summit, distance: f64) -> bool {
    rough
        .point
        .iter()
        .zip(&top.point)
        .all(|(a, b)| (a - b).abs() < distance * b.abs().max(1.0))
}
