//! From a price request to its result: which measures are taken, and which have no meaning.

use std::cell::{Cell, LazyCell};

use super::{Include, IssueTerms, PriceRequest, PriceResult};
use crate::analytics::{Implied, ImpliedVolatilities, Quote, TaxRates, Valuation};
use crate::base::job::{Job, Round, Work};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within, json};
use crate::calibration::{BondFit, Fitter, MovedRow};
use crate::methods::Method;
use crate::methods::pricer::{
    self, Bump, Change, Effort, Inputs, Instrument, Priced, Pricer, Prices, Unpriced,
};
use crate::models::{Dynamics, Model};
use crate::time::DayCount;

pub(super) struct PriceJob {
    include: Vec<Include>,
    method: Option<Method>,
    inputs: Inputs,
    pricer: Box<dyn Pricer>,
    fit: Option<BondFit>,
    /// Found once, since the measures may be run many times.
    moved_rows: Vec<MovedRow>,
    /// The quote, and its price with accrued interest.
    quoted: Option<(Quote, f64)>,
    tax: Option<TaxRates>,
    issue: Option<IssueTerms>,
    warnings: Vec<Warning>,
    /// How often the measures have been run.
    passes: i32,
    result: Option<PriceResult>,
}

/// Why `measure` has no meaning here, if it has none.
fn obstacle(measure: Include, inputs: &Inputs, pricer: &dyn Pricer) -> Option<&'static str> {
    use Include::*;
    let is_note = inputs.security().ok().map(|(_, schedule)| schedule.is_floating());
    Some(match (measure, is_note) {
        (Redemption | ExerciseBoundary, None) => "a European option cannot end early",
        (CashFlows | ParRate | ExpectedCoupons | RateFan | WhatIfs, None) => {
            "an option has no coupons or principal"
        }
        (ImpliedVolatility | AtQuote, None) => "an option takes no quote",
        (ExpectedCoupons | RateFan, Some(false)) => {
            "its coupons do not float; cashFlows lists them"
        }
        (ParRate, Some(true)) => "floating coupons have no single rate",
        (ExerciseBoundary, Some(true)) => {
            "exercise depends on the floating coupon, and not on one rate alone"
        }
        (ExerciseBoundary, _) if matches!(inputs.model, Dynamics::TwoFactor(_)) => {
            "under two factors exercise depends on the curve's slope, and not on one rate alone"
        }
        (ExerciseBoundary, _) if !pricer.is_smooth() => {
            "a simulation exercises by a regression on several rates"
        }
        (ImpliedVolatility, _) if matches!(inputs.model, Dynamics::Hjm(_)) => {
            "stochastic HJM has no single volatility"
        }
        _ => return None,
    })
}

impl PriceJob {
    pub(super) fn new(request: &PriceRequest) -> Result<Self> {
        let mut warnings = Vec::new();
        let market = request.market.resolve().within("market")?;
        let horizon = pricer::horizon(&market, matches!(request.model, Model::LiborMarket(_)));
        let contract = request.product.resolve(horizon, &mut warnings).within("product")?;
        let (model, fitter) =
            Fitter::resolve(&request.model, request.fit_to, &market, &mut warnings)?;
        let issue = request.issue.map(IssueTerms::checked).transpose()?;
        let mut inputs =
            Inputs::new(market, &request.product, contract, horizon, model, &mut warnings)?;
        let fit = fitter.map(|fitter| fitter.fit(&mut inputs)).transpose()?.flatten();
        let pricer = pricer::choose(&inputs, request.method.as_ref())?;

        for (index, measure) in request.include.iter().enumerate() {
            if let Some(why) = obstacle(*measure, &inputs, &*pricer) {
                let accepted = format!("another result, since {why}");
                return Err(Error::new(
                    ErrorCode::Unsupported,
                    format!("include.{index}"),
                    json::name(measure),
                    accepted,
                ));
            }
            if matches!(measure, Include::ImpliedVolatility | Include::AtQuote)
                && request.quote.is_none()
            {
                return Err(Error::missing(
                    "quote",
                    &format!("a price, which {} needs", json::name(measure)),
                ));
            }
        }
        let wants_vega = request.include.contains(&Include::VegaByExpiry);
        if wants_vega && request.fit_to.is_none() {
            return Err(Error::missing("fitTo", "coterminalSwaptions, which vegaByExpiry needs"));
        }
        let moved_rows = fit.as_ref().filter(|_| wants_vega).map(BondFit::moved_rows);
        let is_clean = request.quote.is_some_and(|quote| quote.clean_price.is_some());
        if is_clean && inputs.security().is_ok_and(|(_, schedule)| !schedule.is_accrued_known) {
            let message = "The running coupon is not yet fixed, so no accrued interest was added to this price.";
            warnings.push(Warning::new(WarningCode::CouponNotFixed, "quote.cleanPrice", message));
        }
        let quoted = request.quote.map(|quote| match inputs.security() {
            Ok(_) => Ok((quote, quote.dirty_price(&inputs).within("quote")?)),
            Err(_) => Err(Error::new(
                ErrorCode::Unsupported,
                "quote",
                (),
                "none for an option, which has no yield or spread",
            )),
        });
        let tax = request.tax.map(|tax| match inputs.security() {
            _ if request.quote.is_none() => {
                Err(Error::missing("quote", "a price or a yield, which tax needs"))
            }
            Ok((bond, schedule)) if !schedule.is_floating() && !bond.is_perpetual => {
                tax.checked().within("tax")
            }
            _ => Err(Error::new(
                ErrorCode::Unsupported,
                "tax",
                (),
                "none, since only a bond with fixed coupons and a maturity has a yield after tax",
            )),
        });
        Ok(Self {
            include: request.include.clone(),
            method: request.method.clone(),
            quoted: quoted.transpose()?,
            tax: tax.transpose()?,
            moved_rows: moved_rows.transpose()?.unwrap_or_default(),
            inputs,
            pricer,
            fit,
            issue,
            warnings,
            passes: 0,
            result: None,
        })
    }

