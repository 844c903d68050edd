//! Lessons, from Markdown with TeX to HTML. `docs/hosting.md` has the format. It runs in a worker, serves the page
//! alone, and may change freely.
#![doc(hidden)]

mod html;
mod outline;

use pulldown_cmark::{Event, HeadingLevel, Tag};
use serde::{Deserialize, Serialize};

use self::html::{Writer, escaped};
use self::outline::{Section, events, sections, take_view};

/// A longer file is not a lesson.
const MOST_BYTES: usize = 200_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lesson {
    pub title: String,
    /// HTML.
    pub summary: String,
    /// At least one.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub title: String,
    pub opening: Scene,
    /// What follows once the student has made a prediction.
    pub finding: Option<Scene>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// A link.
    pub view: String,
    pub html: String,
}

/// Terms, with their meanings as HTML.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Glossary(pub Vec<(String, String)>);

impl Glossary {
    pub fn read(text: &str) -> Self {
        let entry = |section: Section<'_>| {
            let inline = section.body.into_iter().filter(|event| {
                !matches!(
                    event,
                    Event::Start(Tag::Paragraph) | Event::End(pulldown_cmark::TagEnd::Paragraph)
                )
            });
            (section.title, Writer::new(&Self::default()).prose(inline.collect()))
        };
        Self(
            sections(events(text), HeadingLevel::H2)
                .1
                .into_iter()
                .map(entry)
                .collect(),
        )
    }
}

impl Lesson {
    /// # Errors
    /// What the file lacks.
    pub fn read(text: &str, glossary: &Glossary) -> Result<Self, String> {
        if text.len() > MOST_BYTES {
            return Err("It is over 200 KB. Split it into several lessons.".into());
        }
        let (opening, parts) = sections(events(text), HeadingLevel::H2);
        let head = sections(opening, HeadingLevel::H1)
            .1
            .into_iter()
            .next()
            .ok_or("It has no title. Begin it with a line such as “# Fat tails”.")?;
        let (mut writer, mut view) = (Writer::new(glossary), "#/simulate".to_string());
        let steps: Vec<Step> = parts
            .into_iter()
            .map(|part| step(part, &mut writer, &mut view))
            .collect();
        if steps.is_empty() {
            return Err("It has no steps. Begin each with a line such as “## The first step”.".into());
        }
        Ok(Self {
            title: head.title,
            summary: Writer::new(&Glossary::default()).prose(head.body),
            steps,
        })
    }
}

/// `view` is the one before, which stays unless the step names its own.
fn step(Section { title, body }: Section<'_>, writer: &mut Writer<'_>, view: &mut String) -> Step {
    let mut scene = |mut body: Vec<Event<'_>>, writer: &mut Writer<'_>| {
        *view = take_view(&mut body).unwrap_or(view.clone());
        Scene {
            view: view.clone(),
            html: writer.prose(body),
        }
    };
    let (body, parts) = sections(body, HeadingLevel::H3);
    let (mut opening, mut finding) = (scene(body, writer), None);
    for Section { title, body } in parts {
        let html = match title.to_lowercase().as_str() {
            "find out" if finding.is_none() => {
                finding = Some(scene(body, writer));
                continue;
            }
            "predict" => writer.prediction(body),
            "question" => writer.question(body),
            _ => format!(
                "<details class=\"derivation\"><summary>{}</summary>{}</details>",
                escaped(&title),
                writer.prose(body)
            ),
        };
        finding.as_mut().unwrap_or(&mut opening).html += &html;
    }
    Step {
        title,
        opening,
        finding,
    }
}
