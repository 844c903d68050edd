//! A table or a script, to copy or to save.

use garchlab_handouts::Handout;
use leptos::prelude::*;

use super::{SELECT_INSTEAD, copy_or_else, field};
use crate::components::download::{REFUSED, save};
use crate::components::{Notice, Tone};
use crate::session::Session;

/// A box that held more bytes than this would stall the page.
const LONGEST_SHOWN: usize = 2_000_000;

/// The text as it is first shown: a script's thousands of lines of returns would bury the rest.
fn abridged(text: &str) -> String {
    let is_data = |line: &&str| line.starts_with("    ") && line.bytes().all(|byte| b" ,.-e0123456789".contains(&byte));
    let mut lines: Vec<&str> = text
        .lines()
        .map(|line| if is_data(&line) { "    …" } else { line })
        .collect();
    lines.dedup_by(|line, before| line == before && line.ends_with('…'));
    lines.join("\n")
}

pub fn text(file: &'static str, handout: &Handout) -> impl IntoView + use<> {
    let made = RwSignal::new(None);
    expect_context::<Session>().hand_out(handout.clone(), move |text| _ = made.try_set(Some(text)));
    move || match made.get() {
        None => view! { <p role="status">"Working…"</p> }.into_any(),
        Some(Err(text)) => view! { <Notice tone=Tone::Warning text /> }.into_any(),
        Some(Ok(text)) => offered(file, text).into_any(),
    }
}

fn offered(file: &'static str, text: String) -> impl IntoView {
    let shown = RwSignal::new(abridged(&text));
    let rows = shown.read_untracked().lines().count().min(18) + 1;
    let can_show_whole = text.len() <= LONGEST_SHOWN;
    let whole = StoredValue::new(text);
    let refused = RwSignal::new(false);
    let on_refusal = move || {
        if !can_show_whole {
            return "The browser would not copy it, and it is too long to show. Download it instead.";
        }
        if let Some(text) = whole.try_get_value() {
            shown.try_set(text);
        }
        SELECT_INSTEAD
    };
    let download = move |_| refused.set(save(file, &whole.read_value()).is_err());
    view! {
        <Show when=move || shown.read().contains("\n    …")>
            <p class="hint">"The returns are left out of this view. Download and Copy include them."</p>
        </Show>
        {move || field("The text", rows, shown.get())}
        <div class="actions">
            <button class="primary" on:click=download>
                "Download "
                {file}
            </button>
            {copy_or_else("Copy", "", move || whole.get_value(), on_refusal)}
        </div>
        {move || refused.get().then(|| view! { <Notice tone=Tone::Error text=REFUSED /> })}
    }
}
