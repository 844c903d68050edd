//! Choosing a model: the simulator's, or the one to fit.

use std::ops::RangeInclusive;

use garchlab_engine::{Choice, Premium, RiskMetrics, Spec, Variance};
use leptos::prelude::*;

use super::{Checkbox, FixedParameters, Fold, Menu, Regressors, Segments, pick};
use crate::state::{State, Store};

/// Where in the state a model's name is kept.
#[derive(Clone, Copy)]
pub struct SpecField {
    pub get: fn(&State) -> Spec,
    pub set: fn(&mut State, Spec),
}

impl SpecField {
    /// A menu for one of the model's choices.
    fn menu<T: Choice>(self, label: &'static str, get: fn(Spec) -> T, with: fn(Spec, T) -> Spec) -> impl IntoView {
        let store = expect_context::<Store>();
        let chosen = store.watch(move |state| T::ALL.iter().position(|&option| option == get((self.get)(state))));
        let on_choose =
            move |index: usize| store.choose(|state| (self.set)(state, with((self.get)(state), T::ALL[index])));
        view! {
            <Menu
                label
                options={T::ALL.iter().map(|option| option.label().to_string()).collect::<Vec<_>>()}
                chosen
                on_choose
            />
        }
    }

    /// A menu of counts, where the model offers a choice.
    pub fn count(
        self,
        label: &'static str,
        offered: fn(Spec) -> RangeInclusive<usize>,
        get: fn(Spec) -> usize,
        with: fn(Spec, usize) -> Result<Spec, garchlab_engine::Error>,
    ) -> impl IntoView {
        let store = expect_context::<Store>();
        let spec = store.watch(self.get);
        let range = Memo::new(move |_| offered(spec.get()));
        let chosen = Memo::new(move |_| range.get().position(|count| count == get(spec.get())));
        let options = Signal::derive(move || range.get().map(|count| count.to_string()).collect::<Vec<_>>());
        let on_choose = move |index: usize| {
            let spec = spec.get_untracked();
            store.choose(|state| (self.set)(state, with(spec, offered(spec).start() + index).unwrap_or(spec)));
        };
        view! {
            <Show when=move || range.with(|range| range.start() < range.end())>
                <Menu label options chosen on_choose />
            </Show>
        }
    }

    pub fn family_and_shocks(self) -> impl IntoView {
        view! {
            <div class="pair uneven">
                {self.menu("Variance", Spec::variance, Spec::with_variance)}
                {self.menu("Shocks", Spec::shocks, Spec::with_shocks)}
            </div>
        }
    }

    pub fn lags(self) -> impl IntoView {
        view! {
            <div class="pair">
                {self
                    .count(
                        "ARCH lags",
                        |spec| spec.variance().arch_lags(),
                        Spec::arch_lags,
                        |spec, p| spec.with_lags(p, spec.garch_lags()),
                    )}
                {self
                    .count(
                        "GARCH lags",
                        |spec| spec.variance().garch_lags(),
                        Spec::garch_lags,
                        |spec, q| spec.with_lags(spec.arch_lags(), q),
                    )}
            </div>
        }
    }

    pub fn mean(self) -> impl IntoView {
        let varies = expect_context::<Store>().watch(move |state| (self.get)(state).variance() != Variance::Constant);
        view! {
            <div class="pair">
                {self.menu("Mean", Spec::mean, Spec::with_mean)}
                <Show when=move || {
                    varies.get()
                }>{self.menu::<Premium>("Risk premium on", Spec::premium, Spec::with_premium)}</Show>
            </div>
            <div class="pair">
                {self.count("AR terms", |_| Spec::ARMA_LAGS, Spec::ar, |spec, ar| spec.with_arma(ar, spec.ma()))}
                {self.count("MA terms", |_| Spec::ARMA_LAGS, Spec::ma, |spec, ma| spec.with_arma(spec.ar(), ma))}
            </div>
        }
    }
}

/// IGARCH(1,1) as it is, or as RiskMetrics.
fn risk_metrics() -> impl IntoView {
    let store = expect_context::<Store>();
    let offered = store.watch(|state| {
        (
            state.spec().variance(),
            state.spec().arch_lags(),
            state.spec().garch_lags(),
        ) == (Variance::Igarch, 1, 1)
    });
    let chosen = store.watch(|state| {
        Some(
            RiskMetrics::ALL
                .iter()
                .position(|&kind| Some(kind) == state.risk_metrics())
                .map_or(0, |i| i + 1),
        )
    });
    let on_choose = move |index: usize| {
        store.choose(|state| state.set_risk_metrics(index.checked_sub(1).map(|i| RiskMetrics::ALL[i])))
    };
    let options = || {
        ["Off"]
            .into_iter()
            .chain(RiskMetrics::ALL.iter().map(|kind| kind.label()))
            .collect::<Vec<_>>()
    };
    view! {
        <Show when=move || offered.get()>
            <Segments label="RiskMetrics: ω = 0, β = λ" options=options() chosen on_choose />
        </Show>
    }
}

/// The model to fit. `children` join the options for matching another program.
#[component]
pub fn ModelControls(#[prop(optional)] children: Option<Children>) -> impl IntoView {
    let (store, field) = (
        expect_context::<Store>(),
        SpecField {
            get: State::spec,
            set: State::set_spec,
        },
    );
    let has_terms = store.watch(|state| {
        let spec = state.spec();
        spec.ar() + spec.ma() + spec.regressors() > 0
            || spec.premium() != Premium::None
            || spec.mean() != Spec::default().mean()
    });
    view! {
        {field.family_and_shocks()}
        {field.lags()}
        {risk_metrics()}
        <Fold label="Mean equation" in_use=has_terms>
            {field.mean()}
            <Regressors />
        </Fold>
        <FixedParameters />
        <Fold label="Match another program">
            {pick("First variance", |state| state.options.init, |state, init| state.options.init = init)}
            <p class="hint">"Sample follows the published benchmark. Backcast follows Python’s arch."</p>
            <Checkbox
                label="Let persistence exceed 1, as R’s fGarch does"
                get=|state| state.options.allow_nonstationary
                set=|state, allowed| state.options.allow_nonstationary = allowed
            /> {children.map(|children| children())}
        </Fold>
    }
}
