//! Terms one under another, each with the sign and the rules that lead to it.

use crate::lang::Relation;
use crate::show::text::latex;
use crate::show::{Charset, Line, Role};

#[derive(Clone)]
pub enum ChainRow {
    /// What the next terms belong to.
    Heading(Line),
    First(Line),
    /// With the names of its rules.
    Link(Relation, String, Line),
    Note(String),
}

impl ChainRow {
    /// The columns that its rules take.
    pub fn reason_width(&self, charset: Charset) -> usize {
        if let ChainRow::Link(_, rules, _) = self { charset.spell(rules).chars().count() } else { 0 }
    }

    /// With `width` columns for the rules.
    pub fn line(self, width: usize, charset: Charset) -> Line {
        let opening = |sign: &str, rules: &str| {
            let (sign, columns) = (charset.spell(sign), charset.spell("→").chars().count());
            let opening = Line::of(Role::Dim, format!("{sign:<columns$}"))
                .and(Role::Rule, format!(" {}", charset.spell(rules)));
            let used = opening.width();
            opening.and(Role::Rule, " ".repeat((columns + width + 3).saturating_sub(used).max(1)))
        };
        match self {
            ChainRow::Heading(line) => line,
            ChainRow::First(term) if width == 0 => term,
            ChainRow::First(term) => opening("", "").then(term),
            ChainRow::Link(relation, rules, term) => opening(sign_of(relation), &rules).then(term),
            ChainRow::Note(text) => opening("", "").and(Role::Comment, format!("# {text}")),
        }
    }

    /// The same in at most `most` rows of so many `columns`. A term goes on under itself.
    pub fn lines(self, width: usize, columns: usize, most: usize, charset: Charset) -> Vec<Line> {
        let (opening, body) = match self {
            ChainRow::Heading(line) => (Line::default(), line),
            ChainRow::First(term) => (ChainRow::First(Line::default()).line(width.max(1), charset), term),
            ChainRow::Link(relation, rules, term) => {
                let rules = Line::of(Role::Rule, rules).spelt(charset).cut_start(width.max(1)).to_string();
                (ChainRow::Link(relation, rules, Line::default()).line(width.max(1), charset), term)
            }
            ChainRow::Note(text) => (Line::default(), Line::sentence(Role::Comment, &text)),
        };
        let (margin, room) =
            (Line::default().fitted(opening.width()), columns.saturating_sub(opening.width()).max(2));
        let body = body.spelt(charset).cut_around_mark(room * most).wrapped(room, most);
        [opening]
            .into_iter()
            .chain(std::iter::repeat(margin))
            .zip(body)
            .map(|(opening, row)| opening.then(row))
            .collect()
    }

    /// With a term as `change` makes it.
    pub fn map_line(self, change: impl Fn(Line) -> Line) -> ChainRow {
        match self {
            ChainRow::Heading(line) => ChainRow::Heading(change(line)),
            ChainRow::First(term) => ChainRow::First(change(term)),
            ChainRow::Link(relation, rules, term) => ChainRow::Link(relation, rules, change(term)),
            ChainRow::Note(text) => ChainRow::Note(text),
        }
    }

    pub fn latex(self) -> String {
        let (reason, body) = match self {
            ChainRow::Heading(line) => (latex::code(&line), "\\strut".into()),
            ChainRow::First(term) => (String::new(), latex::code(&term)),
            ChainRow::Link(relation, rules, term) => (latex::sign(relation, &rules), latex::code(&term)),
            ChainRow::Note(text) => (String::new(), format!("{{\\small {}}}", latex::text(&text))),
        };
        latex::row(&reason, &body)
    }
}

fn sign_of(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "=",
        Relation::Identical => "≡",
        Relation::Evaluates => "⇓",
        Relation::Step => "→",
        Relation::Steps => "↠",
    }
}
