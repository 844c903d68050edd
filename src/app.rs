//! The shell around every page.

use garchlab_engine::Choice;
use leptos::prelude::*;

use crate::components::{Dialogs, DropTarget, Header, Keys, LessonPanel, Modal, Notice, Tone};
use crate::pages;
use crate::session::Session;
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
    let (session, dialogs) = (Session::start(store), Dialogs::new());
    let keys = Keys::listen(store, session, dialogs);
    provide_context(session);
    provide_context(dialogs);
    provide_context(keys);
    let in_lesson = store.watch(|state| state.showing.place.is_some());

    let route = store.watch(|state| state.route);
    Effect::new(move || {
        document().set_title(&format!("{} · GARCH Lab", route.get().label()));
        window().scroll_to_with_x_and_y(0.0, 0.0);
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
        Route::Steps => pages::Steps().into_any(),
        Route::Theory => pages::Theory().into_any(),
        Route::Likelihood => pages::Likelihood().into_any(),
        Route::Sampling => pages::Sampling().into_any(),
        Route::Data => pages::Data().into_any(),
        Route::Fit => pages::Fit().into_any(),
        Route::Report => pages::Report().into_any(),
        Route::Lessons => pages::Lessons().into_any(),
        Route::Check => pages::Check().into_any(),
        Route::Forecast => pages::Forecast().into_any(),
        Route::Risk => pages::Risk().into_any(),
        Route::Compare => pages::Compare().into_any(),
        Route::OutOfSample => pages::OutOfSample().into_any(),
        Route::Lab(lab) => pages::lab(lab).into_any(),
    };
    view! {
        <Header />
        <div class="banner">{damage}</div>
        <div
            class="frame"
            class:presenting=store.watch(|state| state.showing.presenting)
            class:embedded=store.watch(|state| state.showing.embedded)
            class:bare=keys.controls_hidden
        >
            <Show when=move || in_lesson.get()><LessonPanel /></Show>
            {page}
        </div>
        <Modal />
        <DropTarget />
    }
}
