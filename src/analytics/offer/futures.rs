//! Three futures of an offer. In each, every rate moves at once and the curve then keeps its shape, term for term.
//!
//! Rights are used as the model would use them on the day, which still allows that rates may move again.

use serde::Serialize;

use super::{Sale, at_par, plain_price};
use crate::base::{ErrorCode, Result};
use crate::market::{Shift, Snapshot};
use crate::math::exp;
use crate::methods::Method;
use crate::methods::pricer::{self, Bump, Change, Effort, Inputs, Pricer};
use crate::products::{Contract, ExerciseRight, Product, Security, Side};
use crate::time::Date;

const MOVES: [f64; 3] = [-0.02, 0.0, 0.02];

/// With more rights on one side, so many are tried in turn, and the first to be used is then sought between two of them.
const MOST_TRIED: usize = 30;

/// How an offer ends early.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct EarlyRepayment {
    /// Whose right ends it.
    pub side: Side,
    /// What a plain bond then pays, from that day to the same maturity. All that is repaid buys one.
    pub reinvested_at: f64,
}

/// What becomes of the offer and of the plain bond, with no default. Sums are in money.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OfferFuture {
    /// How far all rates move.
    pub shift: f64,
    /// When the offer is repaid.
    pub repaid_on: Date,
    /// Absent if that is at maturity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub early: Option<EarlyRepayment>,
    /// All that it and its replacement pay until maturity, less its cost. Coupons earn no interest of their own.
    pub interest: f64,
    /// The same for the plain bond.
    pub plain_interest: f64,
    /// What it would sell for just after the move, less accrued interest. A zero's has its accretion.
    pub sale_value: f64,
    /// The same for the plain bond.
    pub plain_sale_value: f64,
}

/// What `bond` pays a buyer who settles on `start`, up to `end`, per 100 of original face.
fn paid(bond: &Security, start: Date, end: Date) -> f64 {
    let owed = bond.owed_after(start).filter(|payment| payment.due <= end);
    owed.map(|payment| payment.interest + payment.principal).sum()
}

/// One future's market, on any day.
struct Scenario<'a> {
    inputs: Inputs,
    method: Option<&'a Method>,
    /// The offer, traded with no lag.
    bond: Security,
}

impl Scenario<'_> {
    fn market_on(&self, date: Date) -> Snapshot {
        self.inputs.market.on(date)
    }

    async fn is_used(&self, right: &ExerciseRight) -> Result<bool> {
        let (Self { inputs, bond, .. }, market) = (self, self.market_on(right.decided));
        let discount = |date: Date| {
            let time = market.time(date);
            exp(-market.curve.exponent(time) - (market.spread + market.hazard_rate) * time)
        };
        let during_notice =
            bond.owed_after(right.decided).filter(|payment| payment.due <= right.due);
        let during_notice: f64 =
            during_notice.map(|each| (each.interest + each.principal) * discount(each.paid)).sum();
        let cost = during_notice + (right.amount + right.refinancing_cost) * discount(right.paid);
        let exercised = cost / bond.outstanding(right.decided);

        let contract = Contract::Security(bond.clone());
        let later = Inputs::new(
            market,
            &inputs.product,
            contract,
            inputs.horizon,
            inputs.model.clone(),
            &mut Vec::new(),
        )?;
        let held = dirty_price(&mut *pricer::choose(&later, self.method)?).await?;
        Ok(if right.side == Side::Call { held > exercised } else { held < exercised })
    }

    /// The first of one side's `rights` that is used.
    async fn first_used(&self, rights: Vec<ExerciseRight>) -> Result<Option<ExerciseRight>> {
        let stride = rights.len().div_ceil(MOST_TRIED).max(1);
        let mut first = 0;
        while first < rights.len() {
            let mut last = if first == 0 { 0 } else { (first + stride).min(rights.len()) - 1 };
            if !self.is_used(&rights[last]).await? {
                first = last + 1;
                continue;
            }
            while first < last {
                let middle = (first + last) / 2;
                if self.is_used(&rights[middle]).await? {
                    last = middle
                } else {
                    first = middle + 1
                }
            }
            return Ok(Some(rights[last]));
        }
        Ok(None)
    }

    async fn future(&self, sale: &Sale<'_>, shift: f64) -> Result<OfferFuture> {
        let (bond, schedule) = self.inputs.security()?;
        let price = dirty_price(&mut *pricer::choose(&self.inputs, self.method)?).await?;
        let mut ending: Option<ExerciseRight> = None;
        for side in [Side::Put, Side::Call] {
            let rights = schedule.decisions.iter().map(|decision| decision.right);
            let is_sooner =
                |right: &ExerciseRight| ending.is_none_or(|known| right.decided < known.decided);
            let rights = rights.filter(|right| right.side == side && is_sooner(right)).collect();
            ending = self.first_used(rights).await?.or(ending);
        }

        let (start, outstanding) = (schedule.settlement, bond.outstanding(schedule.settlement));
        let repaid_on = ending.map_or(bond.maturity, |right| right.due);
        let (mut received, mut early) = (paid(bond, start, repaid_on), None);
        if let Some(ExerciseRight { side, due, amount, .. }) = ending {
            let market = self.market_on(due);
            let rate =
                at_par(sale.alternative, |rate| plain_price(&self.bond.plain(rate), &market))?;
            // In its last days a bond is worth about 100 at any rate.
            let reinvested_at = rate.unwrap_or(0.0);
            let replacement = self.bond.plain(reinvested_at);
            let cost = plain_price(&replacement, &market)?.0 * replacement.outstanding(due);
            received += amount / cost * paid(&replacement, due, bond.maturity);
            early = Some(EarlyRepayment { side, reinvested_at });
        }
        let plain = bond.plain(sale.alternative);
        let (plain_dirty, plain_accrued) = plain_price(&plain, &self.inputs.market)?;
        let is_zero = matches!(*self.inputs.product, Product::ZeroCoupon(_));
        let paid_apart = |accrued: f64| if is_zero { 0.0 } else { accrued };
        Ok(OfferFuture {
            shift,
            repaid_on,
            early,
            interest: sale.in_money(received / outstanding - sale.cost),
            plain_interest: sale
                .in_money(paid(&plain, start, bond.maturity) / outstanding - 100.0 - plain_accrued),
            sale_value: sale.in_money(price - paid_apart(schedule.accrued)),
            plain_sale_value: sale.in_money(plain_dirty - paid_apart(plain_accrued)),
        })
    }
}

async fn dirty_price(pricer: &mut dyn Pricer) -> Result<f64> {
    pricer::settle(pricer, |pricer| {
        Ok(pricer.price(&Bump::default(), Effort::ValueOnly)?.dirty.value())
    })
    .await
}

impl Sale<'_> {
    /// On the curve that was moved by `moved`. A fall is left out if the model cannot follow the curve so low.
    pub(crate) async fn futures(
        &self,
        moved: f64,
        method: Option<&Method>,
    ) -> Result<Vec<OfferFuture>> {
        let mut futures = Vec::new();
        for shift in MOVES {
            let change = Change::Curve(Shift::parallel(moved + shift));
            let inputs = self.inputs.bumped(&Bump { change, ..Bump::default() })?;
            let scenario = Scenario { bond: inputs.security()?.0.with_no_lag(), inputs, method };
            match scenario.future(self, shift).await {
                Err(error) if error.code() == ErrorCode::NegativeForwards => {}
                future => futures.push(future?),
            }
        }
        Ok(futures)
    }
}
