//! Hypothesis tests, each with its null and its verdict.

use garchlab_engine::Choice;
use garchlab_engine::checks::{Battery, Question};
use leptos::prelude::*;

use super::{Checkbox, Slider, Track};
use crate::shared::Derived;
use crate::state::{Store, TEST_LAGS};
use crate::words;

#[component]
pub fn TestOptions() -> impl IntoView {
    let store = expect_context::<Store>();
    let on_change = move |lags: f64| store.adjust(|state| state.test_lags = lags as usize);
    view! {
        <Slider
            label="Lags in the tests"
            track=Track::whole(TEST_LAGS)
            value=store.watch(|state| state.test_lags as f64)
            on_change
        />
        <Checkbox
            label="Log scale for the density’s tails"
            get=|state| state.log_density
            set=|state, on| state.log_density = on
        />
    }
}

fn outcome(question: Question, battery: &Battery, heading: &'static str) -> impl IntoView + use<> {
    view! {
        <td data-heading=heading>
            <span class="verdict" class:rejected=battery.finds_fault(question)>
                {battery.verdict(question)}
            </span>
            <small>{battery.test(question).map(|test| words::test(question, test))}</small>
        </td>
    }
}

/// One column for each battery, under its heading.
#[component]
pub fn TestTable(
    title: &'static str,
    batteries: Vec<(&'static str, Derived<Battery>)>,
    footnote: &'static str,
) -> impl IntoView {
    let headings = batteries
        .iter()
        .map(|&(heading, _)| view! { <th scope="col">{heading}</th> })
        .collect_view();
    let rows = move || {
        let first = batteries.first()?.1.get();
        let row = |&question: &Question| {
            let cells = batteries
                .iter()
                .map(|(heading, battery)| outcome(question, &battery.get(), heading));
            let null = question.null(first.lags, first.summary.map_or(0, |summary| summary.count));
            view! {
                <tr>
                    <th scope="row">{question.label()}<small>"Null: "{null}</small></th>
                    {cells.collect_view()}
                </tr>
            }
        };
        Some(Question::ALL.iter().map(row).collect_view())
    };
    view! {
        <section class="tests" class:focused=super::focused("tests")>
            <table aria-label=title>
                <thead>
                    <tr>
                        <th scope="col">
                            <h2>{title}</h2>
                        </th>
                        {headings}
                    </tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
            <p class="footnote">{footnote}</p>
        </section>
    }
}
