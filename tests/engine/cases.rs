//! Every request in `tests/cases`, against its reference result.

use serde_json::Value;

use crate::support::*;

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
            let result = run(&case["request"]);
            for (path, want) in case["expect"].as_object().unwrap() {
                if let Some(exact) = want.get("is") {
                    assert_eq!(at(&result, path), exact, "{}", case["about"]);
                    continue;
                }
                let miss = number(&result, path) - number(want, "value");
                assert!(
                    miss.abs() <= number(want, "within"),
                    "{}: {path} is off by {miss}",
                    case["about"]
                );
            }
        }
    }
    assert!(checked >= 15);
}
