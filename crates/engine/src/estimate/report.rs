//! The result of a fit.

use serde::{Deserialize, Serialize};

use super::caveats::Evidence;
use super::covariance::{ErrorKind, StandardErrors};
use super::leverage::sparse_regressors;
use super::newton::Summit;
use super::note::Note;
use super::problem::Problem;
use super::region::{Limit, Wall};
use super::space::Slot;
use crate::{Forecast, Model, Options, Parameter, Role, Sample, stats};

/// How the search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Ending {
    /// At a maximum inside the allowed region.
    Converged,
    /// At a maximum on a parameter's bound, or on the limit of persistence or of the filter's stability.
    Boundary,
    /// Not at a maximum. The values must not be used as estimates.
    Failed,
}

impl Ending {
    /// The spelling in the command's output.
    pub fn key(self) -> &'static str {
        match self {
            Self::Converged => "converged",
            Self::Boundary => "boundary",
            Self::Failed => "failed",
        }
    }
}

/// A fitted model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// The model at its estimates, in the unit of the returns.
    pub model: Model,
    /// How it was estimated.
    pub options: Options,
    /// The number of returns in the likelihood.
    pub nobs: usize,
    /// The log-likelihood, constants included.
    pub log_likelihood: f64,
    /// How the search ended.
    pub ending: Ending,
    /// Caveats, the gravest first.
    pub notes: Vec<Note>,
    errors: StandardErrors,
    on_bound: Vec<bool>,
    #[serde(default)]
    pub(super) slots: Vec<Slot>,
}

/// One row of a table of estimates.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Which parameter.
    pub parameter: Parameter,
    /// Its estimate.
    pub value: f64,
    /// Whether that lies on a bound.
    pub on_bound: bool,
    /// Whether it was held at this value, and not estimated.
    pub fixed: bool,
    /// Whether it is the weight in IGARCH that follows from the others.
    pub implied: bool,
    /// `None` if fixed, on a bound, after a failure, or where the data do not fix the parameter.
    pub standard_error: Option<f64>,
    /// The estimate over its standard error; `None` also where zero is no value to test, as for ν, ξ and δ.
    pub t: Option<f64>,
    /// The two-sided p-value of `t`, from the normal distribution.
    pub p_value: Option<f64>,
}

impl Fit {
    pub(super) fn new(problem: &Problem<'_>, summit: &Summit, options: Options) -> Self {
        let values = problem.values(&summit.point);
        let walls = problem.walls(&summit.point);
        let touched: Vec<&Wall> = walls.iter().filter(|wall| wall.is_touched()).collect();
        let limits: Vec<Limit> = touched.iter().map(|wall| wall.limit).collect();
        let on_bound: Vec<bool> = (0..values.len())
            .map(|index| limits.contains(&Limit::Bound(index)))
            .collect();
        let ((filtered, log_likelihood), returns) = (problem.filtered(&summit.point), problem.setting.returns());
        let model = Model {
            spec: problem.spec(),
            values,
        };
        let is_weight = |parameter: &Parameter| ["alpha", "gamma", "beta"].contains(&parameter.role.name());
        let slots = problem.space.parameters.iter().zip(&problem.space.slots);
        let weights_held: Vec<bool> = slots
            .filter(|(parameter, _)| is_weight(parameter))
            .map(|(_, slot)| matches!(slot, Slot::Fixed(_)))
            .collect();
        let evidence = Evidence {
            model: &model,
            returns,
            filtered,
            limits,
            holds_weights: weights_held.contains(&true),
            estimates_weights: weights_held.contains(&false),
            estimates_alpha: problem.space.coordinate(Role::Alpha).is_some(),
        };
        let unbounded = evidence
            .unbounded(summit.converged)
            .filter(|_| !problem.space.free.is_empty());
        let (ending, errors, mut notes) = if let Some(reason) = unbounded {
            (Ending::Failed, StandardErrors::default(), vec![reason])
        } else if !summit.converged {
            (Ending::Failed, StandardErrors::default(), vec![Note::NotConverged])
        } else {
            let mut errors = StandardErrors::new(problem, &summit.point, &touched, &idle_coordinates(problem, &model));
            let mut notes = evidence.on_maximum(problem.is_pointed(&summit.point), errors.singular());
            for index in sparse_regressors(problem) {
                errors.keep_hessian_only(index);
                notes.push(Note::SparseRegressor(problem.space.parameters[index].symbol()));
            }
            (
                if touched.is_empty() {
                    Ending::Converged
                } else {
                    Ending::Boundary
                },
                errors,
                notes,
            )
        };
        notes.extend(evidence.on_sample());
        let (nobs, slots) = (returns.len(), problem.space.slots.clone());
        Self {
            model,
            options,
            nobs,
            log_likelihood,
            ending,
            notes,
            errors,
            on_bound,
            slots,
        }
    }

