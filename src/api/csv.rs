//! Tables for spreadsheets.

use serde_json::Value;

use crate::time::Date;

/// Numbers stay numbers, dates stay dates, and text stays text. The byte-order mark tells Excel
/// that the file is UTF-8.
pub(crate) fn write(rows: &[Vec<Value>]) -> String {
    let line = |row: &Vec<Value>| row.iter().map(cell).collect::<Vec<_>>().join(",") + "\r\n";
    format!("\u{feff}{}", rows.iter().map(line).collect::<String>())
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) if text.parse::<Date>().is_ok() => text.clone(),
        Value::String(text) => {
            let guard = if would_be_interpreted(text) { "'" } else { "" };
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        }
        other => other.to_string(),
    }
}

/// Whether a spreadsheet would take this for a formula, or for a number or date such as 007 or MAR1.
fn would_be_interpreted(text: &str) -> bool {
    let text = text.trim_start().to_ascii_lowercase();
    let is_month = |rest: &str| {
        "jan feb mar apr may jun jul aug sep oct nov dec".split(' ').any(|month| month == rest)
    };
    let letters = text.trim_matches(|c: char| c.is_ascii_digit() || " .,-/:%$()".contains(c));
    text.starts_with(['=', '+', '-', '@', '\'', '＝', '＋', '－', '＠'])
        || matches!(text.as_str(), "true" | "false")
        || (text.contains(|c: char| c.is_ascii_digit())
            && (matches!(letters, "" | "e" | "e+") || is_month(letters)))
}
