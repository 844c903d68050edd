//! Where one gesture ends and the next begins: a drag, a key that is held down, or a value that is typed.

use leptos::prelude::*;
use web_sys::{Event, KeyboardEvent};

use crate::events::listen_first;

/// Calls `boundary` before the controls hear that a gesture begins, and after they have heard that it ends.
pub fn on_boundary(boundary: impl Fn() + Copy + 'static) {
    let is_key_down = StoredValue::new(false);
    listen_first("pointerdown", move |_: Event| {
        is_key_down.set_value(false);
        boundary();
    });
    listen_first("keydown", move |key: KeyboardEvent| {
        is_key_down.set_value(true);
        if !key.repeat() {
            boundary();
        }
    });
    for name in ["pointerup", "pointercancel", "keyup"] {
        window_event_listener_untyped(name, move |_| {
            is_key_down.set_value(false);
            boundary();
        });
    }
    // A slider sends this on each repeat of a key.
    window_event_listener_untyped("change", move |_| {
        if !is_key_down.get_value() {
            boundary();
        }
    });
}
