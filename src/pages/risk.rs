//! `#/forecast/risk`: how much could be lost?

use garchlab_charts::{Ink, format};
use garchlab_engine::Choice;
use garchlab_engine::risk::{Assessment, Method, Outcomes, Record};
use garchlab_engine::stats::Test;
use leptos::prelude::*;

use crate::components::{
    Chart, Fold, Ledger, ModelControls, Page, SeriesMenu, Slider, Timeline, Track, count_slider, download, menu,
    real_slider, with_fit,
};
use crate::exports;
use crate::figures::{losses, risk};
use crate::session::{Fitted, Session};
use crate::shared::{Derived, derived, while_some};
use crate::state::{self, Route, Store};
use crate::theme::css;
use crate::units::Units;
use crate::words;

const COLUMNS: &[&str] = &[
    "Value at risk",
    "Expected shortfall",
    "Breaches",
    "Kupiec: how many?",
    "Christoffersen: when?",
    "Both",
];

#[component]
pub fn Risk() -> impl IntoView {
    let (store, fit) = (expect_context::<Store>(), expect_context::<Session>().fit.current);
    let windows = Memo::new(move |_| {
        let (least, most) = state::Risk::WINDOWS.into_inner();
        let most = fit.get().map_or(most, |fitted| most.min(fitted.fit.nobs / 2));
        least.min(most - 1)..=most
    });
    let controls = move || {
        view! {
            {while_some(move || fit.get(), origin_control)}
            {real_slider(
                "Level, %",
                Ink::Alpha,
                Track::real(state::Risk::LEVELS).in_steps(99),
                |state| state.risk.level,
                |state, level| state.risk.level = level,
            )}
            {count_slider(
                "Periods held",
                Track::whole(state::Risk::HORIZONS),
                |state| state.risk.horizon,
                |state, horizon| state.risk.horizon = horizon,
            )}
            {menu("Mark the breaches of", |state| state.risk.method, |state, method| state.risk.method = method)}
            <Slider
                label="Historical window"
                track=Signal::derive(move || Track::whole(windows.get()))
                value=store.watch(move |state| state.risk.window.min(*windows.read().end()) as f64)
                on_change=move |window: f64| {
                    store.adjust(|state| state.risk.window = (window as usize).max(*state::Risk::WINDOWS.start()))
                }
            />
            <SeriesMenu />
            <Fold label="Change the model">
                <ModelControls />
            </Fold>
        }
    };
    view! {
        <Page route=Route::Risk controls>
            {with_fit(false, |fitted, units| view! { <Figures fitted units /> })}
        </Page>
    }
}

/// Says where the origin is, if Forecast has moved it from the end of the series.
fn origin_control(fitted: Derived<Fitted>) -> impl IntoView {
    let store = expect_context::<Store>();
    let units = expect_context::<Session>().units(move || fitted.get().data.units);
    let date = store.watch(move |state| {
        let fitted = fitted.get();
        let seen = fitted.seen(state.origin);
        (seen < fitted.data.returns.len()).then(|| fitted.data.when(seen, units.get()))
    });
    let to_latest = move |_| store.choose(|state| state.origin = None);
    move || {
        let text = format!("The origin is {}, as chosen on the Volatility page.", date.get()?);
        Some(view! {
            <p class="hint">{text}</p>
            <button on:click=to_latest>"Use the latest origin"</button>
        })
    }
}

fn assess(fitted: &Fitted, window: usize, units: Units) -> Assessment<'_> {
    Assessment::new(&fitted.fit.model, &fitted.data.sample, fitted.fit.options.init, window)
        .with_compounding(fitted.data.compounding(units))
}

