//! A formula that follows a drag. Where only its numbers change, its elements are kept, which spares the browser a
//! fifth of each frame's work.

use leptos::html::ElementType;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

/// The DOM's `NodeFilter.SHOW_TEXT`.
const TEXT_NODES: u32 = 4;

/// The reference for an empty element, which will then show `markup`.
pub fn typeset<E>(markup: impl Fn() -> String + 'static) -> NodeRef<E>
where
    E: ElementType<Output: JsCast + Clone> + 'static,
{
    let node = NodeRef::<E>::new();
    Effect::new(move |shown: Option<Option<String>>| {
        Some(show(node.get()?.unchecked_ref(), shown.flatten(), markup()))
    });
    node
}

fn show(element: &Element, shown: Option<String>, markup: String) -> String {
    let rewritten = shown.and_then(|shown| rewrite(element, &changed_texts(&shown, &markup)?));
    if rewritten.is_none() {
        _ = element.set_attribute("translate", "no");
        element.set_inner_html(&markup);
    }
    markup
}

fn rewrite(element: &Element, texts: &[Option<&str>]) -> Option<()> {
    let nodes = document()
        .create_tree_walker_with_what_to_show(element, TEXT_NODES)
        .ok()?;
    for &text in texts {
        let node = nodes.next_node().ok()??;
        if text.is_some() {
            node.set_node_value(text);
        }
    }
    Some(())
}

/// For each text node, its new text if it has one. `None` if more than plain text has changed.
fn changed_texts<'a>(old: &str, new: &'a str) -> Option<Vec<Option<&'a str>>> {
    let (mut old, mut texts) = (old.split('<'), vec![]);
    for piece in new.split('<') {
        let ((old_tag, was), (tag, text)) = (parted(old.next()?), parted(piece));
        if tag != old_tag || text.is_empty() != was.is_empty() || (text != was && text.contains('&')) {
            return None;
        }
        if !text.is_empty() {
            texts.push((text != was).then_some(text));
        }
    }
    old.next().is_none().then_some(texts)
}

/// A tag, and the text after it.
fn parted(piece: &str) -> (&str, &str) {
    piece.split_once('>').unwrap_or(("", piece))
}

#[cfg(test)]
mod tests {
    use super::changed_texts;

    #[test]
    fn only_plain_text_is_changed_in_place() {
        let old = "<math><mo>&lt;</mo><mn>0.1</mn></math>";
        assert_eq!(
            changed_texts(old, &old.replace("0.1", "0.25")),
            Some(vec![None, Some("0.25")])
        );
        for (part, other) in [
            ("mn", "mi"),
            ("0.1", ""),
            ("&lt;", "&gt;"),
            ("</math>", ""),
            ("</math>", "</math><br>"),
        ] {
            assert_eq!(changed_texts(old, &old.replace(part, other)), None, "{part} to {other}");
        }
    }
}
