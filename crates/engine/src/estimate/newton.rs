//! Newton's method with an active set of walls, as an argmin solver. argmin's own methods know no bounds.
//!
//! Each step solves the Newton equations along the walls that hold the point, with negative curvature turned
//! positive, then backtracks until the likelihood rises (Nocedal and Wright, 2006, sections 3.4 and 16.5).

use argmin::core::{
    CostFunction, Error, Executor, IterState, KV, Problem, Solver, TerminationReason, TerminationStatus,
};
use nalgebra::DVector;

use super::likelihood::{Curvature, Expansion, Likelihood};
use super::region::{Limit, Region, Wall, free_directions};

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
}

impl Effort {
    /// Cheap steps towards the maximum (Berndt, Hall, Hall and Hausman, 1974).
    pub const APPROACH: Self = Self { curvature: Curvature::OuterProduct, least_gain: 1e-2, steps: 30 };
    /// Exact steps onto it. Newton's method doubles the correct digits each time, so the last leaves ten or more.
    pub const FINISH: Self = Self { curvature: Curvature::Exact, least_gain: 1e-10, steps: 150 };
}

/// Where a run ended.
#[derive(Clone)]
pub(super) struct Summit {
    pub values: Vec<f64>,
    pub log_likelihood: f64,
    pub converged: bool,
    /// The limits that the point lies on.
    pub limits: Vec<Limit>,
}

/// Climbs from `start`, which must lie inside `region`.
pub(super) fn climb(likelihood: Likelihood<'_>, region: &Region, start: &[f64], effort: Effort) -> Summit {
    let objective = Objective { likelihood, region };
    let first = (region.snap(region.convert(start).into()), -likelihood.value(start));
    let run = Executor::new(objective, Newton { objective, effort, gain: f64::INFINITY, stretch: 1.0, stuck: false })
        .configure(|state| state.param(first.0.clone()).cost(first.1).max_iters(effort.steps))
        .run();
    let ended = run.ok().and_then(|run| Some((run.state.param?, run.state.cost, run.solver.gain)));
    let (point, cost, gain) = ended.unwrap_or((first.0, first.1, f64::INFINITY));
    Summit {
        values: region.convert(point.as_slice()),
        log_likelihood: -cost,
        converged: gain < CONVERGED_GAIN,
        limits: region.touching(&point).iter().map(|wall| wall.limit).collect(),
    }
}

/// The likelihood in the region's coordinates.
#[derive(Clone, Copy)]
struct Objective<'a> {
    likelihood: Likelihood<'a>,
    region: &'a Region,
}

impl CostFunction for Objective<'_> {
    type Param = DVector<f64>;
    type Output = f64;

    fn cost(&self, point: &DVector<f64>) -> Result<f64, Error> {
        let value = self.likelihood.value(&self.region.convert(point.as_slice()));
        Ok(if value.is_finite() { -value } else { f64::INFINITY })
    }
}

impl Objective<'_> {
    fn expansion(&self, point: &DVector<f64>, curvature: Curvature) -> Expansion {
        let values = self.region.convert(point.as_slice());
        let Expansion { mut gradient, mut information } = self.likelihood.expansion(&values, curvature);
        // The chain rule for value = 1/x, whose derivatives are −value² and 2 value³.
        for (i, value) in values.iter().enumerate().filter(|&(i, _)| self.region.reciprocal[i]) {
            let slope = -value * value;
            information.row_mut(i).scale_mut(slope);
            information.column_mut(i).scale_mut(slope);
            if curvature == Curvature::Exact {
                information[(i, i)] -= 2.0 * value.powi(3) * gradient[i];
            }
            gradient[i] *= slope;
        }
        Expansion { gradient, information }
    }
}

/// A direction, and the rise in log-likelihood that the parabola promises at its end.
struct Step {
    direction: DVector<f64>,
    gain: f64,
}

impl Step {
    /// The Newton step that stays on all of `walls`; `None` where the derivatives are not finite.
    fn along(walls: &[&Wall], local: &Expansion) -> Option<Self> {
        let free = free_directions(walls.iter().map(|wall| &wall.normal), &local.information);
        if free.ncols() == 0 {
            return Some(Self { direction: DVector::zeros(free.nrows()), gain: 0.0 });
        }
        let eigen = free.tr_mul(&(&local.information * &free)).try_symmetric_eigen(f64::EPSILON, 1000)?;
        let axes = free * eigen.eigenvectors;
        let slopes = axes.tr_mul(&local.gradient);
        let lengths = slopes.zip_map(&eigen.eigenvalues, |slope, curvature| slope / curvature.abs().max(1e-10));
        let gain = 0.5 * slopes.dot(&lengths);
        gain.is_finite().then(|| Self { direction: axes * lengths, gain })
    }

