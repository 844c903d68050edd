//! A figure as PNG, SVG, CSV or a frame.

use garchlab_charts::Span;
use garchlab_handouts::Handout;
use leptos::prelude::*;

use super::share::{embedding, needs_files};
use crate::components::chart::picture;
use crate::components::download::{REFUSED, follow, save};
use crate::components::{Notice, Tone};
use crate::figures::Panel;
use crate::session::Session;
use crate::shared::Shared;
use crate::state::{State, Store};

pub fn figure(name: String, panel: Shared<Panel>, limits: [Span; 2]) -> impl IntoView {
    let (session, state, failure) = (
        expect_context::<Session>(),
        expect_context::<Store>().peek(State::clone),
        RwSignal::new(None),
    );
    let png = picture(&panel, limits);
    let button = |label: &'static str, extension: &'static str, handout: fn(Panel, [Span; 2]) -> Handout| {
        let (file, panel) = (format!("{name}.{extension}"), panel.clone());
        let press = move |_| {
            let file = file.clone();
            session.hand_out(handout(Panel::clone(&panel), limits), move |made| {
                failure.try_set(
                    made.and_then(|text| save(&file, &text).map_err(|_| REFUSED.into()))
                        .err(),
                );
            });
        };
        view! { <button on:click=press>{label}</button> }
    };
    let (file, address) = (format!("{name}.png"), png.clone().unwrap_or_default());
    view! {
        {png.map(|png| view! { <img class="preview" src=png alt="The picture to be saved" /> })}
        <div class="actions">
            <button
                class="primary"
                on:click=move |_| failure.set(follow(&file, &address).err().map(|_| REFUSED.to_string()))
            >
                "PNG"
            </button>
            {button("SVG", "svg", Handout::Svg)}
            {button("Data as CSV", "csv", |panel, _| Handout::Csv(panel))}
        </div>
        {move || failure.get().map(|text| view! { <Notice tone=Tone::Error text /> })}
        {embedding(&state, vec![name.clone()])}
        {needs_files(&state)}
    }
}
