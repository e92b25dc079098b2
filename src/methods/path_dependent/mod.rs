//! Notes whose coupons build on each other, under Hull-White: by backward induction in the short rate
//! and one number that the coupons carry.

mod coupon_grid;
mod fixings;
mod occupation;
mod on_lattice;
mod on_quadrature;
mod range_window;
mod ratchet;
mod snowball;
mod solver;

pub(super) use solver::{Solution, Solver};

/// What a note has that a method cannot follow.
type Obstacle = &'static str;
