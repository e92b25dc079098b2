//! The price that a quote means, and whether it is plausible.

use super::yields::with_yields;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, check};
use crate::methods::pricer::Inputs;
use crate::products::{Quote, Security};

const HIGHEST_PRICE: f64 = 1e5;

impl Quote {
    pub(crate) fn dirty_price(&self, inputs: &Inputs) -> Result<f64> {
        let (accrued, one_of) =
            (inputs.security()?.1.accrued, "one of a clean price, a dirty price and a yield");
        match (self.clean_price, self.dirty_price, self.yield_to_worst) {
            // A zero's accretion can exceed its whole value.
            (Some(clean), None, None) => {
                Ok(check::number("cleanPrice", clean, (1.0 - accrued).ceil()..=HIGHEST_PRICE)?
                    + accrued)
            }
            (None, Some(dirty), None) => check::number("dirtyPrice", dirty, 1.0..=HIGHEST_PRICE),
            (None, None, Some(rate)) => {
                check::rate("yield", rate)?;
                let dirty = with_yields(inputs, |yields| yields.price_to_worst(rate))?.ok_or_else(
                    || {
                        let accepted =
                            "a price, since a note's payments are not known and it has no yield";
                        Error::new(ErrorCode::Unsupported, "yield", rate, accepted)
                    },
                )?;
                let accepted = "a yield that gives a price from 1 to 100,000";
                Some(dirty)
                    .filter(|dirty| (1.0..=HIGHEST_PRICE).contains(dirty))
                    .ok_or_else(|| Error::new(ErrorCode::Conflict, "yield", rate, accepted))
            }
            (None, None, None) => Err(Error::missing("cleanPrice", one_of)),
            (_, _, Some(rate)) => Err(Error::new(ErrorCode::Conflict, "yield", rate, one_of)),
            (_, dirty, None) => Err(Error::new(ErrorCode::Conflict, "dirtyPrice", dirty, one_of)),
        }
    }

    /// A doubt where this quote, as a `dirty` price, is far from the `model`'s.
    pub(crate) fn doubt(&self, security: &Security, dirty: f64, model: f64) -> Option<Warning> {
        let zero = security.payments.first().filter(|_| security.is_zero());
        let miss = |price: f64| (price / model - 1.0).abs();
        let per_maturity = self.clean_price.or(self.dirty_price).zip(zero);
        let per_maturity =
            per_maturity.map(|(price, repaid)| miss(price * repaid.principal / 100.0));
        let (code, message) = match dirty / model {
            _ if miss(dirty) > 0.02
                && per_maturity.is_some_and(|other| other < miss(dirty).min(0.2)) =>
            {
                (
                    WarningCode::QuotePerMaturityValue,
                    "The quote fits better as a price per 100 at maturity. A zero's prices are per 100 of issue price, so give its yield instead.",
                )
            }
            5.0..=14.0 if self.yield_to_worst.is_none() => (
                WarningCode::QuotePerThousand,
                "The quote is about ten times the model's price, so it may be per 1,000. Prices are per 100.",
            ),
            0.8..=1.2 => return None,
            _ => (
                WarningCode::QuoteFarFromModel,
                "The quote is more than 20% from the model's price. Check that it is per 100, and check the terms, the curve and the spread.",
            ),
        };
        Some(Warning::new(code, "quote", message))
    }
}
