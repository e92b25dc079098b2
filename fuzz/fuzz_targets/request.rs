//! Any text gives a refusal, or a result whose numbers are all finite.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(result) = callrisk::run_json(text) {
        // JSON writes NaN and infinity as null, and no result has a null otherwise.
        assert!(!result.contains("\":null"), "{result}");
    }
});
