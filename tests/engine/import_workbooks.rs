//! One workbook, as LibreOffice saved it in each format. It has a hidden sheet first, percentages, dates, formulas,
//! runs of equal cells, and more text than one record of an `.xls` holds.

use proptest::prelude::*;
use serde_json::json;

use crate::support::*;

fn workbook(format: &str) -> Vec<u8> {
    std::fs::read(root().join(format!("tests/files/holdings.{format}"))).unwrap()
}

#[test]
fn each_format_gives_what_its_visible_sheet_shows() {
    for format in ["xlsx", "xls", "ods"] {
        let imported = import(workbook(format));
        assert_eq!(
            (&imported["sheets"], &imported["date"]),
            (&json!(["Holdings"]), &json!("2026-12-18"))
        );
        let rows = imported["rows"].as_array().unwrap();
        assert_eq!(rows.len(), 150);
        for (index, bond) in rows.iter().enumerate() {
            let name = format!(
                "Sample & Société {} number {index} of the invented issuers",
                ["債券", "bond"][index % 2]
            );
            let want = json!([
                name,
                1000.0 * (index + 1) as f64,
                format!("{}-06-15", 2030 + index % 20),
                100.0,
                100.0
            ]);
            let terms = &bond["product"];
            let got = json!([
                bond["name"],
                bond["amount"],
                terms["maturityDate"],
                bond["quote"]["cleanPrice"],
                terms["call"]["price"]
            ]);
            assert_eq!(got, want, "{format}");
            assert_near(number(terms, "coupon"), 0.05 + 0.00125 * (index % 7) as f64, 1e-15);
        }
        let hidden = try_import(&workbook(format), json!({"sheet": "Old"})).unwrap();
        assert_eq!(hidden["rows"][0], json!({"years": 1.0, "rate": -0.0025}));
    }
}

#[test]
fn a_changed_byte_is_never_read_as_another_number() {
    let (file, want) = (workbook("xlsx"), import(workbook("xlsx")));
    for place in (0..file.len()).step_by(97) {
        let mut changed = file.clone();
        changed[place] ^= 4;
        assert!(try_import(&changed, json!({})).map_or(true, |got| got == want), "{place}");
    }
}

#[test]
fn a_format_may_give_a_terms_unit() {
    use rust_xlsxwriter::{Format, Workbook};
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["Term", "Rate"]).unwrap();
    for (row, code) in [(1, "0\"M\""), (2, "0\\Y")] {
        sheet.write_with_format(row, 0, 3, &Format::new().set_num_format(code)).unwrap();
        sheet.write(row, 1, 4.5).unwrap();
    }
    assert_eq!(column(&import(workbook.save_to_buffer().unwrap()), "rows", "years"), [0.25, 3.0]);

    // Its 3, 1.5 and 10 are shown as "3M", "2 Y" and "10".
    let ods = std::fs::read(root().join("tests/files/term-formats.ods")).unwrap();
    assert_eq!(column(&import(ods), "rows", "years"), [0.25, 1.5, 10.0]);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_xls_gives_rows_or_a_refusal(damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..20)) {
        let mut file = workbook("xls");
        for (place, byte) in damage {
            *place.get_mut(&mut file) = byte;
        }
        let outcome = try_import(&file, json!({}));
        prop_assert!(outcome.map_or_else(|error| error["message"].is_string(), |imported| imported["rows"][0].is_object()));
    }
}
