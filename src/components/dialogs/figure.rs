//! A figure as PNG, SVG, CSV or a frame.

use garchlab_charts::Span;
use garchlab_display::About;
use garchlab_handouts::Handout;
use leptos::prelude::*;

use super::share::{embedding, needs_files};
use crate::components::chart::picture;
use crate::components::download::{REFUSED, follow, save};
use crate::components::{CsvForm, Notice, Tone};
use crate::figures::Panel;
use crate::session::Session;
use crate::shared::Shared;
use crate::state::{State, Store};

pub fn figure(name: String, panel: Shared<Panel>, about: Shared<About>, limits: [Span; 2]) -> impl IntoView {
    let session = expect_context::<Session>();
    let form = expect_context::<CsvForm>();
    let state = expect_context::<Store>().peek(State::clone);
    let failure = RwSignal::new(None);
    let png = picture(&panel, &about.warnings, limits);
    let button = |label: &'static str, extension: &str, handout: Box<dyn Fn(Panel, About) -> Handout>| {
        let file = format!("{name}.{extension}");
        let (panel, about) = (panel.clone(), about.clone());
        let press = move |_| {
            let file = file.clone();
            session.hand_out(handout(Panel::clone(&panel), About::clone(&about)), move |made| {
                let saved = made.and_then(|text| save(&file, &text).map_err(|_| REFUSED.into()));
                failure.try_set(saved.err());
            });
        };
        view! { <button on:click=press>{label}</button> }
    };
    let svg = button(
        "SVG",
        "svg",
        Box::new(move |panel, about| Handout::Svg(panel, about, limits)),
    );
    let csv = button(
        "Data as CSV",
        "csv",
        Box::new(move |panel, about| Handout::Csv(panel, about, form.get())),
    );
    let file = format!("{name}.png");
    let address = png.clone().unwrap_or_default();
    let save_png = move |_| failure.set(follow(&file, &address).err().map(|_| REFUSED.to_string()));
    view! {
        {png.map(|png| view! { <img class="preview" src=png alt="The picture to be saved" /> })}
        <div class="actions">
            <button class="primary" on:click=save_png>
                "PNG"
            </button>
            {svg}
            {csv}
            {form.checkbox()}
        </div>
        {move || failure.get().map(|text| view! { <Notice tone=Tone::Error text /> })}
        {embedding(&state, vec![name.clone()])}
        {needs_files(&state)}
    }
}