#[component]
fn Figures(fitted: Derived<Fitted>, units: Memo<Units>) -> impl IntoView {
    let store = expect_context::<Store>();
    let (settings, basis) = (
        store.watch(|state| state.risk),
        store.watch(|state| (state.risk.level, state.risk.window)),
    );
    let seen = store.watch(move |state| fitted.get().seen(state.origin));
    let records = derived(move || {
        let (fitted, (level, window)) = (fitted.get(), basis.get());
        let assessment = assess(&fitted, window, units.get());
        (
            assessment.window(),
            Method::ALL
                .iter()
                .map(|&method| assessment.record(method, risk::tail(level)))
                .collect::<Vec<_>>(),
        )
    });
    // Several periods take a simulation, which is too slow for a drag.
    let ahead = store.between_drags(
        move || settings.get().horizon > 1,
        move || (settings.get().horizon, settings.get().window),
    );
    let outcomes = derived(move || {
        let (fitted, (horizon, window)) = (fitted.get(), ahead.get());
        let assessment = assess(&fitted, window, units.get()).at_origin(seen.get());
        let outcomes = Method::ALL.iter().map(|&method| assessment.outcomes(method, horizon));
        losses::readable(outcomes.collect(), fitted.data.compounding(units.get()))
    });
    let is_latest = move || fitted.get().data.returns.len() == seen.get();
    let heading = Memo::new(move |_| {
        let origin = fitted.get().data.when(seen.get(), units.get());
        format!("The {} after {origin}", units.get().span(ahead.get().0))
    });
    // An early origin has fewer returns before it than a whole window.
    let in_window = move || {
        let first = fitted.get().first();
        records.get().0.min(seen.get() + 1 - first)
    };
    let curves = derived(move || risk::curves(&outcomes.get(), units.get()));
    let by_level = derived(move || {
        let title = if is_latest() {
            format!("The next {}", units.get().span(ahead.get().0))
        } else {
            heading.get()
        };
        let outcomes = outcomes.get();
        risk::by_level(title, &curves.get(), &outcomes[0], settings.get().level, units.get())
    });
    let on_pick = Callback::new(move |level: f64| {
        let (least, most) = state::Risk::LEVELS.into_inner();
        store.adjust(|state| state.risk.level = ((level * 10.0).round() / 10.0).clamp(least, most));
    });
    let rows = move || {
        let (outcomes, records, tail) = (outcomes.get(), records.get(), risk::tail(basis.get().0));
        (0..Method::ALL.len())
            .map(|index| row(index, &outcomes[index], &records.1[index], tail, records.0, units.get()))
            .collect_view()
    };
    let footnote = Memo::new(move |_| {
        let compounding = fitted.get().data.compounding(units.get());
        let unit = losses::about_unit(&outcomes.get()[0], basis.get().0, compounding, units.get());
        let is_sparse = (in_window() as f64) * risk::tail(basis.get().0) < 5.0;
        let sparse = if is_sparse && in_window() < records.get().0 {
            " Under five such losses precede the origin, so the historical figures for it are rough or missing."
        } else if is_sparse {
            " The window holds under five such losses, so the historical figures are rough or missing."
        } else {
            ""
        };
        let several = (ahead.get().0 > 1).then(|| losses::about_horizon(compounding, units.get()));
        let later = if is_latest() { "" } else { ", also beyond the origin" };
        format!(
            "{unit}{sparse} The breaches are of the one-{} figure, after the first {} \
             returns{later}. The historical methods see only that many earlier returns, but the parameters were \
             fitted to the whole series.{}",
            units.get().period(),
            format::count(records.get().0),
            several.unwrap_or_default()
        )
    });
    let breaches = derived(move || {
        risk::breaches(
            &fitted.get().data,
            &records.get().1,
            settings.get(),
            seen.get(),
            units.get(),
        )
    });
    let timeline = Timeline::of_page();
    view! {
        <Chart name="breaches" class="full" panel=breaches timeline />
        <Ledger name="risk" title="Risk" heading columns=COLUMNS rows=move || rows>
            {footnote}
        </Ledger>
        <Chart name="levels" class="half" panel=by_level on_pick />
        <Chart
            name="tally"
            class="half"
            panel=derived(move || risk::tally(&fitted.get().data, &records.get().1, units.get()))
            timeline
        />
        {download(
            "the values at risk",
            "risk.csv",
            move || exports::risk(&fitted.get(), &records.get().1, basis.get().0, records.get().0),
        )}
    }
}

fn row(
    index: usize,
    outcomes: &Outcomes,
    record: &Record,
    tail: f64,
    window: usize,
    units: Units,
) -> impl IntoView + use<> {
    let exposure = outcomes
        .exposure(tail)
        .map(|exposure| [exposure.value_at_risk, exposure.expected_shortfall]);
    let losses = exposure.map_or([format::NONE; 2].map(String::from), |losses| {
        losses.map(|loss| units.percent(loss))
    });
    let verdict = |(words, is_fault): (&'static str, bool), test: Option<Test>| {
        view! {
            <td>
                <span class:rejected=is_fault>{words}</span>
                <small>{test.map(|test| words::p_equals(test.p_value))}</small>
            </td>
        }
    };
    let backtest = if record.is_tested() {
        view! {
            <td>
                {format::count(record.breaches.len())}
                <small>{format!("{} expected", format::fixed(record.expected, 1))}</small>
            </td>
            {verdict(risk::on_count(record), record.coverage)}
            {verdict(risk::on_timing(record), record.independence)}
            {verdict(risk::on_both(record), record.conditional_coverage)}
        }
        .into_any()
    } else {
        view! {
            <td colspan="4" class="reason">
                {risk::window_too_short(window)}
            </td>
        }
        .into_any()
    };
    view! {
        <tr>
            <th scope="row">
                <i style:color=css(risk::INKS[index]) />
                {Method::ALL[index].label()}
            </th>
            {losses.map(|loss| view! { <td class="strong">{loss}</td> })}
            {backtest}
        </tr>
    }
}
