//! Today's results against those that a release gave. `docs/architecture.md` says how to record a move.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::support::*;

/// Figures that pass through `rustfft` or `statrs`, which use the platform's functions.
const PLATFORM_TASKS: [&str; 2] = ["reinvestmentRisk", "fitLevy"];

/// The field that states a figure's error, where that is not the figure's own name and `Error`.
const ERROR_FIELDS: [(&str, &[&str]); 7] = [
    ("changeError", &["dirtyPrice"]),
    ("standardError", &["rate", "value"]),
    ("errorEstimate", &["dirtyPrice", "cleanPrice", "optionValue", "issuerMargin", "price"]),
    ("errorEstimate", &["duration", "shortRate", "termRate", "rate", "optionRate"]),
    ("errorBp", &["riskBp"]),
    ("meanErrorBp", &["meanBp"]),
    ("percentileErrorBp", &["medianBp", "percentile95Bp", "percentile99Bp"]),
];

#[derive(Deserialize)]
struct Recorded {
    name: String,
    request: Value,
    result: Value,
}

/// The values of one case that are no longer the release's, by their paths.
#[derive(Serialize, Deserialize)]
struct Move {
    name: String,
    reason: String,
    values: BTreeMap<String, Value>,
}

/// Parts of a released result that may move by any amount: they were wrong, or are random with no stated error.
#[derive(Deserialize)]
struct Correction {
    name: String,
    reason: String,
    paths: Vec<String>,
}

/// The release took a par or swap curve's terms as model time, where they are dates, and so priced a par
/// bond below 100. These cases moved for that alone. On the curve as the release read it, they must not.
#[derive(Deserialize)]
struct UndatedCurves {
    names: Vec<String>,
}

/// `request` on zero rates through the same points as the release's curve.
fn on_undated_curve(request: &Value) -> Value {
    let curve = &request["market"]["curve"];
    let quotes = ["points", "deposits", "swaps"].iter().filter_map(|list| curve[list].as_array());
    let years: Vec<_> = quotes.flatten().map(|quote| &quote["years"]).collect();
    let undated = run(&json!({"version": 1, "task": "curve", "curve": curve, "years": years}));
    let point = |point: &Value| json!({"years": point["years"], "rate": point["zeroRate"]});
    let points: Vec<_> = undated["points"].as_array().unwrap().iter().map(point).collect();
    let interpolation = curve["interpolation"].as_str().unwrap_or("monotoneCubic");
    let zero = json!({"kind": "zero", "compounding": "continuous", "points": points, "interpolation": interpolation});
    with(request, json!({"market.curve": zero}))
}

fn fixture(name: &str) -> std::path::PathBuf {
    root().join("tests/fixtures/released").join(name)
}

