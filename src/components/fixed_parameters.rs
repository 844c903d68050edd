//! Holding parameters at values of the user's choice.

use garchlab_engine::Parameter;
use leptos::prelude::*;

use super::Fold;
use crate::session::Session;
use crate::state::Store;
use crate::theme::css;
use crate::words;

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
    let change = move |event| {
        let typed = event_target::<web_sys::HtmlInputElement>(&event).value_as_number();
        store.choose(|state| state.fix(parameter, Some(typed).filter(|value| value.is_finite())));
    };
    view! {
        <label class="number" style=("--ink", css(words::ink(parameter.role)))>
            <var>{parameter.symbol()}</var>
            <input
                type="number"
                step="any"
                aria-label=format!("Hold {} at", parameter.name())
                placeholder=estimate
                prop:value=move || held.get().map(|value| value.to_string()).unwrap_or_default()
                on:change=change
            />
        </label>
    }
}
