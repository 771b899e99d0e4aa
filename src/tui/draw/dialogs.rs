//! What opens over the panes: the help, a closure, a question, an error in the file.

use ratatui::layout::Rect;
use strum::IntoEnumIterator;

use super::{Painter, padded};
use crate::debugger::Verb;
use crate::lang::Scope;
use crate::machine::{Value, Visibility};
use crate::show::{Line, Role};
use crate::tui::canvas::{Border, Labels};
use crate::tui::keys;
use crate::tui::ui::Dialog;

const WIDEST: u16 = 100;

impl Painter<'_> {
    pub(super) fn dialog(&mut self, screen: Rect) {
        let (say, Some(dialog)) = (self.say, &self.ui.dialog) else { return };
        let width = screen.width.min(WIDEST);
        let text = Rect { width: width - 4, ..screen };
        let (title, lines) = match dialog {
            Dialog::Help => (say.title_help(), self.help(text.width)),
            Dialog::Value(name, value) => (name.to_string(), self.opened(value, text)),
            Dialog::Overwrite(name) => (
                say.title_save(),
                self.canvas.paragraph(
                    Line::sentence(Role::Text, &say.overwrite(name, say.yes_key())),
                    text.width,
                    6,
                ),
            ),
            Dialog::Failure => {
                let diagnostics = self.document.broken.iter().flat_map(|broken| &broken.diagnostics);
                (
                    say.title_failure(),
                    diagnostics.flat_map(|diagnostic| diagnostic.lines(text.width.into())).collect(),
                )
            }
        };
        let height = (lines.len() + 2).min(usize::from(screen.height - 2)) as u16;
        let area = Rect { x: (screen.width - width) / 2, y: (screen.height - height) / 2, width, height };
        self.canvas.clear(area);
        let inside = padded(self.canvas.boxed(area, Labels::titled(title), Border::Focused));
        self.canvas.corner_note(
            area,
            usize::from(height - 1),
            &if lines.len() > inside.height.into() { say.scrolls() } else { say.closes() },
        );
        self.ui.dialog_top = self.ui.dialog_top.min(lines.len().saturating_sub(inside.height.into()));
        self.canvas.lines(inside, lines.into_iter().skip(self.ui.dialog_top));
    }

    fn help(&self, width: u16) -> Vec<Line> {
        const KEYS: u16 = 16;
        let entry = |name: String, words: String| {
            let lines =
                self.canvas.paragraph(Line::of(Role::Text, words), width.saturating_sub(KEYS + 1).max(8), 4);
            let names = [self.canvas.ready(Line::of(Role::Key, name))]
                .into_iter()
                .chain(std::iter::repeat(Line::default()));
            names.zip(lines).map(|(name, line)| name.fitted(KEYS.into()).and(Role::Text, " ").then(line))
        };
        let heading = |text: String| [Line::default(), Line::sentence(Role::Title, &text)];
        let mut lines = self.canvas.paragraph(Line::sentence(Role::Text, &self.say.help_intro()), width, 12);
        for (title, group) in keys::bindings() {
            lines.extend(heading(title(self.say)));
            for binding in group {
                let names: Vec<String> = binding.keys.iter().map(ToString::to_string).collect();
                lines.extend(entry(names.join(" "), (binding.help)(self.say)));
            }
        }
        lines.extend(heading(self.say.help_commands()));
        lines.extend(Verb::iter().flat_map(|verb| entry(verb.to_string(), verb.arguments())));
        lines
    }

    /// A closure's code, then the variables of its environment that the code uses.
    fn opened(&self, value: &Value, area: Rect) -> Vec<Line> {
        let (printer, width) = (self.printer(area), usize::from(area.width));
        let Some((code, env)) = value.code() else {
            return self.canvas.paragraph(printer.value(value), area.width, 100);
        };
        let code = &self.program[code];
        let mut lines = printer.layout(code, width);
        let Some((machine, state)) = self.debugger.moment().now.on_machine() else { return lines };
        if matches!(value, Value::Closure(..)) && machine.semantics.scope == Scope::Dynamic {
            lines.push(Line::default());
            lines.extend(self.canvas.paragraph(
                Line::of(Role::Title, self.say.captures_nothing()),
                area.width,
                4,
            ));
            return lines;
        }
        let locals = machine.names_at(code.id(), env, state.task).locals().take(2000);
        let captured: Vec<_> = locals
            .filter(|entry| entry.visibility == Visibility::Live && code.mentions(entry.binder.name))
            .collect();
        let heading = if captured.is_empty() { self.say.captured_nothing() } else { self.say.captured() };
        lines.extend([Line::default(), Line::of(Role::Title, heading)]);
        lines.extend(captured.iter().map(|entry| Line::of(Role::Text, "  ").then(printer.binding(entry, 0))));
        lines
    }
}
