//! Tests of the engine through its public interface. One binary, because each would be linked anew.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::disallowed_methods, reason = "references need not be bit-identical")]

mod support;

mod calibration;
mod call_terms;
mod cases;
mod cev;
mod cli;
mod closed_forms;
mod conventions;
mod curves;
mod daily;
mod desk;
mod floating;
mod floating_terms;
mod hjm;
mod import_files;
mod import_forms;
mod import_holdings;
mod import_markets;
mod import_workbooks;
mod issuance;
mod issuer;
mod laws;
mod layers;
mod make_whole;
mod matrix;
mod note_terms;
mod notes;
mod offer;
mod path_dependent;
mod perpetuals;
mod portfolio;
mod published;
mod quantlib;
mod refusals;
mod reinvestment;
mod released;
mod replay;
mod simulated_errors;
mod simulation;
mod slopes;
mod swaption_fits;
mod swaptions;
mod two_factor;
mod yields;
