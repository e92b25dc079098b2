//! Prices and risk for callable bonds, with the same digits natively and in WebAssembly.
//!
//! Build a request from the typed modules, or read one with [`Request::from_json`], and [`run`] it.
//!
//! ```
//! use callrisk::api::PriceRequest;
//! use callrisk::market::{Compounding, FlatCurve, Market};
//! use callrisk::models::HullWhite;
//! use callrisk::products::{ExerciseTerms, ZeroCouponBond};
//!
//! let today = "2021-01-15".parse()?;
//! let mut bond = ZeroCouponBond::new(today, "2051-01-15".parse()?, 0.045);
//! bond.call = Some(ExerciseTerms::every(12, "2026-01-15".parse()?));
//! let market = Market::new(today, FlatCurve::new(0.04, Compounding::Continuous));
//!
//! let result = PriceRequest::new(market, bond, HullWhite::new(0.03, 0.01)).run()?;
//! assert!(result.dirty_price < result.straight_price);
//! # Ok::<(), callrisk::Error>(())
//! ```

// Each module imports only from those above it, which `tests/engine/layers.rs` checks.
mod base;

mod math;

pub mod time;

pub mod market;

pub mod products;

pub mod models;

pub mod methods;

pub mod calibration;

pub mod analytics;

pub mod import;

pub mod api;

#[cfg(target_arch = "wasm32")]
mod wasm;

pub use api::{Request, Response, run, run_json};
pub use base::{Error, ErrorCode, Warning, WarningCode};
