//! `#/simulate/theory`: each claim of a first course, with formula beside simulation.

use garchlab_charts::Ink;
use garchlab_engine::{Choice, Draws, Variance};
use leptos::prelude::*;

use crate::components::{
    Chart, Checkbox, Equation, Facts, Notice, Page, SimulatorModel, Slider, Tone, Track, count_slider, fresh_starts,
    new_draws, pick, simulator_folds, typeset,
};
use crate::equation::claims;
use crate::figures::distribution;
use crate::figures::simulated::Run;
use crate::figures::theory::correlation::Correlation;
use crate::figures::theory::{dependence, squares, tails, variance};
use crate::shared::{Derived, Shared, derived, while_some};
use crate::state::{self, Claim, Route, SEEDS, Store};
use crate::units::Units;

/// The paths beside the main one whose kurtosis is followed.
const OTHER_PATHS: u64 = 4;
/// A path that explodes sooner than this has too little to show.
const FEWEST_DAYS: usize = 100;

#[component]
pub fn Theory() -> impl IntoView {
    let store = expect_context::<Store>();
    let (presets, hold) = fresh_starts();
    let (theory, claim) = (
        store.watch(|state| state.theory),
        store.watch(|state| state.theory.claim),
    );
    let basis = store.watch(|state| (state.simulation.seed as u64, state.theory.days));
    let draws = derived(move || Draws::new(basis.get().0, basis.get().1));
    let model = store.watch(|state| state.simulation.without_mean().model());
    let run = derived(move || Run::new(model.get(), &draws.get()));
    let has_formulas =
        Memo::new(move |_| claim.get() != Claim::Squares || !model.read().spec().variance().is_asymmetric());
    let explosion = Memo::new(move |_| {
        let run = Some(run.get()).filter(|run| run.path.exploded)?;
        let cause = match run.path.variances.last() < run.path.variances.first() {
            true => "shrunk a million-fold. Raise ω",
            false => "grown a million-fold. Lower α or β",
        };
        Some(format!(
            "The path stops on day {}, when volatility has {cause} to see the claim.",
            run.path.returns.len()
        ))
    });
    let figures = move || {
        let claim = claim.get();
        if !has_formulas.get() {
            let switch = move |_| {
                store.choose(|state| {
                    state
                        .simulation
                        .set_spec(state.simulation.spec().with_variance(Variance::Garch))
                })
            };
            let text = "This claim is about ARCH and GARCH, in which a rise and a fall count alike.";
            return view! {
                <Notice tone=Tone::Question text>
                    <button on:click=switch>"Use GARCH"</button>
                </Notice>
            }
            .into_any();
        }
        let figures = move |run| match claim {
            Claim::Dependence => view! { <Dependence run hold /> }.into_any(),
            Claim::Variance => view! { <Variances run draws hold /> }.into_any(),
            Claim::Tails => view! { <Tails run basis hold /> }.into_any(),
            Claim::Squares => view! { <Squares run hold /> }.into_any(),
        };
        view! {
            <div
                class="formula"
                role="group"
                aria-label="The claim"
                node_ref=typeset(move || claims::formula(&model.read(), theory.get()))
            />
            {move || explosion.get().map(|text| view! { <Notice tone=Tone::Warning text /> })}
            {while_some(move || Some(run.get()).filter(|run| run.path.returns.len() >= FEWEST_DAYS), figures)}
        }
        .into_any()
    };
    view! {
        <Page route=Route::Theory controls=move || view! { <Controls presets /> }>
            <Equation model />
            {figures}
        </Page>
    }
}

#[component]
fn Controls(presets: RwSignal<usize>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (claim, shuffled) = (
        store.watch(|state| state.theory.claim),
        store.watch(|state| state.theory.shuffle > 0),
    );
    let own = move || match claim.get() {
        Claim::Dependence => view! {
            <div class="pair">
                <button
                    class="primary"
                    on:click=move |_| {
                        store.choose(|state| state.theory.shuffle = state.theory.shuffle % SEEDS.end() + 1)
                    }
                >
                    "Shuffle"
                </button>
                <button
                    disabled=move || !shuffled.get()
                    on:click=move |_| store.choose(|state| state.theory.shuffle = 0)
                >
                    "True order"
                </button>
            </div>
            {count_slider(
                "Lag, in days",
                Track::whole(state::Theory::LAGS),
                |state| state.theory.lag,
                |state, lag| state.theory.lag = lag,
            )}
        }
        .into_any(),
        Claim::Variance => view! {
            <Slider
                label="memory of the AR(1)"
                symbol="φ"
                ink=Ink::Mu
                track=Track::real(state::Theory::PHIS)
                value=store.watch(|state| state.theory.phi)
                on_change=move |phi: f64| store.adjust(|state| state.theory.phi = phi)
            />
        }
        .into_any(),
        Claim::Tails => view! {
            <Checkbox
                label="Log scale for the density’s tails"
                get=|state| state.log_density
                set=|state, on| state.log_density = on
            />
        }
        .into_any(),
        Claim::Squares => ().into_any(),
    };
    view! {
        <div class="claims">{pick("Claim", |state| state.theory.claim, |state, claim| state.theory.claim = claim)}</div>
        {own}
        <SimulatorModel presets />
        {count_slider(
            "Length in days",
            Track::whole(state::Theory::DAYS).logarithmic(),
            |state| state.theory.days,
            |state, days| state.theory.days = days,
        )}
        {new_draws()}
        {simulator_folds(false)}
    }
}

