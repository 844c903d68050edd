//! Whether each part of the model passes, and the model to try next.

use garchlab_engine::checks::{Battery, Finding, Part};
use garchlab_engine::{Choice, Spec};
use leptos::prelude::*;

use crate::shared::Derived;
use crate::state::{State, Store};
use crate::words;

#[component]
pub fn Checklist(#[prop(into)] spec: Signal<Spec>, battery: Derived<Battery>) -> impl IntoView {
    let store = expect_context::<Store>();
    let button = move |label: String, change: Box<dyn Fn(&mut State) + Send>| {
        view! { <button on:click=move |_| store.choose(&change)>{label}</button> }
    };
    let card = move |finding: Finding| {
        let (class, outcome) = match finding.passes {
            Some(true) => ("passes", "✓ passes"),
            Some(false) => ("fails", "× fails"),
            None => ("unclear", "? unclear"),
        };
        let held = store.peek(|state| state.fixed().iter().any(|pair| words::is_of_variance(pair.0.role)));
        let next = if held && finding.part == Part::Variance && finding.passes == Some(false) {
            Some(button(
                "Free the fixed parameters".into(),
                Box::new(State::free_variance),
            ))
        } else {
            finding.next.map(|next| {
                let mut there = store.peek(State::clone);
                there.set_spec(next);
                button(
                    format!("Try {}", there.model_name()),
                    Box::new(move |state| state.set_spec(next)),
                )
            })
        };
        view! {
            <li class=class>
                <h2>{finding.part.label()}" "<span>{outcome}</span></h2>
                <p>{finding.reason}</p>
                {next}
            </li>
        }
    };
    view! {
        <ul class="checklist" class:focused=super::focused("checklist") aria-label="Checklist">
            {move || battery.get().checklist(spec.get()).map(card)}
        </ul>
    }
}
