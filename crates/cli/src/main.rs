//! The `garchlab` command: a thin shell over the code that the page runs.

mod arguments;
mod backtest;
mod compare;
mod contest;
mod csv;
mod json;
mod reading;
mod report;
mod table;

use std::io::Write;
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
    let output = match Command::parse() {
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
    };
    let written = output.and_then(|text| match writeln!(std::io::stdout(), "{text}") {
        // A reader such as `head` may leave early.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(Stop::refusal(error)),
        _ => Ok(()),
    });
    match written {
        Ok(()) => ExitCode::SUCCESS,
        Err(stop) => {
            eprintln!("{}", stop.message);
            ExitCode::from(stop.code)
        }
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
    if path.exploded {
        eprintln!(
            "The path stops after {} periods, because its volatility or its mean ran away.",
            path.returns.len()
        );
    }
    Ok(csv::path(&path))
}
