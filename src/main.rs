//! The GARCH Lab page. `docs/architecture.md` says where things live.

mod app;
mod components;
mod equation;
mod exports;
mod figures;
mod motion;
mod pages;
mod session;
mod shared;
mod state;
mod theme;
mod words;

use garchlab_display::units;

fn main() {
    console_error_panic_hook::set_once();
    if let Some(placeholder) = leptos::prelude::document().get_element_by_id("loading") {
        placeholder.remove();
    }
    leptos::mount::mount_to_body(app::App);
}
