//! What the page and the labs both say their results with. It serves this workspace alone, and may change freely.
#![doc(hidden)]

mod about;
pub mod csv;
pub mod symbols;
pub mod tex;
pub mod units;

use std::sync::Arc;

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use serde::{Deserialize, Serialize};

pub use self::about::About;
use self::units::Units;

/// A figure with its heading, and the one sentence that says what to see.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Panel {
    pub title: String,
    pub figure: Figure,
    pub caption: String,
}

/// `count` evenly spaced values from one end to the other.
pub fn spread([low, high]: [f64; 2], count: u32) -> impl Iterator<Item = f64> {
    (0..count).map(move |step| low + (high - low) * f64::from(step) / f64::from(count - 1))
}

/// The index of the largest value of `key`.
pub fn argmax(values: &[f64], key: impl Fn(f64) -> f64) -> usize {
    (0..values.len())
        .max_by(|&a, &b| key(values[a]).total_cmp(&key(values[b])))
        .unwrap_or_default()
}

/// A row of a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    pub name: String,
    /// The colour of a name that is a parameter's symbol.
    pub ink: Option<Ink>,
    /// A formula, a unit, or the reason that the number does not exist.
    pub remark: String,
    /// One for each column.
    pub values: Vec<String>,
}

impl Fact {
    pub fn new(name: impl Into<String>, remark: impl Into<String>, values: impl Into<Vec<String>>) -> Self {
        Self {
            name: name.into(),
            ink: None,
            remark: remark.into(),
            values: values.into(),
        }
    }
}

/// Empty axes with time along the bottom.
pub fn axes(scale: &Scale, units: Units, y_label: impl Into<String>) -> Figure {
    Figure::new(
        scale.clone(),
        if *scale == Scale::Count { units.period() } else { "" },
        y_label,
    )
}

pub fn trace(first: usize, values: impl Iterator<Item = f64>) -> Mark {
    Mark::Trace {
        first: first as f64,
        values: values.collect(),
    }
}

pub fn spikes(values: impl Into<Arc<[f64]>>) -> Mark {
    Mark::Spikes {
        first: 1.0,
        values: values.into(),
    }
}

/// A share from 0 to 1, as a percentage.
pub fn percent(share: f64) -> String {
    if share.is_finite() {
        format!("{}%", format::fixed(100.0 * share, 1))
    } else {
        format::NONE.into()
    }
}
