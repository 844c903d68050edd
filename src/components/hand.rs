//! Fitting by hand: the sliders, and what they do to the volatility and the likelihood.

use garchlab_charts::format;
use garchlab_engine::{Model, Parameter};
use leptos::prelude::*;

use super::{Chart, Notice, Slider, Timeline, Tone, Track, describe_exports, fit_head};
use crate::exports::about;
use crate::figures::hand::{self, Attempt};
use crate::figures::time;
use crate::motion::{Motion, eased};
use crate::session::Fitted;
use crate::shared::{Derived, Shared, derived, while_some};
use crate::state::Store;
use crate::units::Units;
use crate::words;

const GLIDE_MILLISECONDS: f64 = 1800.0;

/// The value of each free parameter: as it has been moved, or else the first guess.
fn values(fitted: Derived<Fitted>) -> Memo<Vec<(Parameter, f64)>> {
    let guess = Memo::new(move |_| hand::first_guess(&fitted.get()));
    expect_context::<Store>().watch(move |state| {
        let moved = |pair: (Parameter, f64)| {
            state
                .hand
                .iter()
                .flatten()
                .copied()
                .find(|own| own.0 == pair.0)
                .unwrap_or(pair)
        };
        guess.get().into_iter().map(moved).collect()
    })
}

#[component]
pub fn HandControls(fitted: Derived<Fitted>) -> impl IntoView {
    let (store, values, motion) = (expect_context::<Store>(), values(fitted), Motion::new());
    let slider = move |parameter: Parameter| {
        let spec = fitted.get_untracked().fit.model.spec();
        let value = move || {
            values
                .read()
                .iter()
                .find(|pair| pair.0 == parameter)
                .map_or(0.0, |pair| words::rounded(pair.1, 4))
        };
        let on_change = move |value: f64| {
            motion.stop();
            store.adjust(|state| {
                let moved = state.hand.get_or_insert_default();
                moved.retain(|pair| pair.0 != parameter);
                moved.push((parameter, value));
            });
        };
        view! {
            <Slider
                label=words::meaning(spec, parameter.role)
                symbol=words::symbol(spec, parameter)
                ink=words::ink(parameter.role)
                track=Track::real(hand::range(&fitted.get_untracked(), parameter))
                value=Signal::derive(value)
                on_change
            />
        }
    };
    let glide = move |_| {
        let (from, best) = (values.get_untracked(), fitted.get_untracked());
        motion.play(GLIDE_MILLISECONDS, move |share| {
            let between = |(from, to): (&(Parameter, f64), (Parameter, f64))| (from.0, eased(from.1, to.1, share));
            if store.peek(|state| {
                state.spec() == best.fit.model.spec() && state.source == best.data.source && state.hand.is_some()
            }) {
                store.adjust(|state| state.hand = Some(from.iter().zip(hand::free(&best.fit)).map(between).collect()));
            }
        });
    };
    let restart = move |_| {
        motion.stop();
        store.choose(|state| state.hand = Some(vec![]));
    };
    view! {
        {move || hand::free(&fitted.get().fit).into_iter().map(|pair| slider(pair.0)).collect_view()}
        <div class="pair leading">
            <button class="primary" on:click=glide>
                "Glide to the best"
            </button>
            <button on:click=restart>"Restart"</button>
        </div>
    }
}

#[component]
pub fn HandFigures(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let values = values(fitted);
    let attempt = Memo::new(move |_| Attempt::new(fitted.get(), &values.read()).map(Shared::new));
    let model = Memo::new(move |last: Option<&Model>| match (attempt.get(), last) {
        (Ok(attempt), _) => attempt.model.clone(),
        (_, last) => last.cloned().unwrap_or_else(|| fitted.get().fit.model.clone()),
    });
    let hold = Memo::new(move |fits: Option<&usize>| fitted.with(|_| fits.map_or(0, |fits| fits + 1)));
    let figures = move |attempt: Derived<Attempt>| {
        describe_exports(move || attempt.with(|own| about::by_hand(&own.fitted, &own.model, units.get())));
        let (timeline, total) = (Timeline::of_page(), |value: f64| format::fixed(value, 2));
        let returns = derived(move || {
            attempt.with(|own| time::returns_under(&own.fitted, &own.model, &own.filtered, units.get()))
        });
        view! {
            <Chart
                name="volatility"
                class="wide tall"
                panel=derived(move || attempt.get().volatility(units.get()))
                timeline
                hold
            />
            <section class="headlines score narrow" class:focused=super::focused("score") aria-label="Log-likelihood">
                <h2>"Log-likelihood"</h2>
                <dl>
                    <div>
                        <dt>"Yours"</dt>
                        <dd>{move || total(attempt.get().log_likelihood)}</dd>
                    </div>
                    <div>
                        <dt>"The best"</dt>
                        <dd>{move || total(attempt.get().fitted.fit.log_likelihood)}</dd>
                    </div>
                    <div>
                        <dt>"Still to climb"</dt>
                        <dd>{move || total(attempt.get().gap())}</dd>
                    </div>
                </dl>
                <meter aria-label="Nearness to the best" value=move || attempt.get().nearness() />
                <p>{move || attempt.get().verdict()}</p>
            </section>
            <Chart name="returns" class="wide" panel=returns timeline hold />
        }
    };
    view! {
        {fit_head(fitted, model)}
        {move || attempt.get().err().map(|text| view! { <Notice tone=Tone::Warning text /> })}
        {while_some(move || attempt.get().ok(), figures)}
    }
}
