//! Averages of past squared returns, and realised variance.

use super::Simulated;
use super::stream::{Purpose, Stream};
use crate::Sample;
use crate::backtest::{Design, Predictor, Race, Scheme, Target, Tuning};

/// The returns that come before the first of the [`predictions`].
pub const WARM_UP: usize = 20;

/// The variance that a predictor expects of each return after the [`WARM_UP`], from all those before it.
pub fn predictions(returns: &[f64], predictor: Predictor, tuning: Tuning) -> Option<Vec<f64>> {
    let design = Design {
        scheme: Scheme::Expanding,
        window: WARM_UP,
        origins: usize::MAX,
        ..Design::default()
    };
    Some(
        Race::new(Sample::new(returns), Target::squared(returns), design)
            .ok()?
            .predict(predictor, tuning),
    )
}

/// The weights that an average gives to the latest `lags` squared returns, newest first; `None` for a predictor whose
/// weights depend on the data or ignore the tuning.
pub fn weights(predictor: Predictor, Tuning { periods, decay, .. }: Tuning, lags: usize) -> Option<Vec<f64>> {
    let power = |lag: usize| decay.powi(lag as i32);
    let total: f64 = (0..periods).map(power).sum();
    let weight = |lag: usize| match predictor {
        Predictor::Moving | Predictor::Weighted if lag >= periods => Some(0.0),
        Predictor::Moving => Some(1.0 / periods as f64),
        Predictor::Weighted => Some(power(lag) / total),
        Predictor::Exponential => Some((1.0 - decay) * power(lag)),
        _ => None,
    };
    (0..lags).map(weight).collect()
}

/// Normal returns with a volatility of 1, which is multiplied by `step` halfway. A quarter of the way in, one return is
/// a fall of `crash` that says nothing about the volatility.
pub fn with_crash_and_step(seed: u64, length: usize, crash: f64, step: f64) -> Simulated {
    let variances = (0..length).map(|period| if period < length / 2 { 1.0 } else { step * step });
    let mut path = Simulated::new(seed, variances.collect());
    path.returns
        .get_mut(length / 4)
        .into_iter()
        .for_each(|value| *value = -crash);
    path
}

/// `parts` normal returns for each day, whose variances add up to that day's.
pub fn intraday(seed: u64, variances: &[f64], parts: usize) -> Vec<f64> {
    let mut shocks = Stream::new(seed, Purpose::Detail);
    let sizes = variances
        .iter()
        .flat_map(|variance| std::iter::repeat_n((variance / parts as f64).sqrt(), parts));
    sizes.map(|size| size * shocks.normal()).collect()
}

/// The sum of the squared returns, and the square of their sum, in each block between rising `edges`.
pub fn realised(returns: &[f64], edges: &[usize]) -> Vec<[f64; 2]> {
    let blocks = edges.windows(2).filter_map(|ends| returns.get(ends[0]..ends[1]));
    blocks
        .map(|block| {
            [
                block.iter().map(|value| value * value).sum(),
                block.iter().sum::<f64>().powi(2),
            ]
        })
        .collect()
}
