//! Prices whose minus sign is a mark. CRSP writes the bid-ask midpoint of a day without trades as a negative price.

use crate::Error;
use crate::rows::Observation;
use crate::words::count;

/// Whether the sizes of these values run on smoothly where the sign changes. A level that really passes through zero is
/// small there, or else jumps.
pub(crate) fn signs_are_marks(values: &[f64]) -> bool {
    let size = |pair: &[f64]| pair[0].abs().midpoint(pair[1].abs());
    let step = |pair: &[f64]| (pair[1].abs() - pair[0].abs()).abs();
    let mean_step = values.windows(2).map(step).sum::<f64>() / values.len() as f64;
    let changes = values.windows(2).filter(|pair| pair[0] * pair[1] < 0.0);
    let is_smooth = |pair: &&[f64]| {
        let usual = (8.0 * mean_step).min(0.25 * size(pair)).max(0.05 * size(pair));
        step(pair) < usual && size(pair) > 3.0 * mean_step
    };
    let smooth = changes.clone().filter(is_smooth);
    match changes.count() {
        0 => values.iter().all(|&value| value < -3.0 * mean_step),
        count => 3 * smooth.count() > 2 * count,
    }
}

/// The question about these prices, if any is negative.
pub(crate) fn question(prices: &[Observation]) -> Option<Error> {
    let negative = prices.iter().filter(|row| row.value < 0.0);
    let first = negative.clone().next()?;
    Some(Error::NegativePrices {
        line: first.line,
        price: first.value,
        rows: negative.count(),
    })
}

/// Takes the signs off, and says how many there were.
pub(crate) fn remove_signs(prices: &mut [Observation]) -> String {
    let negative = prices.iter().filter(|row| row.value < 0.0).count();
    prices.iter_mut().for_each(|row| row.value = row.value.abs());
    if negative == 0 {
        "Absolute values were asked for, but no price is negative.".into()
    } else {
        format!(
            "Used the absolute value of {}, as asked.",
            count(negative, "negative price")
        )
    }
}
