//! The search for the highest maximum.
//!
//! A few usual starts come first. If they agree and nothing about the series or the answer is suspect, that is all.
//! Otherwise the search scatters many more, and fits the nested models so as to restart from any that does better.

use std::rc::Rc;

use nalgebra::DVector;

use super::judgement::same_hill;
use super::newton::Summit;
use super::problem::Problem;
use super::region::{Limit, Wall};
use crate::{Options, Parameter, Sample, Spec};

/// The work that the scattered starts may take, and that all the nested models together may take. Those nested directly
/// in the model asked for may run to three times that.
const SCATTER_WORK: f64 = 2e7;
const NESTED_WORK: f64 = 3e7;

/// How many starts are scattered, as far as the work allows.
const SCATTERED: std::ops::RangeInclusive<usize> = 4..=256;

/// A nested model this far below the larger one after its usual starts is not searched further.
const HOPELESS: f64 = 8.0;

/// A model, and the best point found for it so far.
struct Solved<'a> {
    problem: Rc<Problem<'a>>,
    summit: Summit,
    /// Whether there is no reason to look further.
    settled: bool,
}

pub(super) struct Search<'a> {
    sample: &'a Sample,
    options: Options,
    fixed: &'a [(Parameter, f64)],
    scale: f64,
    progress: &'a mut dyn FnMut(f64),
    /// The first is the model asked for.
    problems: Vec<Rc<Problem<'a>>>,
    solved: Vec<Solved<'a>>,
}

impl<'a> Search<'a> {
    pub fn new(
        sample: &'a Sample,
        options: Options,
        fixed: &'a [(Parameter, f64)],
        scale: f64,
        progress: &'a mut dyn FnMut(f64),
    ) -> Self {
        Self {
            sample,
            options,
            fixed,
            scale,
            progress,
            problems: vec![],
            solved: vec![],
        }
    }

    /// The maximum of `spec`; `None` if the fixed values leave no point with a likelihood. Unless the search is to be
    /// `thorough`, any maximum from the usual starts will do.
    pub fn maximise(mut self, spec: Spec, thorough: bool) -> Option<(Rc<Problem<'a>>, Summit)> {
        let index = self.begin(spec)?;
        if thorough || !self.solved[index].summit.converged {
            self.deepen(index);
        }
        let Solved {
            problem, mut summit, ..
        } = self.solved.swap_remove(index);
        let on_edge = |wall: &Wall| wall.limit == Limit::Stability && wall.is_touched();
        if self.options.allow_nonstationary && problem.walls(&summit.point).iter().any(on_edge) {
            problem.stable.set(false);
            let beyond = problem.finish(&summit.point);
            problem.stable.set(!beyond.converged);
            summit = if beyond.converged { beyond } else { summit };
        }
        Some((problem, summit))
    }

    fn work(&self, skip: usize) -> f64 {
        self.problems.iter().skip(skip).map(|problem| problem.work.get()).sum()
    }

    /// How much is left is not known beforehand, so the share creeps towards 1.
    fn report(&mut self) {
        let usual = self.problems.first().map_or(1.0, |problem| {
            60.0 * problem.count() * (problem.space.free.len() as f64).powi(2)
        });
        let work = self.work(0);
        (self.progress)(work / (work + usual + 0.5 * SCATTER_WORK));
    }

    /// Climbs from the usual starts, unless that has been done, and gives the model's place in `solved`.
    fn begin(&mut self, spec: Spec) -> Option<usize> {
        if let Some(index) = self.solved.iter().position(|solved| solved.problem.spec() == spec) {
            return Some(index);
        }
        let mut problem = Problem::new(self.sample, spec, self.options, self.fixed, self.scale);
        let mut starts = problem.usual_starts();
        if starts.is_empty() {
            // The fixed values alone are beyond the limits.
            (problem.capped, problem.stable) = (false, false.into());
            starts = problem.usual_starts();
        }
        let problem = Rc::new(problem);
        self.problems.push(problem.clone());
        self.report();
        let (summit, settled) = match problem.plain_summit(&starts) {
            Some(summit) => (problem.escape(summit), true),
            None => self.climb_each(&problem, &starts)?,
        };
        self.solved.push(Solved {
            problem,
            summit,
            settled,
        });
        Some(self.solved.len() - 1)
    }

