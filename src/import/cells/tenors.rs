use super::{folded, number};

/// The years in a term such as `6M`, `1.5 Month`, `10 Yr`, `1Y6M`, `O/N` or FRED's `DGS3MO`.
pub(in crate::import) fn tenor(cell: &str) -> Option<f64> {
    let text = folded(cell).replace(['(', ')', '%', ' ', '_', '-'], "");
    if matches!(text.as_str(), "on" | "o/n" | "overnight") {
        return Some(1.0 / 365.0);
    }
    if let Some(code) = text.strip_prefix("dgs") {
        return number(code).or_else(|| parts(code));
    }
    parts(&text).filter(|years| *years > 0.0 && !cell.trim_start().starts_with('-'))
}

fn parts(mut text: &str) -> Option<f64> {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let mut years = None;
    while !text.is_empty() {
        let (count, rest) = text.split_at(text.find(|c| !is_numeric(c))?);
        let (unit, rest) =
            rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
        let per_year = match unit.trim_end_matches('.').trim_end_matches(['s', '期']) {
            "d" | "day" | "天" | "日" => 365.0,
            "w" | "wk" | "week" | "週" | "周" => 365.0 / 7.0,
            "m" | "mo" | "mth" | "month" | "月" | "個月" => 12.0,
            "y" | "yr" | "year" | "年" => 1.0,
            _ => return None,
        };
        (years, text) = (Some(years.unwrap_or(0.0) + number(count)? / per_year), rest);
    }
    years
}