    /// The [serious](Note::is_serious) notes, the gravest first. Whatever shows, ranks or exports a result of this fit
    /// must show these with it.
    pub fn warnings(&self) -> impl Iterator<Item = &Note> {
        self.notes.iter().filter(|note| note.is_serious())
    }

    /// The [`Fit::warnings`] in a few words for a table, such as `α at zero`; `None` if there are none.
    pub fn warning_summary(&self) -> Option<String> {
        let labels: Vec<&str> = self.notes.iter().filter_map(Note::warning_label).collect();
        (!labels.is_empty()).then(|| labels.join(", "))
    }

    /// The table of estimates, with standard errors of one kind.
    pub fn estimates(&self, kind: ErrorKind) -> Vec<Estimate> {
        let row = |(index, (parameter, value)): (usize, (Parameter, f64))| {
            let (on_bound, slot) = (self.on_bound[index], self.slots.get(index).unwrap_or(&Slot::Free));
            let standard_error = self.errors.get(kind, index).filter(|_| !on_bound);
            let t = standard_error
                .filter(|_| parameter.role.declaration().tested)
                .map(|error| value / error);
            let p_value = t.map(|t| stats::chi_square_tail(t * t, 1));
            let (fixed, implied) = (matches!(slot, Slot::Fixed(_)), *slot == Slot::Implied);
            Estimate {
                parameter,
                value,
                on_bound,
                fixed,
                implied,
                standard_error,
                t,
                p_value,
            }
        };
        self.model.parameters().enumerate().map(row).collect()
    }

    /// The variances of [`Fit::forecast_sample`], for returns alone.
    pub fn forecast(&self, returns: &[f64], horizon: usize) -> Option<Vec<f64>> {
        Some(self.forecast_sample(&Sample::new(returns), horizon)?.variances)
    }

    /// The variances of the `horizon` shocks after the sample; `None` if the fit failed.
    pub fn forecast_sample(&self, sample: &Sample, horizon: usize) -> Option<Forecast> {
        (self.ending != Ending::Failed).then(|| {
            self.model
                .forecast_sample(sample, self.options.init, usize::MAX, horizon)
        })
    }

    /// k, the number of parameters that were estimated.
    fn estimated(&self) -> f64 {
        (self.model.values.len() - self.slots.iter().filter(|slot| **slot != Slot::Free).count()) as f64
    }

    /// Akaike's criterion as a total, −2 ln L + 2k. Lower is better.
    pub fn aic(&self) -> f64 {
        -2.0 * self.log_likelihood + 2.0 * self.estimated()
    }

    /// Schwarz's criterion as a total, −2 ln L + k ln n. Lower is better.
    pub fn bic(&self) -> f64 {
        -2.0 * self.log_likelihood + (self.nobs as f64).ln() * self.estimated()
    }
}

/// The coordinates that mean nothing at these values: β and δ where no shock counts, and a γ whose α is zero.
fn idle_coordinates(problem: &Problem<'_>, model: &Model) -> Vec<usize> {
    let is_idle = |coordinate: &usize| {
        let index = problem.space.free[*coordinate];
        match problem.space.parameters[index].role {
            Role::Beta | Role::Delta => !model.reacts(),
            Role::Tilt => model.values[index - model.spec.arch_lags()] == 0.0,
            _ => false,
        }
    };
    (0..problem.space.free.len()).filter(is_idle).collect()
}
