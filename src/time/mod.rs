//! Dates, day counts and business days.

mod calendar;
mod date;
mod day_count;
mod holidays;
pub(crate) mod schedule;

pub(crate) use calendar::BusinessDays;
pub use calendar::{Adjustment, Calendar, Weekday};
pub use date::Date;
pub use day_count::DayCount;
pub use holidays::CalendarName;
