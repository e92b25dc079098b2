#![cfg(feature = "cli")]

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

use crate::support::*;

pub(crate) fn callrisk(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_callrisk"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn run_prints_what_the_library_returns() {
    let output = callrisk(&["run", "-"], callable_bond().to_string().as_bytes());
    assert!(output.status.success());
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap(), run(&callable_bond()));
}

#[test]
fn a_refusal_goes_to_standard_error_as_json() {
    let request = with(&callable_bond(), json!({"product.coupon": 4.5}));
    let output = callrisk(&["run", "-"], request.to_string().as_bytes());
    assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
    let error: Value = serde_json::from_slice(&output.stderr).unwrap();
    assert_eq!((&error["field"], &error["value"]), (&json!("product.coupon"), &json!(4.5)));
}

#[test]
fn a_missing_file_is_named() {
    let output = callrisk(&["run", "no-such-file.json"], b"");
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("no-such-file.json"));
}

#[test]
fn import_takes_its_options_as_flags() {
    let table = b"Date,Rate\n01/02/2021,1.5";
    assert_eq!(callrisk(&["import", "-"], table).status.code(), Some(1));
    let output = callrisk(&["import", "-", "--date-order", "dayFirst"], table);
    assert_eq!(
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["rows"][0]["date"],
        "2021-02-01"
    );
}

#[test]
fn portfolio_values_a_table_on_a_saved_market() {
    let market = root().join("examples/callable-zero.json");
    let output = callrisk(
        &["portfolio", "-", "--csv", "--market", market.to_str().unwrap()],
        crate::import_forms::PORTFOLIO.as_bytes(),
    );
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(text.lines().count(), 5);
    assert!(
        text.contains("A perpetual bond")
            && String::from_utf8_lossy(&output.stderr).contains("row 4")
    );
}

#[test]
fn a_columns_role_and_unit_are_flags() {
    let table = b"Bond,Maturity,Coupon,Vanaf,Lots\nA,2040-06-15,5,2030-06-15,25";
    let flags = [
        "import",
        "-",
        "--role",
        "Vanaf=callDate",
        "--role",
        "Lots=amount",
        "--column-unit",
        "Lots=thousands",
        "--call-frequency",
        "once",
    ];
    let imported: Value = serde_json::from_slice(&callrisk(&flags, table).stdout).unwrap();
    assert_eq!(at(&imported, "rows.0.product.call"), &json!({"dates": [{"date": "2030-06-15"}]}));
    assert_eq!(number(&imported, "rows.0.amount"), 25_000.0);
}

#[test]
fn a_repeated_key_is_warned_of() {
    let text =
        callable_bond().to_string().replacen("\"coupon\":", "\"coupon\":0.09,\"coupon\":", 1);
    let printed = callrisk(&["run", "-"], text.as_bytes()).stdout;
    for result in [printed, callrisk::run_json(&text).unwrap().into_bytes()] {
        let result: Value = serde_json::from_slice(&result).unwrap();
        assert_eq!(warning_codes(&result), ["repeatedKey"]);
        assert_eq!(result["warnings"][0]["field"], "product.coupon");
        assert_eq!(number(&result, "dirtyPrice"), price(&callable_bond()));
    }
}

#[test]
fn every_vector_width_gives_the_same_bits() {
    let note = std::fs::read(root().join("examples/range-accrual.json")).unwrap();
    let few = json!({"method": {"kind": "monteCarlo", "paths": 256, "trainingPaths": 256}});
    let daily = json!({"product.call": {"firstDate": "2029-01-15", "continuous": true}, "include": ["keyRates"]});
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("vector-width.json");
    for request in
        [callable_bond(), plain_bond(daily), with(&serde_json::from_slice(&note).unwrap(), few)]
    {
        std::fs::write(&file, request.to_string()).unwrap();
        let want = run(&request);
        for widest in ["sse2", "avx2"] {
            let mut command = Command::new(env!("CARGO_BIN_EXE_callrisk"));
            let output =
                command.arg("run").arg(&file).env("CALLRISK_SIMD", widest).output().unwrap();
            assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap(), want);
        }
    }
}
