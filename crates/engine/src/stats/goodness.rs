//! Tests of a distribution's shape.

use statrs::distribution::Uniform;
use statrs::stats_tests::NaNPolicy;
use statrs::stats_tests::ks_test::{KSOneSampleAlternativeMethod as Ks, ks_onesample};

use super::correlation::dot;
use super::dependence::Test;
use super::moments::{Summary, mean, mean_square, sorted, varies};
use crate::Distribution;
use crate::shocks::normal;

/// The most values that [`shapiro_wilk`] takes.
pub const SHAPIRO_WILK_LIMIT: usize = 5000;

/// Jarque and Bera (1980). The null is a normal distribution's skewness and kurtosis.
pub fn jarque_bera(values: &[f64]) -> Option<Test> {
    let Summary {
        count,
        skewness,
        kurtosis,
        ..
    } = Summary::of(values)?;
    Test::chi_square(
        count as f64 / 6.0 * (skewness.powi(2) + (kurtosis - 3.0).powi(2) / 4.0),
        2,
    )
}

/// Shapiro and Wilk (1965), by the approximation of Royston (1995) for 12 to 5,000 values. The null is normality.
///
/// The normality crate has this too, but would bring second copies of statrs and rand into the page.
pub fn shapiro_wilk(values: &[f64]) -> Option<Test> {
    if !(12..=SHAPIRO_WILK_LIMIT).contains(&values.len()) || !varies(values) {
        return None;
    }
    let (sorted, count) = (sorted(values), values.len() as f64);
    let polynomial = |terms: &[f64], x: f64| terms.iter().rev().fold(0.0, |sum, term| sum * x + term);
    let scores: Vec<f64> = (0..values.len() / 2)
        .map(|i| -normal::quantile((i as f64 + 0.625) / (count + 0.25)))
        .collect();
    let total = 2.0 * dot(&scores, &scores);
    let corrections = [
        [0.0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056],
        [0.0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
    ];
    let outer = [0, 1].map(|i| scores[i] / total.sqrt() + polynomial(&corrections[i], count.sqrt().recip()));
    let inner = ((1.0 - 2.0 * dot(&outer, &outer)) / (total - 2.0 * dot(&scores[..2], &scores[..2]))).sqrt();
    let weights = outer.into_iter().chain(scores[2..].iter().map(|score| score * inner));
    let sum: f64 = weights
        .zip(sorted.iter().rev().zip(&sorted))
        .map(|(weight, (high, low))| weight * (high - low))
        .sum();
    let w = sum * sum / (count * mean_square(values, mean(values)));
    let centre = polynomial(&[-1.5861, -0.31082, -0.083751, 0.0038915], count.ln());
    let spread = polynomial(&[-0.4803, -0.082676, 0.0030302], count.ln()).exp();
    Test::new(w, 0, normal::tail(((1.0 - w).ln() - centre) / spread))
}

/// The percentile of each value in `distribution`, from 0 to 1. They are uniform if the values come from it.
pub fn percentiles(values: &[f64], distribution: &Distribution) -> Vec<f64> {
    let law = distribution.law();
    values.iter().map(|&value| law.cdf(value)).collect()
}

/// The two-sided Kolmogorov-Smirnov test that `percentiles` are uniform. As in R, the p-value is exact below 100 values
/// without ties. It is too large if the distribution was fitted to the same values (Lilliefors, 1967).
pub fn kolmogorov_smirnov(percentiles: &[f64]) -> Option<Test> {
    let run = |method| ks_onesample(percentiles.to_vec(), &Uniform::standard(), method, NaNPolicy::Error).ok();
    let exact = (percentiles.len() < 100).then(|| run(Ks::TwoSidedExact)).flatten();
    let (statistic, p_value) = exact.or_else(|| run(Ks::TwoSidedAsymptotic))?;
    Test::new(statistic, 0, p_value)
}

/// How many of `percentiles` fall in each of 20 equal bins, or of as many fewer as expect ten each.
pub fn percentile_counts(percentiles: &[f64]) -> Vec<usize> {
    let bins = [20, 10]
        .into_iter()
        .find(|bins| percentiles.len() >= 10 * bins)
        .unwrap_or(5);
    let mut counts = vec![0; bins];
    percentiles
        .iter()
        .for_each(|percentile| counts[((percentile * bins as f64) as usize).min(bins - 1)] += 1);
    counts
}

/// Pearson's chi-square test that the bins with these `counts` are equally likely.
pub fn uniformity(counts: &[usize]) -> Option<Test> {
    let expected = counts.iter().sum::<usize>() as f64 / counts.len() as f64;
    let statistic = counts
        .iter()
        .map(|&count| (count as f64 - expected).powi(2) / expected)
        .sum();
    Test::chi_square(statistic, counts.len().checked_sub(1)?)
}
