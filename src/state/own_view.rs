//! The user's last view outside a lesson, which leaving the lesson brings back, even after a reload.

use leptos::prelude::*;

use super::State;

/// The key in the tab's session storage. Its value is a link.
const KEY: &str = "garchlab.own-view.v1";

#[derive(Clone, Copy)]
pub struct OwnView {
    link: StoredValue<String>,
}

fn storage() -> Option<web_sys::Storage> {
    window().session_storage().ok()?
}

impl OwnView {
    pub fn restore() -> Self {
        let link = storage().and_then(|storage| storage.get_item(KEY).ok()?);
        Self {
            link: StoredValue::new(link.unwrap_or_default()),
        }
    }

    pub fn note(self, state: &State) {
        if state.showing.place.is_some() {
            return;
        }
        let link = state.to_link();
        // A frame shares the storage of the tab around it.
        if let Some(storage) = storage().filter(|_| !state.showing.embedded) {
            _ = storage.set_item(KEY, &link);
        }
        self.link.set_value(link);
    }

    pub fn recall(self) -> State {
        State::from_link(&self.link.read_value()).0
    }
}
