//! The keys that work on every page, and presenting.

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::{Dialog, Dialogs};
use crate::later::Later;
use crate::state::Store;

#[derive(Clone, Copy)]
pub struct Keys {
    store: Store,
    /// Whether single letters act. Speech input can set them off, so they can be turned off.
    letters: RwSignal<bool>,
    pub controls_hidden: RwSignal<bool>,
}

impl Keys {
    pub fn listen(store: Store, later: Later, dialogs: Dialogs) -> Self {
        let keys = Self {
            store,
            letters: RwSignal::new(true),
            controls_hidden: RwSignal::new(false),
        };
        window_event_listener(ev::keydown, move |event| {
            let is_taken = event.default_prevented()
                || event.ctrl_key()
                || event.meta_key()
                || event.alt_key()
                || dialogs.is_open();
            if !is_taken && keys.act(&event, later, dialogs) {
                event.prevent_default();
            }
        });
        // The browser keeps Escape to itself when it leaves full screen.
        window_event_listener_untyped("fullscreenchange", move |_| {
            if document().fullscreen_element().is_none() {
                keys.present(false);
            }
        });
        keys
    }

    /// Whether the key did something.
    fn act(self, event: &KeyboardEvent, later: Later, dialogs: Dialogs) -> bool {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let is_in = |selector: &str| {
            target
                .as_ref()
                .is_some_and(|target| target.matches(selector).unwrap_or(false))
        };
        let takes_letters = is_in("textarea, select, input:not([type=range], [type=radio], [type=checkbox])");
        let (showing, is_free) = (
            self.store.peek(|state| state.showing.clone()),
            self.letters.get_untracked() && !takes_letters,
        );
        let turns = showing.place.is_some();
        let turn = |forward| {
            _ = later
                .parts
                .get_untracked()
                .map(|parts| parts.session.lessons.turn(forward))
        };
        match event.key().as_str() {
            // A clicker sends these wherever the focus is.
            key @ ("PageDown" | "PageUp") if turns => turn(key == "PageDown"),
            key @ ("ArrowRight" | "ArrowLeft") if turns && !takes_letters && !is_in("input, .scrolls") => {
                turn(key == "ArrowRight")
            }
            "p" | "P" if is_free => self.present(!showing.presenting),
            "c" | "C" if is_free => self.controls_hidden.update(|hidden| *hidden = !*hidden),
            "?" if is_free => dialogs.open(Dialog::Keys),
            "Escape" if is_in("dfn") => _ = target.as_ref().map(|term| term.unchecked_ref::<HtmlElement>().blur()),
            "Escape" if !showing.figures.is_empty() && !turns && !showing.embedded => {
                self.store.choose(|state| state.showing.figures.clear())
            }
            "Escape" if showing.presenting => self.present(false),
            _ => return false,
        }
        true
    }

    pub fn present(self, on: bool) {
        if self.store.peek(|state| state.showing.presenting) != on {
            self.store.amend(|state| state.showing.presenting = on);
        }
        // Where full screen is refused, as in a frame, the type is still large.
        match (on, document().fullscreen_element(), document().document_element()) {
            (true, None, Some(root)) if document().fullscreen_enabled() => _ = root.request_fullscreen(),
            (false, Some(_), _) => document().exit_fullscreen(),
            _ => {}
        }
    }
}

pub fn list() -> impl IntoView {
    const KEYS: [(&str, &str); 8] = [
        ("P", "Present: full screen, with large type"),
        ("→, Page Down", "The answer to a prediction, or the lesson's next step"),
        ("←, Page Up", "The step before"),
        ("C", "Hide or show the controls"),
        ("Esc", "Leave an enlarged figure, or stop presenting"),
        ("Tab", "Move between controls and figures"),
        (
            "On a figure",
            "Arrows read along it or move its point; + and − zoom; Enter chooses",
        ),
        ("?", "This list"),
    ];
    let letters = expect_context::<Keys>().letters;
    view! {
        <dl class="keys">
            {KEYS
                .map(|(key, what)| {
                    view! {
                        <dt>{key}</dt>
                        <dd>{what}</dd>
                    }
                })}
        </dl>
        <label class="checkbox">
            <input
                type="checkbox"
                prop:checked=letters
                on:change=move |event| letters.set(event_target_checked(&event))
            />
            "Let P, C and ? act"
        </label>
    }
}
