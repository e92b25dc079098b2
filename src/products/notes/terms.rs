/// Declares the terms of one kind of note: the fields that every note has, and then its own.
macro_rules! note_struct {
    ($(#[$meta:meta])* pub struct $name:ident of $block:ty { $($fields:tt)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            /// A whole number of periods before maturity.
            pub issue_date: $crate::time::Date,
            /// The day on which it is repaid at 100, if not before.
            pub maturity_date: $crate::time::Date,
            /// 1, 2, 3, 4, 6 or 12. The floating rate is for one such period.
            pub coupons_per_year: u32,
            /// Counts the interest of the coupons and of the floating rate.
            pub day_count: $crate::time::DayCount,
            /// The coupons, a few periods at a time, from issue to maturity.
            pub coupons: Vec<$block>,
            /// The issuer's right to repay early, on coupon dates and without notice.
            #[serde(skip_serializing_if = "Option::is_none")]
            pub call: Option<$crate::products::ExerciseTerms>,
            /// The floating rate so far, to value the note in mid-life. Each holds until the next.
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            pub past_fixings: Vec<$crate::market::Observation>,
            $($fields)*
        }

        impl $name {
            fn terms(&self) -> super::NoteTerms<'_> {
                super::NoteTerms {
                    issue: self.issue_date,
                    maturity: self.maturity_date,
                    per_year: self.coupons_per_year,
                    day_count: self.day_count,
                    call: self.call.as_ref(),
                    past_fixings: &self.past_fixings,
                }
            }
        }
    };
}

pub(super) use note_struct;
