//! Two runs side by side: a reduction a row, level with each other, and below them each run's state.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};

use crate::debugger::{Comparison, Pane, Reduction};
use crate::history::History;
use crate::lang::Halt;
use crate::machine::{Folding, Reader};
use crate::show::{Explainer, Level, Line, Printer, Role, env_entries};
use crate::tui::canvas::Labels;
use crate::tui::draw::{Painter, take_bottom};
use crate::tui::ui::Mode;

const FRAMES: usize = 30;

impl Painter<'_> {
    pub(super) fn comparison(&mut self, area: Rect) {
        let Some(comparison) = self.debugger.comparison() else { return };
        let columns: [Rect; 2] =
            Layout::horizontal([Fill(1); 2]).spacing(u16::from(self.ui.mode == Mode::Present)).areas(area);
        let runs = [self.debugger.history(), &comparison.other];
        for (side, variant) in self.variants(comparison).into_iter().enumerate() {
            let labels =
                Labels { title: Line::of(Role::Rule, self.say.variant(variant)), ..Labels::default() };
            let inside = if side == 0 {
                self.frame(Pane::View, columns[0], labels).inside
            } else {
                self.border(Pane::View, columns[1], labels)
            };
            match comparison.rows() {
                Some(rows) => self.side(inside, comparison, &rows[side], runs[side]),
                None => self.canvas.line(inside, 0, Line::of(Role::Dim, self.say.working())),
            }
        }
    }

    fn side(&mut self, mut area: Rect, comparison: &Comparison, rows: &[Reduction], run: &History) {
        let Some(last) = rows.last() else { return };
        let facts = self.facts(comparison, last, run, area);
        let room = area.height.saturating_sub(3);
        let below = take_bottom(&mut area, (facts.len() as u16).min(room));
        let skipped = facts.len() - usize::from(below.height);
        self.canvas.lines(below, facts.into_iter().skip(skipped));

        // Both sides give each reduction the same rows, so that they stay level.
        let height = usize::from(area.height);
        let current_rows = (height / 2).clamp(1, 4).min(height);
        let digits = comparison.position.to_string().len();
        let first = comparison
            .position
            .saturating_sub((height - current_rows) as u64)
            .max(comparison.position.saturating_sub(Comparison::ROWS));
        // A run that ended before the rows in view still shows how it ended.
        let first =
            if last.index < first { last.index.saturating_sub(comparison.position - first) } else { first };
        let width = usize::from(area.width).saturating_sub(digits + 3);
        let mut lines = Vec::new();
        for row in rows.iter().filter(|row| row.index >= first) {
            let is_current = row.index == last.index;
            let differs = comparison.difference().is_some_and(|difference| difference.position == row.index);
            let sign = if differs {
                Line::of(Role::Error, "≠")
            } else {
                Line::of(Role::Key, if is_current { "▶" } else { " " })
            };
            let mut gutter = self
                .canvas
                .ready(sign)
                .cut(1)
                .and(if is_current { Role::Key } else { Role::Dim }, format!("{:>digits$} ", row.index));
            let term =
                self.canvas.ready(self.reduction(row, if is_current { width * current_rows } else { width }));
            let wrapped = match is_current {
                true => term
                    .cut_around_mark((width * current_rows).saturating_sub(8 * (current_rows - 1)))
                    .wrapped(width, current_rows),
                false => vec![term.cut_around_mark(width).faded()],
            };
            lines.extend(
                wrapped.into_iter().map(|line| std::mem::take(&mut gutter).fitted(digits + 2).then(line)),
            );
        }
        self.canvas.lines(area, lines);
    }

    fn reduction(&self, row: &Reduction, columns: usize) -> Line {
        let Some((machine, state)) = row.state.on_machine() else { return Line::default() };
        let mut reader = Reader::new(machine, Folding::Names, 1000);
        let term = if row.next == Err(Halt::Finished) {
            reader.control(state)
        } else {
            reader.whole_at_redex(state, FRAMES)
        };
        Printer::new(self.program, (columns as u32).max(20)).flat(&term)
    }

    /// A rule, the environment, the output, and how far the run has got or how it ended.
    fn facts(&self, comparison: &Comparison, last: &Reduction, run: &History, area: Rect) -> Vec<Line> {
        let (say, width, printer) = (self.say, usize::from(area.width), Printer::new(self.program, 30));
        let Some((machine, state)) = last.state.on_machine() else { return Vec::new() };
        let label_width = say.side_environment().len().max(say.side_output().len()) + 2;
        let label = |words: String| Line::of(Role::Dim, format!(" {words}")).fitted(label_width);
        let joined = |items: Vec<Line>| {
            items
                .into_iter()
                .reduce(|line, item| line.and(Role::Dim, ", ").then(item))
                .unwrap_or(Line::of(Role::Dim, "-"))
        };

        let env = state.value().and(state.kont.top()).map_or(&state.env, |frame| &frame.env);
        let locals = env_entries(machine, env, state.task)
            .take(8)
            .take_while(|entry| entry.level == Level::Local && last.next != Err(Halt::Finished));
        let bindings = locals.map(|entry| {
            let line = Line::of(Role::Text, format!("{}=", entry.name)).then(printer.value(&entry.value));
            if entry.is_shadowed {
                Line::of(Role::Text, "(").then(line).and(Role::Text, ")").marked(Role::Shadowed)
            } else {
                line
            }
        });
        let output = run.output(state.step);
        let latest = &output[output.len().saturating_sub(12)..];
        let printed = self
            .canvas
            .ready(joined(latest.iter().map(|line| Line::of(Role::Message, line.printed.brief())).collect()));
        let printed = printed.cut_start(width.saturating_sub(label_width));

        let steps = Line::of(Role::Dim, say.steps(state.step));
        let outcome = match last.next {
            Err(Halt::Finished) => Line::of(
                Role::Success,
                format!("{} {}", say.result(), Explainer::new(self.program, say).result(&last.state)),
            ),
            Err(Halt::Stuck(_)) => Line::of(Role::Error, say.is_stuck()),
            Err(Halt::Limit(_)) => Line::of(Role::Error, say.side_limit()),
            Ok(_) if comparison.gave_up() => Line::of(Role::Error, say.side_running()),
            Ok(rule) => {
                Line::of(Role::Dim, format!("{} ", say.side_next())).and(Role::Rule, rule.to_string())
            }
        };
        vec![
            Line::of(Role::Border, format!(" {}", "─".repeat(width.saturating_sub(2)))),
            label(say.side_environment()).then(joined(bindings.collect())),
            label(say.side_output()).then(printed),
            Line::of(Role::Text, " ").then(self.canvas.ready(outcome).spread(steps, width.saturating_sub(2))),
        ]
    }
}
