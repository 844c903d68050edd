//! The search cut short, where a series speaks so clearly that every start is plainly climbing the same hill.

use nalgebra::DVector;

use super::judgement::{is_near, same_hill};
use super::newton::{Effort, Summit};
use super::problem::Problem;

/// A climb is looked at once it has come this close to the known top, in log-likelihood.
const DEPTH: f64 = 10.0;

impl Problem<'_> {
    /// The top above the first start, if nothing about it is suspect and the other starts lead there too.
    pub fn plain_summit(&self, starts: &[DVector<f64>]) -> Option<Summit> {
        let (first, others) = starts.split_first().filter(|_| !self.has_rival_terms())?;
        let rough = (!self.is_sharp(first)).then(|| self.climb(first, 0.0, Effort::RUSH))?;
        if !rough.log_likelihood.is_finite() || self.is_sharp(&rough.point) || self.has_weak_evidence(&rough.point) {
            return None;
        }
        let top = self.finish(&rough.point);
        let leads_there = |start| {
            let flank = self.climb(start, 0.0, Effort::APPROACH.until(top.log_likelihood - DEPTH));
            self.is_on_flank(&flank, &top) || same_hill(&self.approach(&flank.point), &top, 0.5)
        };
        (!self.is_precarious(&top) && others.iter().all(leads_there)).then_some(top)
    }

    /// Whether the likelihood rises from `flank` to `top` like a parabola, which has a quarter of the rise left half
    /// way.
    fn is_on_flank(&self, flank: &Summit, top: &Summit) -> bool {
        let gap = top.log_likelihood - flank.log_likelihood;
        let left_half_way = || top.log_likelihood - self.height(&((&flank.point + &top.point) * 0.5));
        (0.0..DEPTH).contains(&gap) && is_near(flank, top, 0.05) && (0.1 * gap..0.4 * gap).contains(&left_half_way())
    }
}
