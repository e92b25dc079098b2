//! Any bytes give rows or a refusal.

#![no_main]

use callrisk::import::{ImportOptions, import};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = import(file, &ImportOptions::default());
});