    /// Starts on every wall touched, and lets go of those that the likelihood pulls away from, most promising first.
    /// When none can be let go and the gain is zero, the Karush-Kuhn-Tucker conditions hold.
    fn best(touched: &[&Wall], local: &Expansion) -> Option<Self> {
        let mut held = touched.to_vec();
        let mut best = Self::along(&held, local)?;
        loop {
            let releases = (0..held.len()).filter_map(|i| {
                let step = Self::along(&[&held[..i], &held[i + 1..]].concat(), local)?;
                let slack = 1e-12 * step.direction.amax();
                touched.iter().all(|wall| wall.normal.dot(&step.direction) <= slack).then_some((i, step))
            });
            match releases.max_by(|a, b| a.1.gain.total_cmp(&b.1.gain)) {
                Some((i, step)) if step.gain > best.gain => {
                    held.remove(i);
                    best = step;
                }
                _ => return Some(best),
            }
        }
    }
}

struct Newton<'a> {
    objective: Objective<'a>,
    effort: Effort,
    /// What the latest step promised.
    gain: f64,
    /// The length of the next step, where 1 is Newton's.
    stretch: f64,
    /// Whether the latest step found nothing higher.
    stuck: bool,
}

type State = IterState<DVector<f64>, (), (), (), (), f64>;

impl<'a> Solver<Objective<'a>, State> for Newton<'a> {
    fn name(&self) -> &str {
        "Active-set Newton"
    }

    fn next_iter(&mut self, problem: &mut Problem<Objective<'a>>, state: State) -> Result<(State, Option<KV>), Error> {
        let region = self.objective.region;
        let point = state.param.as_ref().ok_or_else(|| Error::msg("no starting point"))?;
        let step = Step::best(&region.touching(point), &self.objective.expansion(point, self.effort.curvature));
        (self.gain, self.stuck) = (step.as_ref().map_or(f64::INFINITY, |step| step.gain), true);
        let Some(step) = step else { return Ok((state, None)) };

        // The last steps gain less than the rounding error of the sum, and must not be refused for it.
        let rounding = 1e-13 * (state.cost.abs() + self.objective.likelihood.returns.len() as f64);
        let mut length = region.reach(point, &step.direction).min(self.stretch);
        for _ in 0..40 {
            let trial = region.snap(point + &step.direction * length);
            let cost = problem.cost(&trial)?;
            if cost <= state.cost - 0.1 * length * step.gain + rounding {
                self.stuck = false;
                if self.effort.curvature == Curvature::OuterProduct {
                    // Fat tails inflate the outer product and shorten its steps. The parabola through this step
                    // shows by how much.
                    let shortfall = 2.0 * length * step.gain - (state.cost - cost);
                    self.stretch = (length * length * step.gain / shortfall.max(f64::MIN_POSITIVE)).clamp(1.0, 8.0);
                }
                return Ok((state.param(trial).cost(cost), None));
            }
            length *= 0.5;
        }
        Ok((state, None))
    }

    fn terminate(&mut self, _: &State) -> TerminationStatus {
        if self.gain < self.effort.least_gain {
            TerminationStatus::Terminated(TerminationReason::SolverConverged)
        } else if self.stuck {
            TerminationStatus::Terminated(TerminationReason::SolverExit("no step raises the likelihood".into()))
        } else {
            TerminationStatus::NotTerminated
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Draws, Ending, Fit, Model, Note, Options, Spec};

    #[test]
    fn a_run_that_stops_short_is_a_failed_fit() {
        let (spec, options) = (Spec::default(), Options::default());
        let returns = Model::new(spec, vec![0.0, 0.1, 0.1, 0.8]).unwrap().simulate(&Draws::new(1, 1000)).returns;
        let likelihood = Likelihood { returns: &returns, spec, init: options.init };
        let fit_within = |steps| {
            let summit =
                climb(likelihood, &Region::new(spec, true), &[0.5, 0.5, 0.3, 0.2], Effort { steps, ..Effort::FINISH });
            Fit::new(Model { spec, values: summit.values.clone() }, &likelihood, options, &summit)
        };
        assert_eq!((fit_within(2).ending, fit_within(2).notes), (Ending::Failed, vec![Note::NotConverged]));
        assert_eq!(fit_within(100).ending, Ending::Converged);
    }
}
