//! The buttons on a figure.

use garchlab_charts::Frame;
use leptos::prelude::*;

use crate::components::{Description, Dialog, Dialogs};
use crate::figures::Panel;
use crate::shared::{Derived, Shared};
use crate::state::Store;

/// Whether the figure or table of this `name` is one of those that stand alone.
pub fn focused(name: &str) -> Memo<bool> {
    let name = name.to_string();
    expect_context::<Store>().watch(move |state| state.showing.figures.contains(&name))
}

pub fn tools(name: String, is_focused: Memo<bool>, panel: Derived<Panel>, frame: Memo<Option<Frame>>) -> impl IntoView {
    let (store, dialogs, name) = (
        expect_context::<Store>(),
        expect_context::<Dialogs>(),
        StoredValue::new(name),
    );
    let enlarge = move |_| {
        let figures = if is_focused.get_untracked() {
            vec![]
        } else {
            vec![name.get_value()]
        };
        store.choose(|state| state.showing.figures = figures);
    };
    let description = Description::inherited();
    let save = move |_| {
        if let Some(frame) = frame.get_untracked() {
            dialogs.open(Dialog::Figure(
                name.get_value(),
                panel.get_untracked(),
                Shared::new(description.get()),
                [frame.x, frame.y],
            ));
        }
    };
    let label = move || {
        if is_focused.get() {
            "Show the whole page"
        } else {
            "Enlarge"
        }
    };
    view! {
        <div class="tools">
            <button class="icon enlarge" aria-label=label title=label on:click=enlarge />
            <button class="icon save" aria-label="Save or embed" title="Save or embed" on:click=save />
        </div>
    }
}
