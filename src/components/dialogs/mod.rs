//! The one dialog that can lie over the page, and what it can hold.

mod figure;
mod share;
mod text;

use garchlab_charts::Span;
use garchlab_display::About;
use garchlab_handouts::Handout;
use leptos::html;
use leptos::prelude::*;

pub use self::share::address;
use crate::figures::Panel;
use crate::shared::Shared;

#[derive(Clone)]
pub enum Dialog {
    Share,
    Keys,
    /// A figure's name, what it comes from, and the x and y that it now shows.
    Figure(String, Shared<Panel>, Shared<About>, [Span; 2]),
    /// A title, and the name of the file to save.
    Text(&'static str, &'static str, Shared<Handout>),
}

#[derive(Clone, Copy)]
pub struct Dialogs(RwSignal<Option<Dialog>>);

impl Dialogs {
    pub fn new() -> Self {
        Self(RwSignal::new(None))
    }

    pub fn open(self, dialog: Dialog) {
        self.0.set(Some(dialog));
    }

    pub fn is_open(self) -> bool {
        self.0.read_untracked().is_some()
    }

    pub fn hand_out(self, title: &'static str, file: &'static str, handout: Handout) {
        self.open(Dialog::Text(title, file, Shared::new(handout)));
    }
}

#[component]
pub fn Modal() -> impl IntoView {
    let (Dialogs(shown), node) = (expect_context::<Dialogs>(), NodeRef::<html::Dialog>::new());
    Effect::new(move || match (node.get(), shown.read().is_some()) {
        (Some(node), true) => _ = node.show_modal(),
        (Some(node), false) => node.close(),
        _ => {}
    });
    // It is about the view that it was opened on.
    window_event_listener_untyped("popstate", move |_| shown.set(None));
    let title = move || match shown.get() {
        Some(Dialog::Share) => "Share this view".into(),
        Some(Dialog::Figure(_, panel, ..)) => format!("Save “{}”", panel.title),
        Some(Dialog::Text(title, ..)) => title.into(),
        _ => "Keys".to_string(),
    };
    let content = move || {
        Some(match shown.get()? {
            Dialog::Share => share::share().into_any(),
            Dialog::Keys => super::keys::list().into_any(),
            Dialog::Figure(name, panel, about, limits) => figure::figure(name, panel, about, limits).into_any(),
            Dialog::Text(_, file, handout) => text::text(file, &handout).into_any(),
        })
    };
    let outside = move |event: leptos::ev::PointerEvent| {
        if event_target::<web_sys::Element>(&event).tag_name() == "DIALOG" {
            shown.set(None);
        }
    };
    view! {
        <dialog node_ref=node aria-labelledby="dialog-title" on:close=move |_| shown.set(None) on:pointerdown=outside>
            <div>
                <div class="dialog-head">
                    <h2 id="dialog-title">{title}</h2>
                    <button class="quiet" on:click=move |_| shown.set(None)>
                        "Close"
                    </button>
                </div>
                {content}
            </div>
        </dialog>
    }
}

const SELECT_INSTEAD: &str = "The browser would not copy it. Select the text, and copy that.";

/// A button that puts `text` on the clipboard.
fn copy(label: &'static str, class: &'static str, text: impl Fn() -> String + 'static) -> impl IntoView {
    copy_or_else(label, class, text, || SELECT_INSTEAD)
}

/// As [`copy`]. If the browser refuses, `on_refusal` prepares another way, and gives the words for it.
fn copy_or_else(
    label: &'static str,
    class: &'static str,
    text: impl Fn() -> String + 'static,
    on_refusal: impl Fn() -> &'static str + Copy + 'static,
) -> impl IntoView {
    let outcome = RwSignal::new("");
    let press = move |_| {
        // Only a page that came by HTTPS has a clipboard.
        let clipboard = Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
        let written = clipboard.map(|clipboard| wasm_bindgen_futures::JsFuture::from(clipboard.write_text(&text())));
        leptos::task::spawn_local(async move {
            let is_copied = if let Some(written) = written {
                written.await.is_ok()
            } else {
                false
            };
            outcome.try_set(if is_copied { "Copied." } else { on_refusal() });
        });
    };
    view! {
        <button class=class on:click=press>
            {label}
        </button>
        <span class="hint" aria-live="polite">
            {outcome}
        </span>
    }
}

/// Text to read or select, but not to change.
fn field(label: &'static str, rows: usize, text: String) -> impl IntoView {
    view! { <textarea readonly aria-label=label rows=rows spellcheck="false" prop:value=text /> }
}
