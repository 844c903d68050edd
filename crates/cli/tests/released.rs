//! What the released command printed, for every model and distribution. `tests/reference/README.md` has the format.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

use serde_json::Value;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn recorded(key: &str, count: usize) -> Vec<Value> {
    let text = std::fs::read_to_string(format!("{ROOT}/tests/reference/released.json")).unwrap();
    let cases = serde_json::from_str::<Value>(&text).unwrap()[key]
        .as_array()
        .unwrap()
        .clone();
    assert_eq!(cases.len(), count);
    cases
}

fn output(arguments: &str) -> String {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_garchlab"))
        .current_dir(format!("{ROOT}/assets/data"))
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(output.status.success(), "{arguments}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_seed_draws_the_same_path() {
    for case in recorded("paths", 57) {
        let arguments = case["arguments"].as_str().unwrap();
        let text = output(arguments);
        let lines: Vec<&str> = text.lines().collect();
        assert_eq!(lines.len(), 201, "{arguments}");
        assert_eq!(lines[0], case["header"], "{arguments}");
        for (key, line) in [("first", lines[1]), ("last", lines[200])] {
            let expected = case[key].as_array().unwrap();
            assert_eq!(line.split(',').count(), expected.len(), "{arguments}");
            for (cell, expected) in line.split(',').zip(expected) {
                let error = cell.parse::<f64>().unwrap() / expected.as_f64().unwrap() - 1.0;
                // Only the last digits of a system's logarithm and power may differ.
                assert!(error.abs() < 1e-10, "{arguments}: {cell} against {expected}");
            }
        }
    }
}

#[test]
fn the_json_keeps_its_fields_and_their_values() {
    let mut differences = vec![];
    for case in recorded("outputs", 59) {
        let arguments = case["arguments"].as_str().unwrap();
        let json: Value = serde_json::from_str(&output(&format!("{arguments} --json"))).unwrap();
        let fields = case["fields"].as_object().unwrap();
        assert!(fields.len() > 10, "{arguments}");
        for (pointer, expected) in fields {
            let found = json.pointer(pointer);
            let is_same = match (found.and_then(Value::as_f64), expected.as_f64()) {
                // A maximum is found only to the optimiser's tolerance.
                (Some(found), Some(expected)) => (found - expected).abs() <= 1e-4 * expected.abs() + 1e-7,
                _ => found == Some(expected),
            };
            if !is_same {
                differences.push(format!("{arguments}: {pointer} is {found:?}, and was {expected}"));
            }
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
