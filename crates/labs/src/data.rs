//! A series as the labs take it.

use std::borrow::Cow;

use garchlab_charts::{Figure, Ink, Mark, Scale, format};
use garchlab_display::units::{Measure, Units};
use garchlab_display::{axes, spikes, trace};
use garchlab_engine::Compounding;
use garchlab_engine::labs::{Simulated, historical};
use garchlab_engine::stats::Summary;
use garchlab_import::{Bars, Series};
use serde::{Deserialize, Serialize};

use crate::Lack;

/// Of a longer series, the labs take this many of the latest returns.
const MOST_RETURNS: usize = 20_000;
pub(crate) const FEWEST_RETURNS: usize = 60;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Data {
    pub(crate) name: String,
    pub(crate) returns: Vec<f64>,
    pub(crate) scale: Scale,
    pub(crate) units: Units,
    pub(crate) compounding: Compounding,
    pub(crate) prices: Option<Vec<f64>>,
    pub(crate) bars: Bars,
    pub(crate) blocks: Option<Blocks>,
    /// The variances, where they are known.
    pub(crate) truth: Option<Vec<f64>>,
    pub(crate) caveat: Option<String>,
}

/// Days or months, made from all of a series' returns.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Blocks {
    pub name: String,
    pub scale: Scale,
    /// The returns in an average one.
    pub size: f64,
    /// The sum of each one's squared returns, and the square of its whole return.
    pub sums: Vec<[f64; 2]>,
}

fn latest<T: Clone>(values: &[T]) -> Vec<T> {
    values[values.len().saturating_sub(MOST_RETURNS)..].to_vec()
}

impl Blocks {
    fn of(series: &Series, compounding: Compounding) -> Option<Self> {
        let ((name, edges), dates) = (series.calendar_blocks()?, series.dates.as_ref()?);
        let edges = latest(&edges);
        let ends = edges.iter().skip(1).map(|edge| dates[edge - 1].day().seconds());
        let size = (edges.last()? - edges.first()?) as f64 / (edges.len() - 1) as f64;
        let mut sums = historical::realised(&series.returns, &edges);
        for ([_, square], ends) in sums.iter_mut().zip(edges.windows(2)) {
            *square = compounding.total(&series.returns[ends[0]..ends[1]]).powi(2);
        }
        Some(Self {
            name: name.into(),
            scale: Scale::Dates(ends.collect()),
            size,
            sums,
        })
    }
}

impl Data {
    pub fn new(
        name: String,
        returns: &[f64],
        units: Units,
        compounding: Compounding,
        file: Option<&Series>,
        truth: Option<&[f64]>,
    ) -> Self {
        let mut bars = Bars::default();
        if let Some(Bars {
            open,
            high,
            low,
            close,
            volume,
            ..
        }) = file.map(|file| &file.bars)
        {
            [bars.open, bars.high, bars.low, bars.close, bars.volume] =
                [open, high, low, close, volume].map(|column| column.as_deref().map(latest));
        }
        let dates = file.and_then(|file| file.dates.as_deref()).map(latest);
        let cut = (returns.len() > MOST_RETURNS).then(|| {
            format!(
                "{name} has {} returns. The labs use the latest 20,000, but for realised variance.",
                format::count(returns.len())
            )
        });
        Self {
            name,
            returns: latest(returns),
            scale: dates.map_or(Scale::Count, |dates| {
                Scale::Dates(dates.iter().map(|date| date.seconds()).collect())
            }),
            units,
            compounding,
            prices: file.and_then(|file| file.prices.as_deref()).map(latest),
            bars,
            blocks: file.and_then(|file| Blocks::of(file, compounding)),
            truth: truth.map(latest),
            caveat: file.and_then(|file| file.misreading.clone()).or(cut),
        }
    }

    pub(crate) fn simulated(returns: &[f64], truth: Option<&[f64]>) -> Self {
        let units = Units::DAILY_PERCENT;
        Self::new(
            "Simulation".into(),
            returns,
            units,
            units.compounding(None),
            None,
            truth,
        )
    }

    /// The `given` series, or else a simulated one.
    pub(crate) fn or(
        given: Option<&Self>,
        simulate: impl FnOnce() -> Option<Simulated>,
    ) -> Result<Cow<'_, Self>, Lack> {
        let simulated = || simulate().map(|path| Cow::Owned(Self::simulated(&path.returns, Some(&path.variances))));
        given.map(Cow::Borrowed).or_else(simulated).ok_or_else(Lack::unworkable)
    }

    pub(crate) fn check(&self) -> Result<(), Lack> {
        if self.returns.len() < FEWEST_RETURNS {
            let (name, count) = (&self.name, self.returns.len());
            return Err(Lack::new(
                format!("{name} has {count} returns, and the labs need {FEWEST_RETURNS}. Choose a longer series."),
                "sp500",
            ));
        }
        Summary::of(&self.returns)
            .filter(|summary| (1e-30..1e30).contains(&summary.sd))
            .map(drop)
            .ok_or_else(Lack::unworkable)
    }

    /// The returns in a form that adds up over time: simple returns become log returns, in the same unit.
    pub(crate) fn additive_returns(&self) -> Vec<f64> {
        match self.compounding {
            Compounding::Simple { whole } => self
                .returns
                .iter()
                .map(|value| whole * (value / whole).ln_1p())
                .collect(),
            _ => self.returns.clone(),
        }
    }

    /// The return that a sum of [`Data::additive_returns`] stands for.
    pub(crate) fn return_of_sum(&self, sum: f64) -> f64 {
        match self.compounding {
            Compounding::Simple { whole } => whole * (sum / whole).exp_m1(),
            _ => sum,
        }
    }

    pub(crate) fn dates(&self) -> Option<&[i64]> {
        if let Scale::Dates(dates) = &self.scale {
            Some(dates)
        } else {
            None
        }
    }

    /// The date of the return with this index, or else its number.
    pub(crate) fn when(&self, index: usize) -> String {
        self.scale
            .date(index + 1)
            .unwrap_or_else(|| format!("{} {}", self.units.period(), format::count(index + 1)))
    }

    pub(crate) fn axes(&self, label: impl Into<String>) -> Figure {
        axes(&self.scale, self.units, label)
    }

    pub(crate) fn figure(&self) -> Figure {
        self.axes(self.units.return_label())
            .with("Return", Ink::Data, spikes(&self.returns[..]))
    }

    /// Axes for [`Data::line`], with the truth if it is known.
    pub(crate) fn volatility_axes(&self) -> Figure {
        let figure = self.axes(self.units.label(Measure::Annualised)).including([0.0]);
        figure.with_some("True", Ink::Faint, self.truth.as_ref().map(|truth| self.line(0, truth)))
    }

    /// Variances from the return with index `first` on, as annualised volatilities.
    pub(crate) fn line(&self, first: usize, variances: &[f64]) -> Mark {
        trace(first + 1, variances.iter().map(|&variance| self.annual(variance)))
    }

    pub(crate) fn annual(&self, variance: f64) -> f64 {
        self.units.measure(Measure::Annualised, variance)
    }

    /// A variance as an annualised volatility with its unit, or a dash.
    pub(crate) fn say(&self, variance: impl Into<Option<f64>>) -> String {
        let volatility = variance
            .into()
            .map(|variance| (variance * self.units.periods_per_year).sqrt());
        volatility
            .filter(|value| value.is_finite())
            .map_or(format::NONE.into(), |value| self.units.percent(value))
    }
}

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values
        .into_iter()
        .fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}
