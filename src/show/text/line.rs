//! Styled text. A piece of text has a role, and the theme says what a role looks like.

use std::fmt;
use std::ops::Range;

use strum::{Display, EnumIter, EnumString};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::show::{Charset, visible};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumIter, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Role {
    Text,
    Dim,
    Keyword,
    Number,
    Message,
    Comment,
    Type,
    Closure,
    Hole,
    /// A term quoted in a sentence.
    Code,
    /// The control term, or the redex.
    Focus,
    /// The term that has just given a value, or what a redex became.
    Result,
    /// A redex that has been reduced.
    Past,
    Binder,
    New,
    Lookup,
    Shadowed,
    Selection,
    Border,
    FocusedBorder,
    Title,
    Header,
    Rule,
    Key,
    Breakpoint,
    Timeline,
    Caption,
    Error,
    Success,
}

/// Holds no control characters: everything goes through [`visible`] on the way in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    pub spans: Vec<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub role: Role,
    /// A second role, laid over the first.
    pub mark: Option<Role>,
    pub bracket: Option<Bracket>,
}

/// It shows where a mark starts or ends, and is left out wherever styles can show that.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bracket {
    Opening,
    Closing,
}

impl Bracket {
    pub fn text(self) -> &'static str {
        match self {
            Bracket::Opening => "⟦",
            Bracket::Closing => "⟧",
        }
    }
}

impl Span {
    pub fn width(&self) -> usize {
        columns(&self.text)
    }
}

impl Line {
    pub fn of(role: Role, text: impl AsRef<str>) -> Line {
        Line::default().and(role, text)
    }

    /// Text in which backticks quote code.
    pub fn sentence(role: Role, text: &str) -> Line {
        let parts = text.split('`').zip([role, Role::Code].into_iter().cycle());
        parts.fold(Line::default(), |line, (part, role)| line.and(role, part))
    }

    /// As text for a [`Line::sentence`], where a backtick of the user's would end the quotation.
    pub fn quotable(&self) -> String {
        self.to_string().replace('`', "ˋ")
    }

    pub fn and(mut self, role: Role, text: impl AsRef<str>) -> Line {
        self.push(role, None, text.as_ref());
        self
    }

    pub fn then(mut self, other: Line) -> Line {
        self.spans.extend(other.spans);
        self
    }

    /// With a dim `separator` between them. There is none if there are no items.
    pub fn joined(items: impl IntoIterator<Item = Line>, separator: &str) -> Option<Line> {
        items.into_iter().reduce(|line, item| line.and(Role::Dim, separator).then(item))
    }

