//! Holding parameters at values of the user's choice.

use garchlab_engine::Parameter;
use leptos::prelude::*;

use super::{Fold, TypedBox};
use crate::session::Session;
use crate::state::Store;
use crate::theme::css;
use crate::{typed, words};

#[component]
pub fn FixedParameters() -> impl IntoView {
    let store = expect_context::<Store>();
    let parameters = store.watch(|state| state.spec().parameters());
    view! {
        <Fold label="Hold parameters fixed" in_use=store.watch(|state| !state.fixed().is_empty())>
            <p class="hint">"Type a value to hold a parameter there. Empty the box to estimate it again."</p>
            <div class="fixed">{move || parameters.get().into_iter().map(field).collect_view()}</div>
        </Fold>
    }
}

fn field(parameter: Parameter) -> impl IntoView {
    let (store, fit) = (expect_context::<Store>(), expect_context::<Session>().fit);
    let held = store.watch(move |state| state.fixed().iter().find(|pair| pair.0 == parameter).map(|pair| pair.1));
    let estimate = move || {
        let (_, value) = fit
            .current
            .get()?
            .fit
            .model
            .parameters()
            .find(|pair| pair.0 == parameter)?;
        Some(garchlab_charts::format::significant(value, 3))
    };
    let is_refused = RwSignal::new(false);
    let enter = move |text: String| {
        let value = typed::number(&text, parameter.role.explored(), false).map(|typed| typed.value);
        is_refused.set(value.is_none() && !text.trim().is_empty());
        if !is_refused.get_untracked() {
            store.choose(|state| state.fix(parameter, value));
        }
    };
    view! {
        <label class="number" style=("--ink", css(words::ink(parameter.role)))>
            <var>{parameter.symbol()}</var>
            <TypedBox
                text=Signal::derive(move || held.get().map(typed::briefly).unwrap_or_default())
                on_enter=enter
                attr:role="spinbutton"
                attr:aria-label=format!("Hold {} at", parameter.name())
                attr:aria-valuenow=held
                attr:maxlength=typed::LONGEST
                attr:placeholder=estimate
            />
        </label>
        <Show when=move || is_refused.get()>
            <p class="advice" role="alert">
                "Enter a number for "
                {parameter.symbol()}
                ", such as 0.1."
            </p>
        </Show>
    }
}
