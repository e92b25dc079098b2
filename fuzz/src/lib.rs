//! What every target checks.

/// A request gives a refusal, or a result whose numbers are all finite.
pub fn check(request: &str) {
    if let Ok(result) = callrisk::run_json(request) {
        // JSON writes NaN and infinity as null, and no result has a null otherwise.
        assert!(
            [":null", ",null", "[null"].iter().all(|null| !outside_texts(&result).contains(null)),
            "{result}"
        );
    }
}

fn outside_texts(json: &str) -> String {
    json.replace("\\\\", "").replace("\\\"", "").split('"').step_by(2).collect()
}