fn read_lines<T: serde::de::DeserializeOwned>(name: &str) -> Vec<T> {
    let text = std::fs::read_to_string(fixture(name)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A value of the release, how far it may move, and today's.
struct Comparison {
    path: String,
    released: Value,
    error: f64,
    today: Value,
}

/// The sum of the errors that the enclosing objects state for the figure `name`. A what-if's price has
/// the error of its change and that of the unchanged price.
fn stated_error(name: &str, parents: &[&Value]) -> f64 {
    let listed = ERROR_FIELDS.iter().filter(|(_, names)| names.contains(&name));
    let mut fields: Vec<_> = listed.map(|(field, _)| field.to_string()).collect();
    fields.push(format!("{name}Error"));
    fields.extend(name.ends_with("robability").then(|| "probabilityError".into()));
    // The chance that a coupon is paid is that of no earlier redemption, and has its error.
    fields.extend((name == "probability").then(|| "redemption.probabilityError".into()));
    let stated = |parent: &Value| fields.iter().find_map(|field| at(parent, field).as_f64());
    let (parent, outer) = parents.split_last().unwrap();
    let is_inherited = name.ends_with("robability") || parent.get("changeError").is_some();
    let inherited = outer.iter().rev().filter(|_| is_inherited).find_map(|outer| stated(outer));
    stated(parent).unwrap_or(0.0) + inherited.unwrap_or(0.0)
}

/// Every value of `released`, and the length of every list. Fields that were added since are free.
fn compare(path: &str, released: &Value, today: &Value, parents: &[&Value]) -> Vec<Comparison> {
    let child = |key: &str| if path.is_empty() { key.into() } else { format!("{path}.{key}") };
    let leaf = |path, released, today, error| Comparison { path, released, error, today };
    match released {
        Value::Object(fields) => {
            let parents = [parents, &[released]].concat();
            let field = |(key, value)| compare(&child(key), value, &today[key], &parents);
            fields.iter().map(|(key, value)| (key.as_str(), value)).flat_map(field).collect()
        }
        Value::Array(items) => {
            let length = json!(today.as_array().map(Vec::len));
            let item = |(index, value): (usize, _)| {
                compare(&child(&index.to_string()), value, &today[index], parents)
            };
            let items = items.iter().enumerate();
            let length = leaf(child("length"), json!(items.len()), length, 0.0);
            [length].into_iter().chain(items.flat_map(item)).collect()
        }
        _ => {
            let error = stated_error(path.rsplit('.').next().unwrap(), parents);
            vec![leaf(path.into(), released.clone(), today.clone(), error)]
        }
    }
}

impl Comparison {
    fn is_within(&self, errors: f64) -> bool {
        let name = self.path.rsplit('.').next().unwrap();
        match (self.released.as_f64(), self.today.as_f64()) {
            // An error may shrink freely.
            (Some(old), Some(new)) if name.to_lowercase().contains("error") => {
                new <= 2.0 * old + 1e-12
            }
            (Some(old), Some(new)) => {
                (new - old).abs() <= errors * self.error + 1e-9 * old.abs() + 1e-12
            }
            _ => self.released == self.today || matches!(name, "message" | "accepted"),
        }
    }
}

fn is_same(task: &Value, want: &Value, got: &Value) -> bool {
    match (want.as_f64(), got.as_f64()) {
        (Some(want), Some(got)) if PLATFORM_TASKS.iter().any(|name| task == name) => {
            (got - want).abs() <= 1e-11 * want.abs().max(1.0)
        }
        (Some(want), Some(got)) => want.to_bits() == got.to_bits(),
        _ => want == got,
    }
}

#[test]
fn results_are_the_releases_or_have_moved_for_a_reason() {
    let new_reason =
        std::env::var("CALLRISK_MOVED").ok().filter(|reason| !reason.trim().is_empty());
    let cases: Vec<Recorded> = read_lines("631b32c.jsonl");
    let corrections: Vec<Correction> = read_lines("corrections.jsonl");
    let known_moves: Vec<Move> = read_lines("moves.jsonl");
    for Correction { name, reason, .. } in &corrections {
        assert!(cases.iter().any(|case| case.name == *name) && !reason.is_empty(), "{name}");
    }

    let undated: UndatedCurves = read_lines("undated-curves.jsonl").remove(0);

    let (mut faults, mut moves) = (Vec::new(), String::new());
    for Recorded { name, mut request, result } in cases {
        if undated.names.contains(&name) {
            request = on_undated_curve(&request);
        }
        let today = try_run(&request).unwrap_or_else(|error| json!(error));
        let known = known_moves.iter().find(|known| known.name == name);
        let corrected =
            corrections.iter().filter(|each| each.name == name).flat_map(|each| &each.paths);
        let corrected: Vec<_> = corrected.map(|path| format!("{path}.")).collect();
        // Two independent simulations differ by √2 standard errors, and by three times that at most.
        let is_simulated = result.get("simulation").or(result.get("losses")).is_some();
        let errors = if is_simulated { 3.0 * 2f64.sqrt() } else { 1.0 };

        let (mut values, mut unexplained) = (BTreeMap::new(), Vec::new());
        for each in compare("", &result, &today, &[]) {
            let Comparison { path, released, today, error } = &each;
            let is_corrected = corrected.iter().any(|start| format!("{path}.").starts_with(start));
            if !each.is_within(errors) && !is_corrected {
                faults.push(format!("{name}: {path} is {today}, outside {released} ± {error:.1e}"));
            }
            let pinned = known.and_then(|known| known.values.get(path)).unwrap_or(released);
            if !is_same(&request["task"], pinned, today) {
                unexplained.push(format!("{name}: {path} moved from {pinned} to {today}"));
            }
            if !is_same(&request["task"], released, today) {
                values.insert(path.clone(), today.clone());
            }
        }
        let reason = match &new_reason {
            Some(reason) if !unexplained.is_empty() => {
                Some(known.map_or(reason.clone(), |known| format!("{} {reason}", known.reason)))
            }
            _ => known.map(|known| known.reason.clone()),
        };
        if let Some(reason) = reason.filter(|_| !values.is_empty()) {
            moves += &(serde_json::to_string(&Move { name, reason, values }).unwrap() + "\n");
        }
        faults.extend(unexplained.into_iter().take(3).filter(|_| new_reason.is_none()));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    if new_reason.is_some() {
        std::fs::write(fixture("moves.jsonl"), moves).unwrap();
    }
}
