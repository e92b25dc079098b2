//! The command line.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use callrisk::Request;
use clap::{Parser, Subcommand};
use serde::Serialize;

/// Prices and risk for callable bonds.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Carry out a JSON request and print the result as JSON
    Run {
        /// The request, or - for standard input
        file: PathBuf,
    },
    /// Print the JSON Schema of requests and results
    Schema,
}

enum Failure {
    Refused(callrisk::Error),
    Io(String, io::Error),
}

impl From<callrisk::Error> for Failure {
    fn from(error: callrisk::Error) -> Self {
        Self::Refused(error)
    }
}

fn main() -> ExitCode {
    match execute(Arguments::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Refused(error)) => {
            eprintln!("{:#}", serde_json::json!(error));
            ExitCode::from(1)
        }
        // The reader, such as `head`, has seen enough.
        Err(Failure::Io(_, error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(Failure::Io(action, error)) => {
            eprintln!("callrisk: cannot {action}: {error}");
            ExitCode::from(2)
        }
    }
}

fn execute(command: Command) -> Result<(), Failure> {
    match command {
        Command::Run { file } => {
            let request = Request::from_json(&String::from_utf8_lossy(&read(&file)?))?;
            print(&callrisk::run(&request)?)
        }
        Command::Schema => print(&callrisk::api::schema()),
    }
}

fn read(file: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let outcome = if file == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(file).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| Failure::Io(format!("read {}", file.display()), error))
}

fn print(value: &impl Serialize) -> Result<(), Failure> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    (serde_json::to_writer_pretty(&mut output, value).map_err(io::Error::from))
        .and_then(|()| writeln!(output))
        .and_then(|()| output.flush())
        .map_err(|error| Failure::Io("write the result".into(), error))
}