    /// The highest top above `starts`, and whether there is no reason to look further.
    fn climb_each(&mut self, problem: &Problem<'_>, starts: &[DVector<f64>]) -> Option<(Summit, bool)> {
        let mut rough: Vec<Summit> = vec![];
        for start in starts {
            self.report();
            rough.push(problem.approach(start));
        }
        rough.retain(|summit| summit.log_likelihood.is_finite());
        rough.sort_by(|a, b| b.log_likelihood.total_cmp(&a.log_likelihood));
        let mut summit = problem.finish(&rough.first()?.point);
        let mut agreed = true;
        for other in rough[1..]
            .iter()
            .filter(|other| !same_hill(other, &summit, 0.5))
            .cloned()
            .collect::<Vec<_>>()
        {
            self.report();
            if problem.is_exhausted() {
                agreed = false;
                break;
            }
            let other = problem.survey(&other.point);
            if !same_hill(&other, &summit, 0.01) {
                agreed = false;
                summit = problem.challenge(summit, &other);
            }
        }
        let summit = problem.escape(summit);
        let settled = problem.space.free.is_empty() || (agreed && !problem.is_suspect(&summit));
        Some((summit, settled))
    }

    /// Climbs from scattered starts, the more of them the more maxima they turn up, and then from around the best.
    fn scatter(&mut self, problem: &Problem<'_>, mut best: Summit, work: f64) -> Summit {
        let (limit, mut seen) = (problem.work.get() + work, vec![best.clone()]);
        let mut visit = |start: Option<DVector<f64>>, best: Summit, seen: &mut Vec<Summit>| {
            self.report();
            let is_new = |top: &Summit, depth| {
                top.log_likelihood.is_finite() && !seen.iter().any(|known| same_hill(top, known, depth))
            };
            let rough = start
                .map(|start| problem.approach(&start))
                .filter(|rough| is_new(rough, 0.1));
            let Some(top) = rough
                .map(|rough| problem.survey(&rough.point))
                .filter(|top| is_new(top, 0.01))
            else {
                return best;
            };
            seen.push(top);
            problem.challenge(best, &seen[seen.len() - 1])
        };
        for count in 0..*SCATTERED.end() {
            let wanted = problem.space.free.len() * (4 + 3 * seen.len());
            if count >= wanted || problem.is_exhausted() || (count >= *SCATTERED.start() && problem.work.get() > limit)
            {
                break;
            }
            best = visit(problem.scattered_start(count), best, &mut seen);
        }
        for count in 0..2 * (seen.len() - 1).min(8) {
            if problem.work.get() < limit + 0.3 * work {
                best = visit(problem.shaken(&best.point, count), best, &mut seen);
            }
        }
        best
    }

    /// Scatters more starts and tries the nested models, unless the model is settled.
    fn deepen(&mut self, index: usize) {
        if std::mem::replace(&mut self.solved[index].settled, true) {
            return;
        }
        let (problem, mut best) = (self.solved[index].problem.clone(), self.solved[index].summit.clone());
        best = self.scatter(
            &problem,
            best,
            if index == 0 { SCATTER_WORK } else { 0.3 * SCATTER_WORK },
        );
        for spec in problem.spec().nested() {
            if self.work(1) > NESTED_WORK * if index == 0 { 3.0 } else { 1.0 } {
                break;
            }
            let Some(nested) = self.begin(spec) else { continue };
            let embedded = |solved: &Solved<'_>| {
                let point = problem.embed(&solved.problem, &solved.summit.point)?;
                Some((problem.height(&point), point))
            };
            let hopeful = embedded(&self.solved[nested]).is_some_and(|start| start.0 > best.log_likelihood - HOPELESS);
            if !hopeful {
                continue;
            }
            if self.work(1) < NESTED_WORK {
                self.deepen(nested);
            }
            if let Some((height, point)) = embedded(&self.solved[nested]) {
                best = problem.restart(best, height, &point);
            }
        }
        if best.point != self.solved[index].summit.point {
            self.solved[index].summit = problem.escape(best);
        }
    }
}
