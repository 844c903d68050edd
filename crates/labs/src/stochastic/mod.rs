//! `#/labs/stochastic`.

pub mod kalman;
pub mod whittle;

use garchlab_charts::format;
use garchlab_engine::labs::stochastic::log_squares;

use crate::{Data, Lack};

/// ln e², and a sentence on the returns that have none.
///
/// The mean of the lab's own simulation is known to be 0. Its volatility can range so widely that the sample mean is
/// larger than most returns, and taking that away would hide every calm period.
fn observations(data: &Data, is_simulated: bool) -> Result<(Vec<Option<f64>>, String), Lack> {
    let logs = if is_simulated {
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
