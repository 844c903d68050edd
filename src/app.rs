//! The shell around every page.

use garchlab_engine::Choice;
use leptos::prelude::*;

use crate::components::{DropTarget, Header, Notice, Tone};
use crate::pages;
use crate::session::Session;
use crate::state::{Route, Store};
use crate::theme::Look;

#[component]
pub fn App() -> impl IntoView {
    let store = Store::from_address();
    provide_context(store);
    provide_context(Look::restore());
    provide_context(Session::start(store));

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
        {page}
        <DropTarget />
    }
}
