//! How a claim, or a whole text of them, has come out.

use crate::show::{Line, Locale, Role};
use crate::verify::{Grade, Grades, Report, Terminus};

impl Grade {
    pub fn sign(self) -> Line {
        self.marked(String::new())
    }

    /// Its sign, and then a sentence in the usual colour.
    pub fn before_sentence(self, text: &str) -> Line {
        self.sign().and(Role::Text, " ").then(Line::sentence(Role::Text, text))
    }

    /// Its sign, and then `text`.
    pub fn marked(self, text: String) -> Line {
        let (role, sign) = match self {
            Grade::Holds => (Role::Success, "✓"),
            Grade::Undecided => (Role::Key, "?"),
            Grade::False => (Role::Error, "✗"),
        };
        Line::of(role, format!("{sign} {text}").trim_end())
    }
}

impl Locale {
    pub fn conclusion(self, report: &Report) -> Line {
        let terminus = if let Report::Chain { terminus, .. } = report { terminus.as_ref() } else { None };
        report.grade().marked(match (report.grade(), terminus) {
            (Grade::Holds, Some(Terminus::Value)) => self.holds_at_value(),
            (Grade::Holds, Some(Terminus::NormalForm)) => self.holds_at_normal_form(),
            (Grade::Holds, Some(Terminus::Stuck)) => self.holds_but_is_stuck(),
            (Grade::Holds, Some(Terminus::CanGoOn(_))) => self.holds_and_can_go_on(),
            (Grade::Holds, None) => self.claim_holds(),
            (Grade::Undecided, _) => self.claim_undecided(),
            (Grade::False, _) => self.claim_is_false(),
        })
    }

    /// How many have the worst grade.
    pub fn tally(self, grades: &Grades) -> String {
        let (count, all) = (grades.lines_of_worst().count(), grades.0.len());
        match grades.worst() {
            Grade::Holds => self.claims_hold(all),
            Grade::Undecided => self.claims_undecided(count, all),
            Grade::False => self.claims_false(count, all),
        }
    }

    /// The same, and where the first of those is.
    pub fn placed_tally(self, grades: &Grades) -> String {
        let first = grades.lines_of_worst().next().filter(|_| grades.worst() != Grade::Holds);
        let parts = [self.tally(grades)].into_iter().chain(first.map(|line| self.first_on_line(line)));
        parts.collect::<Vec<_>>().join(", ")
    }
}
