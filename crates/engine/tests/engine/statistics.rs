//! Statistics of a series against statsmodels, SciPy and R.

use garchlab_engine::checks::{Battery, Question};
use garchlab_engine::{Choice, stats};
use serde_json::Value;

use crate::cases::{entries, list, number, reference, sample};
use crate::{assert_close, assert_within};

#[track_caller]
fn check(got: Option<stats::Test>, statistic: &Value, p_value: &Value) {
    assert_close(got.unwrap().statistic, number(statistic), 1e-9, "statistic");
    assert_within(
        got.unwrap().p_value,
        number(p_value),
        1e-5 * number(p_value) + 1e-300,
        "p-value",
    );
}

#[test]
fn statistics_match_statsmodels() {
    for case in list(&reference("statistics")["series"], 2) {
        let returns = sample(case).unwrap().returns().to_vec();
        let summary = stats::Summary::of(&returns).unwrap();
        let moments = [summary.mean, summary.sd, summary.skewness, summary.kurtosis];
        for (got, name) in moments.into_iter().zip(["mean", "sd", "skewness", "kurtosis"]) {
            assert_close(got, number(&case[name]), 1e-9, name);
        }
        for (values, expected) in [
            (&returns, &case["returns"]),
            (&stats::squared_deviations(&returns), &case["squared"]),
        ] {
            for (got, name) in [(stats::acf(values, 20), "acf"), (stats::pacf(values, 20), "pacf")] {
                for (lag, correlation) in list(&expected[name], 20).iter().enumerate() {
                    assert_within(got.as_ref().unwrap()[lag], number(correlation), 1e-9, name);
                }
            }
            for test in list(&expected["ljung_box"], 3) {
                check(
                    stats::ljung_box(values, number(&test["lags"]) as usize, 0),
                    &test["statistic"],
                    &test["p_value"],
                );
            }
        }
        for test in list(&case["arch_lm"], 3) {
            check(
                stats::arch_lm(&returns, number(&test["lags"]) as usize),
                &test["n_r2"],
                &test["n_r2_p_value"],
            );
            check(
                stats::arch_lm_f(&returns, number(&test["lags"]) as usize),
                &test["f"],
                &test["f_p_value"],
            );
        }
        for (values, expected, p_value) in [
            (&returns[..], case, "p_value_asymptotic"),
            (&returns[..60], &case["first_60"], "p_value_exact"),
        ] {
            let (battery, [jb, sw, ks]) = (
                Battery::of_series(values, 5),
                ["jarque_bera", "shapiro_wilk", "kolmogorov_smirnov"].map(|key| &expected[key]),
            );
            check(battery.test(Question::JarqueBera), &jb["statistic"], &jb["p_value"]);
            check(battery.test(Question::KolmogorovSmirnov), &ks["d"], &ks[p_value]);
            let shapiro = battery.test(Question::ShapiroWilk).unwrap();
            assert_close(shapiro.statistic, number(&sw["w"]), 1e-7, "W");
            assert_close(shapiro.p_value, number(&sw["p_value"]), 1e-5, "its p-value");
        }
    }
}

#[test]
fn sign_bias_and_uniformity_match_statsmodels() {
    for case in list(&reference("peers")["series"], 2) {
        let battery = Battery::of_series(sample(case).unwrap().returns(), 5);
        for (key, expected) in entries(&case["added"], 5) {
            check(
                battery.test(Question::from_key(key).unwrap()),
                &expected[0],
                &expected[1],
            );
        }
    }
}
