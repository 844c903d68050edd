//! The frame of a page: a rail of controls, and the figures beside it.

use garchlab_engine::Choice;
use leptos::prelude::*;

use crate::session::Session;
use crate::shared::tidy_memo;
use crate::state::Route;

#[component]
pub fn Page(
    route: Route,
    #[prop(into)] controls: ViewFnOnce,
    /// Whether a lab is at work.
    #[prop(optional, into)]
    busy: Signal<bool>,
    children: Children,
) -> impl IntoView {
    let session = use_context::<Session>();
    let busy = tidy_memo(move |_| match (route, session) {
        (Route::Simulate | Route::Steps | Route::Theory | Route::Sampling, _) | (_, None) => false,
        (Route::Data, Some(session)) => session.series.busy.get(),
        (Route::Lab(_), Some(session)) => busy.get() || session.series.busy.get(),
        (_, Some(session)) => session.busy(),
    });
    // On a phone the rail is a sheet at the foot of the screen, which can be put away.
    let open = RwSignal::new(expect_context::<crate::state::Store>().peek(|state| state.showing.place.is_none()));
    view! {
        <main class=format!("page {}", route.key().replace('/', " ")) class:has-views={route.views().len() > 1}>
            <div class="rail" class:closed=move || !open.get()>
                <div class="rail-head">
                    <h1>{route.question()}</h1>
                    <button
                        class="quiet"
                        aria-expanded=move || open.get().to_string()
                        on:click=move |_| open.update(|open| *open = !*open)
                    >
                        {move || if open.get() { "Hide controls" } else { "Show controls" }}
                    </button>
                </div>
                <div class="controls">{controls.run()}</div>
            </div>
            <div class="stage" aria-busy=move || busy.get().to_string()>
                {children()}
            </div>
        </main>
    }
}

/// Controls that most visits do not need. They unfold once they are `in_use`, and are folded only by hand.
#[component]
pub fn Fold(label: &'static str, #[prop(optional, into)] in_use: Signal<bool>, children: Children) -> impl IntoView {
    let used = Memo::new(move |before: Option<&bool>| in_use.get() || before == Some(&true));
    view! {
        <details class="fold" open=used>
            <summary>{label}</summary>
            <div>{children()}</div>
        </details>
    }
}
