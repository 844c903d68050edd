//! Serious warnings, shown with the results that they belong to.

use leptos::prelude::*;

use super::{Notice, Tone};

/// A notice while there is `text`. Placed directly on a page's stage, it stays when a figure is shown alone.
pub fn warning_notice(text: impl Fn() -> Option<String> + Send + Sync + 'static) -> impl IntoView {
    let text = Memo::new(move |_| text());
    move || text.get().map(|text| view! { <Notice tone=Tone::Warning text /> })
}

/// A line under a model's name in a table, if it has this `summary` of serious warnings.
pub fn warning_mark(summary: Option<String>) -> impl IntoView {
    summary.map(|summary| view! { <small class="warning-mark">{format!("Warning: {summary}")}</small> })
}
