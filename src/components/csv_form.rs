//! The user's choice between the two forms of a CSV file, which the browser remembers.

use garchlab_display::csv::Form;
use leptos::prelude::*;

/// The key in local storage, which ends in the format's version.
const STORED_FORM: &str = "garchlab.csv.v1";
const COMMENTED: &str = "commented";

#[derive(Clone, Copy)]
pub struct CsvForm {
    is_commented: RwSignal<bool>,
}

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

impl CsvForm {
    pub fn restore() -> Self {
        let stored = storage().and_then(|storage| storage.get_item(STORED_FORM).ok().flatten());
        Self {
            is_commented: RwSignal::new(stored.as_deref() == Some(COMMENTED)),
        }
    }

    pub fn get(self) -> Form {
        if self.is_commented.get_untracked() {
            Form::Commented
        } else {
            Form::Plain
        }
    }

    pub fn checkbox(self) -> impl IntoView {
        let change = move |event| {
            let is_commented = event_target_checked(&event);
            self.is_commented.set(is_commented);
            // Storage that is full or blocked costs only the memory of this choice.
            _ = storage().map(|storage| storage.set_item(STORED_FORM, if is_commented { COMMENTED } else { "plain" }));
        };
        let hint = "The series, model and warnings go above the header, and not in extra columns of the first row.";
        view! {
            <label class="checkbox" title=hint>
                <input type="checkbox" prop:checked=self.is_commented on:change=change />
                "Describe in # comment lines"
            </label>
        }
    }
}
