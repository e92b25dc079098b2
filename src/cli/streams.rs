//! Files in, and results and progress out.

use std::io::{self, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use callrisk::{Request, Response};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::Failure;

/// A file is read to one byte past this. For a table that is past the importer's own limit, which explains itself.
const MOST_BYTES: u64 = 64_000_000;

pub(super) fn read(file: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let outcome = if file == Path::new("-") {
        io::stdin().take(MOST_BYTES + 1).read_to_end(&mut bytes)
    } else {
        std::fs::File::open(file).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| Failure::Io(format!("read {}", file.display()), error))
}

/// Windows PowerShell saves UTF-16.
pub(super) fn read_text(file: &Path) -> Result<String, Failure> {
    let bytes = read(file)?;
    if bytes.len() as u64 > MOST_BYTES {
        let reason =
            format!("it is too large: a request has at most {} MB", MOST_BYTES / 1_000_000);
        return Err(Failure::Io(format!("read {}", file.display()), io::Error::other(reason)));
    }
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}

pub(super) fn print(text: &str) -> Result<(), Failure> {
    io::stdout()
        .write_all(text.as_bytes())
        .map_err(|error| Failure::Io("write the result".into(), error))
}

pub(super) fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    let written = serde_json::to_writer_pretty(&mut output, value).map_err(io::Error::from);
    let written = written.and_then(|()| writeln!(output)).and_then(|()| output.flush());
    written.map_err(|error| Failure::Io("write the result".into(), error))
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
