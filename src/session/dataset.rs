//! A series, ready for figures.

use std::sync::Arc;

use garchlab_charts::{Scale, format};
use garchlab_engine::{Compounding, Draws, Model, Sample};
use garchlab_import::{Change, Options, Preview, Series};

use crate::shared::Shared;
use crate::state::{Provenance, Simulation, Source};
use crate::units::{TRADING_DAYS, Units};

pub struct Dataset {
    pub source: Source,
    pub returns: Arc<[f64]>,
    /// The same returns, with their regressors.
    pub sample: Sample,
    /// The horizontal axis of its time charts.
    pub scale: Scale,
    pub units: Units,
    /// How it was read, if it comes from a file.
    pub file: Option<Series>,
    pub preview: Option<Shared<Preview>>,
    /// The model and the variances that made it, if it is simulated.
    pub truth: Option<(Model, Vec<f64>)>,
}

/// A regressor that does not suit the returns is left out, and the fit then says that it is missing.
fn sample(returns: &Arc<[f64]>, regressors: &[Vec<f64>]) -> Sample {
    let alone = || Sample::new(returns.clone());
    regressors
        .iter()
        .try_fold(alone(), |sample, values| sample.with_regressor(values.as_slice()))
        .unwrap_or_else(|_| alone())
}

impl Dataset {
    pub fn from_file(source: Source, series: Series, preview: Preview) -> Self {
        let dates = series
            .dates
            .as_ref()
            .map(|dates| dates.iter().map(|date| date.seconds()).collect());
        let returns: Arc<[f64]> = series.returns.as_slice().into();
        Self {
            source,
            sample: sample(&returns, &series.regressors),
            returns,
            scale: dates.map_or(Scale::Count, Scale::Dates),
            units: Units {
                unit: series.unit,
                change: series.change,
                periods_per_year: series.periods_per_year.unwrap_or(TRADING_DAYS),
            },
            file: Some(series),
            preview: Some(Shared::new(preview)),
            truth: None,
        }
    }

    pub fn simulated(simulation: Simulation) -> Self {
        let model = simulation.model();
        let draws = Draws::new(simulation.seed as u64, simulation.length);
        let path = model.simulate(&Simulation::shocked(simulation.shock, draws));
        let returns: Arc<[f64]> = path.returns.into();
        Self {
            source: Provenance::Path(simulation).into(),
            sample: sample(&returns, &path.regressors),
            returns,
            scale: Scale::Count,
            units: Units::DAILY_PERCENT,
            file: None,
            preview: None,
            truth: Some((model, path.variances)),
        }
    }

    /// The name, with the sheet, stacked series, column and kind of return if the user chose them.
    pub fn name(&self) -> String {
        let Options {
            sheet, group, column, ..
        } = &self.source.reading;
        let parts = [sheet, group, column]
            .into_iter()
            .flatten()
            .filter(|part| *part != Options::ALL_GROUPS);
        let name = parts.fold(self.source.provenance.name().into(), |name: String, part| {
            format!("{name}: {part}")
        });
        match self.units.change {
            Some(Change::Simple) => name + ", simple returns",
            Some(Change::Difference) => name + ", differences",
            _ => name,
        }
    }

    /// How its returns make the return over several periods.
    pub fn compounding(&self, units: Units) -> Compounding {
        match &self.source.provenance {
            Provenance::Bundled(series) if series.holds_log_returns() => units.compounding(None),
            _ => units.compounding(self.file.as_ref()),
        }
    }

    /// A warning that the column is probably not what it is being read as.
    pub fn misreading(&self) -> Option<String> {
        self.file.as_ref()?.misreading.clone()
    }

    /// The date of a period counted from 1, or else its number.
    pub fn when(&self, period: usize, units: Units) -> String {
        self.scale
            .date(period)
            .unwrap_or_else(|| format!("{} {}", units.period(), format::count(period)))
    }
}
