//! What the browser keeps of the user's files, and the way to make it forget them.

use leptos::prelude::*;

use crate::session::Session;
use crate::state::Store;
use crate::words;

const MAY_BE_ERASED: &str = "Keep your own copy: Safari erases it after seven days without a visit.";

/// Says whether the current upload will outlast a reload, and offers to forget it or all of them.
#[component]
pub fn StoredUploads() -> impl IntoView {
    let series = expect_context::<Session>().series;
    let files = series.files;
    let provenance = expect_context::<Store>().watch(|state| state.source.provenance.clone());
    let kept = move || {
        let all = files.uploads.get();
        let current = all
            .iter()
            .find(|upload| *upload.provenance() == provenance.get())
            .cloned();
        let stored = current.as_ref().map(|upload| upload.stored);
        let (class, text) = match stored {
            Some(Some(false)) => (
                "advice",
                "The browser’s storage is full, blocked or not answering, so this file lasts until you reload.",
            ),
            Some(None) => ("hint", "Storing it…"),
            Some(Some(true)) => ("hint", "Kept in this browser."),
            None => ("hint", "Uploads are kept in this browser."),
        };
        let button = move |(label, uploads): (String, Vec<_>)| {
            view! {
                <button class="link" on:click=move |_| series.forget(uploads.clone())>
                    {label}
                </button>
            }
        };
        let has_others = all.len() > usize::from(current.is_some());
        let every = if all.len() > 1 {
            format!("Forget all {}", all.len())
        } else {
            "Forget them".into()
        };
        let offers = current
            .map(|upload| ("Forget it".into(), vec![upload]))
            .into_iter()
            .chain(has_others.then(|| (every, all.clone())));
        let caution =
            (stored == Some(Some(true)) && !files.is_persistent.get()).then(|| view! { <span>{MAY_BE_ERASED}</span> });
        // Beside another file's refusal, "it" would seem to be that file.
        (!all.is_empty() && series.problem.read().is_none()).then(
            || view! { <p class=format!("stored {class}")>{text}{offers.map(button).collect_view()}{caution}</p> },
        )
    };
    let forgotten = Memo::new(move |_| files.forgotten.read().len());
    view! {
        {kept}
        <Show when=move || { forgotten.get() > 0 }>
            <p class="forgotten hint" role="status">
                {move || format!("Forgot {}.", words::counted(forgotten.get(), "upload"))}
                <button
                    class="link"
                    title="Possible until this tab is reloaded or closed"
                    on:click=move |_| series.restore()
                >
                    "Undo"
                </button>
            </p>
        </Show>
        <Show when=move || files.is_unlisted.get()>
            <p class="stored advice" role="status">
                "The browser’s storage did not answer, so earlier uploads are not listed."
                <button class="link" on:click=move |_| files.list_stored()>
                    "Ask again"
                </button>
            </p>
        </Show>
    }
}