    pub fn push(&mut self, role: Role, mark: Option<Role>, text: &str) {
        let text = visible(text);
        match self.spans.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if (last.role, last.mark, last.bracket) == (role, mark, None) => {
                last.text.push_str(&text)
            }
            _ => self.spans.push(Span { text: text.into_owned(), role, mark, bracket: None }),
        }
    }

    pub fn push_bracket(&mut self, bracket: Bracket) {
        self.spans.push(Span {
            text: bracket.text().into(),
            role: Role::Dim,
            mark: None,
            bracket: Some(bracket),
        });
    }

    pub fn without_brackets(mut self) -> Line {
        self.spans.retain(|span| span.bracket.is_none());
        self
    }

    pub fn without_marks(mut self) -> Line {
        self.spans.iter_mut().for_each(|span| span.mark = None);
        self.without_brackets()
    }

    pub fn marked(mut self, mark: Role) -> Line {
        for span in &mut self.spans {
            span.mark.get_or_insert(mark);
        }
        self
    }

    /// With the mark over these columns only.
    pub fn marked_at(self, columns: Range<usize>, mark: Role) -> Line {
        let (before, rest) = self.split_at(columns.start);
        let (inside, after) = rest.split_at(columns.len());
        before.then(inside.marked(mark)).then(after)
    }

    /// For what is past: dim, with its marked part only underlined.
    pub fn faded(mut self) -> Line {
        for span in &mut self.spans {
            (span.role, span.mark) = (if span.mark.is_some() { Role::Past } else { Role::Dim }, None);
        }
        self
    }

    pub fn spelt(mut self, charset: Charset) -> Line {
        for span in self.spans.iter_mut().filter(|span| charset == Charset::Ascii && !span.text.is_ascii()) {
            span.text = charset.spell(&span.text).into_owned();
        }
        self
    }

    pub fn width(&self) -> usize {
        self.spans.iter().map(Span::width).sum()
    }

    /// The column at which the first mark starts.
    pub fn mark_column(&self) -> Option<usize> {
        let first = self.spans.iter().position(|span| span.mark.is_some())?;
        Some(self.spans[..first].iter().map(Span::width).sum())
    }

    /// The first `width` columns, and the rest. A wide character is never cut in two.
    pub fn split_at(mut self, width: usize) -> (Line, Line) {
        let mut left = width;
        for (index, span) in self.spans.iter_mut().enumerate() {
            let overflow = span.text.grapheme_indices(true).find(|(_, cluster)| {
                match left.checked_sub(cluster.width()) {
                    Some(still) => {
                        left = still;
                        false
                    }
                    None => true,
                }
            });
            if let Some((at, _)) = overflow {
                let tail = Span { text: span.text.split_off(at), ..span.clone() };
                let rest = [tail].into_iter().chain(self.spans.drain(index + 1..)).collect();
                self.spans.retain(|span| !span.text.is_empty());
                return (self, Line { spans: rest });
            }
        }
        (self, Line::default())
    }

    /// At most `width` columns, ending in `…` if anything was cut.
    pub fn cut(self, width: usize) -> Line {
        if self.width() <= width {
            return self;
        }
        self.split_at(width.saturating_sub(1)).0.and(Role::Dim, if width > 0 { "…" } else { "" })
    }

    /// At most `width` columns, starting with `…` if anything was cut.
    pub fn cut_start(self, width: usize) -> Line {
        match self.width().saturating_sub(width) {
            0 => self,
            excess => Line::of(Role::Dim, "…").then(self.split_at(excess + 1).1).cut(width),
        }
    }

    /// At most `width` columns, cut on both sides if that keeps the mark in view.
    pub fn cut_around_mark(self, width: usize) -> Line {
        let overflow = self.width().saturating_sub(width);
        let marked: usize = self.spans.iter().filter(|span| span.mark.is_some()).map(Span::width).sum();
        // As little as possible goes from the start, but the mark gets up to two thirds of the room.
        let wanted = self.mark_column().unwrap_or(0) + (marked + 2).min(width / 3 * 2);
        match wanted.saturating_sub(width).min(overflow) {
            0 => self.cut(width),
            skipped => Line::of(Role::Dim, "…").then(self.split_at(skipped + 1).1).cut(width),
        }
    }

    /// Exactly `width` columns.
    pub fn fitted(self, width: usize) -> Line {
        let line = self.cut(width);
        let gap = width.saturating_sub(line.width());
        line.and(Role::Text, " ".repeat(gap))
    }

    /// This at the left and `right` at the right. The right gives way first, down to a third of the width.
    pub fn spread(self, right: Line, width: usize) -> Line {
        let right = right.cut(width.saturating_sub(self.width() + 1).max(width / 3));
        let room = width.saturating_sub(right.width() + usize::from(right.width() > 0));
        self.fitted(room).and(Role::Text, if right.width() > 0 { " " } else { "" }).then(right)
    }

    /// Wrapped as code is: the later rows are indented a little further than the first.
    pub fn hanging(self, width: usize, most: usize) -> Vec<Line> {
        let text = self.to_string();
        let indentation = (text.len() - text.trim_start().len() + 2).min(width / 3);
        if self.width() <= width || most <= 1 {
            return vec![self.cut(width)];
        }
        let (first, rest) = self.broken(width);
        let later = rest.wrapped(width - indentation, most - 1);
        [first]
            .into_iter()
            .chain(later.into_iter().map(|line| Line::of(Role::Text, " ".repeat(indentation)).then(line)))
            .collect()
    }

    /// Broken at spaces where possible, into at most `most` lines.
    pub fn wrapped(self, width: usize, most: usize) -> Vec<Line> {
        // What cannot fit is dropped first. Each break may take a space, and what is left must still overflow.
        let enough = width.saturating_add(1).saturating_mul(most).saturating_add(2);
        let (mut lines, mut rest) = (Vec::new(), self.split_at(enough).0);
        while rest.width() > width && lines.len() + 1 < most && width > 1 {
            let (line, after) = rest.broken(width);
            lines.push(line);
            rest = after;
        }
        lines.push(rest.cut(width));
        lines
    }

    /// The first row and the rest, broken at the last space that fits. Quoted code stays whole if it can.
    pub fn broken(self, width: usize) -> (Line, Line) {
        let (mut column, mut has_text, mut last, mut last_outside_code) = (0, false, None, None);
        for span in &self.clone().split_at(width + 1).0.spans {
            for cluster in span.text.graphemes(true) {
                if cluster == " " && has_text {
                    last = Some(column);
                    last_outside_code = if span.role == Role::Code { last_outside_code } else { last };
                }
                (column, has_text) = (column + cluster.width(), has_text || cluster != " ");
            }
        }
        match last_outside_code.filter(|space| space + 16 >= width).or(last) {
            Some(space) => {
                let (first, rest) = self.split_at(space);
                (first, rest.split_at(1).1)
            }
            None => self.split_at(width),
        }
    }
}

/// Counted a cluster at a time, as a terminal places them. A whole string's width allows for ligatures.
fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.graphemes(true).map(UnicodeWidthStr::width).sum() }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.spans.iter().try_for_each(|span| f.write_str(&span.text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(lines: Vec<Line>) -> Vec<String> {
        lines.iter().map(Line::to_string).collect()
    }

    #[test]
    fn wrapping_breaks_at_spaces_and_marks_what_it_cuts() {
        let line = Line::sentence(Role::Text, "Look up `n` in the environment");
        assert_eq!(texts(line.clone().wrapped(12, 9)), ["Look up n in", "the", "environment"]);
        assert_eq!(texts(line.wrapped(12, 2)), ["Look up n in", "the environ…"]);
    }

    #[test]
    fn a_text_that_fills_its_rows_exactly_still_shows_that_it_is_cut() {
        let line = Line::of(Role::Text, "aaa bbb ccc ddd eee");
        assert_eq!(texts(line.clone().wrapped(3, 3)), ["aaa", "bbb", "cc…"]);
        assert_eq!(texts(line.wrapped(3, 4)), ["aaa", "bbb", "ccc", "dd…"]);
    }

    #[test]
    fn a_wide_character_is_never_split() {
        assert_eq!(Line::of(Role::Text, "海賊王").fitted(4).to_string(), "海… ");
    }
}
