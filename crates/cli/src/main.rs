//! The `garchlab` command: a thin shell over the code that the page runs.
#![deny(clippy::print_stdout, clippy::print_stderr, reason = "they panic; see `streams`")]

mod arguments;
mod backtest;
mod compare;
mod contest;
mod csv;
mod json;
mod reading;
mod report;
mod streams;
mod table;

use std::process::ExitCode;

use clap::Parser;
use garchlab_engine::{Draws, Sample};
use garchlab_import::{Regressor, Series};

use crate::arguments::{Command, FitArguments, SimulateArguments};
use crate::reading::ReadArguments;
use crate::report::Report;

/// Why there is no result. The exit codes are part of the command's contract.
struct Stop {
    code: u8,
    message: String,
}

impl Stop {
    fn refusal(message: impl ToString) -> Self {
        Self {
            code: 2,
            message: message.to_string(),
        }
    }
}

fn main() -> ExitCode {
    let outcome = match Command::try_parse() {
        Ok(command) => run(command).and_then(|text| streams::print(&text)),
        Err(mistake) if mistake.use_stderr() => mistake.exit(),
        Err(help) => streams::finish(help.print()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(stop) => {
            streams::warn(&stop.message);
            ExitCode::from(stop.code)
        }
    }
}

fn run(command: Command) -> Result<String, Stop> {
    match command {
        Command::Read(arguments) => arguments.load(vec![]).map(|(series, preview)| {
            if arguments.json {
                json::series(&series, &preview)
            } else {
                table::series(&series, &preview)
            }
        }),
        Command::Fit(arguments) => fit(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Backtest(arguments) => backtest::run(&arguments),
        Command::Simulate(arguments) => simulate(&arguments),
    }
}

fn load(read: &ReadArguments, regressors: Vec<Regressor>) -> Result<(Series, Sample), Stop> {
    let (series, _) = read.load(regressors)?;
    let add = |sample: Sample, values: &Vec<f64>| sample.with_regressor(values.as_slice());
    let sample = series
        .regressors
        .iter()
        .try_fold(Sample::new(series.returns.as_slice()), add)
        .map_err(Stop::refusal)?;
    Ok((series, sample))
}

fn fit(arguments: &FitArguments) -> Result<String, Stop> {
    let spec = arguments.spec().map_err(Stop::refusal)?;
    let fixed = arguments.fixed(spec).map_err(Stop::refusal)?;
    let (series, sample) = load(&arguments.read, arguments.estimation.regressors())?;
    let fit = garchlab_engine::fit_sample(&sample, spec, arguments.estimation.options(), &fixed, &mut |_| {})
        .map_err(Stop::refusal)?;
    let report = Report::new(series, &sample, fit, arguments);
    Ok(if arguments.read.json {
        json::fit(&report)
    } else {
        table::fit(&report)
    })
}

fn simulate(arguments: &SimulateArguments) -> Result<String, Stop> {
    let model = arguments.model().map_err(Stop::refusal)?;
    let path = model.simulate(&Draws::new(arguments.seed, arguments.length as usize));
    if path.returns.is_empty() {
        return Err(Stop::refusal(
            "The first mean or variance is too large to compute with. Give smaller values to --set.",
        ));
    }
    if path.exploded {
        streams::warn(&format!(
            "The path stops after {} periods, because its volatility or its mean ran away.",
            path.returns.len()
        ));
    }
    Ok(csv::path(&path))
}
