//! Files in, and results and progress out.

use std::io::{self, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use callrisk::{Request, Response};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::Failure;

/// Past the importer's own limit, so that it is the one to explain.
const MOST_BYTES: u64 = 64_000_000;

pub(super) fn read(file: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let outcome = if file == Path::new("-") {
        io::stdin().take(MOST_BYTES).read_to_end(&mut bytes)
    } else {
        std::fs::File::open(file).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| Failure::Io(format!("read {}", file.display()), error))
}

/// Windows PowerShell saves UTF-16.
pub(super) fn read_text(file: &Path) -> Result<String, Failure> {
    Ok(encoding_rs::UTF_8.decode(&read(file)?).0.into_owned())
}

pub(super) fn print(text: &str) -> Result<(), Failure> {
    io::stdout()
        .write_all(text.as_bytes())
        .map_err(|error| Failure::Io("write the result".into(), error))
}

pub(super) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    let text = serde_json::to_string_pretty(value)
        .map_err(|error| Failure::Io("write the result".into(), error.into()))?;
    print(&(text + "\n"))
}

/// The bar appears only on a terminal, and only for work long enough to need one.
pub(super) fn run_with_bar(request: &Request) -> Result<Response, Failure> {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let (bar, start) = (ProgressBar::new(1000).with_style(style), Instant::now());
    let response = callrisk::api::run_with_progress(request, |share| {
        if start.elapsed() > Duration::from_millis(300) {
            bar.set_position((1000.0 * share) as u64);
        }
    });
    bar.finish_and_clear();
    Ok(response?)
}
