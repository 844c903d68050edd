//! Several series at once.

use super::Simulated;
use super::stochastic::Stochastic;
use super::stream::{Purpose, Stream};
use crate::stats::{self, Summary};

/// The dates that all the series have, and each one's returns from one such date to the next. Summing over a market's
/// own holidays keeps the returns about the same stretch of time. Dates must rise; the first common one has no return.
pub fn on_common_dates(series: &[(&[i64], &[f64])]) -> (Vec<i64>, Vec<Vec<f64>>) {
    let mut common = series.first().map_or(vec![], |first| first.0.to_vec());
    common.dedup();
    common.retain(|date| series.iter().all(|other| other.0.binary_search(date).is_ok()));
    let summed = |&(dates, returns): &(&[i64], &[f64])| {
        let ends: Vec<usize> = common
            .iter()
            .map(|date| dates.partition_point(|own| own <= date))
            .collect();
        ends.windows(2)
            .map(|span| returns.get(span[0]..span[1]).unwrap_or_default().iter().sum())
            .collect()
    };
    (
        common.iter().skip(1).copied().collect(),
        series.iter().map(summed).collect(),
    )
}

/// Pearson's correlation, over the shorter of the two.
pub fn correlation(first: &[f64], second: &[f64]) -> Option<f64> {
    let count = first.len().min(second.len());
    let (x, y) = (stats::mean(&first[..count]), stats::mean(&second[..count]));
    let add = |[xx, yy, xy]: [f64; 3], (a, b): (&f64, &f64)| {
        [xx + (a - x).powi(2), yy + (b - y).powi(2), xy + (a - x) * (b - y)]
    };
    let [xx, yy, xy] = first.iter().zip(second).fold([0.0; 3], add);
    let varies = |squares: f64, mean: f64| squares.is_normal() && squares > 1e-24 * count as f64 * mean * mean;
    (varies(xx, x) && varies(yy, y)).then(|| (xy / (xx.sqrt() * yy.sqrt())).clamp(-1.0, 1.0))
}

/// The correlation in each run of `window` periods.
pub fn rolling_correlation(first: &[f64], second: &[f64], window: usize) -> Vec<Option<f64>> {
    first
        .windows(window.max(2))
        .zip(second.windows(window.max(2)))
        .map(|(a, b)| correlation(a, b))
        .collect()
}

/// The correlation of `first` with `second` k periods later, for k from −`lags` to `lags`.
pub fn cross_correlations(first: &[f64], second: &[f64], lags: usize) -> Option<Vec<f64>> {
    let earlier = (1..=lags).rev().map(|lag| correlation(first.get(lag..)?, second));
    earlier
        .chain((0..=lags).map(|lag| correlation(first, second.get(lag..)?)))
        .collect()
}

/// The rank of each value, from 0 to 1, with ties sharing theirs. Their [`correlation`] is Spearman's.
pub fn ranks(values: &[f64]) -> Vec<f64> {
    let sorted = stats::sorted(values);
    let rank =
        |value: &f64| sorted.partition_point(|other| other < value) + sorted.partition_point(|other| other <= value);
    values
        .iter()
        .map(|value| 0.5 * rank(value) as f64 / values.len() as f64)
        .collect()
}

/// A persistent log variance with mean 0 and standard deviation 0.8.
fn log_variances(seed: u64, length: usize) -> Vec<f64> {
    let path = Stochastic {
        mean: 0.0,
        phis: [0.98, 0.0, 0.0],
        noise: 0.16,
    }
    .simulate(seed, length);
    path.into_iter().flat_map(|path| path.variances).map(f64::ln).collect()
}

/// Two series of stochastic volatility, with these correlations between their shocks and between their log variances.
pub fn pair(seed: u64, length: usize, of_shocks: f64, of_volatility: f64) -> [Simulated; 2] {
    let mixed = |correlation: f64, first: f64, own: f64| correlation * first + (1.0 - correlation.powi(2)).sqrt() * own;
    let (logs, own) = (log_variances(seed, length), log_variances(!seed, length));
    let first = Simulated::new(seed, logs.iter().map(|log| log.exp()).collect());
    let variances: Vec<f64> = logs
        .iter()
        .zip(own)
        .map(|(&log, own)| mixed(of_volatility, log, own).exp())
        .collect();
    let mut shocks = Stream::new(!seed, Purpose::Shocks);
    let draw = |t: usize| {
        variances[t].sqrt() * mixed(of_shocks, first.returns[t] / first.variances[t].sqrt(), shocks.normal())
    };
    let second = Simulated {
        returns: (0..length).map(draw).collect(),
        variances,
    };
    [first, second]
}

/// Returns and volumes that share a flow of news (Clark, 1973). Log volume has this correlation with log variance.
pub fn with_volume(seed: u64, length: usize, link: f64) -> (Simulated, Vec<f64>) {
    let (logs, mut shocks) = (log_variances(seed, length), Stream::new(seed, Purpose::Detail));
    let spread = Summary::of(&logs).map_or(1.0, |summary| summary.sd);
    let volume = |log: &f64| (0.3 * (link * log / spread + (1.0 - link * link).sqrt() * shocks.normal())).exp();
    let volumes = logs.iter().map(volume).collect();
    (Simulated::new(seed, logs.into_iter().map(f64::exp).collect()), volumes)
}
