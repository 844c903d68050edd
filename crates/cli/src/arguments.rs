//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};
use garchlab_engine::{
    Choice, Error, Init, Mean, Model, Parameter, Premium, RiskMetrics, Role, Shocks, Spec, Variance,
};
use garchlab_import::Regressor;

use crate::backtest::BacktestArguments;
use crate::compare::CompareArguments;
use crate::reading::ReadArguments;

/// Reads return series, and fits, compares and simulates volatility models, with the same code as the GARCH Lab page.
///
/// Exits 0 with a result, 2 with a refusal, and 3 where a flag must settle a question first.
#[derive(Parser)]
#[command(name = "garchlab", version)]
pub enum Command {
    /// Show how a file is read
    Read(ReadArguments),
    /// Fit a model to a file by maximum likelihood
    Fit(FitArguments),
    /// Fit several models to a file, and rank them
    Compare(CompareArguments),
    /// Race models against simple predictors, out of sample
    Backtest(BacktestArguments),
    /// Print a simulated path as CSV
    Simulate(SimulateArguments),
}

#[derive(Args)]
pub struct ModelArguments {
    /// The variance equation
    #[arg(long, default_value = "garch", value_parser = choice::<Variance>())]
    model: Variance,
    /// Past shocks in the variance [default: 1, where the model has any]
    #[arg(long, value_name = "N")]
    arch_lags: Option<usize>,
    /// Past variances in the variance [default: 1, where the model has any]
    #[arg(long, value_name = "N")]
    garch_lags: Option<usize>,
    #[command(flatten)]
    mean: MeanArguments,
    /// The distribution of the shocks, scaled to unit variance
    #[arg(long, default_value = "normal", value_parser = choice::<Shocks>())]
    dist: Shocks,
}

#[derive(Args)]
pub struct MeanArguments {
    /// Whether the mean has a constant
    #[arg(long, default_value = "constant", value_parser = choice::<Mean>())]
    mean: Mean,
    /// Autoregressive terms in the mean
    #[arg(long, value_name = "N", default_value_t = 0)]
    ar: usize,
    /// Moving-average terms in the mean
    #[arg(long, value_name = "N", default_value_t = 0)]
    ma: usize,
    /// The measure of risk that enters the mean
    #[arg(long, value_name = "RISK", default_value = "none", value_parser = choice::<Premium>())]
    in_mean: Premium,
}

#[derive(Args)]
pub struct EstimationArguments {
    /// A column whose value a period earlier enters the mean; may be repeated
    #[arg(long, value_name = "NAME")]
    regressor: Vec<String>,
    /// The same, for the column's 100 × log change
    #[arg(long, value_name = "NAME")]
    regressor_change: Vec<String>,
    /// How the variance before the first return is set; backcast reproduces Python's arch
    #[arg(long, default_value = "sample", value_parser = choice::<Init>())]
    init: Init,
    /// Let persistence exceed 1
    #[arg(long)]
    allow_nonstationary: bool,
}

#[derive(Args)]
pub struct FitArguments {
    #[command(flatten)]
    pub read: ReadArguments,
    #[command(flatten)]
    model: ModelArguments,
    /// IGARCH(1,1) with omega = 0, and its decay beta1 fixed at 0.94 or estimated
    #[arg(long, value_name = "DECAY", value_parser = choice::<RiskMetrics>())]
    #[arg(conflicts_with_all = ["arch_lags", "garch_lags"])]
    riskmetrics: Option<RiskMetrics>,
    #[command(flatten)]
    pub estimation: EstimationArguments,
    /// Hold a parameter at a value, as in delta=2; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment, value_delimiter = ',')]
    fix: Vec<(String, f64)>,
    /// Periods to forecast
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(..=10_000))]
    pub horizon: u16,
    /// Lags in the tests of the residuals
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=250))]
    pub test_lags: u16,
    /// Also give each return's residual and conditional variance
    #[arg(long)]
    pub filtered: bool,
}

#[derive(Args)]
pub struct SimulateArguments {
    #[command(flatten)]
    model: ModelArguments,
    /// The value of a parameter, as in omega=0.02; each needs one, except IGARCH's last beta
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment, value_delimiter = ',')]
    set: Vec<(String, f64)>,
    /// Independent standard normal regressors in the mean
    #[arg(long, value_name = "N", default_value_t = 0)]
    regressors: usize,
    /// Periods to simulate
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub length: u32,
    /// The seed of the draws, as on the page
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
}

pub fn one_of<T>(all: &'static [T], key: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    let find = move |text: String| {
        all.iter()
            .copied()
            .find(|&option| key(option) == text)
            .ok_or("unknown value")
    };
    PossibleValuesParser::new(all.iter().copied().map(key)).try_map(find)
}

