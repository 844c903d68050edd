//! Sample moments.

pub(crate) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The mean of (x − centre)².
pub(crate) fn mean_square(values: &[f64], centre: f64) -> f64 {
    values
        .iter()
        .map(|value| (value - centre) * (value - centre))
        .sum::<f64>()
        / values.len() as f64
}

pub(crate) fn sorted(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted
}

/// The value below which lies this `share` of values that are in order, between two of them as in R and NumPy.
pub fn quantile(sorted: &[f64], share: f64) -> Option<f64> {
    let place = share.clamp(0.0, 1.0) * sorted.len().checked_sub(1)? as f64;
    let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
    Some(below + (above - below) * place.fract())
}

/// The middle value, or the higher of the two in the middle.
pub(crate) fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// Whether the values differ by more than rounding error.
pub(super) fn varies(values: &[f64]) -> bool {
    let centre = mean(values);
    let spread = mean_square(values, centre);
    spread.is_normal() && spread > 1e-24 * centre * centre
}

/// (x − mean)² for each value: "the squares" in tests for clustering.
pub fn squared_deviations(values: &[f64]) -> Vec<f64> {
    let centre = mean(values);
    values.iter().map(|value| (value - centre) * (value - centre)).collect()
}

/// The usual summary of a sample.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of values.
    pub count: usize,
    /// Their average.
    pub mean: f64,
    /// The standard deviation, dividing by n − 1.
    pub sd: f64,
    /// m₃ / m₂^1.5, with central moments that divide by n.
    pub skewness: f64,
    /// m₄ / m₂², which is 3 for a normal distribution.
    pub kurtosis: f64,
}

impl Summary {
    /// The summary of `values`.
    pub fn of(values: &[f64]) -> Option<Self> {
        if !varies(values) {
            return None;
        }
        let (count, mean) = (values.len() as f64, mean(values));
        let spread = mean_square(values, mean).sqrt();
        let scores = values.iter().map(|value| (value - mean) / spread);
        let (third, fourth) = scores.fold((0.0, 0.0), |(third, fourth), z| {
            (third + z * z * z, fourth + z * z * z * z)
        });
        let sd = spread * (count / (count - 1.0)).sqrt();
        Some(Self {
            count: values.len(),
            mean,
            sd,
            skewness: third / count,
            kurtosis: fourth / count,
        })
    }
}
