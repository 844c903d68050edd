//! `#/labs/stochastic`.

pub mod kalman;
pub mod whittle;

use garchlab_charts::format;
use garchlab_engine::labs::stochastic::log_squares;

use crate::{Data, Lack};

/// A sample mean above this share of a period's volatility distorts the logarithm of its squared residual.
const LARGE_MEAN: f64 = 0.25;

/// Whether that happens in the calmest period of a simulation.
fn has_large_mean(data: &Data) -> bool {
    let size = crate::data::mean(data.returns.iter().copied()).abs();
    data.truth
        .iter()
        .flatten()
        .any(|variance| size > LARGE_MEAN * variance.sqrt())
}

/// ln e², and a sentence on the returns that have none.
///
/// The volatility of the lab's own simulation can range so widely that the sample mean is large beside many returns.
/// Taking it away would hide every calm period, so there the true mean of 0 is used.
fn observations(data: &Data, is_simulated: bool) -> Result<(Vec<Option<f64>>, String), Lack> {
    let logs = if is_simulated && has_large_mean(data) {
        data.returns.iter().map(|value| Some(2.0 * value.abs().ln())).collect()
    } else {
        log_squares(&data.returns)
    };
    let zeros = logs.iter().filter(|log| log.is_none()).count();
    if logs.len() - zeros < 50 {
        return Err(Lack::new(
            format!(
                "{} has under 50 returns that are not zero, and zero has no logarithm.",
                data.name
            ),
            "sp500",
        ));
    }
    let note = format!(
        " Returns of exactly zero have no logarithm, and count as missing: {}.",
        format::count(zeros)
    );
    Ok((logs, if zeros > 0 { note } else { String::new() }))
}
