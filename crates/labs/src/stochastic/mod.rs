//! `#/labs/stochastic`.

pub mod kalman;
pub mod whittle;

use garchlab_charts::format;
use garchlab_engine::labs::stochastic::log_squares;

use crate::{Data, Lack};

/// ln e², and a sentence on the returns that have none.
fn observations(data: &Data) -> Result<(Vec<Option<f64>>, String), Lack> {
    let logs = log_squares(&data.returns);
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
