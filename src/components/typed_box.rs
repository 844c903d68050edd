//! Boxes that are typed in. What the user has begun to type stays until they finish, press Escape or leave the view.

use std::time::Duration;

use garchlab_import::Stamp;
use leptos::ev::KeyboardEvent;
use leptos::html::Input;
use leptos::prelude::*;

use crate::state::Store;

/// How long the typing of a date must pause before it is applied. Most of its keys leave some valid date in the box.
const TYPING_PAUSE: Duration = Duration::from_millis(700);

/// The reference for a box that shows `text` whenever it is not `edited`.
fn showing(text: Signal<String>, edited: RwSignal<bool>) -> NodeRef<Input> {
    let node = NodeRef::<Input>::new();
    Effect::new(move || {
        let text = text.get();
        // Writing even the same value would move the caret.
        if let Some(input) = node.get().filter(|input| !edited.get() && input.value() != text) {
            input.set_value(&text);
        }
    });
    node
}

/// A box whose text is taken on Enter, or when the focus leaves it.
#[component]
pub fn TypedBox(#[prop(into)] text: Signal<String>, #[prop(into)] on_enter: Callback<(String,)>) -> impl IntoView {
    let edited = RwSignal::new(false);
    expect_context::<Store>().on_replaced(move || edited.set(false));
    let change = move |event| {
        on_enter.run((event_target_value(&event),));
        edited.set(false);
    };
    let escape = move |event: KeyboardEvent| {
        if event.key() == "Escape" && edited.get_untracked() {
            event.prevent_default();
            edited.set(false);
        }
    };
    view! {
        <input
            type="text"
            autocomplete="off"
            spellcheck="false"
            node_ref=showing(text, edited)
            on:input=move |_| edited.set(true)
            on:change=change
            on:blur=move |_| edited.set(false)
            on:keydown=escape
        />
    }
}

/// A box for a date between the two ends of `span`.
#[component]
pub fn DateBox(
    label: &'static str,
    #[prop(into)] date: Signal<Option<Stamp>>,
    #[prop(into)] span: Signal<Option<[Stamp; 2]>>,
    #[prop(into)] on_choose: Callback<(Stamp,)>,
) -> impl IntoView {
    let text = Signal::derive(move || date.get().map(|date| date.to_string()).unwrap_or_default());
    // It is being edited from the first key until the focus leaves.
    let edited = RwSignal::new(false);
    let node = showing(text, edited);
    let timer = StoredValue::new(None::<TimeoutHandle>);
    // Whether a typed date was waiting.
    let stop_waiting = move || {
        timer
            .try_update_value(Option::take)
            .flatten()
            .map(|timer| timer.clear())
            .is_some()
    };
    let apply = move || {
        let typed = node.get_untracked().map(|input| input.value()).unwrap_or_default();
        // A year that is still being typed arrives as 0002, 0020, 0200.
        if let Some(date) = Stamp::from_iso(&typed).filter(|_| !typed.starts_with('0')) {
            on_choose.run((date,));
        }
    };
    let finish = move || {
        if stop_waiting() {
            apply();
        }
    };
    let change = move |_| {
        stop_waiting();
        if edited.get_untracked() {
            timer.set_value(set_timeout_with_handle(finish, TYPING_PAUSE).ok());
        } else {
            apply();
        }
    };
    let key = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => finish(),
        _ => edited.set(true),
    };
    let blur = move |_| {
        finish();
        edited.set(false);
    };
    expect_context::<Store>().on_replaced(move || {
        stop_waiting();
        edited.set(false);
    });
    let end = move |index: usize| move || span.get().map(|span| span[index].to_string());
    view! {
        <label class="field">
            <span>{label}</span>
            <input type="date" node_ref=node min=end(0) max=end(1) on:keydown=key on:change=change on:blur=blur />
        </label>
    }
}
