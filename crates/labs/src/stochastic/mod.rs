//! `#/labs/stochastic`.

pub mod kalman;
pub mod whittle;

use garchlab_charts::format;
use garchlab_engine::labs::stochastic::log_squares;

use crate::{Data, Lack};

/// A sample mean above this share of most returns distorts their logarithms.
const LARGE_MEAN: f64 = 0.1;

fn has_large_mean(returns: &[f64]) -> bool {
    let limit = crate::data::mean(returns.iter().copied()).abs() / LARGE_MEAN;
    2 * returns.iter().filter(|value| value.abs() < limit).count() > returns.len()
}

/// ln e², and a sentence on the returns that have none.
///
/// The volatility of the lab's own simulation can range so widely that the sample mean is large beside most returns.
/// Taking it away would hide every calm period, so there the true mean of 0 is used.
fn observations(data: &Data, is_simulated: bool) -> Result<(Vec<Option<f64>>, String), Lack> {
    let logs = if is_simulated && has_large_mean(&data.returns) {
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
