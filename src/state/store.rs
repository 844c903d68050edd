//! The state in a signal, kept in step with the address and the Back button.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::State;
use crate::shared::tidy_memo;

/// Browsers limit how often the address may change, so a drag writes it only when the hand pauses this long.
const SETTLE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy)]
pub struct Store {
    state: RwSignal<State>,
    /// What was wrong with the link last opened.
    pub damage: RwSignal<Option<String>>,
    /// The timer that will write the address, while a drag is under way.
    unwritten: RwSignal<Option<TimeoutHandle>>,
}

impl Store {
    pub fn from_address() -> Self {
        let store = Self {
            state: RwSignal::new(State::default()),
            damage: RwSignal::new(None),
            unwritten: RwSignal::new(None),
        };
        store.read_address();
        window_event_listener_untyped("popstate", move |_| store.read_address());
        store
    }

    /// A part of the state, which wakes its readers only when that part changes.
    pub fn watch<T>(self, part: impl Fn(&State) -> T + Send + Sync + 'static) -> Memo<T>
    where
        T: PartialEq + Send + Sync + 'static,
    {
        tidy_memo(move |_| self.state.with(&part))
    }

    /// As [`Store::watch`], for what is not worth keeping up to date during a drag.
    pub fn watch_between_drags<T>(self, part: impl Fn(&State) -> T + Send + Sync + 'static) -> Memo<T>
    where
        T: Clone + PartialEq + Send + Sync + 'static,
    {
        self.between_drags(|| true, move || self.state.with(&part))
    }

    /// The value of `compute`, which keeps its last value during a drag for as long as it `may_wait`.
    pub fn between_drags<T>(
        self,
        may_wait: impl Fn() -> bool + Send + Sync + 'static,
        compute: impl Fn() -> T + Send + Sync + 'static,
    ) -> Memo<T>
    where
        T: Clone + PartialEq + Send + Sync + 'static,
    {
        let dragging = tidy_memo(move |_| self.unwritten.read().is_some());
        tidy_memo(move |last: Option<&T>| {
            let waits = dragging.get() && may_wait();
            last.filter(|_| waits).cloned().unwrap_or_else(&compute)
        })
    }

    pub fn peek<T>(self, part: impl FnOnce(&State) -> T) -> T {
        self.state.with_untracked(part)
    }

    /// Makes a choice that Back undoes.
    pub fn choose(self, change: impl FnOnce(&mut State)) {
        self.settle();
        let before = self.state.get_untracked();
        self.state.update(change);
        if self.peek(|state| *state != before) {
            self.damage.set(None);
            self.write_address(true);
        }
    }

    /// Makes one of the many small changes of a drag, which add nothing to the history.
    pub fn adjust(self, change: impl FnOnce(&mut State)) {
        self.state.update(change);
        self.stop_timer();
        self.unwritten
            .set(set_timeout_with_handle(move || self.settle(), SETTLE).ok());
    }

    /// Ends a drag, if there is one.
    fn settle(self) {
        if self.stop_timer() {
            self.write_address(false);
        }
    }

    /// Whether there was one to stop.
    fn stop_timer(self) -> bool {
        self.unwritten.write().take().map(|timer| timer.clear()).is_some()
    }

    fn read_address(self) {
        self.stop_timer();
        let (state, damage) = State::from_link(&window().location().hash().unwrap_or_default());
        self.state.set(state);
        self.damage.set(damage);
    }

    fn write_address(self, new_entry: bool) {
        let link = self.peek(State::to_link);
        let write = if new_entry {
            web_sys::History::push_state_with_url
        } else {
            web_sys::History::replace_state_with_url
        };
        // A browser that refuses leaves the address behind the view until the next change.
        let _ = window()
            .history()
            .and_then(|history| write(&history, &JsValue::NULL, "", Some(&link)));
    }
}
