mod import_flags;
mod portfolio;
mod streams;

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use callrisk::Request;
use callrisk::import::import;
use clap::{Parser, Subcommand};
use import_flags::ImportFlags;
use streams::{print_json, read, read_text, run_with_bar};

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
    /// Recognise a table or workbook and print what it holds as JSON
    Import {
        /// The file, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        flags: ImportFlags,
    },
    /// Value every bond of a listing or portfolio table, on all cores
    Portfolio(portfolio::Arguments),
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

pub(crate) fn main() -> ExitCode {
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
            let text = read_text(&file)?;
            let mut response = run_with_bar(&Request::from_json(&text)?)?;
            response.add_warnings(callrisk::api::repeated_keys(&text));
            print_json(&response)
        }
        Command::Import { file, flags } => print_json(&import(&read(&file)?, &flags.options())?),
        Command::Portfolio(arguments) => portfolio::value(arguments),
        Command::Schema => print_json(&callrisk::api::schema()),
    }
}
