//! `#/labs/together`.

pub mod leverage;
pub mod volatilities;
pub mod volume;

use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_engine::labs::together::cross_correlations;
use garchlab_engine::stats;

use crate::Lack;
use crate::data::mean;

const LAGS: usize = 20;

/// The correlations of `first` with `second` at each lag from −[`LAGS`] on, and their figure.
fn lagged(first: &[f64], second: &[f64], ink: Ink) -> Result<(Vec<f64>, Figure), Lack> {
    let values = cross_correlations(first, second, LAGS).ok_or_else(Lack::unworkable)?;
    let figure = Figure::new(Scale::Count, "lag k", "Correlation")
        .with(
            "95% band",
            Ink::Grid,
            Mark::Stripe(stats::white_noise_band(first.len())),
        )
        .with(
            "Correlation",
            ink,
            Mark::Spikes {
                first: -(LAGS as f64),
                values: values.as_slice().into(),
            },
        );
    Ok((values, figure))
}

/// The average x and y in each tenth of the points by x.
fn tenths(points: impl Iterator<Item = (f64, f64)>) -> Vec<(f64, f64)> {
    let mut points: Vec<_> = points.collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let average = |tenth: usize| {
        let part = &points[tenth * points.len() / 10..(tenth + 1) * points.len() / 10];
        (
            mean(part.iter().map(|point| point.0)),
            mean(part.iter().map(|point| point.1)),
        )
    };
    (0..10).map(average).collect()
}
