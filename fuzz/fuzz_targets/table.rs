//! Whatever the importer reads can be handed to each task that takes such rows.

#![no_main]

use callrisk::import::{ImportOptions, import};
use serde_json::{Value, json};

fn requests(imported: &Value) -> Vec<Value> {
    let rows = &imported["rows"];
    let flat = json!({"kind": "flat", "rate": 0.04, "compounding": "annual"});
    let market = json!({"valuationDate": "2026-08-21", "curve": flat});
    let model = json!({"kind": "hullWhite", "meanReversion": 0.03, "volatility": 0.01});
    match imported["kind"].as_str().unwrap_or_default() {
        "bondListing" => vec![
            json!({"task": "issuance", "bonds": rows}),
            json!({"task": "portfolio", "market": market, "model": model, "bonds": rows}),
        ],
        "parCurves" => vec![
            json!({"task": "estimateCorrelation", "curves": rows}),
            json!({"task": "replay", "curves": rows, "issueDate": rows[0]["date"], "issueMonths": 2,
                "years": 3, "nonCallYears": 1, "model": {"meanReversion": 0.03, "volatility": 0.01}}),
        ],
        "series" => vec![json!({"task": "estimateHullWhite", "series": rows})],
        "rates" => vec![json!({"task": "fitCurve", "curve": {"kind": "par", "points": rows}})],
        "optionQuotes" => vec![json!({"task": "quotes", "curve": flat, "quotes": {"points": rows,
            "instrument": imported["instrument"], "convention": imported["convention"]}})],
        _ => Vec::new(),
    }
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(imported) = import(file, &ImportOptions::default()) {
        for mut request in requests(&json!(imported)) {
            request["version"] = json!(1);
            callrisk_fuzz::check(&request.to_string());
        }
    }
});
