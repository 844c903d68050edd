//! Controls that choose among a few things.

use garchlab_engine::Choice;
use leptos::prelude::*;

use crate::state::{State, Store};

/// A row of buttons, one of which is chosen.
#[component]
pub fn Segments(
    label: &'static str,
    options: Vec<&'static str>,
    #[prop(into)] chosen: Signal<Option<usize>>,
    #[prop(into)] on_choose: Callback<(usize,)>,
) -> impl IntoView {
    let option = |(index, text): (usize, &'static str)| {
        view! {
            <label>
                <input
                    type="radio"
                    name=label
                    prop:checked=move || chosen.get() == Some(index)
                    on:change=move |_| on_choose.run((index,))
                />
                <span>{text}</span>
            </label>
        }
    };
    view! {
        <fieldset class="segments">
            <legend>{label}</legend>
            <div>{options.into_iter().enumerate().map(option).collect_view()}</div>
        </fieldset>
    }
}

/// Segments for a [`Choice`] in the state.
pub fn pick<T: Choice>(label: &'static str, get: fn(&State) -> T, set: fn(&mut State, T)) -> impl IntoView {
    let store = expect_context::<Store>();
    let chosen = store.watch(move |state| T::ALL.iter().position(|&option| option == get(state)));
    let on_choose = move |index: usize| store.choose(|state| set(state, T::ALL[index]));
    let options: Vec<_> = T::ALL.iter().map(|option| option.label()).collect();
    view! { <Segments label options chosen on_choose /> }
}

/// The same as a menu.
pub fn menu<T: Choice>(label: &'static str, get: fn(&State) -> T, set: fn(&mut State, T)) -> impl IntoView {
    let store = expect_context::<Store>();
    let chosen = store.watch(move |state| T::ALL.iter().position(|&option| option == get(state)));
    let on_choose = move |index: usize| store.choose(|state| set(state, T::ALL[index]));
    let options: Vec<String> = T::ALL.iter().map(|option| option.label().into()).collect();
    view! { <Menu label options chosen on_choose /> }
}

/// A drop-down list.
#[component]
pub fn Menu(
    label: &'static str,
    #[prop(into)] options: Signal<Vec<String>>,
    #[prop(into)] chosen: Signal<Option<usize>>,
    #[prop(into)] on_choose: Callback<(usize,)>,
) -> impl IntoView {
    let option = move |(index, text): (usize, String)| {
        view! {
            <option value=index prop:selected=move || chosen.get() == Some(index)>
                {text}
            </option>
        }
    };
    let change = move |event| {
        event_target_value(&event)
            .parse()
            .into_iter()
            .for_each(|index| on_choose.run((index,)))
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <select aria-label=label on:change=change>
                {move || options.get().into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
}

/// A switch for a flag in the state.
#[component]
pub fn Checkbox(label: &'static str, get: fn(&State) -> bool, set: fn(&mut State, bool)) -> impl IntoView {
    let store = expect_context::<Store>();
    let change = move |event| store.choose(|state| set(state, event_target_checked(&event)));
    view! {
        <label class="checkbox">
            <input type="checkbox" prop:checked=store.watch(get) on:change=change />
            {label}
        </label>
    }
}
