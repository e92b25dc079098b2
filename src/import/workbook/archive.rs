//! The zip archive that holds an `.xlsx` or `.ods` workbook.

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive};

use super::damaged;
use crate::base::Result;
use crate::import::{MAX_BYTES, too_large};

pub(super) struct Archive<'a> {
    file: &'a [u8],
    /// How much more may be unpacked. A small archive can unpack to any size, whatever it declares.
    allowance: usize,
}

impl<'a> Archive<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        Self { file, allowance: 4 * MAX_BYTES }
    }

    /// The text of the entry at `path`, if there is one.
    pub(super) fn text(&mut self, path: &str) -> Result<Option<String>> {
        let archive = ZipArchive::from_slice(self.file).map_err(damaged)?;
        for record in archive.entries() {
            let record = record.map_err(damaged)?;
            let name = String::from_utf8_lossy(record.file_path().as_bytes()).replace('\\', "/");
            if !name.trim_start_matches('/').eq_ignore_ascii_case(path) {
                continue;
            }
            let packed = archive.get_entry(record.wayfinder()).map_err(damaged)?.data();
            let bytes = match record.compression_method() {
                CompressionMethod::STORE => packed.to_vec(),
                _ => decompress_to_vec_with_limit(packed, self.allowance).map_err(|error| {
                    if error.status == TINFLStatus::HasMoreOutput {
                        too_large()
                    } else {
                        damaged(())
                    }
                })?,
            };
            self.allowance = self.allowance.checked_sub(bytes.len()).ok_or_else(too_large)?;
            if crc32(&bytes) != record.crc32() {
                return Err(damaged(()));
            }
            return String::from_utf8(bytes).map(Some).map_err(damaged);
        }
        Ok(None)
    }
}

/// Bit by bit, since `rawzip`'s tables would add 16 KB to the page.
fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
    !bytes.iter().fold(!0, |crc, byte| (0..8).fold(crc ^ u32::from(*byte), shift))
}
