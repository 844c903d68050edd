//! Everything that `fit` prints, as a table or as JSON.

use garchlab_engine::checks::Battery;
use garchlab_engine::{Choice, Ending, Filtered, Fit, Forecast, Method, Sample};
use garchlab_import::{Series, Stamp};

use crate::arguments::FitArguments;

pub struct Report {
    pub series: Series,
    pub fit: Fit,
    pub regressors: Vec<String>,
    /// These two are `None` after a failed fit.
    pub forecast: Option<Forecast>,
    pub battery: Option<Battery>,
    /// `None` unless asked for.
    pub filtered: Option<Filtered>,
    /// The mean squared residual.
    variance: f64,
}

impl Report {
    pub fn new(series: Series, sample: &Sample, fit: Fit, arguments: &FitArguments) -> Self {
        let filtered = fit.model.filter_sample(sample, fit.options.init);
        Self {
            regressors: arguments
                .estimation
                .regressors()
                .iter()
                .map(ToString::to_string)
                .collect(),
            forecast: fit.forecast_sample(sample, arguments.horizon.into()),
            battery: (fit.ending != Ending::Failed)
                .then(|| Battery::of_standardised(&fit, &filtered, arguments.test_lags.into())),
            variance: filtered.mean_square(),
            filtered: arguments.filtered.then_some(filtered),
            series,
            fit,
        }
    }

    /// Shocks from −4 to 4 standard deviations, each with the next variance under the model and under symmetric GARCH.
    pub fn news_impact(&self) -> Vec<[f64; 3]> {
        let curve = self.fit.model.news_impact(self.variance);
        let shocks = (-8..=8).map(|halves| 0.5 * f64::from(halves) * self.variance.sqrt());
        shocks
            .map(|shock| [shock, curve.after(shock), curve.symmetric(shock)])
            .collect()
    }

    pub fn notes(&self) -> Vec<String> {
        let simulated = self
            .forecast
            .as_ref()
            .filter(|forecast| forecast.method != Method::Exact);
        let method = simulated.map(|forecast| format!("Beyond one step, the forecast is {}.", forecast.method.label()));
        self.series
            .notes
            .iter()
            .cloned()
            .chain(self.fit.notes.iter().map(ToString::to_string))
            .chain(method)
            .collect()
    }
}

/// The date of each return, with its time if any has one.
pub fn dates(series: &Series) -> Option<Vec<String>> {
    let dates = series.dates.as_ref()?;
    let intraday = dates.iter().any(|date| *date != date.day());
    Some(
        dates
            .iter()
            .map(|date| {
                if intraday {
                    Stamp::to_iso_with_time(*date)
                } else {
                    date.to_string()
                }
            })
            .collect(),
    )
}
