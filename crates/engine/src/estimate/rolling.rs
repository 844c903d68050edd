//! One fit after another, to windows that overlap.

use super::caveats::Evidence;
use super::problem::Problem;
use super::region::Wall;
use crate::{Ending, Model, Options, Sample, Spec};

/// The estimates for a window, without standard errors; `None` if they cannot be found. The climb starts from the
/// `last` window's, and from the usual starts if there are none or it does not reach a sound maximum.
pub(crate) fn refit(sample: &Sample, spec: Spec, options: Options, last: Option<&Model>) -> Option<Model> {
    let scale = super::scale(sample, spec).ok()?;
    let problem = Problem::new(sample, spec, options, &[], scale);
    let start = last.and_then(|last| problem.settle(problem.space.locate(&last.values), &[]));
    let warm = start
        .map(|start| problem.finish(&start))
        .filter(|summit| summit.converged)
        .and_then(|summit| {
            let limits = problem
                .walls(&summit.point)
                .into_iter()
                .filter(Wall::is_touched)
                .map(|wall| wall.limit)
                .collect();
            let model = Model {
                spec,
                values: problem.values(&summit.point),
            };
            let filtered = problem.setting.filter(&model.values);
            let evidence = Evidence {
                model: &model,
                returns: problem.setting.returns(),
                filtered,
                limits,
                holds_weights: false,
            };
            // Once α is 0, β means nothing and can hold a climb there.
            (!evidence.is_unbounded(true) && (model.reacts() || spec.arch_lags() == 0)).then_some(model)
        });
    warm.or_else(|| {
        Some(
            super::fit_briefly(sample, spec, options)
                .ok()
                .filter(|fit| fit.ending != Ending::Failed)?
                .model,
        )
    })
}
