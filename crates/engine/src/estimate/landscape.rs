//! The log-likelihood around a fit: its height at chosen values, and the way that the optimiser climbs it.

use nalgebra::DVector;
use serde::{Deserialize, Serialize};

use super::problem::Problem;
use super::space::Slot;
use crate::choice::choices;
use crate::{Error, Fit, Model, Parameter, Sample};

choices! {
    /// What is done with the other parameters while some are moved.
    #[derive(Default, Serialize, Deserialize)]
    pub enum Others {
        /// They are estimated afresh at each point, which gives the profile likelihood.
        #[default]
        Refitted = "refitted", "Refitted";
        /// They stay at their estimates, which gives a slice.
        Held = "held", "Held fixed";
    }
}

/// A model, and the log-likelihood that it gives a sample.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spot {
    /// The model.
    pub model: Model,
    /// Its log-likelihood.
    pub log_likelihood: f64,
}

impl Fit {
    /// The fitted model with some values changed. The weight that IGARCH implies follows them.
    ///
    /// # Errors
    /// If they make no model.
    pub fn model_at(&self, changes: &[(Parameter, f64)]) -> Result<Model, Error> {
        let mut values = self.model.changed(changes);
        if let Some(index) = self.slots.iter().position(|slot| *slot == Slot::Implied) {
            let spec = self.model.spec;
            let rest = values[index] + 1.0
                - Model {
                    spec,
                    values: values.clone(),
                }
                .persistence();
            if rest < -1e-9 {
                return Err(Error::NotIntegrated);
            }
            values[index] = rest.max(0.0);
        }
        Model::new(self.model.spec, values)
    }

    /// The problem that this fit solved, with `held` fixed as well.
    pub(super) fn problem<'a>(&self, sample: &'a Sample, held: &[(Parameter, f64)]) -> Option<Problem<'a>> {
        let fixed = self
            .model
            .parameters()
            .zip(&self.slots)
            .filter(|pair| matches!(pair.1, Slot::Fixed(_)));
        let fixed: Vec<_> = fixed.map(|pair| pair.0).chain(held.iter().copied()).collect();
        Some(Problem::new(
            sample,
            self.model.spec,
            self.options,
            &fixed,
            super::scale(sample, self.model.spec).ok()?,
        ))
    }

    /// The log-likelihood of the fit's `sample` at each of `points`, which must all set the same parameters. Each climb
    /// starts from the one before, so neighbours should follow each other.
    ///
    /// Persistence is not capped, so a point can be higher than the fit. It is `None` if it makes no model.
    pub fn spots(&self, sample: &Sample, points: &[Vec<(Parameter, f64)>], others: Others) -> Vec<Option<Spot>> {
        let Some(mut problem) = points.first().and_then(|first| self.problem(sample, first)) else {
            return vec![None; points.len()];
        };
        problem.capped = false;
        let (stable, mut last) = (problem.stable.get(), self.model.clone());
        let spot = |changes: &Vec<(Parameter, f64)>| {
            for (slot, parameter) in problem.space.slots.iter_mut().zip(&problem.space.parameters) {
                changes
                    .iter()
                    .filter(|pair| pair.0 == *parameter)
                    .for_each(|pair| *slot = Slot::Fixed(pair.1));
            }
            if others == Others::Held {
                let point = problem.space.locate(&self.model_at(changes).ok()?.values);
                return Spot::at(&problem, &point, problem.height(&point));
            }
            let near = Model {
                spec: last.spec,
                values: last.changed(changes),
            };
            let start = [stable, false].into_iter().find_map(|stable| {
                problem.stable.set(stable);
                problem.foothold(&near, true)
            })?;
            let top = problem.glance(&start);
            Spot::at(&problem, &top.point, top.log_likelihood).inspect(|spot| last = spot.model.clone())
        };
        points.iter().map(spot).collect()
    }

    /// Every step that the optimiser takes up the likelihood of the fit's `sample`, from a `start` with these values
    /// changed. Any other ω is levelled if that is likelier. A start beyond the limits is first moved onto them.
    pub fn climb(&self, sample: &Sample, start: &[(Parameter, f64)]) -> Vec<Spot> {
        let Some(problem) = self.problem(sample, &[]) else {
            return vec![];
        };
        let may_level = start.iter().all(|pair| pair.0.role.name() != "omega");
        let start = problem.foothold(
            &Model {
                spec: self.model.spec,
                values: self.model.changed(start),
            },
            may_level,
        );
        let Some(start) = start else { return vec![] };
        problem.trail.replace(Some(vec![start.clone()]));
        problem.finish(&problem.approach(&start).point);
        problem
            .trail
            .take()
            .iter()
            .flatten()
            .filter_map(|point| Spot::at(&problem, point, problem.height(point)))
            .collect()
    }
}

impl Problem<'_> {
    /// The likelier of two starts: `model`, and if it `may_level`, the same with the ω that suits the size of the
    /// residuals.
    fn foothold(&self, model: &Model, may_level: bool) -> Option<DVector<f64>> {
        let starts = [&model.values, &model.levelled(self.space.scale.powi(2)).values];
        let starts = starts
            .into_iter()
            .take(1 + usize::from(may_level))
            .filter_map(|values| self.settle(self.space.locate(values), &[]));
        let heights = starts
            .map(|start| (self.height(&start), start))
            .filter(|pair| pair.0.is_finite());
        heights.max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }
}

impl Spot {
    fn at(problem: &Problem<'_>, point: &DVector<f64>, log_likelihood: f64) -> Option<Self> {
        let model = Model::new(problem.spec(), problem.values(point)).ok()?;
        log_likelihood.is_finite().then_some(Self { model, log_likelihood })
    }
}
