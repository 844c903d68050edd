//! Autocorrelation.

use super::moments::{mean, varies};

/// Σ aᵢbᵢ over the shorter slice, in four independent sums that the compiler can vectorise.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        (0..4).for_each(|i| sums[i] += x[i] * y[i]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum::<f64>()
}

/// Autocorrelations at lags 1 to `lags`. The mean is removed, and every lag divides by the full sum of squares.
pub fn acf(values: &[f64], lags: usize) -> Option<Vec<f64>> {
    if lags >= values.len() || !varies(values) {
        return None;
    }
    let centre = mean(values);
    let centred: Vec<f64> = values.iter().map(|value| value - centre).collect();
    let total = dot(&centred, &centred);
    Some((1..=lags).map(|lag| dot(&centred, &centred[lag..]) / total).collect())
}

/// Partial autocorrelations at lags 1 to `lags`, from [`acf`].
pub fn pacf(values: &[f64], lags: usize) -> Option<Vec<f64>> {
    Some(partial_correlations(&acf(values, lags)?))
}

/// The partial autocorrelations that go with these autocorrelations, by the Durbin-Levinson recursion.
pub fn partial_correlations(correlations: &[f64]) -> Vec<f64> {
    let (mut weights, mut unexplained) = (Vec::<f64>::new(), 1.0);
    let step = |lag: usize| {
        let predicted: f64 = weights
            .iter()
            .zip(correlations[..lag].iter().rev())
            .map(|(w, r)| w * r)
            .sum();
        let partial = (correlations[lag] - predicted) / unexplained;
        weights = weights
            .iter()
            .zip(weights.iter().rev())
            .map(|(w, mirror)| w - partial * mirror)
            .collect();
        weights.push(partial);
        unexplained *= 1.0 - partial * partial;
        partial
    };
    (0..correlations.len()).map(step).collect()
}

/// The order of autoregression, from 0 up, that Schwarz's criterion picks from the `partials` of `count` values. For
/// squared returns it suggests the order of ARCH.
pub fn autoregressive_order(partials: &[f64], count: usize) -> usize {
    let (count, mut criterion, mut best) = (count as f64, 0.0, (0.0, 0));
    for (lag, partial) in (1..).zip(partials) {
        criterion += count * (1.0 - partial * partial).ln() + count.ln();
        best = if criterion < best.0 { (criterion, lag) } else { best };
    }
    best.1
}

/// 1.96/√n: the autocorrelations of `count` independent values lie within this of zero 95% of the time.
pub fn white_noise_band(count: usize) -> f64 {
    1.96 / (count as f64).sqrt()
}

/// The factor by which `correlations`, from `count` values, shrink per lag; `None` if they are within noise.
///
/// In GARCH(1,1) each autocorrelation of the squares is α + β times the one before, so Σρₖ₊₁ / Σρₖ estimates the
/// persistence with no fit. The sums run until the first autocorrelation that is not positive.
pub fn decay_rate(correlations: &[f64], count: usize) -> Option<f64> {
    let lags = correlations.windows(2).take_while(|pair| pair[0] > 0.0).count();
    let (earlier, later) = (&correlations[..lags], correlations.get(1..=lags)?);
    let stands_out = earlier.iter().any(|&correlation| correlation > white_noise_band(count));
    stands_out.then(|| (later.iter().sum::<f64>() / earlier.iter().sum::<f64>()).max(0.0))
}
