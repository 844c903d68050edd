//! TeX as MathML.

use garchlab_charts::Ink;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

/// TeX for `text` in the colour of `ink`, with `symbol` beneath. The colour stands for the ink until [`mathml`] swaps
/// it.
pub fn labelled(ink: Ink, symbol: &str, text: &str) -> String {
    format!(
        r"\textcolor{{#0000{:02x}}}{{\underset{{{symbol}}}{{\text{{{text}}}}}}}",
        ink as u8
    )
}

/// TeX with a mistake is shown as it was typed.
pub fn mathml(tex: &str, is_block: bool) -> String {
    // The library escapes neither these signs nor its own error messages.
    let (source, storage, mut text) = (
        tex.replace('<', r"\lt ").replace('>', r"\gt "),
        Storage::new(),
        String::new(),
    );
    if Parser::new(&source, &storage).any(|event| event.is_err()) {
        return format!(
            "<math><merror><mtext>{}</mtext></merror></math>",
            tex.replace('&', "&amp;").replace('<', "&lt;")
        );
    }
    let display_mode = if is_block {
        DisplayMode::Block
    } else {
        DisplayMode::Inline
    };
    // Writing to a string cannot fail.
    _ = push_mathml(
        &mut text,
        Parser::new(&source, &storage),
        RenderConfig {
            display_mode,
            ..RenderConfig::default()
        },
    );
    let swap = |text: String, ink: &Ink| {
        text.replace(
            &format!(r#"style="color: rgb(0 0 {})""#, *ink as u8),
            &format!(r#"class="ink-{}""#, ink.name()),
        )
    };
    // The library escapes its own spaces twice, and writes μ as the sign for micro, which is never set in italics.
    Ink::ALL
        .iter()
        .fold(text, swap)
        .replace("&amp;nbsp;", "\u{a0}")
        .replace('\u{b5}', "μ")
        .replace("<mi>^</mi>", "<mo>ˆ</mo>")
}
