//! European options on bonds and on rates.

use serde::{Deserialize, Serialize};

use super::Side;
use super::security::check_life;
use crate::base::{Result, check};
use crate::time::schedule::Roll;
use crate::time::{Date, DayCount};

/// The right to buy (`call`) or sell (`put`) a zero-coupon bond that repays 100.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct BondOption {
    /// To buy or to sell.
    pub right: Side,
    /// The one day on which it can be used.
    pub expiry_date: Date,
    /// When the bond repays.
    pub maturity_date: Date,
    /// The price paid for the bond.
    pub strike: f64,
}

/// Pays, on 100, the floating rate's excess over the strike (`call`, a cap) or shortfall (`put`, a
/// floor). Each rate is fixed as its period starts. Periods fixed by the valuation date are left out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct CapFloor {
    /// A cap or a floor.
    pub right: Side,
    /// A whole number of periods before maturity.
    pub start_date: Date,
    /// The end of the last period.
    pub maturity_date: Date,
    /// The strike rate.
    pub strike: f64,
    /// 1, 2, 3, 4, 6 or 12.
    pub payments_per_year: u32,
    /// Counts the interest.
    pub day_count: DayCount,
}

/// An option at `expiry` to pay `strike` for `face` at `maturity`, or the reverse.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ZeroBondOption {
    pub(crate) expiry: Date,
    pub(crate) maturity: Date,
    pub(crate) face: f64,
    pub(crate) strike: f64,
    /// For a caplet, the years of interest.
    pub(crate) accrual: f64,
}

/// A sum of options on zero-coupon bonds.
#[derive(Clone, Debug)]
pub(crate) struct Options {
    /// The right to the bonds.
    pub(crate) right: Side,
    pub(crate) zero_options: Vec<ZeroBondOption>,
    /// For a cap or floor, its strike rate.
    pub(crate) strike_rate: Option<f64>,
}

impl BondOption {
    /// An option with these terms.
    pub fn new(right: Side, expiry_date: Date, maturity_date: Date, strike: f64) -> Self {
        Self { right, expiry_date, maturity_date, strike }
    }

    pub(super) fn resolve(&self) -> Result<Options> {
        let (expiry, maturity) = (self.expiry_date, self.maturity_date);
        check_life(expiry, maturity)?;
        let strike = check::number("strike", self.strike, 1.0..=1000.0)?;
        let zero_options =
            vec![ZeroBondOption { expiry, maturity, face: 100.0, strike, accrual: 0.0 }];
        Ok(Options { right: self.right, zero_options, strike_rate: None })
    }
}

impl CapFloor {
    /// A quarterly 30/360 cap or floor.
    pub fn new(right: Side, start_date: Date, maturity_date: Date, strike: f64) -> Self {
        Self {
            right,
            start_date,
            maturity_date,
            strike,
            payments_per_year: 4,
            day_count: DayCount::Thirty360,
        }
    }

    /// A caplet is a put at 100 on a bond that repays 100 with interest at the strike.
    pub(super) fn resolve(&self) -> Result<Options> {
        check_life(self.start_date, self.maturity_date)?;
        let months = 12 / check::frequency("paymentsPerYear", self.payments_per_year)?;
        let roll = Roll::through("startDate", self.start_date, self.maturity_date, months)?;
        let strike = check::rate("strike", self.strike)?;
        let option = |index| {
            let (expiry, maturity) = (roll.date(index), roll.date(index + 1));
            let accrual = roll.years(self.day_count, expiry, maturity);
            ZeroBondOption {
                expiry,
                maturity,
                face: 100.0 * (1.0 + strike * accrual),
                strike: 100.0,
                accrual,
            }
        };
        Ok(Options {
            right: if self.right == Side::Call { Side::Put } else { Side::Call },
            zero_options: (roll.index_at(self.start_date)..0).map(option).collect(),
            strike_rate: Some(strike),
        })
    }
}
