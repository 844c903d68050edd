//! A button that saves a file.

use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Url};

use super::{CsvForm, Description};
use crate::exports::Export;

pub(super) const REFUSED: &str = "The browser would not save the file. Allow downloads for this page, and try again.";

/// Saves what is at `address` as the file `name`.
pub(super) fn follow(name: &str, address: &str) -> Result<(), JsValue> {
    let link: web_sys::HtmlElement = document().create_element("a")?.unchecked_into();
    link.set_attribute("href", address)?;
    link.set_attribute("download", name)?;
    link.click();
    Ok(())
}

pub(super) fn save(name: &str, text: &str) -> Result<(), JsValue> {
    let address = Url::create_object_url_with_blob(&Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into()))?)?;
    follow(name, &address)?;
    // Some browsers read the file only once the user has chosen where it goes.
    set_timeout(move || _ = Url::revoke_object_url(&address), Duration::from_secs(60));
    Ok(())
}

/// Offers `what`, as the file `name` with the table that `make` gives and the [`Description`] around it.
pub fn download(what: &'static str, name: &'static str, make: impl Fn() -> Export + 'static) -> impl IntoView {
    let description = Description::inherited();
    let form = expect_context::<CsvForm>();
    let refused = RwSignal::new(false);
    let press = move |_| {
        let text = untrack(&make).csv(description.get(), form.get());
        refused.set(save(name, &text).is_err());
    };
    view! {
        <p class="download">
            <button on:click=press>"Download "{what}" as CSV"</button>
            {form.checkbox()}
            {move || refused.get().then_some(REFUSED)}
        </p>
    }
}
