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
    let current = store.watch(|state| state.route);
    let section = Memo::new(move |_| current.get().section());
    let tab = |route: Route, label: &'static str, chosen: Memo<Route>| {
        view! { <PageLink route attr:aria-current=move || (chosen.get() == route).then_some("page")>{label}</PageLink> }
    };
    let sections = Route::ALL.iter().filter(|route| route.section() == **route);
    let views = move || {
        let views = Some(section.get().views()).filter(|views| views.len() > 1)?;
        let tabs = views.into_iter().map(|route| tab(route, route.view_label(), current)).collect_view();
        Some(view! { <nav class="views" aria-label="Views">{tabs}</nav> })
    };
    let wanted = store.watch(|state| state.source.provenance.name().to_string());
    let series = move || session.series.current.get().map_or_else(|| wanted.get(), |data| data.name());
    let is_dark = move || look.theme.get() == Theme::Dark;
    view! {
        <header class="top">
            <PageLink route=Route::Simulate attr:class="brand">
                <img src="icon.svg" alt="" />
                "GARCH Lab"
            </PageLink>
            <nav aria-label="Pages">{sections.map(|&route| tab(route, route.section_label(), section)).collect_view()}</nav>
            {views}
            <div class="current">
                <PageLink route=Route::Data attr:title="The current series"><small>"Series "</small>{series}</PageLink>
                <PageLink route=Route::Fit attr:title="The current model"><small>"Model "</small>{store.watch(|state| state.model_name())}</PageLink>
            </div>
            <button class="theme quiet" aria-label="Dark theme" title="Dark theme" aria-pressed=move || is_dark().to_string() on:click=move |_| look.toggle() />
        </header>
    }
}

/// A link to a page. Its address carries the whole state, so that it can be opened in a new tab.
#[component]
fn PageLink(route: Route, children: Children) -> impl IntoView {
    let store = expect_context::<Store>();
    let href = store.watch_between_drags(move |state| {
        let mut there = state.clone();
        there.set_route(route);
        there.to_link()
    });
    // Going through the store first writes a slider's last move into the entry that Back returns to.
    let follow = move |event: leptos::ev::MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key() || event.alt_key()) {
            event.prevent_default();
            store.choose(|state| state.set_route(route));
        }
    };
    view! { <a href=href on:click=follow>{children()}</a> }
}
