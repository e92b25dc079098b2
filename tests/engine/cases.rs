//! Every request in `tests/cases` and table in `tests/files`, against its reference result.

use serde_json::Value;

use crate::support::*;

fn assert_expected(case: &Value, result: &Value) {
    for (path, want) in case["expect"].as_object().unwrap() {
        let got = path.split('.').fold(result.clone(), |value, key| match (value, key) {
            (Value::Array(items), "length") => items.len().into(),
            (Value::Array(mut items), "-1") => items.pop().unwrap(),
            (value, _) => at(&value, key).clone(),
        });
        if let Some(exact) = want.get("is") {
            assert_eq!(&got, exact, "{}", case["about"]);
            continue;
        }
        let miss = got.as_f64().unwrap_or(f64::NAN) - number(want, "value");
        assert!(miss.abs() <= number(want, "within"), "{}: {path} is off by {miss}", case["about"]);
    }
}

/// The tables of `tests/files/cases.json` that are, or are not, in the folder of real data.
fn check_tables(is_real: bool) -> usize {
    let folder = root().join("tests/files");
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(folder.join("cases.json")).unwrap()).unwrap();
    let mut checked = 0;
    for case in &cases {
        let name = case["file"].as_str().unwrap();
        let file = match name.strip_prefix("../data/") {
            Some(name) if is_real => data_file(name),
            None if !is_real => std::fs::read(folder.join(name)).unwrap(),
            _ => continue,
        };
        checked += 1;
        match (try_import(&file, serde_json::json!({})), case["refuse"].as_str()) {
            (outcome, Some(field)) => assert_eq!(outcome.unwrap_err()["field"], field),
            (Ok(imported), _) if case["doubt"] == true => {
                assert!(
                    warning_codes(&imported).iter().any(|code| *code != "columnsUnused"),
                    "{name}"
                );
            }
            (Err(_), _) if case["doubt"] == true => {}
            (outcome, _) => assert_expected(case, &outcome.unwrap()),
        }
    }
    checked
}

#[test]
fn every_small_table_is_read_rightly_or_doubted() {
    assert_eq!(check_tables(false), 22);
}

#[test]
#[ignore = "needs the data folder"]
fn so_are_the_published_ones() {
    assert_eq!(check_tables(true), 2);
}

#[test]
fn every_reference_case_holds() {
    let mut checked = 0;
    for file in std::fs::read_dir(root().join("tests/cases")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        for case in serde_json::from_str::<Vec<Value>>(&text).unwrap() {
            checked += 1;
            if let Some(field) = case["refuse"].as_str() {
                assert_eq!(try_run(&case["request"]).unwrap_err().field(), field);
                continue;
            }
            assert_expected(&case, &run(&case["request"]));
        }
    }
    assert!(checked >= 15);
}
