//! A fit with a serious warning does not lead a ranking unmarked.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use serde_json::Value;

fn output(arguments: &str, file: Option<&str>) -> String {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_garchlab"));
    let output = command.args(arguments.split(' ')).args(file).output().unwrap();
    assert!(output.status.success(), "{arguments}");
    String::from_utf8(output.stdout).unwrap()
}

/// The table and the JSON that a command gives for a simulated path without clustering.
fn on_noise(seed: u32, arguments: &str) -> (String, Value) {
    let file = format!("{}/noise-{seed}.csv", env!("CARGO_TARGET_TMPDIR"));
    let simulate = format!("simulate --model constant --set mu=0,omega=1 --length 1000 --seed {seed}");
    std::fs::write(&file, output(&simulate, None)).unwrap();
    let json = output(&format!("{arguments} --json"), Some(&file));
    (output(arguments, Some(&file)), serde_json::from_str(&json).unwrap())
}

#[test]
fn compare_marks_a_warned_leader_and_names_the_best_without_a_warning() {
    let (table, json) = on_noise(1, "compare --models arch,constant-laplace");
    let leader = &json["models"][0];
    assert_eq!(
        [&leader["key"], &json["best_without_warning"]],
        ["arch", "constant-laplace"]
    );
    assert!(leader["warnings"][0].as_str().unwrap().contains("α at zero"));
    assert_eq!(json["models"][1]["warnings"], serde_json::json!([]));
    let row = table.lines().find(|line| line.starts_with(" 1 ARCH(1)")).unwrap();
    assert!(row.ends_with("Warning: α at zero"));
    assert!(table.contains(json["caution"].as_str().unwrap()));

    let (table, json) = on_noise(1, "compare --models arch,constant");
    assert!(json["caution"].is_null() && !table.contains("ranks first"));
    assert_eq!(json["likelihood_ratios"][0]["warned"], true);
}

#[test]
fn backtest_marks_a_leader_whose_windows_have_warnings() {
    let (table, json) = on_noise(2, "backtest --models arch --window 500 --refit 100");
    let leader = &json["contenders"][0];
    assert_eq!(leader["key"], "arch");
    let warning = format!("α at zero in {} of 5 windows", leader["warned_windows"]);
    assert_eq!(leader["warning"], warning);
    assert!(table.contains(&format!("ARCH(1) ranks first, but has a serious warning: {warning}.")));
    assert_eq!(json["best_without_warning"], json["contenders"][1]["key"]);
}
