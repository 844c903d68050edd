//! Rules that hold for the events of every page, so that no handler has to remember them.

use std::cell::RefCell;

use leptos::prelude::*;
use leptos::reactive::graph::Observer;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, MouseEvent};

/// Calls `handler` for each event of this name before any element's own handler, for as long as the app runs.
pub fn listen_first<E: JsCast>(name: &str, handler: impl Fn(E) + 'static) {
    let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| handler(event.unchecked_into()));
    _ = window().add_event_listener_with_callback_and_bool(name, listener.into_js_value().unchecked_ref(), true);
}

pub fn guard() {
    for name in ["blur", "focusout", "change"] {
        listen_first(name, defer_if_rendering);
    }
    let first_click = RefCell::new(None);
    listen_first("click", move |click| drop_if_misdirected(&click, &first_click));
}

/// Removing a focused element makes the browser send it `change` and `blur` on the spot, when the signals that its
/// handlers use are already gone. So an event that rendering causes waits until that has ended, and then goes only to
/// an element that is still on the page.
fn defer_if_rendering(event: Event) {
    if Observer::get().is_none() {
        return;
    }
    let Some(target) = element_of(&event) else {
        return;
    };
    event.stop_immediate_propagation();
    queue_microtask(move || {
        if target.is_connected() {
            _ = Event::new(&event.type_()).and_then(|again| target.dispatch_event(&again));
        }
    });
}

/// The first half of a double click can put another action under the pointer, as Cancel becomes Continue. The second
/// half counts only on a button with the same name, or on one with `data-repeats`, which is meant for quick clicks.
fn drop_if_misdirected(click: &MouseEvent, first_name: &RefCell<Option<String>>) {
    let button = element_of(click).and_then(|target| target.closest("button").ok()?);
    let name = button
        .as_ref()
        .and_then(|button| button.get_attribute("aria-label").or_else(|| button.text_content()));
    if click.detail() <= 1 {
        first_name.replace(name);
    } else if button.is_some_and(|button| !button.has_attribute("data-repeats")) && name != *first_name.borrow() {
        click.stop_immediate_propagation();
    }
}

fn element_of(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}
