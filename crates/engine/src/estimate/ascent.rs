//! From a point to the top of its hill, where the likelihood may have corners.
//!
//! |ε| in TARCH, EGARCH, APARCH, the GED and Laplace puts a corner wherever a residual is zero, and the maximum often
//! lies on one. Newton's method cannot land there, so the corners are rounded off, and then sharpened by stages.

use nalgebra::DVector;

use super::likelihood::Likelihood;
use super::newton::{Effort, Summit, climb};
use super::problem::Problem;
use crate::{Filtered, Role};

/// Log-likelihoods closer than this are equal.
pub(super) const TIE: f64 = 1e-7;

/// A density with a power below this is too sharp at its mode for Newton's method.
pub(super) const SHARP: f64 = 1.1;

/// The work after which [`Problem::escape`] starts no further climb.
const ESCAPE_WORK: f64 = 1e7;

const ROUNDINGS: [f64; 7] = [3e-2, 3e-3, 3e-4, 3e-5, 3e-6, 1e-7, 1e-8];

impl Summit {
    /// This, unless `other` is clearly higher, or as high and the only one to have converged.
    pub fn or_higher(self, other: Self) -> Self {
        let margin = match (self.converged, other.converged) {
            (false, true) => -1e-4,
            (true, false) => 1e-4,
            _ => TIE,
        };
        if other.log_likelihood > self.log_likelihood + margin {
            other
        } else {
            self
        }
    }
}

