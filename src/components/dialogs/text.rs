//! A table or a script, to copy or to save.

use garchlab_handouts::Handout;
use leptos::prelude::*;

use super::{copy, field};
use crate::components::download::{REFUSED, save};
use crate::components::{Notice, Tone};
use crate::session::Session;

/// The text as it is shown: a script's thousands of lines of returns would bury the rest.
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
    let (made, refused) = (RwSignal::new(None), RwSignal::new(false));
    expect_context::<Session>().hand_out(handout.clone(), move |text| _ = made.try_set(Some(text)));
    move || match made.get() {
        None => view! { <p role="status">"Working…"</p> }.into_any(),
        Some(Err(text)) => view! { <Notice tone=Tone::Warning text /> }.into_any(),
        Some(Ok(text)) => {
            let (shown, whole) = (abridged(&text), StoredValue::new(text));
            view! {
                {shown
                    .contains("\n    …")
                    .then(|| {
                        view! {
                            <p class="hint">"The returns are left out of this view. Download and Copy include them."</p>
                        }
                    })}
                {field("The text", shown.lines().count().min(18) + 1, shown.clone())}
                <div class="actions">
                    <button class="primary" on:click=move |_| refused.set(save(file, &whole.read_value()).is_err())>
                        "Download "
                        {file}
                    </button>
                    {copy("Copy", "", move || whole.get_value())}
                </div>
                {move || refused.get().then(|| view! { <Notice tone=Tone::Error text=REFUSED /> })}
            }
            .into_any()
        }
    }
}
