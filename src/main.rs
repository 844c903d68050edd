//! The GARCH Lab page. `docs/architecture.md` says where things live.

mod app;
mod components;
mod equation;
mod events;
mod exports;
mod figures;
mod later;
mod motion;
mod pages;
mod quoted;
mod session;
mod shared;
mod state;
mod theme;
mod typed;
mod words;

use garchlab_display::units;

fn main() {
    // After a panic nothing here can be trusted, so assets/boot.js offers the reload.
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        _ = web_sys::Event::new("garchlab-panic").and_then(|event| leptos::prelude::window().dispatch_event(&event));
    }));
    if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
        placeholder.remove();
    }
    events::guard();
    leptos::mount::mount_to_body(app::App);
}
