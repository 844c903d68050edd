//! What `compare` and `backtest` share: a mean equation, and the rivals that have it.

use clap::Args;
use garchlab_engine::{Options, Sample, Shocks, Spec, Variance, compare};
use garchlab_import::Series;

use crate::Stop;
use crate::arguments::{EstimationArguments, MeanArguments};
use crate::reading::ReadArguments;

#[derive(Args)]
pub struct ContestArguments {
    #[command(flatten)]
    pub read: ReadArguments,
    /// The rivals, as in garch,arch5,gjr21-skew-t; "usual" is every equation with normal and with t shocks
    #[arg(long, value_name = "KEY", value_delimiter = ',')]
    models: Vec<String>,
    #[command(flatten)]
    mean: MeanArguments,
    #[command(flatten)]
    estimation: EstimationArguments,
}

pub struct Contest {
    pub series: Series,
    pub sample: Sample,
    pub specs: Vec<Spec>,
    pub options: Options,
}

impl ContestArguments {
    /// With the models that are `usually` run, unless others are named.
    pub fn load(&self, usually: &str) -> Result<Contest, Stop> {
        let regressors = self.estimation.regressors();
        let base = self
            .mean
            .spec(Variance::Garch, Shocks::Normal, regressors.len())
            .map_err(Stop::refusal)?;
        let named = if self.models.is_empty() {
            vec![usually.into()]
        } else {
            self.models.clone()
        };
        let mut specs = vec![];
        for key in named.into_iter().flat_map(|key| {
            if key == "usual" {
                compare::usual_family()
            } else {
                vec![key]
            }
        }) {
            let advice = "Write an equation, any lags, and any shocks, as in garch, arch5 or gjr21-skew-t.";
            let spec = base
                .with_key(&key)
                .ok_or_else(|| Stop::refusal(format!("“{key}” names no model. {advice}")))?;
            specs.extend((!specs.contains(&spec)).then_some(spec));
        }
        let (series, sample) = crate::load(&self.read, regressors)?;
        Ok(Contest {
            series,
            sample,
            specs,
            options: self.estimation.options(),
        })
    }
}

/// What ends the row of a model that has this summary of serious warnings.
pub fn warning_mark(summary: Option<String>) -> String {
    summary
        .map(|summary| format!("  Warning: {summary}"))
        .unwrap_or_default()
}
