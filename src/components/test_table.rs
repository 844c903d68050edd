//! Hypothesis tests, each with its null and its verdict.

use garchlab_charts::format;
use garchlab_engine::stats::Test;
use leptos::prelude::*;

use super::{Slider, Track};
use crate::shared::Derived;
use crate::state::{Store, TEST_LAGS};
use crate::verdicts::{Battery, Question, rejects};
use crate::words;

#[component]
pub fn TestLags() -> impl IntoView {
    let store = expect_context::<Store>();
    let on_change = move |lags: f64| store.adjust(|state| state.test_lags = lags as usize);
    view! { <Slider label="Lags in the tests" track=Track::whole(TEST_LAGS) value=store.watch(|state| state.test_lags as f64) on_change /> }
}

fn outcome(question: Question, test: Option<Test>, heading: &'static str) -> impl IntoView {
    let numbers = test.map(|test| {
        let p = words::p_value(test.p_value).replace(' ', "\u{a0}");
        let equals = if p.starts_with('<') { "" } else { "=\u{a0}" };
        format!("χ²({}) = {}, p\u{a0}{equals}{p}", test.df, format::fixed(test.statistic, 2))
    });
    view! {
        <td data-heading=heading>
            <span class="verdict" class:rejected=test.is_some_and(rejects)>{question.verdict(test)}</span>
            <small>{numbers}</small>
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
    let headings = batteries.iter().map(|&(heading, _)| view! { <th scope="col">{heading}</th> }).collect_view();
    let rows = move || {
        let first = batteries.first()?.1.get();
        let row = |(index, &(question, _)): (usize, &(Question, _))| {
            let cells =
                batteries.iter().map(|(heading, battery)| outcome(question, battery.get().results[index].1, heading));
            view! {
                <tr>
                    <th scope="row">{question.name()}<small>"Null: "{question.null(first.lags)}</small></th>
                    {cells.collect_view()}
                </tr>
            }
        };
        Some(first.results.iter().enumerate().map(row).collect_view())
    };
    view! {
        <section class="tests">
            <table aria-label=title>
                <thead><tr><th scope="col"><h2>{title}</h2></th>{headings}</tr></thead>
                <tbody>{rows}</tbody>
            </table>
            <p class="footnote">{footnote}</p>
        </section>
    }
}
