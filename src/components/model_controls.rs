//! Choosing the current model.

use std::ops::RangeInclusive;

use garchlab_engine::Spec;
use leptos::prelude::*;

use super::{Checkbox, Fold, Menu, pick};
use crate::state::Store;

/// A menu of lags, where the variance equation offers a choice.
fn lags(
    label: &'static str,
    offered: fn(Spec) -> RangeInclusive<usize>,
    get: fn(Spec) -> usize,
    both: fn(Spec, usize) -> (usize, usize),
) -> impl IntoView {
    let store = expect_context::<Store>();
    let range = store.watch(move |state| offered(state.spec));
    let chosen = store.watch(move |state| offered(state.spec).position(|count| count == get(state.spec)));
    let options = Signal::derive(move || range.get().map(|count| count.to_string()).collect::<Vec<_>>());
    let on_choose = move |index: usize| {
        store.choose(|state| {
            let (arch_lags, garch_lags) = both(state.spec, offered(state.spec).start() + index);
            state.spec = state.spec.with_lags(arch_lags, garch_lags).unwrap_or(state.spec);
        });
    };
    view! {
        <Show when=move || range.with(|range| range.start() < range.end())>
            <Menu label options chosen on_choose />
        </Show>
    }
}

/// `children` join the folded options.
#[component]
pub fn ModelControls(#[prop(optional)] children: Option<Children>) -> impl IntoView {
    view! {
        {pick("Variance", |state| state.spec.variance(), |state, variance| state.spec = state.spec.with_variance(variance))}
        <div class="pair">
            {lags("ARCH lags", |spec| spec.variance().arch_lags(), Spec::arch_lags, |spec, p| (p, spec.garch_lags()))}
            {lags("GARCH lags", |spec| spec.variance().garch_lags(), Spec::garch_lags, |spec, q| (spec.arch_lags(), q))}
        </div>
        {pick("Shocks", |state| state.spec.shocks(), |state, shocks| state.spec = state.spec.with_shocks(shocks))}
        {pick("Mean", |state| state.spec.mean(), |state, mean| state.spec = state.spec.with_mean(mean))}
        <Fold label="Match another program">
            {pick("First variance", |state| state.options.init, |state, init| state.options.init = init)}
            <p class="hint">"Sample follows the published benchmark. Backcast follows Python’s arch."</p>
            <Checkbox
                label="Let persistence exceed 1, as R’s fGarch does"
                get=|state| state.options.allow_nonstationary
                set=|state, allowed| state.options.allow_nonstationary = allowed
            />
            {children.map(|children| children())}
        </Fold>
    }
}
