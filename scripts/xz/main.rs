//! Usage: `xz-pack FILE PRESET`, which writes `FILE.xz`. The preset is from 0, quickest, to 9.

use std::fs;
use std::io::{self, Write};

use lzma_rust2::{CheckType, XzOptions, XzWriter};

fn main() -> io::Result<()> {
    let [_, path, preset] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err(io::Error::other("usage: xz-pack FILE PRESET"));
    };
    let mut options = XzOptions::with_preset(preset.parse().map_err(io::Error::other)?);
    // The unpacker reserves the whole dictionary.
    options.lzma_options.dict_size = 1 << 22;
    // A checksum would delay the first answer, and a test compares every byte.
    options.set_check_sum_type(CheckType::None);
    // WebAssembly is not aligned to any width.
    options.lzma_options.pb = 0;
    options.lzma_options.nice_len = 273;
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(&fs::read(path)?)?;
    fs::write(format!("{path}.xz"), writer.finish()?)
}
