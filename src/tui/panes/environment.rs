//! The bindings, innermost first, and below them the top-level names.

use ratatui::layout::Rect;

use super::{Framed, Item};
use crate::debugger::Pane;
use crate::lang::Shape;
use crate::machine::{Machine, State, Value};
use crate::show::{EnvEntry, Level, Line, Role, env_entries};
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;
use crate::tui::ui::Selection;

/// How far beyond the visible rows the pane looks, to say how many more there are.
const LOOKAHEAD: usize = 200;
const WIDEST_NAME: usize = 8;

impl Painter<'_> {
    pub(super) fn environment(&mut self, area: Rect) {
        let note = self.debugger.frame().map(|(index, _)| self.say.of_frame(index + 1)).unwrap_or_default();
        let framed = self.frame(
            Pane::Environment,
            area,
            Labels { note, ..Labels::titled(self.say.title_environment()) },
        );
        let Some((machine, state)) = self.debugger.moment().now.on_machine() else { return };
        let (env, scroll) = (self.debugger.env(), self.ui.scroll(Pane::Environment));
        let wanted = scroll.top.max(scroll.cursor.unwrap_or(0)) + usize::from(area.height) + LOOKAHEAD;
        // `None` is the rule between the locals and the top level.
        let mut rows: Vec<Option<EnvEntry>> =
            env_entries(machine, &env, state.task).take(wanted).map(Some).collect();
        match rows.iter().flatten().position(|entry| entry.level != Level::Local) {
            Some(first_global) => rows.insert(first_global, None),
            None if rows.is_empty() => return self.empty(framed, self.say.no_bindings()),
            None => {}
        }
        let looked_up = rows
            .iter()
            .position(|row| row.as_ref().is_some_and(|entry| self.is_looked_up(entry, machine, state)));
        let window = self.window(framed, rows.len(), None);
        let mut shown: Vec<usize> = window.clone().collect();
        // Rather than scroll to a binding out of sight, the last row lends it its place.
        if let (Some(found), [_, .., last]) = (
            looked_up.filter(|&found| found >= window.end && self.ui.focus != Pane::Environment),
            &mut shown[..],
        ) {
            *last = found;
        }
        let name_width = shown
            .iter()
            .filter_map(|&index| rows[index].as_ref())
            .map(|entry| entry.name.as_str().chars().count())
            .max();
        let name_width = name_width.unwrap_or(0).min(WIDEST_NAME).min(framed.width() / 8);
        let items: Vec<Item> = shown
            .into_iter()
            .map(|index| match &rows[index] {
                None => (Line::of(Role::Dim, format!(" ── {} ──", self.say.top_level())), None),
                Some(entry) => {
                    self.binding(framed, entry, name_width, self.tag(entry, looked_up == Some(index), state))
                }
            })
            .collect();
        let first = rows[window.clone()].iter().position(Option::is_some).map(|offset| window.start + offset);
        self.list(framed, window, first, items.into_iter());
    }

    fn binding(
        &self,
        framed: Framed,
        entry: &EnvEntry,
        name_width: usize,
        tag: Option<(Role, String)>,
    ) -> Item {
        let mut line = self.printer(framed.one_row()).binding(entry, name_width);
        if let Some((role @ (Role::New | Role::Lookup | Role::Shadowed), _)) = tag {
            line = line.marked(role);
        }
        let tag = tag.map_or_else(Line::default, |(role, word)| Line::of(role, word));
        let selection = Selection::Binding { name: entry.name, value: entry.value.clone(), made: entry.made };
        (self.spread(framed, Line::of(Role::Text, " ").then(line), tag), Some(selection))
    }

    fn tag(&self, entry: &EnvEntry, is_looked_up: bool, state: &State) -> Option<(Role, String)> {
        let say = self.say;
        Some(match (&entry.value, entry.level) {
            _ if is_looked_up => (Role::Lookup, say.tag_lookup()),
            _ if entry.is_shadowed && !self.is_asking() => (Role::Shadowed, say.tag_shadowed()),
            (Value::Suspended(..), Level::Local) if entry.made == Some(state.step) => {
                (Role::New, say.tag_suspended())
            }
            _ if entry.made == Some(state.step) => (Role::New, say.tag_new()),
            (_, Level::Macro(_)) => (Role::Dim, say.tag_macro()),
            (Value::Suspended(..), _) => (Role::Dim, say.tag_suspended()),
            (Value::Recursive(..), _) => (Role::Dim, say.tag_recursive()),
            _ => return None,
        })
    }

    fn is_looked_up(&self, entry: &EnvEntry, machine: &Machine, state: &State) -> bool {
        let variable = &self.program[state.term];
        let (Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name)) = variable.shape else {
            return false;
        };
        let is_current =
            !self.is_asking() && self.debugger.frame().is_none() && self.debugger.ending().is_none();
        is_current
            && entry.name == name
            && match entry.level {
                Level::Local => true,
                Level::Declared(id) | Level::Macro(id) => machine.top_level(variable, state.task) == Some(id),
            }
    }
}
