//! Standard input, streams that cannot be written, and numbers that are not finite.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use std::fs::File;
use std::io::{self, Read};
use std::process::{Command, Output, Stdio};

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/data");
const PATH: &str = "simulate --set mu=0,omega=0.1,alpha=0.1,beta=0.8";
const EXPLOSIVE_PATH: &str = "simulate --set mu=0,omega=0.1,alpha=1,beta=1";

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_garchlab"));
    command.current_dir(DATA).args(arguments.split(' '));
    command
}

fn piped(arguments: &str, mut input: impl Read) -> Output {
    let mut command = command(arguments);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // This fails where the command stops reading at its limit.
    let _ = io::copy(&mut input, &mut child.stdin.take().unwrap());
    child.wait_with_output().unwrap()
}

fn closed_pipe() -> Stdio {
    io::pipe().unwrap().1.into()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

#[test]
fn a_dash_reads_standard_input_as_the_file_is_read() {
    for (arguments, file) in [
        ("read FILE --json", "wti.csv"),
        ("read FILE", "../../crates/import/tests/files/bloomberg.xlsx"),
        ("fit FILE --json", "dem2gbp.csv"),
        ("compare FILE --models garch,arch", "dem2gbp.csv"),
        ("backtest FILE --origins 30", "dem2gbp.csv"),
    ] {
        let named = command(&arguments.replace("FILE", file)).output().unwrap();
        let input = File::open(format!("{DATA}/{file}")).unwrap();
        assert!(named.status.success(), "{arguments}");
        assert_eq!(piped(&arguments.replace("FILE", "-"), input), named, "{arguments}");
    }
}

#[test]
fn standard_input_is_refused_if_it_is_empty_or_endless() {
    let empty = piped("fit -", io::empty());
    assert!(
        empty.status.code() == Some(2) && text(&empty.stderr).contains("empty"),
        "{empty:?}"
    );
    let endless = piped("fit -", io::repeat(b'1'));
    assert!(
        endless.status.code() == Some(2) && text(&endless.stderr).contains("50 MB"),
        "{endless:?}"
    );
}

#[test]
fn closed_streams_leave_the_exit_code_alone() {
    for (arguments, code) in [
        (PATH, 0),
        (EXPLOSIVE_PATH, 0),
        ("--help", 0),
        ("read missing.csv", 2),
        ("fit --no-such-flag", 2),
        ("read ../../crates/import/tests/files/ambiguous_dates.csv", 3),
    ] {
        let status = command(arguments).stdout(closed_pipe()).stderr(closed_pipe()).status();
        assert_eq!(status.unwrap().code(), Some(code), "{arguments}");
    }
    let output = command(EXPLOSIVE_PATH).stderr(closed_pipe()).output().unwrap();
    assert_eq!(output.stdout, command(EXPLOSIVE_PATH).output().unwrap().stdout);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_refusal() {
    let full = || File::options().write(true).open("/dev/full").unwrap();
    for arguments in [PATH, "read wti.csv", "--help", "--version"] {
        let output = command(arguments).stdout(full()).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(text(&output.stderr).contains("Cannot write the result"), "{arguments}");
        let status = command(arguments).stdout(full()).stderr(full()).status();
        assert_eq!(status.unwrap().code(), Some(2), "{arguments}");
    }
}

/// Checks that a run gives a result or a refusal, and that its result holds only finite numbers.
fn assert_finite(arguments: &str) {
    let output = command(arguments).output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 2)), "{arguments}: {output:?}");
    let result = text(&output.stdout);
    let mut words = result.split(|letter: char| !letter.is_alphabetic());
    assert_eq!(words.find(|word| ["inf", "NaN"].contains(word)), None, "{arguments}");
}

#[test]
fn simulate_prints_only_finite_numbers() {
    let extremes = ["1e-307", "1", "1e150", "1e300", "1.7e308"];
    for (model, others) in [
        ("garch", "alpha=0.9,beta=0.9"),
        (
            "garch --ar 1 --in-mean variance",
            "alpha=0.1,beta=0.8,ar1=0.9,kappa=1e10",
        ),
        ("tarch --dist t", "alpha=0.1,gamma=0.1,beta=0.8,nu=2.001"),
        ("egarch", "alpha=50,gamma=0,beta=0.9"),
        (
            "aparch --dist skew-ged",
            "alpha=0.1,gamma=1,beta=0.8,delta=0.05,nu=0.2,xi=20",
        ),
    ] {
        for (mu, omega) in ["0", "1.7e308"]
            .into_iter()
            .flat_map(|mu| extremes.map(|omega| (mu, omega)))
        {
            assert_finite(&format!(
                "simulate --model {model} --length 300 --set mu={mu},omega={omega},{others}"
            ));
        }
    }
    for (values, words) in [("omega=1e300", "too large"), ("omega=inf", "finite number")] {
        let arguments = format!("simulate --model tarch --set mu=0,alpha=0.1,gamma=0,beta=0.8,{values}");
        let output = command(&arguments).output().unwrap();
        assert!(
            output.status.code() == Some(2) && text(&output.stderr).contains(words),
            "{output:?}"
        );
    }
}

#[test]
fn fit_prints_only_finite_numbers() {
    for flags in [
        "--fix mu=0,omega=1,alpha=1,beta=1.3 --horizon 3000",
        "--fix mu=0,omega=1e-300,alpha=0,beta=0",
        "--fix mu=1e150,omega=1e300,alpha=0.5,beta=0.5",
        "--model egarch --fix mu=0,omega=1,alpha=1,gamma=0,beta=1 --horizon 3000",
        "--model aparch --dist t --fix delta=4,nu=2.1",
    ] {
        assert_finite(&format!("fit dem2gbp.csv --filtered {flags}"));
    }
}
