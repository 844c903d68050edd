//! The flags that answer the reader's questions, and its notes.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use std::process::{Command, Output};

use serde_json::Value;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../import/tests/files");

fn run(verb: &str, path: &str, flags: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_garchlab"));
    command.args([verb, path, "--json"]).args(flags.split_whitespace());
    command.output().unwrap()
}

fn json(verb: &str, path: &str, flags: &str) -> Value {
    serde_json::from_slice(&run(verb, path, flags).stdout).unwrap()
}

#[test]
fn marked_prices_and_overlapping_downloads_exit_3_and_name_their_flag() {
    let download = |years: std::ops::Range<u32>, level: u32| -> String {
        years
            .map(|year| format!("{year}-12-31,{}.5\n", level + year * year % 7))
            .collect()
    };
    let joined = concat!(env!("CARGO_TARGET_TMPDIR"), "/joined.csv");
    std::fs::write(joined, download(1950..1990, 100) + &download(1980..2020, 98)).unwrap();
    let crsp = format!("{SAMPLES}/crsp_one_stock.csv");
    for (path, flags, answer, count) in [
        (joined, "", "--repeats last", 69),
        (&crsp, "--column PRC", "--absolute-prices", 219),
    ] {
        let asked = run("read", path, flags);
        assert_eq!(asked.status.code(), Some(3));
        assert!(String::from_utf8_lossy(&asked.stderr).contains(answer));
        let answered = json("read", path, &format!("{flags} {answer}"));
        assert_eq!(answered["returns"].as_array().unwrap().len(), count);
    }
}

#[test]
fn change_on_returns_gets_a_note() {
    let path = format!("{SAMPLES}/one_column_returns.txt");
    let is_noted = |flags: &str| {
        json("read", &path, flags)["notes"]
            .to_string()
            .contains("has no effect")
    };
    assert_eq!(
        ["", "--change log", "--change simple"].map(is_noted),
        [false, true, true]
    );
}

#[test]
fn a_one_day_dummy_has_only_the_hessians_error() {
    let fit = json("fit", &format!("{SAMPLES}/one_day_dummy.csv"), "--regressor event");
    let t = fit["params"]["x1"].as_f64().unwrap() / fit["se_hessian"]["x1"].as_f64().unwrap();
    assert!(t.abs() < 2.0 && fit["se_robust"]["x1"].is_null() && fit["se_robust"]["mu"].is_number());
    assert!(fit["notes"].to_string().contains("one-day dummy"));
}
