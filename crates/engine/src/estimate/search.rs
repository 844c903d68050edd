//! The search for the highest maximum: several starts, and never worse than a model with fewer lags.

use super::Options;
use super::likelihood::Likelihood;
use super::newton::{Effort, Summit, climb};
use super::region::Region;
use crate::Spec;
use crate::shocks::{Law, with_law};
use crate::variance::{VarianceModel, with_variance_model};

/// Log-likelihoods closer than this are equal.
const TIE: f64 = 1e-7;

/// The maximum of `spec` on returns of unit variance.
pub(super) fn maximise(returns: &[f64], spec: Spec, options: Options, progress: &mut dyn FnMut(f64)) -> Summit {
    let mut smaller = vec![];
    list_nested(spec, &mut smaller);
    let work = |spec: Spec| spec.parameters().len().pow(2) as f64;
    let total = work(spec) + smaller.iter().copied().map(work).sum::<f64>();
    let (mut done, mut solved) = (0.0, vec![]);
    let mut solve_next = |spec: Spec, solved: &[(Spec, Summit)]| {
        let likelihood = Likelihood { returns, spec, init: options.init };
        let summit = solve(likelihood, options, solved, &mut |share| progress((done + share * work(spec)) / total));
        done += work(spec);
        summit
    };
    for spec in smaller {
        let summit = solve_next(spec, &solved);
        solved.push((spec, summit));
    }
    solve_next(spec, &solved)
}

/// Adds every model nested in `spec` to `list`, each after those nested in it.
fn list_nested(spec: Spec, list: &mut Vec<Spec>) {
    for nested in spec.nested() {
        if !list.contains(&nested) {
            list_nested(nested, list);
            list.push(nested);
        }
    }
}

fn solve(
    likelihood: Likelihood<'_>,
    options: Options,
    solved: &[(Spec, Summit)],
    progress: &mut dyn FnMut(f64),
) -> Summit {
    let region = Region::new(likelihood.spec, !options.allow_nonstationary);
    let finish = |start: &[f64]| climb(likelihood, &region, start, Effort::FINISH);
    let starts = starts(likelihood);
    let mut approached: Vec<Summit> = vec![];
    for (index, start) in starts.iter().enumerate() {
        progress(index as f64 / (starts.len() + 1) as f64);
        approached.push(climb(likelihood, &region, start, Effort::APPROACH));
    }
    approached.sort_by(|a, b| b.log_likelihood.total_cmp(&a.log_likelihood));

    let mut best = finish(&approached[0].values);
    for other in &approached[1..] {
        if !best.converged || !same_hill(other, &best) {
            best = higher(best, finish(&other.values));
        }
    }
    let nested = likelihood.spec.nested();
    for (spec, summit) in solved.iter().filter(|(spec, _)| nested.contains(spec)) {
        if summit.log_likelihood > best.log_likelihood - TIE {
            // On a tie the smaller model's answer is the plainer one: β = 0, say, where α = 0 leaves β open.
            best = higher(finish(&embed(*spec, &summit.values, likelihood.spec)), best);
        }
    }
    best
}

/// `first`, unless `second` is clearly higher, or as high and the only one to have converged.
fn higher(first: Summit, second: Summit) -> Summit {
    let margin = if second.converged && !first.converged { -TIE } else { TIE };
    let wins = second.log_likelihood > first.log_likelihood + margin || first.log_likelihood.is_nan();
    if wins { second } else { first }
}

/// Whether a rough run has ended so near a known maximum that finishing it would find the same one.
fn same_hill(rough: &Summit, top: &Summit) -> bool {
    let near = |(a, b): (&f64, &f64)| (a - b).abs() < 0.02 * b.abs().max(1.0);
    top.log_likelihood - rough.log_likelihood < 0.5 && rough.values.iter().zip(&top.values).all(near)
}

/// The likeliest starting values of each group that the variance equation offers.
fn starts(likelihood: Likelihood<'_>) -> Vec<Vec<f64>> {
    let spec = likelihood.spec;
    let mean = spec.mean().least_squares(likelihood.returns);
    let shapes = with_law!(spec.shocks(), |law| law.starts());
    let likeliest = |group: Vec<Vec<f64>>| {
        let all = group.iter().flat_map(|variance| shapes.iter().map(|shape| [&mean[..], variance, shape].concat()));
        all.map(|values| (likelihood.value(&values), values)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    };
    with_variance_model!(spec, |model| model.starts()).into_iter().filter_map(likeliest).collect()
}

/// The values of a nested model as those of the larger one, with zero for the lags it lacks.
fn embed(small: Spec, values: &[f64], large: Spec) -> Vec<f64> {
    let known = small.parameters();
    let value_of = |wanted| known.iter().position(|parameter| *parameter == wanted).map_or(0.0, |i| values[i]);
    large.parameters().into_iter().map(value_of).collect()
}
