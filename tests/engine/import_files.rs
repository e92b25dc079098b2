//! The real files, as they are and as people save them again.

use serde_json::{Value, json};

use crate::support::*;

#[test]
#[ignore = "needs the data folder"]
fn treasury_and_fred_files_give_a_row_for_each_day_with_a_value() {
    for (name, kind, count, first, path, value) in [
        (
            "ust_par_2025_raw.csv",
            "parCurves",
            242,
            "2025-01-02",
            "rows.241.points.1",
            json!({"years": 0.125, "rate": 0.0371}),
        ),
        (
            ARCHIVE,
            "parCurves",
            8756,
            "1990-01-02",
            "rows.0.points.0",
            json!({"years": 0.25, "rate": 0.0783}),
        ),
        (
            "ust_par_2012-2022_bom_dayfirst.csv",
            "parCurves",
            2751,
            "2012-01-03",
            "rows.0.points.10.rate",
            json!(0.0298),
        ),
        (
            "fred_DGS30_old_1977-2021feb.csv",
            "series",
            10_988,
            "1977-02-15",
            "rows.0.value",
            json!(0.077),
        ),
        (
            "fred_DGS3MO_new_1981-2026.csv",
            "series",
            11_156,
            "1981-09-01",
            "rows.0.value",
            json!(0.1701),
        ),
    ] {
        let file = data_file(name);
        let imported = import(&file);
        assert_eq!(
            (&imported["kind"], &imported["rows"][0]["date"]),
            (&json!(kind), &json!(first)),
            "{name}"
        );
        assert_eq!(at(&imported, path), &value, "{name}");
        let has_value =
            |line: &&str| line.split(',').skip(1).any(|cell| cell.parse::<f64>().is_ok());
        assert_eq!(String::from_utf8(file).unwrap().lines().filter(has_value).count(), count);
        assert_eq!(imported["rows"].as_array().unwrap().len(), count, "{name}");
    }
}

#[test]
#[ignore = "needs the data folder"]
fn bill_rates_are_refused_as_a_par_curve() {
    let file = data_file("ust_NOT_par_bill_rates_2024.csv");
    let error = try_import(&file, json!({})).unwrap_err();
    assert_eq!(error["code"], "notParYields");
    assert!(error["message"].as_str().unwrap().contains("bill rates"));
}

#[test]
#[ignore = "needs the data folder"]
fn the_exchange_listing_gives_every_bond() {
    let listing = import(data_file(LISTING));
    let rows = listing["rows"].as_array().unwrap();
    let count = |test: fn(&Value) -> bool| rows.iter().filter(|row| test(row)).count();
    assert_eq!(rows.len(), 661);
    assert_eq!(count(|row| row["product"].is_object() != row["problem"].is_object()), 661);
    assert_eq!(count(|row| row["problem"]["code"] == "perpetual"), 6);
    assert_eq!(count(|row| row["nonCallYears"] == 5.0 && row["callEveryYears"] == 1.0), 233);
    let bond = |id: &str| rows.iter().find(|row| row["id"] == id).unwrap();
    assert!(bond("F02803")["issuer"].as_str().unwrap().starts_with("玉山商業銀行"));
    assert_eq!(bond("F01012")["amount"], 1.5e9);
}

fn cells_of(name: &str) -> Vec<Vec<String>> {
    let file = data_file(name);
    let text = String::from_utf8(file.clone())
        .unwrap_or_else(|_| encoding_rs::BIG5.decode(&file).0.into());
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

fn as_text(rows: &[Vec<String>], delimiter: u8) -> String {
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).flexible(true).from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).unwrap());
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

