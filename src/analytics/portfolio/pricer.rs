//! One holding's value, or the reason it has none.

use serde::{Deserialize, Serialize};

use super::exposure::{Exposure, YearsCalls, calls_by_year, chance_within_year};
use super::{AtQuote, BondValue, PortfolioInclude, PortfolioRow};
use crate::analytics::sensitivity::relative;
use crate::analytics::valuation::Valuation;
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within, check};
use crate::calibration::Fitter;
use crate::market::{Shift, Snapshot};
use crate::methods::Method;
use crate::methods::pricer::{self, Bump, Change, Effort, Inputs};
use crate::models::Dynamics;
use crate::products::{Contract, Holding, Horizon, Problem, ProblemCode, Product};

/// A row, with what the totals need from it.
#[derive(Serialize, Deserialize)]
pub(crate) struct HoldingResult {
    pub(super) row: PortfolioRow,
    /// Each year's probability of a call, at the model's price.
    pub(super) calls: Vec<YearsCalls>,
    pub(super) exposure: Exposure,
    pub(super) warnings: Vec<Warning>,
}

pub(crate) struct PortfolioPricer {
    pub(crate) market: Snapshot,
    pub(crate) model: Dynamics,
    pub(crate) fitter: Option<Fitter>,
    pub(crate) method: Option<Method>,
    pub(crate) currency: Option<String>,
    pub(crate) include: Vec<PortfolioInclude>,
}

impl PortfolioPricer {
    pub(crate) async fn price(&self, holding: &Holding) -> HoldingResult {
        let row = PortfolioRow { id: holding.id.clone(), value: None, problem: None };
        let mut result = HoldingResult {
            row,
            calls: Vec::new(),
            exposure: Exposure::default(),
            warnings: Vec::new(),
        };
        let invalid = |error: Error| Problem::new(ProblemCode::InvalidTerms, error.to_string());
        let valued = async {
            let product = self.usable(holding)?;
            let contract = product.resolve(self.horizon(), &mut result.warnings).within("product");
            match contract.map_err(invalid)? {
                Contract::Security(bond) if bond.maturity < self.market.date => Err(Problem::new(
                    ProblemCode::Matured,
                    format!("The bond matured on {}.", bond.maturity),
                )),
                contract => {
                    self.value(holding, product, contract, &mut result).await.map_err(invalid)
                }
            }
        };
        match valued.await {
            Ok(value) => result.row.value = Some(value),
            Err(problem) => result.row.problem = Some(problem),
        }
        result
    }

    fn horizon(&self) -> Horizon {
        pricer::horizon(&self.market, matches!(self.model, Dynamics::Libor(_)))
    }

    fn usable<'h>(&self, holding: &'h Holding) -> std::result::Result<&'h Product, Problem> {
        let no_terms = || {
            Problem::new(
                ProblemCode::InvalidTerms,
                Error::missing("product", "the bond's terms").to_string(),
            )
        };
        let product = holding
            .product
            .as_ref()
            .ok_or_else(|| holding.problem.clone().unwrap_or_else(no_terms))?;
        match (&holding.currency, &self.currency) {
            (Some(its), Some(ours)) if !its.eq_ignore_ascii_case(ours) => Err(Problem::new(
                ProblemCode::OtherCurrency,
                format!("The bond is in {its}, and the curve is for {ours}."),
            )),
            _ => Ok(product),
        }
    }

    async fn value(
        &self,
        holding: &Holding,
        product: &Product,
        contract: Contract,
        result: &mut HoldingResult,
    ) -> Result<BondValue> {
        holding.amount.map(|amount| check::number("amount", amount, -1e15..=1e15)).transpose()?;
        let Contract::Security(_) = contract else {
            return Err(Error::new(
                ErrorCode::UnknownChoice,
                "product.kind",
                (),
                "a bond or a note",
            ));
        };
        let inputs = &mut Inputs::new(
            self.market.clone(),
            product,
            contract,
            self.horizon(),
            self.model.clone(),
            &mut result.warnings,
        )?;
        let fit = self.fitter.as_ref().map(|fitter| fitter.fit(inputs)).transpose()?;
        let (fitted, inputs) = (fit.flatten(), &*inputs);
        let fit = fitted.as_ref().map(|fitted| fitted.report());
        result.warnings.extend(fit.iter().flat_map(|fit| fit.warnings.clone()));
        let mut pricer = pricer::choose(inputs, self.method.as_ref())?;
        let (prices, loss, redemption) = pricer::settle(&mut *pricer, |pricer| {
            let valuation = Valuation { pricer, inputs, spread: None };
            let (prices, profile) =
                (valuation.price(Change::None), valuation.profile(Effort::ValueOnly));
            let loss = valuation.loss_per_unit(Shift::parallel, Effort::ValueOnly);
            Ok((prices?, loss?, valuation.redemption(&*profile?)?))
        })
        .await?;
        result.warnings.extend(pricer.warnings(&Bump::default()));
        result.warnings.extend(Valuation::doubt_of_cut_off(&prices, self.method.as_ref()));
        result.calls = calls_by_year(&redemption);
        let dirty_price = prices.dirty.value();
        let mut value = BondValue {
            dirty_price,
            clean_price: dirty_price - inputs.security()?.1.accrued,
            straight_price: prices.straight,
            option_value: prices.straight - dirty_price,
            error_estimate: prices.error + fitted.map_or(0.0, |fitted| fitted.error(&prices)),
            effective_duration: relative(loss.value(), dirty_price),
            effective_duration_error: loss
                .is_simulated()
                .then(|| relative(loss.error(), dirty_price)),
            call_probability: redemption.call_probability,
            call_probability_within_year: chance_within_year(&redemption, self.market.date),
            expected_life: redemption.expected_life,
            market_value: holding.amount.map(|amount| amount * dirty_price / 100.0),
            at_quote: None,
            fit,
        };
        let mut calls = None;
        if let Some(quote) = holding.quote {
            let dirty = quote.dirty_price(inputs).within("quote")?;
            let doubt = quote.doubt(inputs.security()?.0, dirty, dirty_price);
            result
                .warnings
                .extend(doubt.filter(|doubt| doubt.code == WarningCode::QuotePerMaturityValue));
            let (at_quote, its_calls) =
                AtQuote::new(&mut *pricer, inputs, dirty, holding.amount).await?;
            (value.at_quote, calls) = (Some(at_quote), its_calls);
        }
        result.exposure = Exposure::new(&mut *pricer, inputs, &value, &self.include).await?;
        result.exposure.calls = calls.unwrap_or_else(|| result.calls.clone());
        Ok(value)
    }
}
