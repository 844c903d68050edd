//! How far a page's long work has got.

use leptos::prelude::*;

use crate::session::{Status, Work};

/// A line that says `text`, with a bar and a way to cancel while the work runs.
#[component]
pub fn Progress(work: Work, #[prop(into)] text: Signal<String>) -> impl IntoView {
    let share = move || {
        if let Status::Running(done, all) = work.status.get() {
            Some(done as f64 / all as f64)
        } else {
            None
        }
    };
    let stopped = Memo::new(move |_| {
        if let Status::Stopped(reason) = work.status.get() {
            Some(reason)
        } else {
            None
        }
    });
    let running = Memo::new(move |_| share().is_some());
    view! {
        <div class="progress" class:running=running class:stopped=move || stopped.get().is_some()>
            <p>{text}" "<span aria-live="polite">{stopped}</span></p>
            <progress hidden=move || !running.get() aria-label="Progress" value=share />
            <button
                hidden=move || work.status.get() == Status::Done
                on:click=move |_| if running.get_untracked() { work.cancel() } else { work.resume() }
            >
                {move || if running.get() { "Cancel" } else { "Continue" }}
            </button>
        </div>
    }
}
