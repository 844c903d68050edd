//! A message in a box.

use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Warning,
    Error,
    Question,
}

/// `children` are buttons that offer the next step.
#[component]
pub fn Notice(tone: Tone, #[prop(into)] text: String, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let (class, role) = match tone {
        Tone::Warning => ("notice warning", "status"),
        Tone::Error => ("notice error", "alert"),
        Tone::Question => ("notice question", "alert"),
    };
    view! {
        <div class=class role=role>
            <p>{text}</p>
            {children.map(|children| view! { <div class="actions">{children()}</div> })}
        </div>
    }
}
