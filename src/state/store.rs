//! The state in a signal, kept in step with the address and the Back button.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::own_view::OwnView;
use super::{Route, State, gesture};
use crate::shared::{leave_tidily, tidy_memo};

/// Browsers limit how often the address may change, so a drag writes it only when the hand pauses this long.
const SETTLE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy)]
pub struct Store {
    state: RwSignal<State>,
    /// What was wrong with the link last opened, or what the last choice had to give up.
    pub damage: RwSignal<Option<String>>,
    /// The timer that will write the address, while a drag is under way.
    unwritten: RwSignal<Option<TimeoutHandle>>,
    /// Whether the gesture under way has its entry in the history.
    has_entry: StoredValue<bool>,
    replaced: Trigger,
    own_view: OwnView,
}

#[derive(Clone, Copy, PartialEq)]
enum Entry {
    New,
    Current,
}

impl Store {
    pub fn from_address() -> Self {
        let store = Self {
            state: RwSignal::new(State::default()),
            damage: RwSignal::new(None),
            unwritten: RwSignal::new(None),
            has_entry: StoredValue::new(false),
            replaced: Trigger::new(),
            own_view: OwnView::restore(),
        };
        store.read_address();
        window_event_listener_untyped("popstate", move |_| store.read_address());
        gesture::on_boundary(move || store.end_gesture());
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

    /// Calls `abandon` whenever Back, a link or a lesson replaces the view, for as long as the component lasts.
    pub fn on_replaced(self, abandon: impl Fn() + 'static) {
        let replaced = move || {
            leave_tidily();
            self.replaced.track();
        };
        Effect::watch(replaced, move |(), _, _| abandon(), false);
    }

    /// Makes a choice that Back undoes.
    pub fn choose(self, change: impl FnOnce(&mut State)) {
        self.settle();
        if let Some(before) = self.apply(change) {
            self.damage.set(self.peek(|state| state.freed_since(&before)));
            self.has_entry.set_value(false);
            self.write_address(Entry::New);
        }
    }

    /// Makes one of the many small changes of a gesture, such as a drag. Back undoes the whole gesture.
    pub fn adjust(self, change: impl FnOnce(&mut State)) {
        if !self.has_entry.get_value() {
            self.settle();
        }
        if self.apply(change).is_some() {
            if !std::mem::replace(&mut *self.has_entry.write_value(), true) {
                self.write_address(Entry::New);
            }
            self.settle_soon();
        }
    }

    /// Makes a change that is no choice, such as a frame of a playback, and that adds nothing to the history.
    pub fn amend(self, change: impl FnOnce(&mut State)) {
        if self.apply(change).is_some() {
            self.settle_soon();
        }
    }

    /// Gives the state as it was, if it has changed.
    fn apply(self, change: impl FnOnce(&mut State)) -> Option<State> {
        let before = self.state.get_untracked();
        let mut after = before.clone();
        change(&mut after);
        if before.showing.place.is_some() && after.showing.place.is_none() {
            after.show(self.own_view.recall(), None);
            after.set_route(Route::Lessons);
        }
        if after == before {
            return None;
        }
        if after.showing.place != before.showing.place {
            self.replaced.notify();
        }
        self.state.set(after);
        Some(before)
    }

    fn end_gesture(self) {
        self.settle();
        self.has_entry.set_value(false);
    }

    fn settle_soon(self) {
        self.stop_timer();
        self.unwritten
            .set(set_timeout_with_handle(move || self.settle(), SETTLE).ok());
    }

    /// Writes what a drag has changed, if there is one.
    fn settle(self) {
        if self.stop_timer() {
            self.write_address(Entry::Current);
        }
    }

    /// Whether there was one to stop.
    fn stop_timer(self) -> bool {
        self.unwritten.write().take().map(|timer| timer.clear()).is_some()
    }

    fn read_address(self) {
        self.stop_timer();
        self.has_entry.set_value(false);
        let (state, damage) = State::from_link(&window().location().hash().unwrap_or_default());
        self.own_view.note(&state);
        self.state.set(state);
        self.damage.set(damage);
        self.replaced.notify();
    }

    fn write_address(self, entry: Entry) {
        self.peek(|state| self.own_view.note(state));
        let link = self.peek(State::to_link);
        let write = match entry {
            Entry::New => web_sys::History::push_state_with_url,
            Entry::Current => web_sys::History::replace_state_with_url,
        };
        // A browser that refuses leaves the address behind the view until the next change.
        _ = window()
            .history()
            .and_then(|history| write(&history, &JsValue::NULL, "", Some(&link)));
    }
}
