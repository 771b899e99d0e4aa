//! The bindings, innermost first, then the top-level names, and apart from them those declared after this code.

use ratatui::layout::Rect;

use super::{Framed, Item};
use crate::debugger::Pane;
use crate::machine::{Entry, Level, Names, State, Value, Visibility};
use crate::show::{Line, Role};
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;
use crate::tui::ui::Selection;

/// How far beyond the visible rows the pane looks, to say how many more there are.
const LOOKAHEAD: usize = 200;
const WIDEST_NAME: usize = 8;

enum Row<'a> {
    Heading(String),
    Binding(Entry<'a>),
}

impl Painter<'_> {
    pub(super) fn environment(&mut self, area: Rect) {
        let note = self.debugger.frame().map(|(index, _)| self.say.of_frame(index + 1)).unwrap_or_default();
        let framed = self.frame(
            Pane::Environment,
            area,
            Labels { note, ..Labels::titled(self.say.title_environment()) },
        );
        let (Some((_, state)), Some(names)) =
            (self.debugger.moment().now.on_machine(), self.debugger.point().names())
        else {
            return;
        };
        let scroll = self.ui.scroll(Pane::Environment);
        let wanted = scroll.top.max(scroll.cursor.unwrap_or(0)) + usize::from(area.height) + LOOKAHEAD;
        let rows = self.rows(names, wanted);
        if rows.is_empty() {
            return self.empty(framed, self.say.no_bindings());
        }
        let looked_up =
            rows.iter().position(|row| row.entry().is_some_and(|entry| self.is_looked_up(entry, state)));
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
            .filter_map(|&index| rows[index].entry())
            .map(|entry| entry.binder.name.as_str().chars().count())
            .max();
        let name_width = name_width.unwrap_or(0).min(WIDEST_NAME).min(framed.width() / 8);
        let items: Vec<Item> = shown
            .into_iter()
            .map(|index| match &rows[index] {
                Row::Heading(words) => (Line::of(Role::Dim, format!(" ── {words} ──")), None),
                Row::Binding(entry) => {
                    self.binding(framed, entry, name_width, self.tag(entry, looked_up == Some(index), state))
                }
            })
            .collect();
        let first = rows[window.clone()]
            .iter()
            .position(|row| row.entry().is_some())
            .map(|offset| window.start + offset);
        self.list(framed, window, first, items.into_iter());
    }

    fn rows<'n>(&self, names: Names<'n>, most: usize) -> Vec<Row<'n>> {
        let mut rows: Vec<Row> = names.locals().take(most).map(Row::Binding).collect();
        // The body of `let rec f` cannot see the declaration `f`, but it sees that very function.
        let is_listed =
            |entry: &Entry| match (&entry.value, names.look_up(entry.binder.name).map(|live| live.value)) {
                (Value::Closure(code, env), Some(Value::Closure(live_code, live_env))) => {
                    (*code, env) == (live_code, &live_env)
                }
                _ => false,
            };
        let top_level: Vec<Entry> = names.declarations_in_scope().take(most - rows.len()).collect();
        let later = names.declarations_out_of_scope().filter(|entry| !is_listed(entry));
        let later: Vec<Entry> = later.take(most - rows.len() - top_level.len()).collect();
        for (heading, entries) in [(self.say.top_level(), top_level), (self.say.out_of_scope(), later)] {
            rows.extend((!entries.is_empty()).then_some(Row::Heading(heading)));
            rows.extend(entries.into_iter().map(Row::Binding));
        }
        rows
    }

    fn binding(&self, framed: Framed, entry: &Entry, name_width: usize, tag: Option<(Role, String)>) -> Item {
        let mut line = self.printer(framed.one_row()).binding(entry, name_width);
        if let Some((role @ (Role::New | Role::Lookup | Role::Shadowed), _)) = tag {
            line = line.marked(role);
        } else if entry.visibility == Visibility::OutOfScope {
            line = line.faded();
        }
        let tag = tag.map_or_else(Line::default, |(role, word)| Line::of(role, word));
        let selection = Selection::Binding {
            name: entry.binder.name,
            value: entry.value.clone(),
            created_at: entry.created_at,
        };
        (self.spread(framed, Line::of(Role::Text, " ").then(line), tag), Some(selection))
    }

    fn tag(&self, entry: &Entry, is_looked_up: bool, state: &State) -> Option<(Role, String)> {
        let say = self.say;
        Some(match (&entry.value, entry.level) {
            _ if is_looked_up => (Role::Lookup, say.tag_lookup()),
            _ if entry.visibility == Visibility::Shadowed && !self.is_asking() => {
                (Role::Shadowed, say.tag_shadowed())
            }
            (Value::Suspended(..), Level::Local) if entry.created_at == Some(state.step) => {
                (Role::New, say.tag_suspended())
            }
            _ if entry.created_at == Some(state.step) => (Role::New, say.tag_new()),
            (_, Level::Macro) => (Role::Dim, say.tag_macro()),
            (Value::Suspended(..), _) => (Role::Dim, say.tag_suspended()),
            (Value::Recursive(..), _) => (Role::Dim, say.tag_recursive()),
            _ => return None,
        })
    }

    fn is_looked_up(&self, entry: &Entry, state: &State) -> bool {
        let is_current =
            !self.is_asking() && self.debugger.frame().is_none() && self.debugger.ending().is_none();
        is_current
            && entry.visibility == Visibility::Live
            && self.program[state.term].name() == Some(entry.binder.name)
    }
}

impl<'a> Row<'a> {
    fn entry(&self) -> Option<&Entry<'a>> {
        match self {
            Row::Heading(_) => None,
            Row::Binding(entry) => Some(entry),
        }
    }
}
