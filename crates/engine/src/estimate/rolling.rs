//! One fit after another, to windows that overlap.

use super::caveats::Evidence;
use super::problem::Problem;
use super::region::Wall;
use crate::{Ending, Model, Note, Options, Sample, Spec};

/// The estimates for a window, without standard errors.
pub(crate) struct Refit {
    pub model: Model,
    /// The gravest serious note. A flat likelihood is not looked for, as that takes the standard errors.
    pub warning: Option<Note>,
}

/// `None` if the estimates cannot be found. The climb starts from the `last` window's, and from the usual starts if
/// there are none or it does not reach a sound maximum.
pub(crate) fn refit(sample: &Sample, spec: Spec, options: Options, last: Option<&Model>) -> Option<Refit> {
    let scale = super::scale(sample, spec).ok()?;
    let problem = Problem::new(sample, spec, options, &[], scale);
    last.and_then(|last| warm_refit(&problem, last)).or_else(|| {
        let fit = super::fit_briefly(sample, spec, options).ok()?;
        let warning = fit.warnings().find(|note| **note != Note::Flat).cloned();
        (fit.ending != Ending::Failed).then_some(Refit {
            model: fit.model,
            warning,
        })
    })
}

fn warm_refit(problem: &Problem<'_>, last: &Model) -> Option<Refit> {
    let spec = problem.spec();
    let start = problem.settle(problem.space.locate(&last.values), &[])?;
    let summit = problem.finish(&start);
    if !summit.converged {
        return None;
    }
    let model = Model {
        spec,
        values: problem.values(&summit.point),
    };
    let touched = problem.walls(&summit.point).into_iter().filter(Wall::is_touched);
    let evidence = Evidence {
        model: &model,
        returns: problem.setting.returns(),
        filtered: problem.setting.filter(&model.values),
        limits: touched.map(|wall| wall.limit).collect(),
        holds_weights: false,
        estimates_weights: spec.arch_lags() > 0,
        estimates_alpha: spec.arch_lags() > 0,
    };
    let warning = evidence.on_limits().chain(evidence.on_sample()).find(Note::is_serious);
    // Once α is 0, β means nothing and can hold a climb there.
    if evidence.unbounded(true).is_some() || warning == Some(Note::NoClustering) {
        return None;
    }
    Some(Refit { model, warning })
}