#[component]
fn Dependence(run: Derived<Run>, hold: Memo<usize>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (shuffle, lag, seed) = (
        store.watch(|state| state.theory.shuffle),
        store.watch(|state| state.theory.lag),
        store.watch(|state| state.simulation.seed),
    );
    let days = Memo::new(move |_| run.get().path.returns.len());
    let order = derived(move || dependence::order(shuffle.get(), days.get()));
    let values =
        derived(move || run.with(|run| order.get().iter().map(|&day| run.path.returns[day]).collect::<Vec<_>>()));
    let scatter = move |squared: bool| {
        derived(move || {
            let model = &run.get().model;
            let theory = if squared {
                Correlation::of_squares(model, lag.get())
            } else {
                Correlation::of_shocks(model)
            };
            dependence::scatter(&values.get(), lag.get(), squared, theory, shuffle.get() > 0)
        })
    };
    let example = derived(move || dependence::Example::new(seed.get()));
    view! {
        <Chart
            name="returns"
            class="wide low"
            panel=derived(move || dependence::returns(&values.get(), shuffle.get() > 0, run.get().model.reacts()))
            hold
        />
        <Chart
            name="histogram"
            class="narrow low"
            panel=derived(move || distribution::histogram(&values.get(), Units::DAILY_PERCENT, false))
            hold
        />
        <Chart name="scatter" class="half" panel=scatter(false) />
        <Chart name="scatter-squares" class="half" panel=scatter(true) />
        <Chart name="example" class="half" panel=derived(move || example.get().panel()) />
        <Facts
            name="example-moments"
            class="half"
            title="U = XZ"
            columns=&["Theory", "Sample"]
            facts=Memo::new(move |_| example.get().facts())
        />
    }
}

#[component]
fn Variances(run: Derived<Run>, draws: Derived<Draws>, hold: Memo<usize>) -> impl IntoView {
    let phi = expect_context::<Store>().watch(|state| state.theory.phi);
    let rival = Memo::new(move |_| variance::rival(&run.get().model, phi.get(), &draws.get()).map(Shared::new));
    while_some(
        move || rival.get(),
        move |rival| {
            let name = move || run.get().model.spec().variance().label();
            view! {
                <Chart
                    name="garch-band"
                    class="half low"
                    panel=derived(move || variance::band(name(), &run.get(), &rival.get()))
                    hold
                />
                <Chart
                    name="ar-band"
                    class="half low"
                    panel=derived(move || variance::band("AR(1)", &rival.get(), &run.get()))
                    hold
                />
                <Chart name="settling" class="half" panel=derived(move || variance::settling(&run.get())) hold />
                <Chart
                    name="predictability"
                    class="half"
                    panel=derived(move || variance::predictability(&run.get(), &rival.get()))
                    hold
                />
            }
        },
    )
}

#[component]
fn Tails(run: Derived<Run>, basis: Memo<(u64, usize)>, hold: Memo<usize>) -> impl IntoView {
    let store = expect_context::<Store>();
    let others = store.watch(|state| state.simulation.without_mean().with_alpha(0.0));
    let curve = derived(move || tails::Curve::new(&others.read()));
    let draws = derived(move || {
        (1..=OTHER_PATHS)
            .map(|path| Draws::new(path << 32 | basis.get().0, basis.get().1))
            .collect::<Vec<_>>()
    });
    let settling = derived(move || {
        run.with(|run| {
            tails::settling(
                run,
                &draws
                    .get()
                    .iter()
                    .map(|draws| run.model.simulate(draws))
                    .collect::<Vec<_>>(),
            )
        })
    });
    let on_point = Callback::new(move |(alpha, _): (f64, f64)| {
        store.adjust(|state| state.simulation = state.simulation.with_alpha((alpha * 1e4).round() / 1e4));
    });
    let has_curve = store.watch(|state| matches!(state.simulation.spec().variance(), Variance::Arch | Variance::Garch));
    let logarithmic = store.watch(|state| state.log_density);
    view! {
        <Show when=move || has_curve.get()>
            <Chart name="kurtosis" class="half" panel=derived(move || curve.get().panel(&run.get())) on_point />
        </Show>
        <Chart name="settling" class="half settling" panel=settling hold />
        <Chart name="mixture" class="full" panel=derived(move || tails::mixture(&run.get(), logarithmic.get())) />
    }
}

#[component]
fn Squares(run: Derived<Run>, hold: Memo<usize>) -> impl IntoView {
    let (squares, surprises) = (
        derived(move || squares::Squares::of(&run.get())),
        derived(move || squares::surprises(&run.get().path)),
    );
    view! {
        <Chart name="acf" class="half" panel=derived(move || squares.get().acf(&run.get().model)) hold />
        <Chart name="pacf" class="half" panel=derived(move || squares.get().pacf(&run.get().model)) hold />
        <Chart
            name="surprises"
            class="narrow low"
            panel=derived(move || squares::surprise_path(&surprises.get(), &run.get().model))
            hold
        />
        <Chart
            name="surprises-acf"
            class="narrow low"
            panel=derived(move || squares::surprise_acf(&surprises.get(), &run.get().model))
            hold
        />
        <Chart name="weights" class="narrow low" panel=derived(move || squares::weights(&run.get().model)) hold />
    }
}
