//! Newton's method with an active set of walls, as an argmin solver. argmin's own methods know no bounds.

use argmin::core::{Error, Executor, IterState, KV, Problem, Solver, TerminationReason, TerminationStatus};
use nalgebra::DVector;

use super::direct::Direct;
use super::likelihood::{Curvature, Likelihood};
use super::region::{Limit, Wall};
use super::step::Step;

/// The first-order conditions count as met when a Newton step would add less than this to the log-likelihood. The
/// point is then within a few thousandths of a standard error of the maximum.
const CONVERGED_GAIN: f64 = 1e-6;

/// How far one run goes.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    curvature: Curvature,
    /// The run ends after a step that promised less than this.
    least_gain: f64,
    steps: u64,
    /// The run also ends at this log-likelihood.
    enough: f64,
}

impl Effort {
    /// Cheap steps towards the maximum (Berndt, Hall, Hall and Hausman, 1974).
    pub const APPROACH: Self = Self::new(Curvature::OuterProduct, 1e-2, 25);
    /// The same, only as far as exact steps are sure to work.
    pub const RUSH: Self = Self::new(Curvature::OuterProduct, 1.0, 25);
    /// Exact steps onto it. Newton's method doubles the correct digits each time, so the last leaves ten or more.
    pub const FINISH: Self = Self::new(Curvature::Exact, 1e-10, 150);
    /// Exact steps near enough to it to tell how high it is.
    pub const SURVEY: Self = Self::new(Curvature::Exact, 1e-4, 50);
    /// Exact steps near enough to draw its height. The last leaves about a hundredth of what it promised.
    pub const GLANCE: Self = Self::new(Curvature::Exact, 0.2, 25);

    const fn new(curvature: Curvature, least_gain: f64, steps: u64) -> Self {
        Self {
            curvature,
            least_gain,
            steps,
            enough: f64::INFINITY,
        }
    }

    pub fn until(self, enough: f64) -> Self {
        Self { enough, ..self }
    }
}

/// Where a run ended.
#[derive(Clone)]
pub(super) struct Summit {
    pub point: DVector<f64>,
    pub log_likelihood: f64,
    pub converged: bool,
}

/// Climbs from `start`, which must lie inside the region.
pub(super) fn climb(likelihood: Likelihood<'_>, start: &DVector<f64>, effort: Effort) -> Summit {
    let (height, here) = likelihood.evaluate(start.as_slice());
    let first = -height;
    let run = Executor::new(
        (),
        Newton {
            likelihood,
            here,
            effort,
            gain: f64::INFINITY,
            stretch: 1.0,
            idle: 0,
        },
    )
    .configure(|state| {
        state
            .param(start.clone())
            .cost(first)
            .max_iters(if first.is_finite() { effort.steps } else { 0 })
    })
    .run();
    let ended = run
        .ok()
        .and_then(|run| Some((run.state.param?, run.state.cost, run.solver.gain)));
    let (point, cost, gain) = ended.unwrap_or((start.clone(), first, f64::INFINITY));
    Summit {
        point,
        log_likelihood: -cost,
        converged: gain < CONVERGED_GAIN,
    }
}

/// A run gives up after this many steps in a row that gain next to nothing of what they promised.
const MOST_IDLE: u32 = 4;

struct Newton<'a> {
    likelihood: Likelihood<'a>,
    /// What finding the height of the current point left behind.
    here: Option<Direct<'a>>,
    effort: Effort,
    /// What the latest step promised.
    gain: f64,
    /// The length of the next step, where 1 is Newton's.
    stretch: f64,
    idle: u32,
}

type State = IterState<DVector<f64>, (), (), (), (), f64>;

impl Solver<(), State> for Newton<'_> {
    fn name(&self) -> &str {
        "Active-set Newton"
    }

    fn next_iter(&mut self, _: &mut Problem<()>, state: State) -> Result<(State, Option<KV>), Error> {
        let (problem, idle) = (self.likelihood.problem, std::mem::replace(&mut self.idle, MOST_IDLE));
        let point = state.param.as_ref().ok_or_else(|| Error::msg("no starting point"))?;
        let walls = problem.walls(point);
        let (touched, ahead): (Vec<&Wall>, Vec<&Wall>) = walls.iter().partition(|wall| wall.is_touched());
        let mut local = self
            .likelihood
            .expansion(self.here.as_ref(), point.as_slice(), self.effort.curvature);
        if self.effort.curvature == Curvature::Exact {
            problem.bend(point, &touched, &local.gradient, &mut local.information);
        }
        let step = Step::best(&touched, &local);
        problem.charge_once((point.len().pow(3) / 8 + 100) as f64 * (1 + touched.len()) as f64);
        self.gain = step.as_ref().map_or(f64::INFINITY, |step| step.gain);
        let Some(step) = step else { return Ok((state, None)) };

        let distances = ahead
            .into_iter()
            .map(|wall| (wall.room / wall.normal.dot(&step.direction), wall));
        let mut blocker = distances
            .filter(|pair| pair.0 > 0.0 && pair.0 <= self.stretch)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        let mut length = blocker.map_or(self.stretch, |pair| pair.0);
        // The last steps gain less than the rounding error of the sum, and must not be refused for it.
        let rounding = 1e-13 * (state.cost.abs() + problem.count());
        for attempt in 0..20 {
            let met = blocker.take().map(|pair| pair.1);
            let held: Vec<Limit> = step
                .held
                .iter()
                .chain(&met)
                .filter(|wall| wall.curved)
                .map(|wall| wall.limit)
                .collect();
            let trial = problem.settle(point + &step.direction * length, &held);
            let (height, there) = trial.as_ref().map_or((f64::NEG_INFINITY, None), |trial| {
                self.likelihood.evaluate(trial.as_slice())
            });
            let rise = state.cost + height;
            // The parabola through this trial shows where the top is.
            let top = length * length * step.gain / (2.0 * length * step.gain - rise).max(f64::MIN_POSITIVE);
            if let Some(trial) = trial.filter(|_| rise >= 0.02 * length * step.gain - rounding) {
                self.idle = if met.is_none() && rise < (1e-3 * step.gain).min(1e-4) {
                    idle + 1
                } else {
                    0
                };
                if self.effort.curvature == Curvature::OuterProduct {
                    // Fat tails inflate the outer product and shorten its steps.
                    self.stretch = top.clamp(1.0, 8.0);
                }
                problem
                    .trail
                    .borrow_mut()
                    .iter_mut()
                    .for_each(|trail| trail.push(trial.clone()));
                let cost = state.cost - rise;
                self.here = there;
                return Ok((state.param(trial).cost(cost), None));
            }
            length = top.clamp(length * if attempt < 2 { 0.3 } else { 0.15 }, 0.5 * length);
        }
        Ok((state, None))
    }

    fn terminate(&mut self, state: &State) -> TerminationStatus {
        if self.gain < self.effort.least_gain || -state.cost > self.effort.enough {
            TerminationStatus::Terminated(TerminationReason::SolverConverged)
        } else if self.idle >= MOST_IDLE {
            TerminationStatus::Terminated(TerminationReason::SolverExit("no step raises the likelihood".into()))
        } else {
            TerminationStatus::NotTerminated
        }
    }
}
