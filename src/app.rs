//! The shell around every page.

use garchlab_engine::Choice;
use leptos::prelude::*;

use crate::components::{Dialogs, Header, Keys, Notice, Tone};
use crate::later::Later;
use crate::pages;
use crate::state::{Course, Route, Store};
use crate::theme::Look;

#[component]
pub fn App() -> impl IntoView {
    // A link may name one of the course's series.
    let mistake = Course::load();
    let store = Store::from_address();
    store.damage.update(|damage| *damage = mistake.or(damage.take()));
    provide_context(store);
    provide_context(Look::restore());
    let (later, dialogs) = (Later::new(store), Dialogs::new());
    let keys = Keys::listen(store, later, dialogs);
    provide_context(later);
    provide_context(dialogs);
    provide_context(keys);
    let in_lesson = store.watch(|state| state.showing.place.is_some());

    let route = store.watch(|state| state.route);
    Effect::new(move || {
        document().set_title(&format!("{} · GARCH Lab", route.get().label()));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    let modes = store.watch(|state| {
        [
            ("presenting", state.showing.presenting),
            ("embedded", state.showing.embedded),
        ]
    });
    Effect::new(move || {
        // The browser's translator keeps a class of its own there.
        if let Some(root) = document().document_element() {
            for (class, is_on) in modes.get() {
                _ = root.class_list().toggle_with_force(class, is_on);
            }
        }
    });
    let damage = move || {
        store.damage.get().map(|message| {
            view! {
                <Notice tone=Tone::Warning text=message>
                    <button on:click=move |_| store.damage.set(None)>"Dismiss"</button>
                </Notice>
            }
        })
    };
    let page = move || match route.get() {
        Route::Simulate => pages::Simulate().into_any(),
        route => match later.parts.get() {
            Some(parts) => (parts.page)(route),
            None => view! {
                <main class="coming">
                    <p role="status">"Loading…"</p>
                </main>
            }
            .into_any(),
        },
    };
    view! {
        <Header />
        <div class="banner">{damage}{move || later.trouble()}</div>
        <div class="frame" class:bare=keys.controls_hidden>
            {move || in_lesson.get().then(|| later.parts.get().map(|parts| (parts.lesson)()))}
            {page}
        </div>
        {move || later.parts.get().map(|parts| (parts.overlays)())}
    }
}
