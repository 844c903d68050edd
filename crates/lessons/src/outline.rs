//! Cutting Markdown at its headings and lists.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

pub struct Section<'a> {
    pub title: String,
    pub body: Vec<Event<'a>>,
}

/// An entry of a list of answers.
#[derive(Default)]
pub struct Answer<'a> {
    pub is_ticked: bool,
    pub text: Vec<Event<'a>>,
    /// The entries nested under it.
    pub reason: Vec<Event<'a>>,
}

pub fn events(text: &str) -> Vec<Event<'_>> {
    let options = Options::ENABLE_MATH | Options::ENABLE_TASKLISTS | Options::ENABLE_TABLES;
    pulldown_cmark::TextMergeStream::new(Parser::new_ext(text.trim_start_matches('\u{feff}'), options)).collect()
}

/// What comes before the first heading of this `level`, and what comes under each. One within a list or a quote is
/// text.
pub fn sections(events: Vec<Event<'_>>, level: HeadingLevel) -> (Vec<Event<'_>>, Vec<Section<'_>>) {
    let (mut before, mut sections, mut in_title, mut depth) = (vec![], Vec::<Section<'_>>::new(), false, 0);
    for event in events {
        depth += i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
        match (event, sections.last_mut()) {
            (Event::Start(Tag::Heading { level: found, .. }), _) if found == level && depth == 1 => {
                in_title = true;
                sections.push(Section {
                    title: String::new(),
                    body: vec![],
                });
            }
            (Event::End(TagEnd::Heading(_)), _) if in_title => in_title = false,
            (Event::Text(text) | Event::Code(text) | Event::InlineMath(text), Some(last)) if in_title => {
                last.title += &text
            }
            _ if in_title => {}
            (event, Some(last)) => last.body.push(event),
            (event, None) => before.push(event),
        }
    }
    (before, sections)
}

/// Removes a first paragraph that is just a link to a view, and gives the link from its `#` on.
pub fn take_view(body: &mut Vec<Event<'_>>) -> Option<String> {
    let [
        Event::Start(Tag::Paragraph),
        Event::Start(Tag::Link { dest_url, .. }),
        ..,
    ] = &body[..]
    else {
        return None;
    };
    let (view, end) = (
        dest_url[dest_url.find("#/")?..].to_string(),
        body.iter().position(|event| *event == Event::End(TagEnd::Link))?,
    );
    (body.get(end + 1) == Some(&Event::End(TagEnd::Paragraph)))
        .then(|| body.drain(..end + 2))
        .map(|_| view)
}

/// The question, and the entries of the list under it.
pub fn answers(body: Vec<Event<'_>>) -> (Vec<Event<'_>>, Vec<Answer<'_>>) {
    let (mut question, mut answers, mut depth) = (vec![], Vec::<Answer<'_>>::new(), 0);
    for event in body {
        match (event, answers.last_mut()) {
            (Event::Start(Tag::List(_)), _) => depth += 1,
            (Event::End(TagEnd::List(_)), _) => depth -= 1,
            (event, _) if depth == 0 => question.push(event),
            (Event::Start(Tag::Item), _) if depth == 1 => answers.push(Answer::default()),
            (Event::TaskListMarker(is_ticked), Some(last)) => last.is_ticked |= is_ticked,
            (Event::Start(Tag::Item | Tag::Paragraph), _) | (_, None) => {}
            (Event::End(TagEnd::Item | TagEnd::Paragraph), Some(last)) => last.reason.push(Event::Text(" ".into())),
            (event, Some(last)) => if depth == 1 { &mut last.text } else { &mut last.reason }.push(event),
        }
    }
    (question, answers)
}
