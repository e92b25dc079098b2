//! Prices a callable bond. Run it with `cargo run --example price`.

use callrisk::api::PriceRequest;
use callrisk::market::{Compounding, FlatCurve, Market};
use callrisk::models::HullWhite;
use callrisk::products::{ExerciseTerms, ZeroCouponBond};
use callrisk::time::DayCount;

fn main() -> Result<(), callrisk::Error> {
    let today = "2021-01-15".parse()?;
    let mut bond = ZeroCouponBond::new(today, "2051-01-15".parse()?, 0.045);
    bond.call = Some(ExerciseTerms::every(12, "2026-01-15".parse()?));
    let mut market = Market::new(today, FlatCurve::new(0.04, Compounding::Continuous));
    market.day_count = Some(DayCount::Thirty360);

    let result = PriceRequest::new(market, bond, HullWhite::new(0.03, 0.01)).run()?;
    println!("Worth {:.2}. The call costs {:.2}.", result.dirty_price, result.option_value);
    Ok(())
}
