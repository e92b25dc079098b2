use std::io;
use std::path::PathBuf;

use callrisk::analytics::PortfolioInclude;
use callrisk::import::{ImportedData, import};
use callrisk::{Request, Response};
use serde_json::{Value, json};

use super::Failure;
use super::import_flags::{ImportFlags, choice};
use super::streams::{print, print_json, read, read_text, run_with_bar};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The listing or portfolio table, or - for standard input
    file: PathBuf,
    /// A JSON file with the market and model to use, such as any saved price request
    #[arg(long)]
    market: PathBuf,
    /// The currency of the curve, if the bonds have several
    #[arg(long)]
    currency: Option<String>,
    /// Print a row for each bond as CSV, in place of JSON
    #[arg(long)]
    csv: bool,
    /// Add keyRates or incomeLost
    #[arg(long, value_delimiter = ',', value_parser = choice::<PortfolioInclude>)]
    include: Vec<PortfolioInclude>,
    #[command(flatten)]
    flags: ImportFlags,
}

pub(super) fn value(arguments: Arguments) -> Result<(), Failure> {
    let unusable =
        |path: &PathBuf, reason: io::Error| Failure::Io(format!("use {}", path.display()), reason);
    let imported = import(&read(&arguments.file)?, &arguments.flags.options())?;
    let ImportedData::BondListing { rows, .. } = imported.data else {
        return Err(unusable(&arguments.file, io::Error::other("it is not a table of bonds")));
    };
    let text = read_text(&arguments.market)?;
    let saved: Value =
        serde_json::from_str(&text).map_err(|error| unusable(&arguments.market, error.into()))?;
    let mut fields = json!({"version": 1, "task": "portfolio", "bonds": []});
    for name in ["version", "market", "model", "method", "fitTo", "currency"] {
        if let Some(value) = saved.get(name) {
            fields[name] = value.clone();
        }
    }
    if let Some(currency) = arguments.currency {
        fields["currency"] = currency.into();
    }
    let mut request = Request::from_json(&fields.to_string())?;
    // As JSON, a long listing would take many times the memory.
    if let Request::Portfolio(request) = &mut request {
        (request.bonds, request.quote_date) = (rows, imported.date);
        request.include = arguments.include;
    }
    let (Response::Portfolio(mut result), Request::Portfolio(request)) =
        (run_with_bar(&request)?, &request)
    else {
        unreachable!("the request is for a portfolio");
    };
    result
        .warnings
        .extend(imported.warnings.into_iter().chain(callrisk::api::repeated_keys(&text)));
    if !arguments.csv {
        return print_json(&result);
    }
    result.warnings.iter().for_each(|warning| eprintln!("callrisk: {}", warning.message));
    print(&request.to_csv(&result))
}
