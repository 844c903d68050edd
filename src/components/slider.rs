//! A slider with its number box.

use garchlab_charts::Ink;
use leptos::prelude::*;

use super::{NumberBox, Track};
use crate::state::{State, Store};
use crate::theme::css;

#[component]
pub fn Slider(
    label: &'static str,
    /// The parameter's letter, if it has one.
    #[prop(optional, into)]
    symbol: String,
    #[prop(default = Ink::Muted)] ink: Ink,
    #[prop(into)] track: Signal<Track>,
    /// What the box accepts, if that is more than the slider covers.
    #[prop(optional)]
    typed: Option<Track>,
    #[prop(into)] value: Signal<f64>,
    #[prop(into)] on_change: Callback<(f64,)>,
) -> impl IntoView {
    let position = move || track.get().position(value.get());
    let slide = move |event| {
        let position = event_target::<web_sys::HtmlInputElement>(&event).value_as_number();
        on_change.run((track.get_untracked().value(position),));
    };
    // The thumb goes back if the value has not followed it all the way.
    let release = move |event| {
        event_target::<web_sys::HtmlInputElement>(&event).set_value_as_number(untrack(position));
    };
    view! {
        <div class="slider" style=("--ink", css(ink))>
            <NumberBox label symbol=symbol.clone() track=typed.map_or(track, Into::into) value on_change />
            <input
                type="range"
                aria-label=format!("{symbol} {label}").trim().to_string()
                aria-valuetext=move || value.get().to_string()
                max=move || track.get().steps()
                prop:value=position
                style=("--filled", move || format!("{:.1}%", 100.0 * position() / track.get().steps()))
                on:input=slide
                on:change=release
            />
        </div>
    }
}

/// A slider for a number in the state.
pub fn real_slider(
    label: &'static str,
    ink: Ink,
    track: Track,
    get: fn(&State) -> f64,
    set: fn(&mut State, f64),
) -> impl IntoView {
    let store = expect_context::<Store>();
    view! {
        <Slider
            label
            ink
            track
            value=store.watch(get)
            on_change=move |value: f64| store.adjust(|state| set(state, value))
        />
    }
}

/// The same for a count.
pub fn count_slider(
    label: &'static str,
    track: Track,
    get: fn(&State) -> usize,
    set: fn(&mut State, usize),
) -> impl IntoView {
    let store = expect_context::<Store>();
    let on_change = move |value: f64| store.adjust(|state| set(state, value as usize));
    view! { <Slider label track value=store.watch(move |state| get(state) as f64) on_change /> }
}
