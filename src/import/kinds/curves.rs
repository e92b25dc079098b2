//! What a table's rates are, and which of its curves to read.

use super::columns::is_same_name;
use super::sheet::Sheet;
use crate::base::{Error, ErrorCode, Result, WarningCode};
use crate::import::report::Report;
use crate::import::words::Words;
use crate::import::{CurveKind, ImportOptions, ImportedData};
use crate::market::{Compounding, DatedCurve};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Curve(CurveKind),
    Forward,
    Real,
}

impl Meaning {
    pub(super) fn of(words: &Words) -> Option<Self> {
        let kinds = [
            ("swap swaps ois irs", CurveKind::Swap),
            ("par", CurveKind::Par),
            ("spot", CurveKind::Zero),
        ];
        let kind = kinds.into_iter().find(|(list, _)| words.has(list)).map(|(_, kind)| kind);
        match kind {
            // "Nominal" is the word of a face amount too.
            _ if words.has("real") && !words.has("face") => Some(Self::Real),
            Some(CurveKind::Swap) if words.has("spot") && words.has("coupon curve") => {
                Some(Self::Curve(CurveKind::Zero))
            }
            Some(kind) => Some(Self::Curve(kind)),
            None => words.has("forward").then_some(Self::Forward),
        }
    }

    /// By the user's word, or else by `own` words, or else by the titles.
    pub(super) fn in_sheet(sheet: &Sheet, own: &Words) -> Option<Self> {
        let (own, title) = (Self::of(own), Self::of(&sheet.title));
        let said = if title == Some(Self::Real) { title } else { own.or(title) };
        sheet.options.curve_kind.map(Self::Curve).or(said)
    }

    /// Warns of rates that no curve takes, where the user says later what the rates are.
    pub(super) fn warn(self, report: &mut Report) {
        let (code, message) = match self {
            Self::Curve(_) => return,
            Self::Real => (
                WarningCode::RealYields,
                "These look like real (TIPS) yields or inflation rates. A bond is valued on nominal yields.",
            ),
            Self::Forward => (
                WarningCode::ForwardRates,
                "These look like forward rates. A curve takes par yields, zero rates or swap rates.",
            ),
        };
        report.warn(code, "file", message);
    }
}

/// The one of `names` that the options give, or the only one.
pub(super) fn pick<'n>(names: &[&'n str], options: &ImportOptions) -> Result<&'n str> {
    let given = |option: &Option<String>| {
        names.iter().find(|name| option.as_ref().is_some_and(|given| is_same_name(given, name)))
    };
    match (given(&options.series).or(given(&options.column)), names) {
        (Some(name), _) => Ok(name),
        (None, [name]) if options.series.is_none() => Ok(name),
        _ => {
            let shown = &names[..names.len().min(60)];
            let accepted = format!("the series to read: one of {}", shown.join(", "));
            let error = Error::new(
                ErrorCode::AmbiguousSeries,
                "options.series",
                options.series.as_deref(),
                accepted,
            );
            Err(error.choosing(shown.iter().copied()))
        }
    }
}

/// The label of the curve to read, given that of each term. A curve has two terms or more.
/// Unasked, it is the only one that a bond can be valued on.
pub(super) fn pick_curve<'l>(
    labels: &[&'l str],
    options: &ImportOptions,
    report: &mut Report,
) -> Option<Result<&'l str>> {
    let mut curves = distinct(labels);
    curves.retain(|curve| labels.iter().filter(|label| *label == curve).count() > 1);
    let is_usable = |label: &&str| {
        !matches!(Meaning::of(&Words::of(label)), Some(Meaning::Forward | Meaning::Real))
    };
    let usable: Vec<&str> = curves.iter().copied().filter(is_usable).collect();
    Some(match (&curves[..], &usable[..]) {
        ([], _) => return None,
        ([_, _, ..], [label]) if options.series.is_none() => {
            let message = format!("Of {} curves, only the nominal one was read.", curves.len());
            report.warn_about(label, WarningCode::AssumedSeries, "options.series", &message);
            Ok(label)
        }
        _ => pick(&curves, options),
    })
}

/// In the order of their first coming.
pub(super) fn distinct<'t>(texts: &[&'t str]) -> Vec<&'t str> {
    let mut seen = std::collections::BTreeSet::new();
    texts.iter().copied().filter(|text| seen.insert(*text)).collect()
}

/// Curves by day, of the kind that their `label` or the titles say.
pub(super) fn dated(
    sheet: &Sheet,
    label: &Words,
    rows: Vec<DatedCurve>,
    report: &mut Report,
) -> Result<ImportedData> {
    let refuse = |code, what: &str| {
        let accepted = format!(
            "nominal par yields or zero rates, but these are {what}; options.curveKind reads them all the same"
        );
        Err(Error::new(code, "file", (), accepted))
    };
    match Meaning::in_sheet(sheet, label) {
        Some(Meaning::Real) => {
            refuse(ErrorCode::RealYields, "real (TIPS) yields or inflation rates")
        }
        Some(Meaning::Forward) => refuse(ErrorCode::ForwardRates, "forward rates"),
        Some(Meaning::Curve(CurveKind::Zero)) => {
            let ways = [
                // The ECB's code for a continuously compounded Svensson curve.
                ("continuous continuously sv", Compounding::Continuous),
                ("semi semiannual semiannually", Compounding::Semiannual),
                ("annual annually", Compounding::Annual),
            ];
            let said =
                ways.into_iter().find(|(words, _)| label.has(words) || sheet.title.has(words));
            if said.is_none() {
                let message = "The table does not say how its zero rates compound. They were taken as continuous.";
                report.warn(WarningCode::AssumedCompounding, "file", message);
            }
            let compounding = said.map_or(Compounding::Continuous, |(_, way)| way);
            Ok(ImportedData::ZeroCurves { compounding, rows })
        }
        meaning => {
            if meaning == Some(Meaning::Curve(CurveKind::Swap)) {
                let message = "These are swap rates, which accrue otherwise than the par yields that they were read as.";
                report.warn(WarningCode::SwapRatesAsPar, "file", message);
            }
            Ok(ImportedData::ParCurves { rows })
        }
    }
}
