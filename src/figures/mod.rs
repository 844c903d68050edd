//! Plain functions from numbers to figures and their sentences. None touches the browser.

pub mod ahead;
pub mod correlation;
pub mod distribution;
pub mod forecast;
pub mod hand;
pub mod likelihood;
pub mod moments;
pub mod news;
pub mod plane;
pub mod race;
pub mod ranking;
pub mod risk;
pub mod sampling;
pub mod simulated;
pub mod steps;
pub mod theory;
pub mod time;

use garchlab_charts::Figure;

/// A figure with its heading, and the one sentence that says what to see.
pub struct Panel {
    pub title: String,
    pub figure: Figure,
    pub caption: String,
}

/// `count` evenly spaced values from one end to the other.
fn spread([low, high]: [f64; 2], count: u32) -> impl Iterator<Item = f64> {
    (0..count).map(move |step| low + (high - low) * f64::from(step) / f64::from(count - 1))
}

/// The index of the largest value of `key`.
pub fn argmax(values: &[f64], key: impl Fn(f64) -> f64) -> usize {
    (0..values.len()).max_by(|&a, &b| key(values[a]).total_cmp(&key(values[b]))).unwrap_or_default()
}

/// The share of `values` for which `test` holds, as a percentage.
fn share<T>(values: impl ExactSizeIterator<Item = T>, test: impl Fn(&T) -> bool) -> String {
    let count = values.len() as f64;
    crate::words::percent(values.filter(test).count() as f64 / count)
}