    /// The result with `spread`, as far as the pricer has come. Whatever must wait is left out, and sets `is_pending`.
    fn measure(&self, spread: Option<f64>, is_pending: &Cell<bool>) -> Result<Option<PriceResult>> {
        fn so_far<T>(found: Option<Priced<T>>, is_pending: &Cell<bool>) -> Result<Option<T>> {
            match found {
                Some(Err(Unpriced::Refused(error))) => return Err(error),
                Some(Err(Unpriced::Pending)) => is_pending.set(true),
                _ => {}
            }
            Ok(found.and_then(Priced::ok))
        }
        macro_rules! included {
            ($measure:ident, $found:expr) => {
                so_far(self.wants(Include::$measure).then(|| $found), is_pending)?
            };
        }
        let bump = Bump { spread, ..Bump::default() };
        let at_spread = spread.map(|_| self.inputs.bumped(&bump)).transpose()?;
        let inputs = at_spread.as_ref().unwrap_or(&self.inputs);
        let valuation = Valuation { pricer: &*self.pricer, inputs, spread };
        let prices = so_far(Some(valuation.price(Change::None)), is_pending)?;

        let effort = if self.wants(Include::ExerciseBoundary) {
            Effort::WithBoundaries
        } else {
            Effort::WithError
        };
        let profile = LazyCell::new(|| valuation.profile(effort));
        let profile = || profile.as_ref().map_err(Unpriced::clone);
        let redemption = included!(Redemption, Ok(valuation.redemption(profile()?)?));
        let exercise_boundary =
            included!(ExerciseBoundary, Ok(valuation.exercise_boundary(profile()?)?));
        let expected_coupons = included!(ExpectedCoupons, valuation.expected_coupons());
        let wants_sensitivities = spread.is_some() || self.wants(Include::Sensitivities);
        let sensitivities =
            so_far(wants_sensitivities.then(|| valuation.sensitivities()), is_pending)?;
        let shifted_prices = included!(ShiftedPrices, valuation.shifted_prices());
        let key_rates = included!(KeyRates, valuation.key_rates());
        let scenarios = included!(Scenarios, valuation.scenarios());
        let cash_flows = included!(CashFlows, valuation.cash_flows());
        let what_ifs = included!(WhatIfs, valuation.what_ifs());
        let sweeps = included!(Sweeps, valuation.sweeps(self.fit.as_ref()));
        let vega_by_expiry = included!(VegaByExpiry, valuation.vega_by_expiry(&self.moved_rows));

        let mut warnings = if spread.is_none() { self.warnings.clone() } else { Vec::new() };
        let fit = self.fit.as_ref().filter(|_| spread.is_none()).map(BondFit::report);
        warnings.extend(fit.iter().flat_map(|fit| fit.warnings.clone()));
        warnings.extend(self.pricer.warnings(&bump));
        warnings.extend(
            prices
                .as_ref()
                .and_then(|prices| Valuation::doubt_of_cut_off(prices, self.method.as_ref())),
        );
        let implied = self.quoted.filter(|_| spread.is_none());
        let implied = implied.map(|(quote, dirty)| {
            if let (Some(model), Ok((security, _))) = (&prices, inputs.security()) {
                warnings.extend(quote.doubt(security, dirty, model.dirty.value()));
            }
            valuation.implied(
                dirty,
                self.tax,
                self.wants(Include::ImpliedVolatility),
                &mut warnings,
            )
        });
        let implied: Implied = so_far(implied, is_pending)?.unwrap_or_default();
        let par_rate = included!(ParRate, valuation.par_rate(&mut warnings)).flatten();
        let at_quote = implied.option_adjusted_spread.filter(|_| self.wants(Include::AtQuote));
        let at_quote = at_quote
            .map(|spread| self.measure(Some(spread), is_pending))
            .transpose()?
            .flatten()
            .map(Box::new);

        let error_of_fit =
            self.fit.as_ref().zip(prices.as_ref()).map_or(0.0, |(fit, prices)| fit.error(prices));
        let Some(Prices { dirty, error, straight, straight_error }) = prices else {
            return Ok(None);
        };
        let dirty_price = dirty.value();
        let (settlement_date, accrued_interest, volatilities) = match &inputs.instrument {
            Instrument::Security { schedule, .. } => {
                (schedule.settlement, schedule.accrued, ImpliedVolatilities::default())
            }
            Instrument::Options { terms, .. } => (
                inputs.market.date,
                0.0,
                ImpliedVolatilities::of_cap_or_floor(terms, &inputs.market, dirty_price, error),
            ),
        };
        let maturing = inputs.security().ok().filter(|(bond, _)| !bond.is_perpetual);
        let years_left =
            maturing.map(|(bond, _)| DayCount::Thirty360.years(settlement_date, bond.maturity));
        Ok(Some(PriceResult {
            dirty_price,
            clean_price: dirty_price - accrued_interest,
            straight_price: straight,
            option_value: straight - dirty_price,
            accrued_interest,
            error_estimate: error + error_of_fit,
            straight_price_error: Some(straight_error).filter(|error| *error > 0.0),
            issuer_margin: self.issue.map(|issue| issue.margin(dirty_price)),
            issuer_profit: self
                .issue
                .and_then(|issue| issue.profit(dirty_price, error + error_of_fit, years_left)),
            make_whole_price: inputs
                .security()
                .ok()
                .and_then(|(_, schedule)| schedule.make_whole_price()),
            settlement_date,
            cut_off_date: inputs
                .security()
                .ok()
                .filter(|(bond, _)| bond.is_perpetual)
                .map(|(bond, _)| bond.maturity),
            fit,
            vega_by_expiry,
            redemption,
            exercise_boundary,
            sensitivities,
            shifted_prices,
            key_rates,
            scenarios,
            cash_flows,
            par_rate,
            expected_coupons,
            rate_fan: None,
            what_ifs,
            sweeps,
            at_quote,
            simulation: self.pricer.report(&bump),
            volatilities,
            implied,
            warnings,
        }))
    }

