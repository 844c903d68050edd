//! Reading the cases in `tests/reference`, whose README says where each comes from.

use std::path::PathBuf;

use garchlab_engine::{
    Choice, Fit, Init, Mean, Options, Parameter, Premium, Sample, Shocks, Spec, Variance, fit_sample,
};
use garchlab_import::{Input, Regressor, Stamp};
use serde_json::Value;

const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub fn reference(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(format!("{PROJECT}/tests/reference/{name}.json")).unwrap()).unwrap()
}

/// The entries of a list; none if it is absent.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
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
        options.regressors.extend(
            list(&case[key])
                .iter()
                .map(|name| Regressor::new(name.as_str().unwrap(), change)),
        );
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
    let regressors = list(&case["regressors"]).len() + list(&case["regressor_changes"]).len();
    let spec = spec
        .with_arma(count("ar"), count("ma"))
        .unwrap()
        .with_regressors(regressors)
        .unwrap();
    spec.with_premium(case["in_mean"].as_str().and_then(Premium::from_key).unwrap_or_default())
}

/// The values in one of the case's maps by name.
pub fn values(case: &Value, field: &str) -> Vec<(Parameter, f64)> {
    let entries = case[field].as_object().into_iter().flatten();
    entries
        .map(|(name, value)| (spec(case).parameter(name).unwrap(), number(value)))
        .collect()
}

pub fn fit_case(case: &Value, capped: bool, fixed: &[(Parameter, f64)]) -> Fit {
    let mut options = Options::default();
    (options.init, options.allow_nonstationary) = (Init::from_key(case["init"].as_str().unwrap()).unwrap(), !capped);
    fit_sample(&sample(case).unwrap(), spec(case), options, fixed, &mut |_| {}).unwrap()
}
