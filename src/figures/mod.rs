//! Plain functions from numbers to figures and their sentences. None touches the browser.

pub mod ahead;
pub mod correlation;
pub mod distribution;
pub mod forecast;
pub mod hand;
pub mod likelihood;
pub mod losses;
pub mod moments;
pub mod news;
pub mod plane;
pub mod race;
pub mod ranking;
pub mod risk;
pub mod sampling;
pub mod simulated;
pub mod steps;
#[cfg(test)]
mod tests;
pub mod theory;
pub mod time;
pub mod warnings;

use garchlab_display::spread;
pub use garchlab_display::{Panel, argmax};

/// The share of `values` for which `test` holds, as a percentage.
fn share<T>(values: impl ExactSizeIterator<Item = T>, test: impl Fn(&T) -> bool) -> String {
    let count = values.len() as f64;
    crate::words::percent(values.filter(test).count() as f64 / count)
}
