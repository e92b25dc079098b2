use serde::{Deserialize, Serialize};

use super::request::{Version, request_struct};
use crate::analytics::{
    OfferFuture, OrdinaryVolatilities, Quote, Sale, Valuation, shift_to_alternative,
};
use crate::base::job::{self, AnyJob, Solitary};
use crate::base::{Error, ErrorCode, Result, Warning, WarningCode, Within, check};
use crate::calibration::{FitTo, Fitter};
use crate::market::{Market, Shift};
use crate::methods::Method;
use crate::methods::pricer::{self, Bump, Change, Effort, Inputs};
use crate::models::{Dynamics, Model};
use crate::products::{Contract, Product};

request_struct! {
    /// Weighs a bond with fixed coupons against a plain one with the same dates. The curve is first moved in parallel
    /// until the plain one is worth 100.
    pub struct OfferRequest {
        /// The valuation date, and the shape of the curve.
        pub market: Market,
        /// What is offered.
        pub product: Product,
        /// How rates move.
        pub model: Model,
        /// Replaces the model's volatility with steps fitted to `market.swaptions`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub fit_to: Option<FitTo>,
        /// Defaults to the best method for the product and model.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub method: Option<Method>,
        /// Its price. Defaults to a clean price of 100.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub quote: Option<Quote>,
        /// What a bond with the same dates and no calls or puts pays, at a price of 100. For a zero it is a yield.
        pub alternative_coupon: f64,
        /// Of face, or for a zero of issue price.
        pub amount: f64,
        /// The costlier results to add, each under the field of the same name.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub include: Vec<OfferInclude>,
    }
}

/// A result of an offer that is computed only when asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum OfferInclude {
    /// Whether the verdict holds across ordinary volatilities.
    OrdinaryVolatilities,
    /// The risk-neutral probability of a call.
    CallProbability,
    /// What becomes of the money if rates fall, stay or rise.
    Futures,
}

/// Whether an offer pays for its calls.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OfferResult {
    /// The first coupon, or a zero's yield, at which the offer is worth its clean price. Later steps move with it.
    /// Absent if there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub break_even_coupon: Option<f64>,
    /// The error estimate of `breakEvenCoupon`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub break_even_coupon_error: Option<f64>,
    /// The one that it has.
    pub coupon: f64,
    /// Its value less its cost, in money.
    pub advantage: f64,
    /// The error estimate of `advantage`. It has a simulated exercise rule's bias.
    pub advantage_error: f64,
    /// What it costs with accrued interest, in money.
    pub cost: f64,
    /// What its calls cost the holder, in money. Puts make it negative.
    pub option_value: f64,
    /// How far the curve was moved.
    pub curve_shift: f64,
    /// Whether the verdict holds across ordinary volatilities.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ordinary_volatilities: Option<OrdinaryVolatilities>,
    /// The risk-neutral probability of a call.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call_probability: Option<f64>,
    /// The error estimate of `callProbability`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call_probability_error: Option<f64>,
    /// If rates fall by two points, stay, or rise by two.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub futures: Option<Vec<OfferFuture>>,
    /// Doubts about the input.
    pub warnings: Vec<Warning>,
}

/// A plain bond that pays so much less or more than the curve is seldom meant.
const USUAL_SHIFTS: std::ops::RangeInclusive<f64> = -0.03..=0.06;

impl OfferRequest {
    /// An offer at a price of 100.
    pub fn new(
        market: Market,
        product: impl Into<Product>,
        model: impl Into<Model>,
        alternative_coupon: f64,
        amount: f64,
    ) -> Self {
        Self {
            version: Version::CURRENT,
            market,
            product: product.into(),
            model: model.into(),
            fit_to: None,
            method: None,
            quote: None,
            alternative_coupon,
            amount,
            include: Vec::new(),
        }
    }

    /// Weighs the offer.
    ///
    /// # Errors
    /// If a value is out of range or at odds with another, or the coupons float. The error names its field.
    pub fn run(&self) -> Result<OfferResult> {
        job::finish(&mut *self.job()?, &mut |_| ())
    }

    pub(super) fn job(&self) -> Result<AnyJob<OfferResult>> {
        Ok(Box::new(Solitary::new(self.clone().weigh())))
    }