impl Problem<'_> {
    pub fn height(&self, point: &DVector<f64>) -> f64 {
        Likelihood {
            problem: self,
            rounding: 0.0,
        }
        .value(point.as_slice())
    }

    /// The residuals and variances at `point`, and the height there.
    pub fn filtered(&self, point: &DVector<f64>) -> (Filtered, f64) {
        let (height, direct) = Likelihood {
            problem: self,
            rounding: 0.0,
        }
        .evaluate(point.as_slice());
        (
            direct.map_or_else(
                || self.setting.filter(&self.space.values(point.as_slice())),
                |direct| direct.filtered(),
            ),
            height,
        )
    }

    pub fn climb(&self, start: &DVector<f64>, rounding: f64, effort: Effort) -> Summit {
        let mut summit = climb(
            Likelihood {
                problem: self,
                rounding,
            },
            start,
            effort,
        );
        if rounding > 0.0 {
            summit.log_likelihood = self.height(&summit.point);
        }
        summit
    }

    pub fn is_sharp(&self, point: &DVector<f64>) -> bool {
        let [density, variance] = self.powers(point.as_slice());
        density < SHARP || variance < 1.0
    }

    fn coarse_rounding(&self, point: &DVector<f64>) -> f64 {
        if self.is_sharp(point) { ROUNDINGS[0] } else { 0.0 }
    }

    /// A point well up the hill that `start` is on.
    pub fn approach(&self, start: &DVector<f64>) -> Summit {
        self.climb(start, self.coarse_rounding(start), Effort::APPROACH)
    }

    /// A point near enough to the top to tell its height.
    pub fn survey(&self, start: &DVector<f64>) -> Summit {
        self.climb(start, self.coarse_rounding(start), Effort::SURVEY)
    }

    /// A point near enough to the top to draw its height.
    pub fn glance(&self, start: &DVector<f64>) -> Summit {
        if self.space.free.is_empty() {
            return Summit {
                point: start.clone(),
                log_likelihood: self.height(start),
                converged: true,
            };
        }
        self.climb(start, self.coarse_rounding(start), Effort::GLANCE)
    }

    /// The top itself, which is not below `start` unless that lies on a cusp.
    pub fn finish(&self, start: &DVector<f64>) -> Summit {
        let plain = if self.is_sharp(start) {
            Summit {
                point: start.clone(),
                log_likelihood: self.height(start),
                converged: false,
            }
        } else {
            self.climb(start, 0.0, Effort::FINISH)
        };
        let smooth = self.powers(plain.point.as_slice()).iter().all(|&power| power >= 2.0);
        if smooth || (plain.converged && !self.is_sharp(&plain.point)) {
            return plain;
        }
        let coarse = self.sharpen(&plain.point, if self.is_sharp(&plain.point) { 0 } else { 2 });
        // Rounding can carry the point off a narrow peak.
        if coarse.log_likelihood < plain.log_likelihood - TIE {
            coarse.or_higher(self.sharpen(&plain.point, 4))
        } else {
            coarse
        }
    }

    /// Climbs with each of the roundings from this one on. One of the finest must meet the first-order conditions.
    fn sharpen(&self, start: &DVector<f64>, first: usize) -> Summit {
        let mut summit = Summit {
            point: start.clone(),
            log_likelihood: f64::NEG_INFINITY,
            converged: false,
        };
        for &rounding in &ROUNDINGS[first..] {
            let next = self.climb(
                &summit.point,
                rounding,
                if rounding < 1e-5 {
                    Effort::FINISH
                } else {
                    Effort::SURVEY
                },
            );
            summit = Summit {
                converged: rounding < 1e-5 && (next.converged || summit.converged),
                ..next
            };
        }
        summit
    }

    /// The highest of `summit` and the tops that it hides, where a climb cannot see past a bound, a corner or a cusp.
    pub fn escape(&self, mut summit: Summit) -> Summit {
        let limit = self.work.get() + ESCAPE_WORK;
        // With several terms in the mean, corners run in every direction. Rounding them merges the tops that they part.
        if self.has_twin_tops(&summit.point) && self.spec().split(&self.space.parameters).mean.len() > 1 {
            summit = summit.clone().or_higher(self.sharpen(&summit.point, 1));
        }
        loop {
            let (before, point) = (summit.log_likelihood, &summit.point);
            let again = (!summit.converged).then(|| point.clone());
            let smooth = again
                .into_iter()
                .chain(self.other_tilts(point))
                .chain(self.past_corners(point))
                .map(|start| (start, false));
            let starts: Vec<_> = self
                .other_cusps(&summit)
                .into_iter()
                .map(|start| (start, true))
                .chain(smooth)
                .collect();
            for (start, on_cusp) in starts.iter().take_while(|_| self.work.get() < limit) {
                summit = summit.or_higher(if *on_cusp {
                    self.sharpen(start, 4)
                } else {
                    self.finish(start)
                });
            }
            if !(summit.log_likelihood > before + 1e-5 && self.work.get() < limit) {
                return summit;
            }
        }
    }

    /// APARCH's γ has no slope at ±1, and no meaning where α is zero. These are the places to try in its stead.
    fn other_tilts(&self, point: &DVector<f64>) -> Vec<DVector<f64>> {
        let (space, values) = (&self.space, self.space.standard(point.as_slice()));
        let mut starts = vec![];
        for (coordinate, &index) in space
            .free
            .iter()
            .enumerate()
            .filter(|(_, i)| space.parameters[**i].role == Role::Tilt)
        {
            let (alpha, gamma, (low, high)) = (
                values[index - self.spec().arch_lags()],
                values[index],
                space.bounds[coordinate],
            );
            let tilts = [
                (alpha == 0.0, low),
                (alpha == 0.0, high),
                (alpha > 0.0 && gamma.abs() > 0.99, 0.8 * gamma),
            ];
            for (_, tilt) in tilts.into_iter().filter(|tilt| tilt.0) {
                let mut start = point.clone();
                start[coordinate] = tilt;
                starts.extend(self.settle(start, &[]));
            }
        }
        starts
    }

    /// A corner of the variance equation can part two tops. In a long series they differ too little to matter.
    fn has_twin_tops(&self, point: &DVector<f64>) -> bool {
        (1.0..1.2).contains(&self.powers(point.as_slice())[1]) && self.count() < 4000.0
    }

    /// The points beyond the nearest such corner on each side of μ.
    fn past_corners(&self, point: &DVector<f64>) -> Vec<DVector<f64>> {
        let Some(mu) = self.space.coordinate(Role::Mu).filter(|_| self.has_twin_tops(point)) else {
            return vec![];
        };
        let residuals = self.setting.filter(&self.space.values(point.as_slice())).residuals;
        let beyond = |side: f64| {
            let gaps = residuals
                .iter()
                .map(|residual| side * residual / self.space.scale)
                .filter(|&gap| gap > 1e-6);
            let mut start = point.clone();
            start[mu] +=
                side * (gaps.min_by(f64::total_cmp).filter(|&gap| gap < 10.0 / self.count())? + 1.0 / self.count());
            self.settle(start, &[])
        };
        [-1.0, 1.0].into_iter().filter_map(beyond).collect()
    }

    /// With a power below 1, every return has a peak of its own in μ. These are the highest of those nearby.
    fn other_cusps(&self, summit: &Summit) -> Vec<DVector<f64>> {
        let [density, variance] = self.powers(summit.point.as_slice());
        let Some(mu) = self.space.coordinate(Role::Mu).filter(|_| density.min(variance) < 1.0) else {
            return vec![];
        };
        let values = self.space.values(summit.point.as_slice());
        let filtered = self.setting.filter(&values);
        let model = crate::Model {
            spec: self.spec(),
            values,
        };
        let mode = if density < 1.0 {
            model.distribution().law().mode()
        } else {
            0.0
        };
        let gaps = filtered
            .residuals
            .iter()
            .zip(&filtered.variances)
            .map(|(shock, variance)| shock - mode * variance.sqrt());
        let mut shifts: Vec<f64> = gaps
            .map(|gap| gap / self.space.scale)
            .filter(|shift| shift.abs() > 1e-9)
            .collect();
        shifts.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
        shifts.dedup();
        let shifted = |shift: &f64| {
            let mut start = summit.point.clone();
            start[mu] += shift;
            (self.height(&start), start)
        };
        let mut peaks: Vec<_> = shifts
            .iter()
            .take(20 + self.count().sqrt() as usize)
            .map(shifted)
            .collect();
        peaks.sort_by(|a, b| b.0.total_cmp(&a.0));
        let highest = peaks
            .into_iter()
            .take(3)
            .filter(|peak| peak.0 > summit.log_likelihood - 1.0);
        highest.filter_map(|peak| self.settle(peak.1, &[])).collect()
    }
}
