//! Whether each part of the model passes, and the model to try next.

use garchlab_engine::Choice;
use garchlab_engine::checks::{Battery, Finding, Part};
use leptos::prelude::*;

use crate::session::Fitted;
use crate::shared::Derived;
use crate::state::{State, Store};
use crate::words;

#[component]
pub fn Checklist(fitted: Derived<Fitted>, battery: Derived<Battery>) -> impl IntoView {
    let store = expect_context::<Store>();
    let button = move |label: String, change: Box<dyn Fn(&mut State) + Send>| {
        view! { <button on:click=move |_| store.choose(&change)>{label}</button> }
    };
    let findings = move || {
        let spec = fitted.get().fit.model.spec();
        battery.get().checklist(spec)
    };
    let suggests_freeing = move |finding: &Finding| {
        let held = store.peek(|state| state.fixed().iter().any(|pair| words::is_of_variance(pair.0.role)));
        held && finding.part == Part::Variance && finding.passes == Some(false)
    };
    let card = move |finding: Finding| {
        let (class, outcome) = match finding.passes {
            Some(true) => ("passes", "✓ passes"),
            Some(false) => ("fails", "× fails"),
            None => ("unclear", "? unclear"),
        };
        let next = if suggests_freeing(&finding) {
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
        let is_exhausted = finding.passes == Some(false) && next.is_none();
        view! {
            <li class=class>
                <h2>{finding.part.label()}" "<span>{outcome}</span></h2>
                <p>{finding.reason}</p>
                {next}
                {is_exhausted.then(|| view! { <p>"There is no other model to suggest for this part."</p> })}
            </li>
        }
    };
    let is_focused = super::focused("checklist");
    let conclusion = move || {
        if findings().iter().any(suggests_freeing) {
            return None;
        }
        let text = battery.get().conclusion(&fitted.get().fit)?;
        Some(view! {
            <p class="conclusion" class:focused=is_focused>
                {text}
            </p>
        })
    };
    view! {
        <ul class="checklist" class:focused=is_focused aria-label="Checklist">
            {move || findings().map(card)}
        </ul>
        {conclusion}
    }
}