    async fn weigh(self) -> Result<OfferResult> {
        let (mut warnings, wants) = (Vec::new(), |result| self.include.contains(&result));
        let market = self.market.resolve().within("market")?;
        let horizon = pricer::horizon(&market, false);
        let contract = self.product.resolve(horizon, &mut warnings).within("product")?;
        let (bond, coupon) = match (&contract, self.product.bond_rate()) {
            (Contract::Security(bond), Some((coupon, _)))
                if bond.floating.is_none() && !bond.is_perpetual =>
            {
                (bond, coupon)
            }
            _ => {
                let accepted = "a bond with fixed coupons or none, and a maturity";
                return Err(Error::new(ErrorCode::Unsupported, "product.kind", (), accepted));
            }
        };
        let alternative = check::rate("alternativeCoupon", self.alternative_coupon)?;
        let amount = check::number("amount", self.amount, 0.01..=1e15)?;
        let last = bond.maturity.add_days(-1);
        market.date.check(
            "market.valuationDate",
            bond.maturity.add_months(-1212),
            last,
            "before the bond matures",
        )?;
        let curve_shift = shift_to_alternative(bond, alternative, &market)?;
        if !USUAL_SHIFTS.contains(&curve_shift) {
            let message = "The plain bond's rate is far from the curve's. Check it, and that the curve is of its currency and day.";
            warnings.push(Warning::new(
                WarningCode::AlternativeFarFromCurve,
                "alternativeCoupon",
                message,
            ));
        }

        let market = market.shifted(Shift::parallel(curve_shift));
        let (model, fitter) = Fitter::resolve(&self.model, self.fit_to, &market, &mut warnings)?;
        if wants(OfferInclude::OrdinaryVolatilities) && matches!(model, Dynamics::Hjm(_)) {
            let accepted = "another result, since stochastic HJM has no single volatility";
            return Err(Error::new(
                ErrorCode::Unsupported,
                "include",
                "ordinaryVolatilities",
                accepted,
            ));
        }
        let mut inputs =
            Inputs::new(market, &self.product, contract, horizon, model, &mut warnings)?;
        let fit = fitter.map(|fitter| fitter.fit(&mut inputs)).transpose()?.flatten();
        warnings.extend(fit.iter().flat_map(|fit| fit.report().warnings));
        let (inputs, quote) = (&inputs, self.quote.unwrap_or(Quote::clean(100.0)));
        let sale =
            &Sale { inputs, cost: quote.dirty_price(inputs).within("quote")?, amount, alternative };

        let mut pricer = pricer::choose(inputs, self.method.as_ref())?;
        let measure = |pricer: &dyn pricer::Pricer| {
            let (valuation, mut warnings) =
                (Valuation { pricer, inputs, spread: None }, warnings.clone());
            let prices = valuation.price(Change::None)?;
            let break_even = valuation.break_even_coupon(sale, &mut warnings);
            let volatilities = wants(OfferInclude::OrdinaryVolatilities)
                .then(|| valuation.ordinary_volatilities(sale));
            let profile = wants(OfferInclude::CallProbability)
                .then(|| valuation.profile(Effort::WithError))
                .transpose()?;
            let redemption = profile.map(|profile| valuation.redemption(&profile)).transpose()?;
            let (break_even, price) = (break_even?, prices.dirty.value());
            warnings.extend(pricer.warnings(&Bump::default()));
            warnings.extend(
                self.quote
                    .and_then(|quote| quote.doubt(inputs.security().ok()?.0, sale.cost, price)),
            );
            let bias = pricer
                .report(&Bump::default())
                .and_then(|report| report.exercise_bias)
                .unwrap_or(0.0);
            let error =
                prices.error + bias.abs() + fit.as_ref().map_or(0.0, |fit| fit.error(&prices));
            Ok(OfferResult {
                break_even_coupon: break_even.map(|(rate, _)| rate),
                break_even_coupon_error: break_even
                    .map(|(_, own)| own * error / prices.error.max(1e-300)),
                coupon,
                advantage: sale.in_money(price - sale.cost),
                advantage_error: sale.in_money(error),
                cost: sale.in_money(sale.cost),
                option_value: sale.in_money(prices.straight - price),
                curve_shift,
                ordinary_volatilities: volatilities.transpose()?,
                call_probability: redemption.as_ref().map(|found| found.call_probability),
                call_probability_error: redemption.as_ref().map(|found| found.probability_error),
                futures: None,
                warnings,
            })
        };
        let mut result = pricer::settle(&mut *pricer, measure).await?;
        if wants(OfferInclude::Futures) {
            result.futures = Some(sale.futures(curve_shift, self.method.as_ref()).await?);
        }
        Ok(result)
    }
}
