//! The bar at the top: the pages, the current series and model, and the theme.

use garchlab_charts::Theme;
use garchlab_engine::Choice;
use leptos::prelude::*;

use super::{Dialog, Dialogs, Keys, address};
use crate::later::Later;
use crate::state::{Route, Store};
use crate::theme::Look;

#[component]
pub fn Header() -> impl IntoView {
    let (store, later, look) = (
        expect_context::<Store>(),
        expect_context::<Later>(),
        expect_context::<Look>(),
    );
    let (dialogs, keys) = (expect_context::<Dialogs>(), expect_context::<Keys>());
    let current = store.watch(|state| state.route);
    let section = Memo::new(move |_| current.get().section());
    let tab = move |route: Route, label: &'static str, chosen: Memo<Route>| {
        view! {
            <PageLink route attr:aria-current=move || (chosen.get() == route).then_some("page")>
                {label}
            </PageLink>
        }
    };
    let sections = Route::ALL.iter().filter(|route| route.section() == **route);
    // Keyed, because a tab that is reused for another section can lose its `aria-current`.
    let views = view! {
        <Show when=move || { section.get().views().len() > 1 }>
            <nav class="views" aria-label="Views">
                <For
                    each=move || section.get().views()
                    key=|route| route.key()
                    children=move |route| tab(route, route.view_label(), current)
                />
            </nav>
        </Show>
    };
    let wanted = store.watch(|state| state.source.provenance.name().to_string());
    let series = move || {
        later
            .session()
            .and_then(|session| session.series.current.get())
            .map_or_else(|| wanted.get(), |data| data.name())
    };
    let is_dark = move || look.theme.get() == Theme::Dark;
    view! {
        <header class="top">
            <PageLink route=Route::Simulate attr:class="brand">
                <img src="icon.svg" alt="" />
                "GARCH Lab"
            </PageLink>
            <nav aria-label="Pages">
                {sections.map(|&route| tab(route, route.section_label(), section)).collect_view()}
            </nav>
            {views}
            <div class="current">
                <PageLink route=Route::Data attr:title="The current series">
                    <small>"Series "</small>
                    {series}
                </PageLink>
                <PageLink route=Route::Fit attr:title="The current model">
                    <small>"Model "</small>
                    {store.watch(|state| state.model_name())}
                </PageLink>
            </div>
            <div class="buttons">
                <button
                    class="icon share quiet"
                    aria-label="Share"
                    title="Share: copy the link, or show a QR code"
                    on:click=move |_| dialogs.open(Dialog::Share)
                />
                <button
                    class="icon present quiet"
                    aria-label="Present"
                    title="Present (P)"
                    on:click=move |_| keys.present(true)
                />
                <button
                    class="theme quiet"
                    aria-label="Dark theme"
                    title="Dark theme"
                    aria-pressed=move || is_dark().to_string()
                    on:click=move |_| look.toggle()
                />
            </div>
        </header>
        <nav class="podium" aria-label="Presenting">
            <a class="whole" target="_blank" href=store.watch_between_drags(address)>
                "Open in GARCH Lab"
            </a>
            <button
                class="icon share quiet"
                aria-label="Share"
                title="Share"
                on:click=move |_| dialogs.open(Dialog::Share)
            />
            <button class="quiet" aria-label="Keys" title="Keys" on:click=move |_| dialogs.open(Dialog::Keys)>
                "?"
            </button>
            <button class="quiet" on:click=move |_| keys.present(false)>
                "Stop presenting"
            </button>
        </nav>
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
    view! {
        <a href=href on:click=follow>
            {children()}
        </a>
    }
}
