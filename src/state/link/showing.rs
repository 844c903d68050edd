//! The keys of how a view is shown.

use garchlab_charts::Span;

use super::Pairs;
use super::read::Reader;
use super::write::flag;
use crate::state::{Place, Showing};

const ZOOM: &str = "zoom-";
const MOST_ZOOMS: usize = 20;

pub fn span(text: &str) -> Option<Span> {
    let (low, high) = text.split_once('_')?;
    Span::of([low.parse().ok()?, high.parse().ok()?]).filter(|span| span.width() > 0.0)
}

pub fn span_text(span: Span) -> String {
    format!("{}_{}", span.low(), span.high())
}

pub fn read(reader: &mut Reader) -> Showing {
    let names = |text: &str| Some(text.split('*').map(String::from).collect::<Vec<_>>());
    let figures = reader.read("figure", |text| {
        names(text).filter(|names| names.len() <= Showing::MOST_FIGURES)
    });
    let place = reader.text("lesson").map(|lesson| Place {
        lesson,
        step: reader.number("at", 1..=9999).unwrap_or(1),
        found: reader.flag("found"),
    });
    let (embedded, presenting) = (reader.flag("embed"), reader.flag("present"));
    let mut showing = Showing {
        figures: figures.unwrap_or_default(),
        zooms: vec![],
        embedded,
        presenting,
        place,
    };
    for key in reader
        .keys()
        .into_iter()
        .filter(|key| key.starts_with(ZOOM))
        .take(MOST_ZOOMS)
    {
        showing.set_zoom(&key[ZOOM.len()..], reader.read(&key, span));
    }
    showing
}

pub fn pairs(
    Showing {
        figures,
        zooms,
        embedded,
        presenting,
        place,
    }: &Showing,
) -> Pairs {
    let all = [
        ("figure", (!figures.is_empty()).then(|| figures.join("*"))),
        ("embed", flag(*embedded)),
        ("present", flag(*presenting)),
        ("lesson", place.as_ref().map(|place| place.lesson.clone())),
        ("at", place.as_ref().map(|place| place.step.to_string())),
        ("found", flag(place.as_ref().is_some_and(|place| place.found))),
    ];
    let zooms = zooms
        .iter()
        .map(|(name, span)| (format!("{ZOOM}{name}"), span_text(*span)));
    zooms
        .chain(all.into_iter().filter_map(|(key, value)| Some((key.into(), value?))))
        .collect()
}
