//! The page that `derive`, `denote`, `action`, `verify` and `rules` write, as text or as a LaTeX document.

use std::io::{self, Write};

use crate::base::limits::shown;
use crate::cli::arguments::args::TreeFormat;
use crate::cli::{Console, Outcome};
use crate::lang::{Program, RuleText, Term};
use crate::show::{ChainRow, Charset, Diagnostic, InferenceRow, Judgement, Line, Role, Table, TreeLayout};
use crate::show::{free_variables, latex, proof};
use crate::trees::SyntaxTree;

pub struct Page<'a> {
    pub console: &'a mut Console,
    format: TreeFormat,
    width: usize,
    items: usize,
    /// How many premises have been given names in LaTeX.
    names: usize,
}

impl<'a> Page<'a> {
    pub fn new(console: &'a mut Console, format: TreeFormat, width: usize) -> Self {
        Page { console, format, width, items: 0, names: 0 }
    }

    fn has_begun(&self) -> bool {
        self.items > 0
    }

    /// Starts the part for one item.
    pub fn heading(&mut self, program: &Program, item: &Term) -> io::Result<()> {
        let name = program.declaration_of(item.id()).map(|id| program[id].binder.name);
        self.part(name.map(|name| Line::of(Role::Keyword, "let").and(Role::Text, format!(" {name}"))))
    }

    /// Starts a part and, before the first of them, the document.
    pub fn part(&mut self, heading: Option<Line>) -> io::Result<()> {
        let (opening, gap) = (self.opening(), self.has_begun().then(Line::default));
        self.items += 1;
        match self.format {
            TreeFormat::Text => gap.into_iter().chain(heading).try_for_each(|line| self.console.line(line)),
            TreeFormat::Latex => {
                let heading = heading.map(|heading| latex::code(&heading)).unwrap_or_default();
                writeln!(self.console, "{opening}\n\\par\\bigskip{heading}\\nopagebreak")
            }
        }
    }

    pub fn tree(
        &mut self,
        program: &Program,
        item: &Term,
        size: usize,
        judgements: impl Iterator<Item = Judgement>,
    ) -> io::Result<()> {
        self.heading(program, item)?;
        self.derivation(size, judgements)
    }

    pub fn derivation(
        &mut self,
        size: usize,
        mut judgements: impl Iterator<Item = Judgement>,
    ) -> io::Result<()> {
        if self.format == TreeFormat::Latex {
            return writeln!(
                self.console,
                "{}",
                latex::proof(&judgements.collect::<Vec<_>>(), &mut self.names)
            );
        }
        let (width, charset) = (self.width, self.console.charset);
        // A tree with more judgements than columns has no room for bars, and is written as it is made.
        let small: Vec<Judgement> = if size <= width { judgements.by_ref().collect() } else { Vec::new() };
        match proof::bars(&small, width, charset) {
            Some(lines) => lines.into_iter().try_for_each(|line| self.console.line(line)),
            None => small.into_iter().chain(judgements).try_for_each(|judgement| {
                let opening = proof::indentation(judgement.level, width / 5).spelt(charset);
                self.console.line(proof::outline_row(opening, &judgement, width, charset))
            }),
        }
    }

    pub fn rule(&mut self, rule: &RuleText) -> io::Result<()> {
        match self.format {
            TreeFormat::Text => {
                let lines = proof::rule(rule, self.width, self.console.charset);
                [Line::default()].into_iter().chain(lines).try_for_each(|line| self.console.line(line))
            }
            TreeFormat::Latex => writeln!(self.console, "{}", latex::rule(rule)),
        }
    }

    /// From the root down if it fits, and else as an outline. `labels` are those of its rows.
    pub fn syntax_tree(&mut self, tree: &SyntaxTree, labels: Vec<Line>) -> io::Result<()> {
        let charset = if self.format == TreeFormat::Text { self.console.charset } else { Charset::Unicode };
        let layout = TreeLayout::of(tree, labels.iter().cloned(), charset);
        if self.format == TreeFormat::Text && layout.width <= self.width {
            layout.lines().into_iter().try_for_each(|line| self.line(line))?;
        } else if self.format == TreeFormat::Latex
            && let Some(picture) = latex::syntax_tree(&layout)
        {
            writeln!(self.console, "{picture}")?;
        } else {
            for (row, label) in tree.rows.iter().zip(labels) {
                self.line(proof::indentation(row.level, self.width / 5).then(label))?;
            }
        }
        self.line(free_variables(tree))
    }

    pub fn line(&mut self, line: Line) -> io::Result<()> {
        match self.format {
            TreeFormat::Text => self.console.line(line),
            TreeFormat::Latex => writeln!(self.console, "{}", latex::line(&line)),
        }
    }

    pub fn chain(&mut self, rows: Vec<ChainRow>) -> io::Result<()> {
        let charset = self.console.charset;
        let width = rows.iter().map(|row| row.reason_width(charset)).max().unwrap_or(0);
        rows.into_iter().try_for_each(|row| match (self.format, row) {
            (_, ChainRow::Heading(line)) => self.line(line),
            (TreeFormat::Text, row) => self.console.line(row.line(width.max(1), charset)),
            (TreeFormat::Latex, row) => writeln!(self.console, "{}", row.latex()),
        })
    }

    pub fn diagnostic(&mut self, diagnostic: &Diagnostic) -> io::Result<()> {
        diagnostic.lines(self.width, self.console.charset).into_iter().try_for_each(|line| self.line(line))
    }

    pub fn table(&mut self, table: &Table) -> io::Result<()> {
        match self.format {
            TreeFormat::Text => {
                table.lines(self.console.charset).into_iter().try_for_each(|line| self.line(line))
            }
            TreeFormat::Latex => writeln!(self.console, "{}", latex::table(table)),
        }
    }

    pub fn legend(&mut self, lines: Vec<Line>) -> io::Result<()> {
        let (width, charset) = (self.width, self.console.charset);
        lines.into_iter().try_for_each(|line| match self.format {
            TreeFormat::Latex => writeln!(self.console, "\\par{}", latex::code(&line)),
            TreeFormat::Text => line
                .spelt(charset)
                .hanging(width, shown::PAGE_LINE_ROWS)
                .into_iter()
                .try_for_each(|row| self.console.line(row)),
        })
    }

    pub fn inference_row(&mut self, row: InferenceRow) -> io::Result<()> {
        if self.format == TreeFormat::Text {
            return row
                .lines(self.width, self.console.charset)
                .into_iter()
                .try_for_each(|line| self.console.line(line));
        }
        let typeset = match row {
            InferenceRow::Heading(text) => {
                format!("\\par\\medskip\\textbf{{{}}}\\nopagebreak", latex::text(&text))
            }
            InferenceRow::Entry(rule, line) => {
                latex::row(&rule.map(|rule| rule.to_string()).unwrap_or_default(), &latex::code(&line))
            }
            InferenceRow::Failure(text) => latex::row("", &latex::text(&text)),
        };
        writeln!(self.console, "{typeset}")
    }

    /// A document that has begun is whole, however the command ends.
    pub fn close_after(self, outcome: Outcome) -> Outcome {
        if self.format == TreeFormat::Latex && (self.has_begun() || outcome.is_ok()) {
            writeln!(self.console, "{}{}", self.opening(), latex::CLOSING)?;
        }
        outcome
    }

    fn opening(&self) -> &'static str {
        if self.has_begun() { "" } else { latex::OPENING }
    }
}
