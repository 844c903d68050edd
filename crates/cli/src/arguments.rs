//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser};
use garchlab_engine::{Choice, Init, Mean, Shocks, Spec, Variance};
use garchlab_import::{DateOrder, Input, Stamp};

/// Reads return series and fits volatility models, with the same code as the GARCH Lab page.
///
/// Exits 0 with a result, 2 with a refusal, and 3 where a flag must settle a question first.
#[derive(Parser)]
#[command(name = "garchlab", version)]
pub enum Command {
    /// Show how a file is read
    Read(ReadArguments),
    /// Fit a model to a file by maximum likelihood
    Fit(FitArguments),
}

#[derive(Args)]
pub struct ReadArguments {
    /// A CSV or other delimited text file
    pub file: PathBuf,
    /// The column to use [default: the likeliest]
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// What the column holds; prices become 100 × log returns [default: detected]
    #[arg(long, value_parser = one_of(Input::ALL, Input::key))]
    input: Option<Input>,
    /// The first row to keep, as YYYY-MM-DD
    #[arg(long, value_name = "DATE", value_parser = date)]
    from: Option<Stamp>,
    /// The last row to keep, as YYYY-MM-DD
    #[arg(long, value_name = "DATE", value_parser = date)]
    to: Option<Stamp>,
    /// How to read dates such as 01/02/2024 [default: detected]
    #[arg(long, value_name = "ORDER", value_parser = one_of(&DateOrder::ALL, DateOrder::key))]
    date_order: Option<DateOrder>,
    /// Print JSON in place of a table
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct FitArguments {
    #[command(flatten)]
    pub read: ReadArguments,
    /// The variance equation
    #[arg(long, default_value = "garch", value_parser = choice::<Variance>())]
    model: Variance,
    /// Past squared shocks in the variance [default: 1, where the model has any]
    #[arg(long, value_name = "N")]
    arch_lags: Option<usize>,
    /// Past variances in the variance [default: 1, where the model has any]
    #[arg(long, value_name = "N")]
    garch_lags: Option<usize>,
    /// The mean equation
    #[arg(long, default_value = "constant", value_parser = choice::<Mean>())]
    mean: Mean,
    /// Autoregressive terms in the mean; only 0 is available
    #[arg(long, value_name = "N", default_value_t = 0)]
    ar: usize,
    /// Moving-average terms in the mean; only 0 is available
    #[arg(long, value_name = "N", default_value_t = 0)]
    ma: usize,
    /// The distribution of the shocks, scaled to unit variance
    #[arg(long, default_value = "normal", value_parser = choice::<Shocks>())]
    dist: Shocks,
    /// How the variance before the first return is set; backcast reproduces Python's arch
    #[arg(long, default_value = "sample", value_parser = choice::<Init>())]
    init: Init,
    /// Let persistence exceed 1
    #[arg(long)]
    allow_nonstationary: bool,
    /// Periods to forecast
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(..=10_000))]
    pub horizon: u16,
}

fn one_of<T>(all: &'static [T], key: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    let find = move |text: String| all.iter().copied().find(|&option| key(option) == text).ok_or("unknown value");
    PossibleValuesParser::new(all.iter().copied().map(key)).try_map(find)
}

fn choice<T: Choice + Send + Sync>() -> impl TypedValueParser<Value = T> {
    one_of(T::ALL, T::key)
}

fn date(text: &str) -> Result<Stamp, &'static str> {
    Stamp::from_iso(text).ok_or("write a real date as YYYY-MM-DD")
}

impl ReadArguments {
    pub fn options(&self) -> garchlab_import::Options {
        let mut options = garchlab_import::Options::default();
        options.column.clone_from(&self.column);
        (options.input, options.from, options.to) = (self.input, self.from, self.to);
        options.date_order = self.date_order;
        options
    }
}

impl FitArguments {
    pub fn spec(&self) -> Result<Spec, String> {
        if self.ar > 0 || self.ma > 0 {
            return Err("ARMA terms in the mean are not available. Leave out --ar and --ma.".into());
        }
        // GARCH(p,0) is how Python's arch spells ARCH(p).
        let is_arch = self.model == Variance::Garch && self.garch_lags == Some(0);
        let spec = Spec::new(self.mean, if is_arch { Variance::Arch } else { self.model }, self.dist);
        let (p, q) = (self.arch_lags.unwrap_or(spec.arch_lags()), self.garch_lags.unwrap_or(spec.garch_lags()));
        spec.with_lags(p, q).map_err(|error| error.to_string())
    }

    pub fn options(&self) -> garchlab_engine::Options {
        let mut options = garchlab_engine::Options::default();
        (options.init, options.allow_nonstationary) = (self.init, self.allow_nonstationary);
        options
    }
}