pub fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    one_of(T::ALL, T::key)
}

fn assignment(text: &str) -> Result<(String, f64), &'static str> {
    let parsed = text
        .split_once('=')
        .and_then(|(name, value)| Some((name.trim().into(), value.trim().parse().ok()?)));
    parsed
        .filter(|(_, value): &(String, f64)| value.is_finite())
        .ok_or("write a name and a finite number, as in beta1=0.94")
}

fn by_parameter(spec: Spec, assignments: &[(String, f64)]) -> Result<Vec<(Parameter, f64)>, Error> {
    assignments
        .iter()
        .map(|(name, value)| Ok((spec.parameter(name)?, *value)))
        .collect()
}

impl ModelArguments {
    fn spec(&self, variance: Variance, regressors: usize) -> Result<Spec, Box<dyn std::error::Error>> {
        if variance == Variance::Constant && self.mean.in_mean != Premium::None {
            return Err(
                "A constant variance cannot earn a risk premium. Leave out --in-mean, or choose another --model."
                    .into(),
            );
        }
        // GARCH(p,0) is how Python's arch spells ARCH(p).
        let is_arch = variance == Variance::Garch && self.garch_lags == Some(0);
        let spec = self
            .mean
            .spec(if is_arch { Variance::Arch } else { variance }, self.dist, regressors)?;
        let (p, q) = (
            self.arch_lags.unwrap_or(spec.arch_lags()),
            self.garch_lags.unwrap_or(spec.garch_lags()),
        );
        Ok(spec.with_lags(p, q)?)
    }
}

impl MeanArguments {
    /// The model with this mean and the fewest lags.
    pub fn spec(&self, variance: Variance, shocks: Shocks, regressors: usize) -> Result<Spec, Error> {
        let spec = Spec::new(self.mean, variance, shocks).with_premium(self.in_mean);
        spec.with_arma(self.ar, self.ma)?.with_regressors(regressors)
    }
}

impl EstimationArguments {
    pub fn regressors(&self) -> Vec<Regressor> {
        let levels = self.regressor.iter().map(|name| Regressor::new(name, false));
        levels
            .chain(self.regressor_change.iter().map(|name| Regressor::new(name, true)))
            .collect()
    }

    pub fn options(&self) -> garchlab_engine::Options {
        let mut options = garchlab_engine::Options::default();
        (options.init, options.allow_nonstationary) = (self.init, self.allow_nonstationary);
        options
    }
}

impl FitArguments {
    pub fn spec(&self) -> Result<Spec, Box<dyn std::error::Error>> {
        let variance = match (self.riskmetrics, self.model.model) {
            (None, variance) => variance,
            (Some(_), Variance::Garch | Variance::Igarch) => Variance::Igarch,
            _ => return Err("RiskMetrics is a case of IGARCH. Leave out --model or --riskmetrics.".into()),
        };
        self.model.spec(variance, self.estimation.regressors().len())
    }

    pub fn fixed(&self, spec: Spec) -> Result<Vec<(Parameter, f64)>, Error> {
        Ok([
            self.riskmetrics.map(RiskMetrics::fixed).unwrap_or_default(),
            by_parameter(spec, &self.fix)?,
        ]
        .concat())
    }
}

impl SimulateArguments {
    pub fn model(&self) -> Result<Model, Box<dyn std::error::Error>> {
        let spec = self.model.spec(self.model.model, self.regressors)?;
        let mut given = by_parameter(spec, &self.set)?;
        let lacks = |given: &[(Parameter, f64)]| {
            spec.parameters()
                .into_iter()
                .filter(|wanted| given.iter().all(|pair| pair.0 != *wanted))
                .collect::<Vec<_>>()
        };
        let is_weight = |parameter: &Parameter| matches!(parameter.role, Role::Alpha | Role::Beta);
        if let Some(&last) = lacks(&given)
            .iter()
            .rfind(|p| p.role == Role::Beta && spec.variance() == Variance::Igarch)
        {
            given.push((
                last,
                1.0 - given
                    .iter()
                    .filter(|pair| is_weight(&pair.0))
                    .map(|pair| pair.1)
                    .sum::<f64>(),
            ));
        }
        let missing: Vec<String> = lacks(&given).iter().map(|parameter| parameter.name() + "=…").collect();
        if !missing.is_empty() {
            return Err(format!("{spec} needs more values. Add --set {}", missing.join(",")).into());
        }
        let value = |wanted: Parameter| Some(given.iter().rfind(|pair| pair.0 == wanted)?.1);
        Ok(Model::new(
            spec,
            spec.parameters().into_iter().filter_map(value).collect(),
        )?)
    }
}
