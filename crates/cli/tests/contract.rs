//! The command's flags, JSON and exit codes.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use serde_json::Value;

/// The exit code, standard output and standard error of a run in the folder of bundled series.
fn run(arguments: &str) -> (i32, String, String) {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_garchlab"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/data"))
        .args(arguments.split('|').flat_map(|part| {
            if part.starts_with('/') {
                vec![part]
            } else {
                part.split(' ').collect()
            }
        }))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn json(arguments: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --json")).1).unwrap()
}

#[test]
fn the_cap_is_named_where_it_stops_a_free_weight_beside_a_held_one() {
    let notes = |held: &str| json(&format!("fit wti.csv --fix omega=0.02,{held}"))["notes"].to_string();
    assert!(!notes("beta1=0.9").contains("values held fixed") && notes("beta1=0.9").contains("cap"));
    assert!(notes("beta1=0.9,alpha1=0.1").contains("values held fixed"));
}

#[test]
fn read_reports_the_series() {
    let read = json("read sp500_ohlc.csv --from 2007-01-03 --to 2016-04-14");
    assert_eq!(
        [&read["column"], &read["input"], &read["dates"][0]],
        ["close", "prices", "2007-01-04"]
    );
    assert_eq!(read["returns"].as_array().unwrap().len(), 2336);
    assert_eq!(json("read dem2gbp.csv")["dates"], Value::Null);
    assert!(run("read wti.csv").1.contains("8320, 1986-01-03 to 2019-01-03"));
}

#[test]
fn a_question_exits_3_and_names_the_flag_that_answers_it() {
    let sample = |name: &str, flags: &str| {
        format!(
            "read|{}/../import/tests/files/{name}|{flags}",
            env!("CARGO_MANIFEST_DIR")
        )
    };
    for (name, answer) in [
        ("ambiguous_dates.csv", "--date-order day-first"),
        ("several_tickers_long.csv", "--group SYNB2"),
    ] {
        let (code, _, message) = run(&sample(name, "--json"));
        assert!(
            code == 3 && message.contains(answer.split(' ').next().unwrap()),
            "{message}"
        );
        assert_eq!(run(&sample(name, answer)).0, 0);
    }
    let differences = json(&sample("negative_price.csv", "--change difference"));
    assert_eq!([&differences["change"], &differences["unit"]], ["difference", "plain"]);

    // The layout that is reported gives the same series when it is asked for.
    for name in [
        "french_monthly.csv",
        "investing_de.csv",
        "bloomberg.xlsx",
        "one_column_decimal_comma.csv",
    ] {
        let guessed = json(&sample(name, "--change log"));
        let flag = |(name, value): (&String, &Value)| format!("--{name}={}", value.as_str().unwrap());
        let flags: Vec<String> = guessed["reading"].as_object().unwrap().iter().map(flag).collect();
        let path = format!("{}/../import/tests/files/{name}", env!("CARGO_MANIFEST_DIR"));
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_garchlab"))
            .args(["read", &path, "--json"])
            .args(flags)
            .output();
        let asked: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        assert_eq!(
            [&asked["returns"], &asked["dates"]],
            [&guessed["returns"], &guessed["dates"]],
            "{name}"
        );
    }
}

/// The expected digits are those of Fiorentini, Calzolari and Panattoni (1996).
#[test]
fn fit_reports_the_benchmark() {
    let fit = json("fit dem2gbp.csv --horizon 3");
    assert_eq!((&fit["ending"], &fit["nobs"]), (&"converged".into(), &1974.into()));
    for (field, expected) in [
        ("params", 0.805974),
        ("se_hessian", 0.0335527),
        ("se_opg", 0.0165604),
        ("se_robust", 0.0724614),
    ] {
        assert!(
            (fit[field]["beta1"].as_f64().unwrap() - expected).abs() < 5e-7,
            "{field}"
        );
    }
    assert_eq!(fit["forecast_variance"].as_array().unwrap().len(), 3);
    let table = run("fit dem2gbp.csv").1;
    assert!(table.contains("0.153134") && table.contains("-1106.6079"));
}

#[test]
fn flags_choose_the_model() {
    let fit = json("fit dem2gbp.csv --model arch --arch-lags 2 --mean zero --dist t --init backcast --ar 0");
    assert_eq!(
        fit["params"].as_object().unwrap().keys().collect::<Vec<_>>(),
        ["omega", "alpha1", "alpha2", "nu"]
    );
    let capped = json("fit dem2gbp.csv --dist t");
    assert_eq!(
        (&capped["ending"], &capped["half_life"]),
        (&"boundary".into(), &Value::Null)
    );
    assert!(
        json("fit dem2gbp.csv --dist t --allow-nonstationary")["persistence"]
            .as_f64()
            .unwrap()
            > 1.0
    );
}

