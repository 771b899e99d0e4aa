//! Laying a derivation out: as a tree with horizontal bars, or as an outline.

use unicode_width::UnicodeWidthStr;

use crate::base::limits::shown;
use crate::lang::RuleText;
use crate::show::{Charset, Judgement, Line, Role, Standing};

const GAP: usize = 3;

/// A subtree, bottom line first.
struct Block {
    lines: Vec<Line>,
    width: usize,
    /// The columns of its conclusion.
    conclusion: (usize, usize),
}

/// One tree with its premises over bars, if it fits the width.
pub fn bars(judgements: &[Judgement], width: usize, charset: Charset) -> Option<Vec<Line>> {
    // Going backward, a judgement's premises are the finished blocks one level deeper.
    let mut blocks: Vec<(usize, Block)> = Vec::new();
    for judgement in judgements.iter().rev() {
        let first =
            blocks.iter().rposition(|(level, _)| *level <= judgement.level).map_or(0, |index| index + 1);
        let premises = blocks.drain(first..).rev().map(|(_, block)| block).reduce(Block::beside);
        let block = Block::concluding(premises, judgement, charset);
        if block.width > width {
            return None;
        }
        blocks.push((judgement.level, block));
    }
    let (_, tree) = blocks.pop().filter(|_| blocks.is_empty())?;
    Some(tree.lines.into_iter().rev().collect())
}

/// Its premises are side by side if they fit, and else one above another.
pub fn rule(RuleText { name, premises, conclusion }: &RuleText, width: usize, charset: Charset) -> Vec<Line> {
    let name = Line::of(Role::Rule, format!(" {name}")).spelt(charset);
    let room = width.saturating_sub(name.width()).max(width / 2);
    let spelt = |text: &String| Line::of(Role::Text, text).spelt(charset);
    let rows = |text: &String| spelt(text).hanging(room, shown::PAGE_LINE_ROWS);
    let beside =
        Line::joined(premises.iter().map(spelt), &" ".repeat(GAP)).filter(|line| line.width() <= room);
    let (above, below) = (
        beside.map_or_else(|| premises.iter().flat_map(rows).collect(), |line| vec![line]),
        rows(conclusion),
    );
    let widest = |lines: &[Line]| lines.iter().map(Line::width).max().unwrap_or(0);
    let length = widest(&above).max(widest(&below));
    let centred = |lines: Vec<Line>| {
        let margin = Line::of(Role::Text, " ".repeat((length - widest(&lines)) / 2));
        lines.into_iter().map(move |line| margin.clone().then(line))
    };
    centred(above).chain([Line::of(Role::Dim, "─".repeat(length)).then(name)]).chain(centred(below)).collect()
}

/// The rails before a row of an outline. Past `most` levels, a number stands for the outer ones.
pub fn indentation(level: usize, most: usize) -> Line {
    let hidden = level.saturating_sub(1) / most.max(1) * most;
    let count = if hidden > 0 { format!("{hidden}… ") } else { String::new() };
    Line::of(Role::Dim, count + &"│ ".repeat(level - hidden))
}

/// A row of an outline after its `opening`, with the rule at the right.
pub fn outline_row(opening: Line, judgement: &Judgement, width: usize, charset: Charset) -> Line {
    let rule = Line::of(judgement.rule_role(), judgement.rule).spelt(charset);
    let room = width.saturating_sub(opening.width() + rule.width() + 1);
    opening.then(judgement.spelt(charset).line(room)).fitted(width.saturating_sub(rule.width())).then(rule)
}

impl Judgement {
    fn rule_role(&self) -> Role {
        if self.standing == Standing::Failed { Role::Error } else { Role::Rule }
    }

    fn spelt(&self, charset: Charset) -> Judgement {
        let [context, subject, claim] =
            [&self.context, &self.subject, &self.claim].map(|line| line.clone().spelt(charset));
        Judgement { context, subject, claim, ..*self }
    }
}

impl Block {
    fn beside(mut self, right: Block) -> Block {
        let offset = self.width + GAP;
        self.lines.resize(self.lines.len().max(right.lines.len()), Line::default());
        for (line, addition) in self.lines.iter_mut().zip(right.lines) {
            *line = std::mem::take(line).fitted(offset).then(addition);
        }
        Block {
            lines: self.lines,
            width: offset + right.width,
            conclusion: (self.conclusion.0, offset + right.conclusion.1),
        }
    }

    fn concluding(premises: Option<Block>, judgement: &Judgement, charset: Charset) -> Block {
        let (text, rule) = (judgement.spelt(charset).line(usize::MAX / 4), charset.spell(judgement.rule));
        let above = premises.unwrap_or(Block { lines: Vec::new(), width: 0, conclusion: (0, 0) });
        let (first, last) = above.conclusion;
        // The conclusion is centred under the premises, and they move right if it would stick out at the left.
        let shift = text.width().saturating_sub(first + last) / 2;
        let start = (first + last + 2 * shift).saturating_sub(text.width()) / 2;
        let end = start + text.width();
        let bar = if above.lines.is_empty() {
            (start, end)
        } else {
            (start.min(first + shift), end.max(last + shift))
        };
        let indented = |columns, line| Line::of(Role::Text, " ".repeat(columns)).then(line);
        let drawn =
            Line::of(Role::Dim, "─".repeat(bar.1 - bar.0)).and(judgement.rule_role(), format!(" {rule}"));
        let lines = [indented(start, text), indented(bar.0, drawn)]
            .into_iter()
            .chain(above.lines.into_iter().map(|line| indented(shift, line)));
        Block {
            lines: lines.collect(),
            width: (above.width + shift).max(bar.1 + 1 + rule.width()),
            conclusion: (start, end),
        }
    }
}
