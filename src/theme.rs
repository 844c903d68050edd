//! Light or dark, and whether the fonts have arrived: all that a figure's look depends on.

use garchlab_charts::{Ink, Theme};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;

/// The key in local storage, which ends in the format's version. The value is `light` or `dark`.
const STORED_THEME: &str = "garchlab.theme.v1";

#[derive(Clone, Copy)]
pub struct Look {
    pub theme: RwSignal<Theme>,
    /// Fires once the text font can be used. A canvas, unlike text, does not redraw itself then.
    pub fonts: Trigger,
}

fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

impl Look {
    pub fn restore() -> Self {
        let stored = storage().and_then(|storage| storage.get_item(STORED_THEME).ok().flatten());
        let theme = if stored.as_deref() == Some("dark") {
            Theme::Dark
        } else {
            Theme::Light
        };
        let look = Self {
            theme: RwSignal::new(theme),
            fonts: Trigger::new(),
        };
        paint(theme);
        leptos::task::spawn_local(async move {
            if JsFuture::from(document().fonts().load("1em Inter")).await.is_ok() {
                look.fonts.notify();
            }
        });
        // Paper is white, whatever the screen's theme.
        let on_screen = StoredValue::new(theme);
        window_event_listener_untyped("beforeprint", move |_| {
            on_screen.set_value(look.theme.get_untracked());
            look.show(Theme::Light);
        });
        window_event_listener_untyped("afterprint", move |_| look.show(on_screen.get_value()));
        look
    }

    fn show(self, theme: Theme) {
        self.theme.set(theme);
        paint(theme);
    }

    pub fn toggle(self) {
        let theme = if self.theme.get_untracked() == Theme::Dark {
            Theme::Light
        } else {
            Theme::Dark
        };
        self.show(theme);
        // Storage that is full or blocked costs only the memory of this choice.
        let _ = storage().map(|storage| storage.set_item(STORED_THEME, name(theme)));
    }
}

fn name(theme: Theme) -> &'static str {
    if theme == Theme::Dark { "dark" } else { "light" }
}

/// Hands the figures' palette to the style sheet, so that a parameter has one colour everywhere.
fn paint(theme: Theme) {
    let Some(root) = document().document_element() else {
        return;
    };
    let colours = Ink::ALL
        .iter()
        .map(|ink| format!("--{}:#{:06x};", ink.name(), ink.rgb(theme)));
    let css = format!("color-scheme:{};{}", name(theme), colours.collect::<String>());
    web_sys::HtmlElement::style(root.unchecked_ref()).set_css_text(&css);
}

/// The ink as a CSS value.
pub fn css(ink: Ink) -> String {
    format!("var(--{})", ink.name())
}