/// With numbers and ISO dates as a spreadsheet holds them, after a sheet of notes.
fn as_workbook(rows: &[Vec<String>]) -> Vec<u8> {
    use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
    let (mut workbook, as_date) = (Workbook::new(), Format::new().set_num_format("d mmm yy"));
    workbook.add_worksheet().write(0, 0, "Read me").unwrap();
    let sheet = workbook.add_worksheet();
    for (row, cells) in (2..).zip(rows) {
        for (column, cell) in (1..).zip(cells) {
            match (cell.parse::<f64>(), ExcelDateTime::parse_from_str(cell)) {
                (Ok(number), _) => sheet.write(row, column, number),
                (_, Ok(date)) if cell.len() == 10 => {
                    sheet.write_with_format(row, column, &date, &as_date)
                }
                _ => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

fn changed(rows: &[Vec<String>], change: impl Fn(&str) -> Option<String>) -> Vec<Vec<String>> {
    rows.iter()
        .map(|row| row.iter().map(|cell| change(cell).unwrap_or(cell.clone())).collect())
        .collect()
}

#[test]
#[ignore = "needs the data folder"]
fn the_same_data_saved_in_other_forms_gives_the_same_rows() {
    for name in ["ust_par_2025_raw.csv", ARCHIVE, "fred_DGS30_old_1977-2021feb.csv", LISTING] {
        let rows = cells_of(name);
        let want = import(data_file(name));
        let decimal = |cell: &str| cell.parse::<f64>().ok().filter(|_| cell.contains('.'));
        let commas = changed(&rows, |cell| decimal(cell).map(|_| cell.replace('.', ",")));
        let width = rows.iter().map(Vec::len).max().unwrap();
        let reversed: Vec<Vec<_>> = rows
            .iter()
            .map(|row| {
                (0..width).rev().map(|at| row.get(at).cloned().unwrap_or_default()).collect()
            })
            .collect();
        let tabs = as_text(&rows, b'\t');
        let mut forms = vec![
            ("semicolons and decimal commas", as_text(&commas, b';').into_bytes()),
            ("quoted decimal commas", as_text(&commas, b',').into_bytes()),
            (
                "UTF-16",
                format!("\u{feff}{tabs}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            ),
            (
                "big-endian UTF-16 with no mark",
                tabs.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            ),
            (
                "titles and empty rows",
                format!("Daily rates, saved\n\n\t\t\n{tabs}\n\n").into_bytes(),
            ),
            ("columns reversed", as_text(&reversed, b',').into_bytes()),
            ("a workbook", as_workbook(&rows)),
        ];
        if name != LISTING {
            let signed =
                changed(&rows, |cell| cell.parse::<f64>().ok().map(|_| format!("{cell} %")));
            let decimals = changed(&rows, |cell| {
                format!("{cell}e-2").parse::<f64>().ok().map(|rate| rate.to_string())
            });
            forms.push(("percent signs", as_text(&signed, b',').into_bytes()));
            forms.push(("decimals", as_workbook(&decimals)));
            forms.push(("upper case", tabs.to_uppercase().into_bytes()));
            forms.push((
                "Windows-1252",
                encoding_rs::WINDOWS_1252.encode(&format!("Taux d’intérêt\n{tabs}")).0.into(),
            ));
        }
        for (form, file) in forms {
            let got = try_import(&file, json!({}))
                .unwrap_or_else(|error| panic!("{name}, {form}: {error}"));
            assert!(got["kind"] == want["kind"] && got["rows"] == want["rows"], "{name}, {form}");
        }
    }
}

#[test]
#[ignore = "needs the data folder"]
fn central_banks_and_ore_are_read_as_they_publish() {
    let read = |name, options| try_import(&data_file(name), options);
    let gilts = read("boe_nominal_curves_2026-05.xlsx", json!({})).unwrap();
    assert_eq!(
        [&gilts["kind"], &gilts["sheet"], &gilts["rows"][0]["date"]],
        ["zeroCurves", "4. spot curve", "2026-05-01"]
    );
    assert_eq!(number(&gilts, "rows.0.points.19.years"), 10.0);
    assert_near(number(&gilts, "rows.0.points.19.rate"), 0.050157, 5e-7);
    let forwards = read("boe_nominal_curves_2026-05.xlsx", json!({"sheet": "2. fwd curve"}));
    assert_eq!(forwards.unwrap_err()["code"], "forwardRates");

    let choices = read("nyfed_reference_rates.xlsx", json!({})).unwrap_err()["choices"].take();
    assert_eq!(choices, json!(["EFFR", "OBFR", "TGCR", "BGCR", "SOFR"]));
    for option in ["series", "column"] {
        let sofr = read("nyfed_reference_rates.xlsx", json!({option: "SOFR"})).unwrap();
        let last = sofr["rows"].as_array().unwrap().last().unwrap();
        assert_eq!(last, &json!({"date": "2023-06-15", "value": 0.0506}));
    }

    for (series, count, path, want) in [
        ("USD swap rates", 22, "rows.21", json!({"years": 50.0, "rate": 0.03553169})),
        ("USD swaptions", 266, "convention", json!("normal")),
        ("EUR swaptions", 280, "date", json!("2025-02-10")),
    ] {
        let quotes = read("ore_usd_eur_2025-02-10.csv", json!({"series": series})).unwrap();
        assert_eq!((quotes["rows"].as_array().unwrap().len(), at(&quotes, path)), (count, &want));
    }
}
