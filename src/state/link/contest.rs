//! The keys of the forecast, the risk and the contests.

use garchlab_engine::backtest::Predictor;
use garchlab_engine::{Choice, Spec};

use super::read::Reader;
use super::write::flag;
use crate::state::{Backtest, Contest, Risk, State};

/// What stands for a list of no models.
const NONE: &str = "none";

fn rival(key: &str) -> Option<String> {
    Some(Spec::default().with_key(key)?.key())
}

fn set<T>(place: &mut T, value: Option<T>) {
    value.into_iter().for_each(|value| *place = value);
}

/// Sets them in a `state` that has their defaults.
pub fn read(
    reader: &mut Reader,
    State {
        fan,
        risk,
        contest,
        backtest,
        ..
    }: &mut State,
) {
    set(fan, reader.choice("fan"));
    set(&mut risk.level, reader.number("level", Risk::LEVELS));
    set(&mut risk.horizon, reader.number("risk-horizon", Risk::HORIZONS));
    set(&mut risk.window, reader.number("risk-window", Risk::WINDOWS));
    set(&mut risk.method, reader.choice("risk-method"));
    let keys = |text: &str| {
        text.split('*')
            .filter(|&key| key != NONE)
            .map(rival)
            .collect::<Option<Vec<_>>>()
    };
    if let Some(keys) = reader.read("models", |text| {
        keys(text).filter(|keys| keys.len() <= Contest::MOST_MODELS)
    }) {
        contest.models.clear();
        keys.iter().for_each(|key| contest.enter(key, true));
    }
    set(&mut contest.criterion, reader.choice("criterion"));
    contest.orders = reader.flag("orders");
    set(&mut backtest.rules().scheme, reader.choice("scheme"));
    backtest.window = reader.number("window", Backtest::WINDOWS);
    set(&mut backtest.rules().refit, reader.number("refit", Backtest::REFITS));
    set(
        &mut backtest.rules().horizon,
        reader.number("race-horizon", Backtest::HORIZONS),
    );
    set(
        &mut backtest.rules().origins,
        reader.number("origins", Backtest::ORIGINS),
    );
    set(&mut backtest.proxy, reader.choice("target"));
    set(&mut backtest.tuning.periods, reader.number("m", Backtest::PERIODS));
    set(&mut backtest.tuning.decay, reader.number("decay", Backtest::DECAYS));
    set(
        &mut backtest.tuning.lags,
        reader.number("regression-lags", Backtest::LAGS),
    );
    set(&mut backtest.loss, reader.choice("loss"));
    set(
        &mut backtest.benchmark,
        reader.read("benchmark", |key| {
            Predictor::from_key(key).map(|_| key.into()).or(rival(key))
        }),
    );
}

pub fn pairs(
    State {
        fan,
        risk,
        contest,
        backtest,
        ..
    }: &State,
) -> [(&'static str, Option<String>); 19] {
    let (count, key, design) = (
        |count: usize| Some(count.to_string()),
        |key: &str| Some(key.to_string()),
        backtest.design(0),
    );
    [
        ("fan", key(fan.key())),
        ("level", Some(risk.level.to_string())),
        ("risk-horizon", count(risk.horizon)),
        ("risk-window", count(risk.window)),
        ("risk-method", key(risk.method.key())),
        (
            "models",
            if contest.models.is_empty() {
                key(NONE)
            } else {
                Some(contest.models.join("*"))
            },
        ),
        ("criterion", key(contest.criterion.key())),
        ("orders", flag(contest.orders)),
        ("scheme", key(design.scheme.key())),
        ("window", backtest.window.and_then(count)),
        ("refit", count(design.refit)),
        ("race-horizon", count(design.horizon)),
        ("origins", count(design.origins)),
        ("target", key(backtest.proxy.key())),
        ("m", count(backtest.tuning.periods)),
        ("decay", Some(backtest.tuning.decay.to_string())),
        ("regression-lags", count(backtest.tuning.lags)),
        ("loss", key(backtest.loss.key())),
        ("benchmark", key(&backtest.benchmark)),
    ]
}
