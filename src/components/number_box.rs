//! A box for a number, which says so whenever it does not take what was typed.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;

use super::{Track, TypedBox};
use crate::typed::{self, briefly};

/// A labelled box for a number. One out of range is moved to the nearest end.
#[component]
pub fn NumberBox(
    label: &'static str,
    #[prop(optional, into)] symbol: String,
    #[prop(into)] track: Signal<Track>,
    #[prop(into)] value: Signal<f64>,
    #[prop(into)] on_change: Callback<(f64,)>,
) -> impl IntoView {
    // A remark on the last entry, with the value that it left. It shows for as long as that stands.
    let remark = RwSignal::new(None::<(f64, String)>);
    let enter = move |text: String| {
        let (admitted, words) = track.get_untracked().read(&text);
        if let Some(admitted) = admitted {
            on_change.run((admitted,));
        }
        let taken = value.get_untracked();
        // Some boxes show only four digits.
        let is_moved = admitted.is_some_and(|admitted| (taken - admitted).abs() > 1e-3 * admitted.abs());
        let stopped = is_moved.then(|| format!("{} is the nearest that the other settings allow.", briefly(taken)));
        remark.set(words.or(stopped).map(|words| (taken, words)));
    };
    let step = move |event: KeyboardEvent| {
        let direction = match event.key().as_str() {
            "ArrowUp" => 1.0,
            "ArrowDown" => -1.0,
            _ => return,
        };
        event.prevent_default();
        on_change.run((track.get_untracked().next(value.get_untracked(), direction),));
    };
    let advice = move || {
        let (_, words) = remark.get().filter(|remark| remark.0 == value.get())?;
        Some(view! {
            <p class="advice" role="alert">
                {words}
            </p>
        })
    };
    let text = Memo::new(move |_| briefly(value.get()));
    view! {
        <label class="number" on:keydown=step>
            <span>
                {(!symbol.is_empty())
                    .then(|| {
                        view! {
                            <var>{symbol}</var>
                            " "
                        }
                    })}{label}
            </span>
            <TypedBox
                text
                on_enter=enter
                attr:role="spinbutton"
                attr:aria-valuenow=text
                attr:inputmode=move || track.get().keypad()
                attr:maxlength=typed::LONGEST
            />
        </label>
        {advice}
    }
}
