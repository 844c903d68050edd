//! The news impact curve (Engle and Ng, 1993).

use super::Theory;
use crate::variance::Recursion;

/// Tomorrow's variance as a function of today's shock, after a past of steady variance and average news.
#[derive(Clone)]
pub struct NewsImpact {
    steady: Recursion<f64>,
    /// The α of the symmetric GARCH.
    curvature: f64,
}

impl NewsImpact {
    pub(crate) fn new(theory: &Theory, variance: f64) -> Self {
        let (mut steady, sd) = (theory.steady(variance), variance.sqrt());
        steady.pending[0] = theory.weights.form.level(variance);
        let mut curve = Self { steady, curvature: 0.0 };
        // Shocks beyond six standard deviations are left out, because for EGARCH they can make the mean infinite.
        let usual = theory.law.nodes().into_iter().filter(|node| node.0.abs() < 6.0);
        let (rise, square) = usual.fold((0.0, 0.0), |(rise, square), (z, weight)| {
            (
                rise + weight * (curve.after(z * sd) - curve.after(0.0)),
                square + weight * z * z * variance,
            )
        });
        curve.curvature = rise / square;
        curve
    }

    /// The variance that follows `shock`.
    pub fn after(&self, shock: f64) -> f64 {
        let mut recursion = self.steady.clone();
        recursion.observe(&shock, 0.0);
        recursion.variance()
    }

    /// The same for the symmetric GARCH that agrees with the model after no shock, and on average.
    pub fn symmetric(&self, shock: f64) -> f64 {
        self.after(0.0) + self.curvature * shock * shock
    }
}

impl Theory {
    /// The recursion after a past in which the variance was always `variance`, and the news average.
    pub fn steady(&self, variance: f64) -> Recursion<f64> {
        let form = self.weights.form;
        let level = form.level(variance);
        // News with no finite mean counts as that of a shock of one standard deviation.
        let news = self
            .news
            .map(|mean| if mean.is_finite() { mean } else { 0.5 } * if form.is_log() { 1.0 } else { level });
        Recursion::new(self.weights.clone(), level, |reaction| reaction.to(&news))
    }
}
