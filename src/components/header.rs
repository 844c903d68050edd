//! The bar at the top: the pages, the current series and model, and the theme.

use garchlab_charts::Theme;
use garchlab_engine::Choice;
use leptos::prelude::*;

use crate::session::Session;
use crate::state::{Route, Store};
use crate::theme::Look;

#[component]
pub fn Header() -> impl IntoView {
    let (store, session, look) = (expect_context::<Store>(), expect_context::<Session>(), expect_context::<Look>());
    // Each link carries the whole state, so that it can be opened in a new tab.
    let query = store.watch(|state| {
        let mut elsewhere = state.clone();
        elsewhere.zoom = None;
        elsewhere.to_link().split_once('?').map(|(_, query)| format!("?{query}")).unwrap_or_default()
    });
    let href = move |route: Route| move || format!("#/{}{}", route.key(), query.get());
    let current = store.watch(|state| state.route);
    let tab = move |&route: &Route| {
        view! { <a href=href(route) aria-current=move || (current.get() == route).then_some("page")>{route.label()}</a> }
    };
    let wanted = store.watch(|state| state.source.provenance.name().to_string());
    let series = move || session.series.current.get().map_or_else(|| wanted.get(), |data| data.name());
    let is_dark = move || look.theme.get() == Theme::Dark;
    view! {
        <header class="top">
            <a class="brand" href=href(Route::Simulate)>
                <img src="icon.svg" alt="" />
                "GARCH Lab"
            </a>
            <nav aria-label="Pages">{Route::ALL.iter().map(tab).collect_view()}</nav>
            <div class="current">
                <a href=href(Route::Data) title="The current series"><small>"Series "</small>{series}</a>
                <a href=href(Route::Fit) title="The current model"><small>"Model "</small>{store.watch(|state| state.spec.to_string())}</a>
            </div>
            <button class="theme quiet" aria-label="Dark theme" title="Dark theme" aria-pressed=move || is_dark().to_string() on:click=move |_| look.toggle() />
        </header>
    }
}
