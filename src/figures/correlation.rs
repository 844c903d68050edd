//! Autocorrelation figures.

use garchlab_charts::{Figure, Ink, Mark, Scale};
use garchlab_engine::{Variance, stats};

use super::Panel;

const LAGS: usize = 30;

fn most_arch_lags() -> usize {
    *Variance::Arch.arch_lags().end()
}

/// The autocorrelations of a series; none if it does not vary.
pub struct Correlations {
    pub values: Vec<f64>,
    count: usize,
    /// The order of ARCH that they suggest, if they are the partial autocorrelations of squares.
    pub order: Option<usize>,
}

impl Correlations {
    pub fn of(series: &[f64]) -> Self {
        Self {
            values: stats::acf(series, LAGS.min(series.len() / 3)).unwrap_or_default(),
            count: series.len(),
            order: None,
        }
    }

    pub fn partial_of_squares(series: &[f64]) -> Self {
        let values = stats::pacf(&stats::squared_deviations(series), LAGS.min(series.len() / 3)).unwrap_or_default();
        let order = Some(stats::autoregressive_order(
            &values[..values.len().min(most_arch_lags())],
            series.len(),
        ));
        Self {
            values,
            count: series.len(),
            order,
        }
    }

    pub fn of_squares(series: &[f64]) -> Self {
        Self::of(&stats::squared_deviations(series))
    }

    pub fn of_sizes(series: &[f64]) -> Self {
        Self::of(
            &stats::squared_deviations(series)
                .into_iter()
                .map(f64::sqrt)
                .collect::<Vec<_>>(),
        )
    }

    /// The figure, on an axis that also fits the figures `beside` it, so that the eye can compare them.
    pub fn panel(&self, title: &str, ink: Ink, beside: &[&Self]) -> Panel {
        let band = stats::white_noise_band(self.count);
        let (name, y_label) = if self.order.is_some() {
            ("PACF", "Partial correlation")
        } else {
            ("ACF", "Autocorrelation")
        };
        let figure = Figure::new(Scale::Count, "lag", y_label)
            .with("95% band", Ink::Grid, Mark::Stripe(band))
            .with(
                name,
                ink,
                Mark::Spikes {
                    first: 1.0,
                    values: self.values.as_slice().into(),
                },
            )
            .including(beside.iter().flat_map(|other| &other.values).copied());
        let (outside, lags) = (
            self.values.iter().filter(|value| value.abs() > band).count(),
            self.values.len(),
        );
        let caption = match (lags, self.order) {
            (0, _) => "These values do not vary enough to have autocorrelations.".into(),
            (_, Some(0)) => "By BIC, no lag adds enough to be worth an ARCH term.".into(),
            (_, Some(order @ ..=3)) => format!("ARCH(p) cuts off after lag p. BIC suggests ARCH({order})."),
            (_, Some(order)) => format!(
                "BIC suggests ARCH({order}){}. So long a memory takes GARCH fewer terms.",
                if order == most_arch_lags() { " or more" } else { "" }
            ),
            _ => format!(
                "Lags outside the band: {outside} of {lags}. Pure noise gives about {}.",
                lags.div_ceil(20)
            ),
        };
        Panel {
            title: title.into(),
            figure,
            caption,
        }
    }
}
