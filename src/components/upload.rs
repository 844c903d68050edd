//! The three ways in for a user's data (a button, a drop and a paste).

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, DataTransfer, FileList, HtmlInputElement};

use super::Fold;
use crate::session::{Loading, Session};

/// Opens the first of `files`, and says whether there was one.
fn open_file(series: Loading, files: Option<FileList>) -> bool {
    files
        .and_then(|files| files.get(0))
        .map(|file| series.upload(file.name(), file.into()))
        .is_some()
}

fn open_text(series: Loading, text: &str) {
    if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&JsValue::from(text))) {
        series.upload("Pasted data".into(), blob);
    }
}

#[component]
pub fn UploadButton() -> impl IntoView {
    let series = expect_context::<Session>().series;
    let change = move |event| {
        let input = event_target::<HtmlInputElement>(&event);
        open_file(series, input.files());
        // Otherwise choosing the same file again, after mending it, would go unnoticed.
        input.set_value("");
    };
    view! { <label class="button primary">"Upload a file"<input type="file" on:change=change /></label> }
}

#[component]
pub fn Upload() -> impl IntoView {
    let series = expect_context::<Session>().series;
    let text = RwSignal::new(String::new());
    view! {
        <div class="upload">
            <UploadButton />
            <p class="hint">"CSV, text or a workbook; or drop or paste it anywhere. It never leaves your browser."</p>
            <Fold label="Paste into a box">
                <textarea
                    aria-label="Rows of data"
                    rows="4"
                    on:input=move |event| text.set(event_target_value(&event))
                />
                <button on:click=move |_| open_text(series, &text.get_untracked())>"Read these rows"</button>
            </Fold>
        </div>
    }
}

/// Makes the whole window accept a dropped file or pasted rows.
#[component]
pub fn DropTarget() -> impl IntoView {
    let series = expect_context::<Session>().series;
    let hovering = RwSignal::new(false);
    let has_files =
        |transfer: Option<DataTransfer>| transfer.is_some_and(|transfer| transfer.types().includes(&"Files".into(), 0));
    window_event_listener(ev::dragover, move |event| {
        if has_files(event.data_transfer()) {
            event.prevent_default();
            hovering.set(true);
        }
    });
    window_event_listener(ev::dragleave, move |_| hovering.set(false));
    window_event_listener(ev::drop, move |event| {
        hovering.set(false);
        if open_file(series, event.data_transfer().and_then(|transfer| transfer.files())) {
            event.prevent_default();
        }
    });
    window_event_listener(ev::paste, move |event| {
        let target = event
            .target()
            .and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let typing = target.is_some_and(|target| target.matches("textarea, [type=date], [type=text]") == Ok(true));
        let Some(transfer) = event.clipboard_data().filter(|_| !typing) else {
            return;
        };
        // A spreadsheet also puts a picture of the cells on the clipboard, so text comes first.
        match transfer.get_data("text/plain") {
            Ok(text) if text.trim().contains(['\n', '\r']) || text.matches(['\t', ',', ';']).count() > 30 => {
                open_text(series, &text)
            }
            _ => _ = open_file(series, transfer.files()),
        }
    });
    view! {
        <div class="drop" class:shown=hovering aria-hidden="true">
            "Drop the file to open it"
        </div>
    }
}
