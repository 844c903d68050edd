//! The `garchlab` command: a thin shell over the code that the page runs.

mod arguments;
mod json;
mod table;

use std::io::{Read, Write};
use std::process::ExitCode;

use clap::Parser;
use garchlab_import::{Error as ImportError, MAX_BYTES, Series};

use crate::arguments::{Command, FitArguments, ReadArguments};

/// Why there is no result. The exit codes are part of the command's contract.
struct Stop {
    code: u8,
    message: String,
}

impl Stop {
    fn refusal(message: impl ToString) -> Self {
        Self { code: 2, message: message.to_string() }
    }
}

impl From<ImportError> for Stop {
    fn from(error: ImportError) -> Self {
        let (code, flag) = match error {
            ImportError::AmbiguousDates { .. } => (3, " Use --date-order day-first or --date-order month-first."),
            ImportError::PriceNotPositive { .. } => (2, " See --input, --from and --to."),
            _ => (2, ""),
        };
        Self { code, message: format!("{error}{flag}") }
    }
}

fn main() -> ExitCode {
    let output = match Command::parse() {
        Command::Read(arguments) => {
            load(&arguments).map(|series| if arguments.json { json::series(&series) } else { table::series(&series) })
        }
        Command::Fit(arguments) => fit(&arguments),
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

fn load(arguments: &ReadArguments) -> Result<Series, Stop> {
    let mut bytes = vec![];
    std::fs::File::open(&arguments.file)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| {
            Stop::refusal(format!("Cannot read {}: {error}. Check the path.", arguments.file.display()))
        })?;
    Ok(garchlab_import::read(&bytes, &arguments.options())?)
}

fn fit(arguments: &FitArguments) -> Result<String, Stop> {
    let spec = arguments.spec().map_err(Stop::refusal)?;
    let series = load(&arguments.read)?;
    let fit = garchlab_engine::fit(&series.returns, spec, arguments.options()).map_err(Stop::refusal)?;
    let forecast = fit.forecast(&series.returns, arguments.horizon.into());
    let write = if arguments.read.json { json::fit } else { table::fit };
    Ok(write(&series, &fit, forecast.as_deref()))
}
