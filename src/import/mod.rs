//! Users' files in, market data or bonds out.
//!
//! Bytes become a table of text (`text`, `workbook`). A reader in `kinds` finds its heading, and gives each
//! column a role by its `words` and its cells. `cells` reads a column in the one format that fits all of it.

mod cells;
mod column;
mod encodings;
mod kinds;
mod mapping;
mod options;
mod report;
mod table;
mod text;
mod words;
mod workbook;

pub use mapping::{ColumnChoice, ColumnReading, ColumnRole, ColumnUnit};
pub use options::{
    CallFrequency, CurveKind, DateOrder, DecimalMark, Encoding, ImportOptions, Unit,
};
use serde::Serialize;

use crate::base::{Error, ErrorCode, Result, Warning};
use crate::market::{
    Compounding, Convention, DatedCurve, Instrument, Observation, OptionQuote, RatePoint,
};
use crate::products::Holding;
use crate::time::Date;

const MAX_BYTES: usize = 50_000_000;

/// What a file holds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Imported {
    /// The kind of data, and its rows.
    #[serde(flatten)]
    pub data: ImportedData,
    /// The day that a listing, a curve or a set of quotes says it is of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<Date>,
    /// What each column was taken for.
    pub columns: Vec<ColumnReading>,
    /// The sheet that was read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// A workbook's visible sheets.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sheets: Vec<String>,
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
    #[serde(rename_all = "camelCase")]
    Rates {
        /// What the rates are, if the table says.
        #[serde(skip_serializing_if = "Option::is_none")]
        curve_kind: Option<CurveKind>,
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
        /// For shifted Black, if the table gives it.
        #[serde(skip_serializing_if = "Option::is_none")]
        shift: Option<f64>,
        /// In order of term.
        rows: Vec<OptionQuote>,
    },
    /// Zero-coupon rates for one day or many.
    #[non_exhaustive]
    ZeroCurves {
        /// How they compound.
        compounding: Compounding,
        /// One for each day with any rate.
        rows: Vec<DatedCurve>,
    },
    /// Terms and discount factors.
    #[non_exhaustive]
    DiscountFactors {
        /// In order of term.
        rows: Vec<DiscountFactor>,
    },
}

/// The discount factor of one term.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct DiscountFactor {
    /// The term.
    pub years: f64,
    /// What 1 at that term is worth today.
    pub discount_factor: f64,
    /// The same as a continuously compounded rate, which a `zero` curve takes.
    pub zero_rate: f64,
}

/// Reads a text table or an `.xlsx`, `.xls` or `.ods` workbook, and recognises its kind from the content.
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
/// If a cell is unreadable, with its row and column. If the file can be read in more than one way,
/// with the option that settles it.
pub fn import(file: &[u8], options: &ImportOptions) -> Result<Imported> {
    if file.len() > MAX_BYTES {
        return Err(too_large());
    }
    if let Some(mut workbook) = workbook::open(file)? {
        return workbook::read(&mut *workbook, options);
    }
    let (text, is_guess) = text::decode(file, options.encoding)?;
    let mut imported = kinds::read(&text::split(&text)?, "", options)?;
    // Only a listing keeps any text.
    if is_guess && matches!(imported.data, ImportedData::BondListing { .. }) {
        imported.warnings.push(text::assumed_encoding());
    }
    Ok(imported)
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
