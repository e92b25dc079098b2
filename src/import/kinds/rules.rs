//! Giving columns their roles, by their headings' words and by what their cells hold.

use super::sheet::Sheet;
use crate::base::WarningCode;
use crate::import::ColumnRole;
use crate::import::column::Column;
use crate::import::report::Report;

/// Words that change no heading's meaning.
const FILLERS: &str =
    "of the to in at as per on for and a n s y percent bp years bond usd eur gbp chf jpy cad aud";

/// One way for a column to have a role. Lists of words are parted by spaces.
pub(super) struct Rule {
    pub(super) role: ColumnRole,
    /// The heading has a word of each list. With no list, the cells alone decide.
    pub(super) needs: &'static [&'static str],
    /// It may have these too. With any other word, the role is only a guess.
    pub(super) allows: &'static str,
    /// It has none of these. A `*` at its start stands for any word that is not needed or allowed.
    pub(super) refuses: &'static str,
    /// Most of its cells pass this.
    pub(super) holds: fn(&str) -> bool,
}

impl Rule {
    /// How many of the heading's words are unexplained, if the column fits at all.
    fn doubt(&self, column: &Column, sheet: &Sheet) -> Option<usize> {
        let words = &column.words;
        if !self.needs.iter().all(|list| words.has(list)) || words.has(self.refuses) {
            return None;
        }
        let unexplained = words.count_outside(&[self.needs, &[self.allows, FILLERS]].concat());
        let doubt = unexplained + usize::from(self.needs.is_empty());
        let fits = (doubt == 0 || !self.refuses.starts_with('*'))
            && column.mostly(sheet.body, &self.holds).unwrap_or(doubt == 0);
        fits.then_some(doubt)
    }
}

struct Assignment<'a> {
    role: ColumnRole,
    column: &'a Column,
    is_guess: bool,
}

/// Each role has one column at most, and each column one role.
pub(super) struct Roles<'a>(Vec<Assignment<'a>>);

impl<'a> Roles<'a> {
    /// The user's choices come first, then plain headings, and then guesses. Among equals, an earlier rule wins.
    pub(super) fn new(sheet: &'a Sheet, rules: &[Rule]) -> Self {
        let mut roles = Self(Vec::new());
        for Rule { role, .. } in rules {
            if let Some(column) = sheet.chosen(*role).filter(|_| roles.get(*role).is_none()) {
                roles.0.push(Assignment { role: *role, column, is_guess: false });
            }
        }
        for is_guess in [false, true] {
            for rule in rules {
                if roles.get(rule.role).is_some() {
                    continue;
                }
                let fits = roles
                    .free(sheet)
                    .filter_map(|column| Some((rule.doubt(column, sheet)?, column)));
                let best = fits.min_by_key(|(doubt, _)| *doubt);
                if let Some((_, column)) = best.filter(|(doubt, _)| is_guess || *doubt == 0) {
                    roles.0.push(Assignment { role: rule.role, column, is_guess });
                }
            }
        }
        roles
    }

    pub(super) fn get(&self, role: ColumnRole) -> Option<&'a Column> {
        self.0.iter().find(|each| each.role == role).map(|each| each.column)
    }

    /// The columns that have no role, and that the user has not set aside.
    pub(super) fn free(&self, sheet: &'a Sheet) -> impl Iterator<Item = &'a Column> {
        let is_taken = |column: &Column| self.0.iter().any(|each| each.column == column);
        sheet.columns.iter().filter(move |column| column.choice.role.is_none() && !is_taken(column))
    }

    /// How many roles are no guess.
    pub(super) fn count_plain(&self) -> usize {
        self.0.iter().filter(|each| !each.is_guess).count()
    }

    /// Takes back a role that the user did not give.
    pub(super) fn withdraw(&mut self, role: ColumnRole) {
        self.0.retain(|each| each.role != role || each.column.choice.role.is_some());
    }

    pub(super) fn guess(&mut self, role: ColumnRole, column: &'a Column) {
        self.0.push(Assignment { role, column, is_guess: true });
    }

    pub(super) fn report(&self, report: &mut Report) {
        for Assignment { role, column, is_guess } in &self.0 {
            report.used(column, *role);
            if *is_guess {
                let role = crate::base::json::name(role);
                let doubt =
                    format!("was taken for {role}, which its heading does not plainly say.");
                report.warn_of_column(column, WarningCode::GuessedColumn, &doubt);
            }
        }
    }
}
