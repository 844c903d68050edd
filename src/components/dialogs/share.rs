//! The link to the view, as text and as a QR code.

use garchlab_handouts::Handout;
use leptos::prelude::*;

use super::{copy, field};
use crate::components::{Notice, Tone};
use crate::session::Session;
use crate::state::{Companion, Provenance, State, Store};

/// The whole address of a view, for someone who is neither presenting nor in a frame.
pub fn address(state: &State) -> String {
    let mut state = state.clone();
    (state.showing.presenting, state.showing.embedded) = (false, false);
    on_this_site(&state)
}

fn on_this_site(state: &State) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}{}", here.split('#').next().unwrap_or_default(), state.to_link())
}

/// HTML for a frame that shows these `figures` of a view.
pub(super) fn embedding(state: &State, figures: Vec<String>) -> impl IntoView + use<> {
    let mut state = state.clone();
    (
        state.showing.presenting,
        state.showing.embedded,
        state.showing.place,
        state.showing.figures,
    ) = (false, true, None, figures);
    let link = on_this_site(&state).replace('&', "&amp;").replace('"', "%22");
    let settings = r#"title="GARCH Lab" width="960" height="540" allow="clipboard-write; fullscreen""#;
    let code = format!(r#"<iframe src="{link}" {settings}></iframe>"#);
    view! {
        <h3>"Embed with its controls"</h3>
        {field("Code to embed", 3, code.clone())}
        <div class="actions">{copy("Copy the code", "", move || code.clone())}</div>
    }
}

/// A warning if the view is of uploads.
pub(super) fn needs_files(state: &State) -> Option<impl IntoView + use<>> {
    let beside = state.companions.iter().flatten().filter_map(|companion| {
        if let Companion::Series(series) = companion {
            Some(series)
        } else {
            None
        }
    });
    let uploads = [&state.source.provenance]
        .into_iter()
        .chain(beside)
        .filter(|series| matches!(series, Provenance::Upload(_)));
    let names = uploads.map(Provenance::name).collect::<Vec<_>>().join(" and ");
    let text = format!("A link does not carry data. Whoever opens it will be asked for {names}, so send that too.");
    (!names.is_empty()).then(|| view! { <Notice tone=Tone::Warning text /> })
}

pub fn share() -> impl IntoView {
    let state = expect_context::<Store>().peek(State::clone);
    let (link, code) = (address(&state), RwSignal::new(Ok(String::new())));
    expect_context::<Session>().hand_out(Handout::QrCode(link.clone()), move |made| _ = code.try_set(made));
    let figures =
        Some(state.showing.figures.clone()).filter(|figures| !figures.is_empty() && state.showing.place.is_none());
    view! {
        {needs_files(&state)}
        {field("The link", 2, link.clone())}
        <div class="actions">{copy("Copy link", "primary", move || link.clone())}</div>
        {move || match code.get() {
            Ok(svg) => view! { <div class="qr" inner_html=svg /> }.into_any(),
            Err(text) => view! { <Notice tone=Tone::Warning text /> }.into_any(),
        }}
        {figures.map(|figures| embedding(&state, figures))}
    }
}
