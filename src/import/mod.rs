//! Users' files in, market data or bonds out.
//!
//! Bytes become a table of text (`text`, `workbook`), a reader in `kinds` recognises its heading,
//! and `cells` reads each column in the one format that fits all of it.

mod cells;
mod encodings;
mod kinds;
mod options;
mod table;
mod text;
mod workbook;

pub use options::{DateOrder, Encoding, ImportOptions, Unit};
use serde::Serialize;

use crate::base::{Error, ErrorCode, Result, Warning};
use crate::market::{Convention, DatedCurve, Instrument, Observation, OptionQuote, RatePoint};
use crate::products::Holding;

const MAX_BYTES: usize = 50_000_000;

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Imported {
    /// The kind of data, and its rows.
    #[serde(flatten)]
    pub data: ImportedData,
    /// What was left out or assumed.
    pub warnings: Vec<Warning>,
}

/// The rows of a file. Rates are decimals, and dated rows are in order of date.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "camelCase")]
#[non_exhaustive]
pub enum ImportedData {
    /// Par yields for many days.
    #[non_exhaustive]
    ParCurves {
        /// One for each day with any yield.
        rows: Vec<DatedCurve>,
    },
    /// One value through time.
    #[non_exhaustive]
    Series {
        /// One for each day with a value.
        rows: Vec<Observation>,
    },
    /// An exchange's listing, or a portfolio.
    #[non_exhaustive]
    BondListing {
        /// One for each bond, in the file's order.
        rows: Vec<Holding>,
    },
    /// Terms and rates.
    #[non_exhaustive]
    Rates {
        /// In order of term.
        rows: Vec<RatePoint>,
    },
    /// Volatilities of caps, caplets or swaptions.
    #[non_exhaustive]
    OptionQuotes {
        /// What is quoted.
        instrument: Instrument,
        /// The formula that the volatilities belong to.
        convention: Convention,
        /// In order of term.
        rows: Vec<OptionQuote>,
    },
}

/// Reads a text table or an `.xlsx` workbook, and recognises its kind from the content.
///
/// ```
/// use callrisk::import::{ImportOptions, ImportedData, import};
///
/// let imported = import(b"Tenor;Rate\n6M;3,95%\n10 Yr;4,74%", &ImportOptions::default())?;
/// let ImportedData::Rates { rows, .. } = imported.data else { panic!() };
/// assert_eq!((rows[1].years, rows[1].rate), (10.0, 0.0474));
/// # Ok::<(), callrisk::Error>(())
/// ```
///
/// # Errors
/// If a cell is unreadable, with its row and column. If the order of dates or the unit of rates is
/// ambiguous, with the option that settles it.
pub fn import(file: &[u8], options: &ImportOptions) -> Result<Imported> {
    if file.len() > MAX_BYTES {
        return Err(too_large());
    }
    let mut warnings = Vec::new();
    let data = if file.starts_with(b"PK\x03\x04") {
        workbook::read(file, options, &mut warnings)?
    } else {
        let (text, is_guess) = text::decode(file, options.encoding)?;
        let data = kinds::read(&text::split(&text)?, options, &mut warnings)?;
        // Only a listing keeps any text.
        if is_guess && matches!(data, ImportedData::BondListing { .. }) {
            warnings.push(text::assumed_encoding());
        }
        data
    };
    Ok(Imported { data, warnings })
}

fn too_large() -> Error {
    let accepted = format!(
        "at most {} MB and {} million cells",
        MAX_BYTES / 1_000_000,
        table::MAX_CELLS / 1_000_000
    );
    Error::new(ErrorCode::FileTooLarge, "file", (), accepted)
}

fn unreadable(accepted: &str) -> Error {
    Error::new(ErrorCode::UnreadableFile, "file", (), accepted)
}
