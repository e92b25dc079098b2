//! Any text gives a refusal, or a result whose numbers are all finite.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| callrisk_fuzz::check(text));
