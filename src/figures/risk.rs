//! Value at risk, and how it fared.

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_engine::Choice;
use garchlab_engine::risk::{Method, Outcomes, Record};

use super::time::{axes, spikes, trace};
use super::{Panel, spread};
use crate::session::Dataset;
use crate::state::Risk;
use crate::units::Units;
use crate::words;

/// In the order of [`Method::ALL`], as is every list here.
pub const INKS: [Ink; 4] = [Ink::Model, Ink::Omega, Ink::Muted, Ink::Forecast];
const NAMES: [&str; 4] = ["Fitted", "Filtered", "Normal", "Historical"];

/// With fewer breaches than this, a test that does not reject says next to nothing.
const FEWEST_BREACHES: f64 = 3.0;
const TOO_SHORT: &str = "Too short to tell";

pub fn tail(level: f64) -> f64 {
    1.0 - level / 100.0
}

/// What Kupiec's test says, and whether that is a fault.
pub fn on_count(record: &Record) -> (&'static str, bool) {
    match record.coverage.is_some_and(|test| test.rejects()) {
        true if record.breaches.len() as f64 > record.expected => ("Too many", true),
        true => ("Too few", true),
        false if record.expected < FEWEST_BREACHES => (TOO_SHORT, false),
        false => ("About right", false),
    }
}

/// The same for Christoffersen's test of independence.
pub fn on_timing(record: &Record) -> (&'static str, bool) {
    let repeats = record.breaches.windows(2).filter(|pair| pair[0] + 1 == pair[1]).count();
    match record.independence.map(|test| test.rejects()) {
        Some(true) if repeats * record.limits.len() > record.breaches.len().pow(2) => ("In clusters", true),
        Some(true) => ("Too evenly spaced", true),
        Some(false) if !has_breaches_to_time(record) => ("Too few breaches to tell", false),
        Some(false) => ("No sign of clusters", false),
        None => ("No breach to judge", false),
    }
}

/// The same for the joint test, which passes only where both of its parts do.
pub fn on_both(record: &Record) -> (&'static str, bool) {
    match record.conditional_coverage.map(|test| test.rejects()) {
        None => (format::NONE, false),
        Some(true) => ("Rejected", true),
        Some(false) if on_count(record).1 || on_timing(record).1 => ("Not rejected jointly", false),
        Some(false) if !has_breaches_to_time(record) => (TOO_SHORT, false),
        Some(false) => ("Passes", false),
    }
}

fn has_breaches_to_time(record: &Record) -> bool {
    record.expected.min(record.breaches.len() as f64) >= FEWEST_BREACHES
}

/// Why a historical method has no backtest from a window of so many `returns`.
pub fn window_too_short(returns: usize) -> String {
    format!(
        "Not tested: a window of {} is too short for this level. Lower the level, or use more returns.",
        words::counted(returns, "return")
    )
}

/// The returns against one method's value at risk, with a mark at an origin before the end, after `seen` returns.
pub fn breaches(data: &Dataset, records: &[Record], risk: Risk, seen: usize, units: Units) -> Panel {
    let index = Method::ALL
        .iter()
        .position(|&method| method == risk.method)
        .unwrap_or(0);
    let record = &records[index];
    let dots = record
        .breaches
        .iter()
        .map(|&index| ((index + 1) as f64, data.returns[index], String::new()))
        .collect();
    let limits = trace(record.first + 1, record.limits.iter().map(|limit| -limit));
    let origin = (seen < data.returns.len()).then_some(Mark::Rule(seen as f64));
    let figure = axes(&data.scale, units, units.return_label())
        .with("Return", Ink::Faint, spikes(data.returns.clone()))
        .with_some("−VaR", INKS[index], record.is_tested().then_some(limits))
        .with_some("Origin", Ink::Text, origin)
        .with("", Ink::Alpha, Mark::Landmarks(dots));
    let caption = if record.is_tested() {
        format!(
            "Breaches, marked by dots: {} in {}, against {} expected. {}; {}.",
            format::count(record.breaches.len()),
            units.duration(record.limits.len() as f64),
            format::fixed(record.expected, 1),
            on_count(record).0,
            on_timing(record).0.to_lowercase(),
        )
    } else {
        "This method has no value at risk to test: its window is too short for this level.".into()
    };
    Panel {
        title: format!(
            "One-{} {}% value at risk: {}",
            units.period(),
            risk.level,
            risk.method.label().to_lowercase()
        ),
        figure,
        caption,
    }
}

/// The breaches so far, beside the count that was expected.
pub fn tally(data: &Dataset, records: &[Record], units: Units) -> Panel {
    let (first, last) = (records[0].first as f64, data.returns.len() as f64);
    let mut figure = axes(&data.scale, units, "Breaches").across([first, last]);
    for ((record, ink), name) in records.iter().zip(INKS).zip(NAMES) {
        if !record.is_tested() {
            continue;
        }
        let count = |x: f64| (x, record.breaches.partition_point(|&index| (index as f64) < x) as f64);
        figure = figure
            .with(
                name,
                ink,
                Mark::Lines(vec![spread([first, last], 300).map(count).collect()]),
            )
            .including([record.breaches.len() as f64]);
    }
    let figure = figure.with(
        "",
        Ink::Text,
        Mark::Curve(vec![(first, 0.0), (last, records[0].expected)]),
    );
    let caption = format!(
        "A sound method follows the straight line to {}. A cliff is a cluster.",
        format::fixed(records[0].expected, 1)
    );
    Panel {
        title: "Breaches so far".into(),
        figure,
        caption,
    }
}

/// Each method's value at risk at every level.
pub fn curves(outcomes: &[Outcomes], units: Units) -> Figure {
    let axes = Figure::new(
        Scale::Continuous,
        "Level, %",
        super::losses::axis_label(outcomes, units),
    );
    // The levels crowd towards the far tail, where the curves bend.
    let levels = || {
        spread(
            [Risk::LEVELS.start(), Risk::LEVELS.end()].map(|level| tail(*level).ln()),
            30,
        )
        .map(f64::exp)
    };
    outcomes
        .iter()
        .zip(INKS)
        .zip(NAMES)
        .fold(axes.across([90.0, 100.0]), |figure, ((outcomes, ink), name)| {
            let points: Vec<_> = levels()
                .filter_map(|tail| Some((100.0 * (1.0 - tail), outcomes.exposure(tail)?.value_at_risk)))
                .collect();
            figure
                .including(points.iter().map(|point| point.1).chain([0.0]))
                .with(name, ink, Mark::Lines(vec![points]))
        })
}

pub fn by_level(title: String, curves: &Figure, fitted: &Outcomes, level: f64, units: Units) -> Panel {
    let caption = fitted.exposure(tail(level)).map(|exposure| {
        let (chance, limit, beyond) = (
            words::percent(tail(level)),
            exposure.value_at_risk,
            exposure.expected_shortfall,
        );
        match limit > 0.0 {
            true => format!(
                "By the fitted model, there is a {chance} chance of losing over {}, and then {} on average.",
                units.percent(limit),
                units.percent(beyond)
            ),
            false => format!(
                "By the fitted model even a bad outcome is a gain: the chance of less than {} is {chance}.",
                units.percent(-limit)
            ),
        }
    });
    Panel {
        title,
        figure: curves.clone().with("", Ink::Text, Mark::Rule(level)),
        caption: caption.unwrap_or_default(),
    }
}