    fn wants(&self, measure: Include) -> bool {
        self.include.contains(&measure)
    }
}

impl Work for PriceJob {
    fn next_round(&mut self) -> Result<Option<Round>> {
        while self.result.is_none() {
            if let Some(round) = self.pricer.next_round()? {
                return Ok(Some(round));
            }
            let is_pending = Cell::new(false);
            self.result = self.measure(None, &is_pending)?.filter(|_| !is_pending.get());
            self.passes += 1;
            // The fan has paths of its own, and so is drawn only once.
            if let Some(result) =
                self.result.as_mut().filter(|_| self.include.contains(&Include::RateFan))
            {
                let valuation =
                    Valuation { pricer: &*self.pricer, inputs: &self.inputs, spread: None };
                result.rate_fan = Some(valuation.rate_fan(self.method.as_ref())?);
            }
        }
        Ok(None)
    }

    fn join(&mut self, context: &[u8]) {
        self.pricer.join(context);
    }

    fn compute(&self, part: u32) -> Vec<u8> {
        self.pricer.compute(part)
    }

    fn absorb(&mut self, answer: &[u8]) {
        self.pricer.absorb(answer);
    }

    fn progress(&self) -> f64 {
        let is_searching = self.quoted.is_some() || self.wants(Include::ParRate);
        match self.pricer.progress() {
            _ if self.result.is_some() => 1.0,
            // A search takes about six prices in turn, but that is not known ahead.
            share if is_searching => 1.0 - 3.0 / (2.0 + f64::from(self.passes.max(1)) + share),
            share => share.min(0.999),
        }
    }
}

impl Job for PriceJob {
    type Output = PriceResult;

    fn output(&self) -> Result<Option<PriceResult>> {
        match &self.result {
            Some(result) => Ok(Some(result.clone())),
            None => self.measure(None, &Cell::new(false)),
        }
    }
}
