//! What `wasm-pack` builds. The exports are in the engine's `src/wasm`.
//!
//! The engine is no `cdylib` itself, because Cargo gives no link-time optimisation to a crate that is also a library.

extern crate callrisk;
