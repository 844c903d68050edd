//! Reading the cases in `tests/reference`, whose README says where each comes from.

use std::io::Write;
use std::path::PathBuf;

use garchlab_engine::{
    Choice, Fit, Init, Mean, Options, Parameter, Premium, Sample, Shocks, Spec, Variance, fit_sample,
};
use garchlab_import::{Input, Regressor, Stamp};
use serde_json::{Map, Value};

const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub fn reference(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(format!("{PROJECT}/tests/reference/{name}.json")).unwrap()).unwrap()
}

/// The entries of a list, of which there must be `count`. So a loop over them cannot pass by comparing nothing.
#[track_caller]
pub fn list(value: &Value, count: usize) -> &[Value] {
    let entries = value.as_array().expect("the reference should have this list");
    assert_eq!(entries.len(), count, "the length of a list in the reference");
    entries
}

/// The same for a map.
#[track_caller]
pub fn entries(value: &Value, count: usize) -> &Map<String, Value> {
    let entries = value.as_object().expect("the reference should have this map");
    assert_eq!(entries.len(), count, "the size of a map in the reference");
    entries
}

/// A list of `count` numbers.
#[track_caller]
pub fn numbers(value: &Value, count: usize) -> Vec<f64> {
    list(value, count).iter().map(number).collect()
}

/// Says that a case was not run. The test runner hides what `eprintln!` prints in a test that passes, but not this.
pub fn report_skipped(case: &str, reason: &str) {
    let line = format!("case {case} ... skipped, {reason}\n");
    std::io::stderr().write_all(line.as_bytes()).unwrap();
}

/// The columns that a case lists under `key`. Most cases have no regressors, and leave the key out.
fn regressor_names<'a>(case: &'a Value, key: &str) -> Vec<&'a str> {
    let names = case.get(key).map_or(&[][..], |names| names.as_array().unwrap());
    names.iter().map(|name| name.as_str().unwrap()).collect()
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

pub fn is_bundled(case: &Value) -> bool {
    PathBuf::from(PROJECT)
        .join("assets/data")
        .join(case["file"].as_str().unwrap())
        .exists()
}

/// `None` if the case's file is neither bundled nor in a folder that `GARCHLAB_MORE_DATA` lists.
pub fn sample(case: &Value) -> Option<Sample> {
    let mut options = garchlab_import::Options::default();
    options.column = case["column"].as_str().map(String::from);
    options.input = Some(if case["input"] == "prices" {
        Input::Prices
    } else {
        Input::Returns
    });
    [options.from, options.to] = ["from", "to"].map(|key| case[key].as_str().and_then(Stamp::from_iso));
    for (key, change) in [("regressors", false), ("regressor_changes", true)] {
        let names = regressor_names(case, key);
        options
            .regressors
            .extend(names.into_iter().map(|name| Regressor::new(name, change)));
    }
    let more = std::env::var_os("GARCHLAB_MORE_DATA").unwrap_or_default();
    let mut folders = [PathBuf::from(PROJECT).join("assets/data")]
        .into_iter()
        .chain(std::env::split_paths(&more));
    let bytes = folders.find_map(|folder| std::fs::read(folder.join(case["file"].as_str().unwrap())).ok())?;
    let series = garchlab_import::read(&bytes, &options).unwrap();
    Some(
        series
            .regressors
            .into_iter()
            .fold(Sample::new(series.returns), |sample, x| {
                sample.with_regressor(x).unwrap()
            }),
    )
}

pub fn spec(case: &Value) -> Spec {
    let (key, count) = (
        |name: &str| case[name].as_str().unwrap(),
        |name: &str| case[name].as_u64().unwrap_or(0) as usize,
    );
    let (mean, variance) = (
        Mean::from_key(key("mean")).unwrap(),
        Variance::from_key(key("model")).unwrap(),
    );
    let spec = Spec::new(mean, variance, Shocks::from_key(key("dist")).unwrap())
        .with_lags(count("p"), count("q"))
        .unwrap();
    let regressors = regressor_names(case, "regressors").len() + regressor_names(case, "regressor_changes").len();
    let spec = spec
        .with_arma(count("ar"), count("ma"))
        .unwrap()
        .with_regressors(regressors)
        .unwrap();
    spec.with_premium(case["in_mean"].as_str().and_then(Premium::from_key).unwrap_or_default())
}

/// The values in one of the case's maps by name.
pub fn values(case: &Value, field: &str) -> Vec<(Parameter, f64)> {
    let entries = case[field]
        .as_object()
        .expect("the case should have these values")
        .iter();
    entries
        .map(|(name, value)| (spec(case).parameter(name).unwrap(), number(value)))
        .collect()
}

pub fn fit_case(case: &Value, capped: bool, fixed: &[(Parameter, f64)]) -> Fit {
    let mut options = Options::default();
    (options.init, options.allow_nonstationary) = (Init::from_key(case["init"].as_str().unwrap()).unwrap(), !capped);
    fit_sample(&sample(case).unwrap(), spec(case), options, fixed, &mut |_| {}).unwrap()
}

#[test]
#[should_panic(expected = "should have this list")]
fn a_missing_list_fails_its_test() {
    list(&reference("statistics")["absent"], 0);
}