#[test]
fn a_simulated_path_is_filtered_checked_and_forecast() {
    let model = "--model aparch --dist skew-t --ar 1 --in-mean volatility";
    let values = "mu=0,ar1=0.2,x1=0.3,kappa=0.1,omega=0.05,alpha=0.1,gamma=0.5,beta=0.85,delta=1.4,nu=7,xi=0.8";
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/path.csv");
    let text = run(&format!("simulate {model} --regressors 1 --set {values} --length 800")).1;
    std::fs::write(path, &text).unwrap();
    let fit = json(&format!(
        "fit|{path}|{model} --regressor x1 --fix {values} --filtered --test-lags 5"
    ));
    let truth: f64 = text.lines().last().unwrap().split(',').nth(2).unwrap().parse().unwrap();
    assert!((fit["filtered"]["variances"][798].as_f64().unwrap() / truth - 1.0).abs() < 1e-12);
    assert_eq!(
        (fit["fixed"].as_array().unwrap().len(), &fit["forecast_method"]),
        (11, &"simulated".into())
    );
    assert!(fit["forecast_quantiles"]["5"][9].as_f64() < fit["forecast_variance"][9].as_f64());
    assert!(fit["news_impact"]["variance"][0].as_f64() > fit["news_impact"]["variance"][16].as_f64());
    assert_eq!([&fit["residuals"]["tests"]["ljung_box"]["df"], &fit["nobs"]], [5, 799]);
    assert_eq!(fit["checklist"]["distribution"]["passes"], true);
}

#[test]
fn riskmetrics_holds_omega_and_perhaps_the_decay() {
    assert_eq!(
        json("fit dem2gbp.csv --riskmetrics fixed")["fixed"],
        serde_json::json!(["omega", "beta1"])
    );
    assert_eq!(
        json("fit dem2gbp.csv --riskmetrics estimated")["fixed"],
        serde_json::json!(["omega"])
    );
}

#[test]
fn refusals_exit_2_and_questions_exit_3() {
    let refusals = [
        ("read missing.csv", "Cannot read"),
        ("read wti.csv --column close", "Choose one of: price"),
        ("fit wti.csv --from 2018-12-20", "too few returns"),
        ("fit wti.csv --model arch --arch-lags 13", "1 to 12"),
        ("fit wti.csv --ar 13", "0 to 12 AR"),
        ("fit wti.csv --fix delta=2", "mu, omega, alpha1, beta1"),
        ("fit wti.csv --regressor volume", "Choose one of: price"),
        ("fit wti.csv --model constant --in-mean variance", "--in-mean"),
        ("fit wti.csv --model gjr --riskmetrics fixed", "IGARCH"),
        ("simulate --set omega=0.1", "--set mu=…,alpha1=…,beta1=…"),
    ];
    for (arguments, words) in refusals {
        let (code, output, message) = run(arguments);
        assert!(
            code == 2 && output.is_empty() && message.contains(words),
            "{arguments}: {message}"
        );
    }
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/ambiguous.csv");
    let rows = (0..48).map(|i| format!("01/{:02}/{},{}\n", i % 12 + 1, 2000 + i / 12, 100 + i * i % 7));
    std::fs::write(path, rows.collect::<String>()).unwrap();
    let (code, _, message) = run(&format!("read|{path}"));
    assert!(code == 3 && message.contains("--date-order"));
    assert_eq!(run(&format!("read|{path}|--date-order day-first")).0, 0);
}

#[test]
fn compare_ranks_the_fits_that_fit_gives() {
    let compared = json("compare dem2gbp.csv --models garch,constant,garch-t --ar 1");
    let keys: Vec<&Value> = compared["models"]
        .as_array()
        .unwrap()
        .iter()
        .map(|model| &model["key"])
        .collect();
    assert_eq!(keys, ["garch-t", "garch", "constant"]);
    assert_eq!(compared["models"][1]["bic"], json("fit dem2gbp.csv --ar 1")["bic"]);
    let ratio = &compared["likelihood_ratios"][0];
    assert_eq!([&ratio["smaller"], &ratio["null"]], ["garch", "1/ν = 0"]);
    assert_eq!(
        json("compare dem2gbp.csv --models gjr --orders")["models"]
            .as_array()
            .unwrap()
            .len(),
        9
    );
    assert!(run("compare dem2gbp.csv").1.contains("16 Constant variance"));
    let (code, _, message) = run("compare dem2gbp.csv --models garch9");
    assert!(code == 2 && message.contains("gjr21-skew-t"));
}

#[test]
fn backtest_names_each_origin_and_its_target() {
    let race = json("backtest sp500_ohlc.csv --target realised --origins 12 --forecasts --benchmark garch");
    assert_eq!(
        (&race["judged"], race["contenders"].as_array().unwrap().len()),
        (&12.into(), 7)
    );
    assert_eq!(
        [&race["spans"][11][0], &race["spans"][11][1]],
        ["2018-11-30", "2018-12-31"]
    );
    let december = json("read sp500_ohlc.csv --from 2018-09-01")["returns"]
        .as_array()
        .unwrap()
        .iter()
        .rev()
        .take(19)
        .map(|r| r.as_f64().unwrap().powi(2))
        .sum::<f64>();
    assert!((race["outcomes"][11].as_f64().unwrap() - december).abs() < 1e-9);
    assert!(
        run("backtest sp500_ohlc.csv --target range --origins 50")
            .1
            .contains("0 of 3")
    );
    for flags in [
        "--target range",
        "--target realised",
        "--window 1970",
        "--benchmark gjr",
    ] {
        assert_eq!(run(&format!("backtest dem2gbp.csv {flags}")).0, 2, "{flags}");
    }
}
