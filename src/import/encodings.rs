//! Text encodings, decoded as the WHATWG Encoding Standard says.
//!
//! Calling any decoder of `encoding_rs` links the Japanese, Korean and GBK tables too, which are a
//! tenth of the page. `TextDecoder` will not do either: Node 20's departs from the standard on both
//! Big5 and Windows-1252. So `build.rs` copies out those two tables.

use std::char::REPLACEMENT_CHARACTER;

/// The character of each byte.
const WINDOWS_1252: &str = include_str!(concat!(env!("OUT_DIR"), "/windows-1252.txt"));

/// The first character of each lead byte from 0x81 with each trail byte from 0x40.
const BIG5: &str = include_str!(concat!(env!("OUT_DIR"), "/big5.txt"));

pub(super) fn windows_1252(bytes: &[u8]) -> String {
    let table: Vec<char> = WINDOWS_1252.chars().collect();
    bytes.iter().map(|byte| table[usize::from(*byte)]).collect()
}

pub(super) fn big5(mut bytes: &[u8]) -> String {
    let table: Vec<char> = BIG5.chars().collect();
    let mut text = String::with_capacity(bytes.len());
    loop {
        let length = match *bytes {
            [] => return text,
            [lead @ 0x81..=0xfe, trail @ 0x40..=0xff, ..] => {
                let found = table[usize::from(lead - 0x81) * 0xc0 + usize::from(trail - 0x40)];
                text.push(found);
                // Four pairs are a letter and its accent.
                match (lead, trail) {
                    (0x88, 0x62 | 0xa3) => text.push('\u{304}'),
                    (0x88, 0x64 | 0xa5) => text.push('\u{30c}'),
                    _ => {}
                }
                // A stray lead byte does not swallow a letter.
                if found == REPLACEMENT_CHARACTER && trail.is_ascii() { 1 } else { 2 }
            }
            [byte, ..] => {
                text.push(if byte.is_ascii() { byte.into() } else { REPLACEMENT_CHARACTER });
                1
            }
        };
        bytes = &bytes[length..];
    }
}

/// `unit` gives the byte order.
pub(super) fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().map(|pair| unit(*pair)).collect();
    let mut text = String::from_utf16_lossy(&units);
    // After the first half of a surrogate pair, an odd byte is part of the same fault.
    if !odd.is_empty() && !matches!(units.last(), Some(0xd800..=0xdbff)) {
        text.push(REPLACEMENT_CHARACTER);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_standard(bytes: &[u8]) {
        for (ours, theirs) in [
            (big5(bytes), encoding_rs::BIG5),
            (windows_1252(bytes), encoding_rs::WINDOWS_1252),
            (utf16(bytes, u16::from_le_bytes), encoding_rs::UTF_16LE),
            (utf16(bytes, u16::from_be_bytes), encoding_rs::UTF_16BE),
        ] {
            assert!(ours == theirs.decode_without_bom_handling(bytes).0, "{}", theirs.name());
        }
    }

    #[test]
    fn every_pair_of_bytes_reads_as_in_encoding_rs() {
        for gap in [&b""[..], b"\n", b"\xa4"] {
            let spaced = |pair: u16| [&pair.to_be_bytes(), gap].concat();
            assert_standard(&(0..=u16::MAX).flat_map(spaced).collect::<Vec<_>>());
        }
    }

    #[test]
    fn so_does_a_file_that_is_cut_short() {
        let file = b"A\xa4\x40\x88\x62\xd8\xd8\xdc\xdc\xdc\xdc\xd8\xd8\xd8\xd8\x80\xff\xa4";
        for start in 0..file.len() {
            (start..=file.len()).for_each(|end| assert_standard(&file[start..end]));
        }
    }
}
