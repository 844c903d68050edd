//! Markdown as HTML that can run nothing.

use garchlab_display::tex;
use pulldown_cmark::{Event, Tag, TagEnd};

use crate::Glossary;
use crate::outline::{Answer, answers};

/// A longer formula is shown as it was typed, since its nesting could exhaust the stack.
const LONGEST_FORMULA: usize = 600;

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Text in which each `{{name}}` has become a place for the page to put a number.
fn with_numbers(text: &str) -> String {
    let place = |part: &str| match part.split_once("}}") {
        Some((name, rest)) => format!("<span data-number=\"{}\">…</span>{rest}", name.trim()),
        None => format!("{{{{{part}"),
    };
    let text = escaped(text);
    let mut parts = text.split("{{");
    parts
        .next()
        .map(String::from)
        .into_iter()
        .chain(parts.map(place))
        .collect()
}

fn formula(source: &str, is_block: bool) -> String {
    // A macro could expand without end.
    let is_tame = source.len() <= LONGEST_FORMULA
        && !["\\def", "\\let", "let\\", "command"]
            .iter()
            .any(|word| source.contains(word));
    if is_tame {
        tex::mathml(source, is_block)
    } else {
        format!("<code>{}</code>", escaped(source))
    }
}

pub struct Writer<'a> {
    glossary: &'a Glossary,
    /// Numbers the elements that need a name of their own.
    made: usize,
}

impl<'a> Writer<'a> {
    pub fn new(glossary: &'a Glossary) -> Self {
        Self { glossary, made: 0 }
    }

    /// The tags around a link's text.
    fn link(&mut self, address: &str) -> [String; 2] {
        let term = address
            .strip_prefix("glossary.md#")
            .map(|anchor| anchor.replace('-', " ").to_lowercase());
        let entry = self
            .glossary
            .0
            .iter()
            .find(|entry| term == Some(entry.0.replace('-', " ").to_lowercase()));
        self.made += 1;
        match entry {
            Some((term, meaning)) => [
                format!(
                    "<span class=\"term\"><dfn tabindex=\"0\" aria-describedby=\"term-{}\">",
                    self.made
                ),
                format!(
                    "</dfn><span role=\"tooltip\" id=\"term-{}\"><b>{}.</b> {meaning}</span></span>",
                    self.made,
                    escaped(term)
                ),
            ],
            None if address.starts_with("#/") => [format!("<a href=\"{}\">", escaped(address)), "</a>".into()],
            None if address.starts_with("https://") || address.starts_with("http://") => [
                format!("<a href=\"{}\" target=\"_blank\" rel=\"noopener\">", escaped(address)),
                "</a>".into(),
            ],
            None => ["<span class=\"unlinked\">".into(), "</span>".into()],
        }
    }

    pub fn prose(&mut self, events: Vec<Event<'_>>) -> String {
        let (mut closings, mut html) = (vec![], String::new());
        let safe = |event| match event {
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                Event::InlineHtml(with_numbers(&text).into())
            }
            Event::InlineMath(source) => Event::InlineHtml(formula(&source, false).into()),
            Event::DisplayMath(source) => Event::InlineHtml(formula(&source, true).into()),
            Event::Start(Tag::Link { dest_url, .. }) => {
                let [opening, closing] = self.link(&dest_url);
                closings.push(closing);
                Event::InlineHtml(opening.into())
            }
            Event::End(TagEnd::Link) => Event::InlineHtml(closings.pop().unwrap_or_default().into()),
            other => other,
        };
        pulldown_cmark::html::push_html(&mut html, events.into_iter().map(safe));
        html
    }

    /// A question to commit to, whose answers are not marked.
    pub fn prediction(&mut self, body: Vec<Event<'_>>) -> String {
        let (question, answers) = answers(body);
        self.made += 1;
        let (name, question) = (self.made, self.prose(question));
        let option = |answer: Answer<'_>| {
            format!(
                "<label><input type=\"radio\" name=\"guess-{name}\"><span>{}</span></label>",
                self.prose(answer.text)
            )
        };
        format!(
            "<fieldset class=\"predict\"><legend>Predict</legend>{question}{}</fieldset>",
            answers.into_iter().map(option).collect::<String>()
        )
    }

    /// A question whose answers each open onto their reason.
    pub fn question(&mut self, body: Vec<Event<'_>>) -> String {
        let (question, answers) = answers(body);
        let question = self.prose(question);
        let option = |answer: Answer<'_>| {
            let (class, verdict) = if answer.is_ticked {
                ("right", "Right.")
            } else {
                ("wrong", "No.")
            };
            format!(
                "<details class=\"{class}\"><summary>{}</summary><p><b>{verdict}</b> {}</p></details>",
                self.prose(answer.text),
                self.prose(answer.reason)
            )
        };
        format!(
            "<div class=\"quiz\">{question}{}</div>",
            answers.into_iter().map(option).collect::<String>()
        )
    }
}
