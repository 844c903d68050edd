//! `#/fit/sampling`: how far can the estimates be trusted?

use garchlab_engine::{Choice, Ending, Parameter, Shocks};
use leptos::prelude::*;

use crate::components::{
    Chart, Equation, Facts, Fold, Menu, Notice, Page, Progress, SimulatorModel, Tone, Track, count_slider,
    describe_exports, new_draws, simulator_folds,
};
use crate::exports::about;
use crate::figures::sampling::{self, Tally};
use crate::session::{Samples, Session, Status, Work};
use crate::shared::{Shared, derived, while_some};
use crate::state::{self, Route, Store, TEST_LAGS};
use crate::words;

const COUNTS: [(&str, usize); 3] = [("Once", 1), ("100 times", 100), ("1,000 times", 1000)];

#[component]
pub fn Sampling() -> impl IntoView {
    let store = expect_context::<Store>();
    let (samples, work) =
        Samples::follow(store.watch_between_drags(|state| (state.experiment(), state.sampling.samples)));
    describe_exports(move || about::experiment(&samples.read().experiment.truth, work.status.get()));
    let coming = Memo::new(move |_| matches!(work.status.get(), Status::Running(..)));
    let irregularity = Memo::new(move |_| samples.read().experiment.irregularity());
    let tallies = derived(move || sampling::tallies(&samples.read(), coming.get()));
    let parameters = Memo::new(move |_| sampling::fitted_spec(&samples.read()).parameters());
    let of = move |parameter: Parameter, draw: fn(&Tally) -> _| {
        tallies
            .get()
            .iter()
            .find(|tally| tally.parameter == parameter)
            .map(draw)
            .map(Shared::new)
    };
    let histogram = move |parameter: Parameter| {
        while_some(
            move || of(parameter, Tally::histogram),
            move |panel| {
                let name = format!("histogram-{}", parameter.name());
                view! { <Chart name class="narrow histogram-of" panel /> }
            },
        )
    };

    let known = Memo::new(move |_| {
        samples
            .read()
            .experiment
            .truth
            .spec()
            .parameters()
            .into_iter()
            .filter(|p| parameters.read().contains(p))
            .collect::<Vec<_>>()
    });
    let shown = store.watch(move |state| {
        let place = |wanted: &dyn Fn(&Parameter) -> bool| known.read().iter().position(wanted);
        place(&|&p| Some(p) == state.sampling.intervals)
            .or(place(&|p| p.name() == "alpha1"))
            .unwrap_or(0)
    });
    let intervals = move |panel| {
        let options = Signal::derive(move || {
            known
                .get()
                .into_iter()
                .map(|p| words::symbol(samples.read_untracked().experiment.truth.spec(), p))
                .collect::<Vec<_>>()
        });
        let on_choose = move |index: usize| {
            let parameter = known.get_untracked().get(index).copied();
            store.choose(|state| state.sampling.intervals = parameter)
        };
        view! {
            <Chart name="intervals" class="full" panel>
                <Menu label="Intervals for" options chosen=Signal::derive(move || Some(shown.get())) on_choose />
            </Chart>
        }
    };
    view! {
        <Page route=Route::Sampling controls=move || view! { <Controls work /> }>
            <Equation model=store.watch(|state| state.simulation.model()) />
            <Progress work text=Signal::derive(move || sampling::account(&samples.read())) />
            <For
                each=move || parameters.get()
                key=|parameter| (parameter.role as u8, parameter.lag)
                children=histogram
            />
            {move || {
                irregularity
                    .get()
                    .map(|reason| {
                        view! {
                            <Notice
                                tone=Tone::Warning
                                text=format!("No normal curve is drawn, and the intervals need not hold: {reason}.")
                            />
                        }
                    })
            }}
            <Facts
                name="tally"
                class="tally"
                title="Over the samples"
                columns=sampling::COLUMNS
                facts=Memo::new(move |_| tallies.get().iter().map(Tally::fact).collect::<Vec<_>>())
            >
                <p class="footnote">
                    "Spread is the estimates’ standard deviation, beside what large-sample theory gives. Classical and \
                     Robust are the shares of "
                    "95% intervals that cover the truth. Failed fits are left out, and an estimate on its own bound \
                     has no interval. The cap is that on persistence."
                </p>
            </Facts>
            {while_some(move || of(*known.read().get(shown.get())?, Tally::intervals), intervals)}
            <Chart
                name="test-size"
                class="half"
                panel=derived(move || sampling::arch_test(&samples.read(), false, coming.get()))
            />
            <Chart
                name="test-power"
                class="half"
                panel=derived(move || sampling::arch_test(&samples.read(), true, coming.get()))
            />
        </Page>
    }
}

#[component]
fn Controls(work: Work) -> impl IntoView {
    let (store, fit) = (expect_context::<Store>(), expect_context::<Session>().fit);
    let count = store.watch(|state| state.sampling.samples);
    let repeat = move |(label, times): (&'static str, usize)| {
        let press = move |_| {
            store.choose(|state| state.sampling.samples = times);
            work.resume();
        };
        view! {
            <button aria-pressed=move || (count.get() == times).to_string() on:click=press>
                {label}
            </button>
        }
    };
    let options: Vec<String> = ["The true one"]
        .into_iter()
        .chain(Shocks::ALL.iter().map(|shocks| shocks.label()))
        .map(String::from)
        .collect();
    let chosen = store.watch(|state| {
        Some(
            Shocks::ALL
                .iter()
                .position(|&shocks| Some(shocks) == state.sampling.assumed)
                .map_or(0, |i| i + 1),
        )
    });
    let on_choose =
        move |index: usize| store.choose(|state| state.sampling.assumed = index.checked_sub(1).map(|i| Shocks::ALL[i]));
    let estimated = store.watch_between_drags(move |state| {
        let fitted = fit.current.get().filter(|fitted| fitted.fit.ending != Ending::Failed)?;
        state.simulation.adopting(&fitted.fit.model)
    });
    let adopt = move |_| {
        estimated
            .get_untracked()
            .into_iter()
            .for_each(|simulation| store.choose(|state| state.simulation = simulation))
    };
    view! {
        <div class="presets" role="group" aria-label="Simulate and refit">
            {COUNTS.map(repeat)}
        </div>
        <div class="pair">
            <button
                disabled=move || count.get() == *state::Sampling::SAMPLES.end()
                on:click=move |_| store.choose(|state| state.sampling.samples += 1)
            >
                "One more"
            </button>
            {new_draws()}
        </div>
        {count_slider(
            "Returns in a sample",
            Track::whole(state::Sampling::SIZES).logarithmic(),
            |state| state.sampling.size,
            |state, size| state.sampling.size = size,
        )}
        <Menu label="Distribution fitted" options chosen on_choose />
        <h2>"The truth"</h2>
        <SimulatorModel />
        <button hidden=move || estimated.read().is_none() on:click=adopt>
            "Use the current estimates"
        </button>
        <Fold label="The ARCH-LM test">
            {count_slider(
                "Lags in the test",
                Track::whole(TEST_LAGS),
                |state| state.test_lags,
                |state, lags| state.test_lags = lags,
            )}
        </Fold>
        {simulator_folds(true)}
    }
}
