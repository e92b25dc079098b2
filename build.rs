//! Copies two tables out of `encoding_rs`, for `src/import/encodings.rs`.

use std::path::Path;
use std::{env, fs, io};

use encoding_rs::{BIG5, Encoding, WINDOWS_1252};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = env::var_os("OUT_DIR").expect("Cargo sets it");
    let first = |encoding: &'static Encoding, bytes: &[u8]| {
        encoding.decode_without_bom_handling(bytes).0.chars().next().expect("a byte gives one")
    };
    let pairs = (0x81..=0xfe).flat_map(|lead| (0x40..=0xff).map(move |trail| [lead, trail]));
    let big5: String = pairs.map(|pair| first(BIG5, &pair)).collect();
    let western: String = (0..=0xff).map(|byte| first(WINDOWS_1252, &[byte])).collect();
    fs::write(Path::new(&folder).join("big5.txt"), big5)?;
    fs::write(Path::new(&folder).join("windows-1252.txt"), western)
}
