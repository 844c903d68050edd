//! Autocorrelation figures.

use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_engine::stats;

use super::Panel;

const LAGS: usize = 30;

/// The autocorrelations of a series; none if it does not vary.
pub struct Correlations {
    pub values: Vec<f64>,
    count: usize,
}

impl Correlations {
    pub fn of(series: &[f64]) -> Self {
        Self { values: stats::acf(series, LAGS.min(series.len() / 3)).unwrap_or_default(), count: series.len() }
    }

    pub fn of_squares(series: &[f64]) -> Self {
        Self::of(&stats::squared_deviations(series))
    }

    pub fn of_sizes(series: &[f64]) -> Self {
        Self::of(&stats::squared_deviations(series).into_iter().map(f64::sqrt).collect::<Vec<_>>())
    }

    /// The figure, on an axis that also fits the figures `beside` it, so that the eye can compare them.
    pub fn panel(&self, title: &str, ink: Ink, beside: &[&Self]) -> Panel {
        let band = stats::white_noise_band(self.count);
        let figure = Figure::new(Scale::Count, "lag", "Autocorrelation")
            .with("95% band", Ink::Grid, Mark::Stripe(band))
            .with("ACF", ink, Mark::Spikes { first: 1.0, values: self.values.as_slice().into() })
            .including(beside.iter().flat_map(|other| &other.values).copied());
        let (outside, lags) = (self.values.iter().filter(|value| value.abs() > band).count(), self.values.len());
        let caption = match lags {
            0 => "These values do not vary enough to have autocorrelations.".into(),
            _ => format!("Lags outside the band: {outside} of {lags}. Pure noise gives about {}.", lags.div_ceil(20)),
        };
        Panel { title: title.into(), figure, caption }
    }
}
