//! Actions in their notation, where a bar at the left holds each sub-action together; and the data that they pass.

use crate::action::{
    Abstraction, ActionId, Actions, Binding, Combinator, Form, Operation, Performer, Phase, State, Value,
    Yielder,
};
use crate::base::deep;
use crate::lang::{Referent, Side};
use crate::show::{Bracket, Line, Locale, Printer, Role};

/// How deep the pairs in a value are shown.
const LEVELS: u32 = 4;
/// How many bindings a state has on one line.
const BINDINGS: usize = 6;

/// A line of an action, after so many bars.
pub struct ActionRow {
    pub bars: usize,
    pub words: Line,
}

struct Writer<'a> {
    printer: &'a Printer<'a>,
    actions: &'a Actions,
    /// The sub-action whose own words are marked.
    current: Option<(ActionId, Role)>,
    rows: Vec<ActionRow>,
    most: usize,
}

impl Printer<'_> {
    /// About the first `most` rows of `action`, with the action that a state is `at` marked.
    pub fn action(
        &self,
        actions: &Actions,
        action: ActionId,
        at: Option<&State>,
        most: usize,
    ) -> Vec<ActionRow> {
        let current = at.map(|state| match state.phase {
            Phase::Performing(_) => (state.action, Role::Focus),
            Phase::Completed(_) | Phase::Failed => (state.action, Role::Result),
        });
        let mut writer = Writer { printer: self, actions, current, rows: Vec::new(), most };
        writer.action(action, 0);
        writer.rows
    }

    /// On one line, with `…` for each sub-action.
    pub fn action_head(&self, actions: &Actions, action: ActionId) -> Line {
        match actions[action].form {
            Form::Combined(_, combinator, _) => {
                Line::of(Role::Dim, "… ").and(Role::Keyword, <&str>::from(combinator)).and(Role::Dim, " …")
            }
            Form::Furthermore(_)
            | Form::Complete
            | Form::Give(_)
            | Form::Check(_)
            | Form::Enact(..)
            | Form::Bind(_)
            | Form::RecursivelyBind(..)
            | Form::Print(_)
            | Form::Evaluate(_) => {
                let rows = self.action(actions, action, None, 1).into_iter();
                Line::joined(rows.map(|row| row.words), " ").unwrap_or_default()
            }
        }
    }

    /// A state on one line: what is happening to which action, then its transients and its local bindings.
    pub fn performance(&self, performer: &Performer, state: &State, say: Locale) -> Line {
        let phase = match state.phase {
            Phase::Performing(_) => say.performs(),
            Phase::Completed(_) => say.completes(),
            Phase::Failed => say.fails(),
        };
        let transients = state.transients().map_or(Line::of(Role::Dim, "()"), |value| self.datum(value));
        let mut locals = state
            .bindings
            .iter()
            .take_while(|binding| !matches!(binding.token.referent, Some(Referent::Declaration(_))));
        let mut shown: Vec<Line> =
            locals.by_ref().take(BINDINGS).map(|binding| self.bound_datum(&binding)).collect();
        shown.extend(locals.next().map(|_| Line::of(Role::Dim, "…")));
        let bindings =
            Line::of(Role::Dim, "{").then(Line::joined(shown, ", ").unwrap_or_default()).and(Role::Dim, "}");
        let action = Line::of(Role::Dim, format!("{phase:<10}"))
            .then(self.action_head(&performer.actions, state.action));
        Line::joined([action, transients, bindings], " · ").unwrap_or_default()
    }

    pub fn datum(&self, value: &Value) -> Line {
        self.datum_within(value, LEVELS)
    }

    pub fn bound_datum(&self, binding: &Binding) -> Line {
        Line::of(Role::Text, binding.token.name.as_str())
            .and(Role::Dim, " ↦ ")
            .then(self.datum(&binding.value))
    }

    fn datum_within(&self, value: &Value, levels: u32) -> Line {
        match value {
            Value::Nat(number) => Line::of(Role::Number, self.number(number)),
            Value::Truth(truth) => Line::of(Role::Number, truth.to_string()),
            Value::Pair(_) if levels == 0 => Line::of(Role::Dim, "…"),
            Value::Pair(pair) => {
                let [first, second] = pair.0.each_ref().map(|part| self.datum_within(part, levels - 1));
                Line::of(Role::Text, "(").then(first).and(Role::Text, ", ").then(second).and(Role::Text, ")")
            }
            Value::Closure(closure) => {
                Line::of(Role::Closure, format!("‹{}›", self.program[closure.abstraction.code].label()))
            }
        }
    }
}

impl Writer<'_> {
    fn action(&mut self, id: ActionId, bars: usize) {
        if self.rows.len() >= self.most {
            return self.rows.push(ActionRow { bars, words: Line::of(Role::Dim, "…") });
        }
        let Form::Combined(first, combinator, second) = self.actions[id].form else {
            self.new_row(bars);
            return self.primitive(id, bars);
        };
        let is_short = match (&self.actions[first].form, combinator) {
            (Form::Check(_), _) => true,
            (&Form::Furthermore(inner), Combinator::Hence) => {
                matches!(self.actions[inner].form, Form::Bind(_))
            }
            _ => false,
        };
        // A check or a binding shares its line with the combinator after it.
        deep(|| self.action(first, bars + usize::from(!is_short)));
        if is_short {
            self.write(None, Role::Text, " ")
        } else {
            self.new_row(bars)
        }
        self.write(Some(id), Role::Keyword, combinator.into());
        deep(|| self.action(second, bars + 1));
    }

    fn primitive(&mut self, id: ActionId, bars: usize) {
        let (own, program) = (Some(id), self.printer.program);
        match &self.actions[id].form {
            Form::Complete => self.write(own, Role::Keyword, "complete"),
            Form::Give(yielder) => {
                self.write(own, Role::Keyword, "give ");
                self.yielder(id, yielder, bars);
            }
            Form::Check(yielder) => {
                self.write(own, Role::Keyword, "check ");
                self.bracketed(id, yielder, bars);
            }
            Form::Enact(function, argument) => {
                self.write(own, Role::Keyword, "enact ");
                self.write(own, Role::Text, "the application of ");
                self.yielder(id, function, bars);
                if matches!(function, Yielder::Closure(_)) {
                    self.new_row(bars)
                } else {
                    self.write(own, Role::Text, " ")
                }
                self.write(own, Role::Text, "to ");
                self.yielder(id, argument, bars);
            }
            Form::Bind(token) => {
                self.write(own, Role::Keyword, "bind ");
                self.write(own, Role::Text, &format!("{} to the given value", token.name));
            }
            Form::RecursivelyBind(token, abstraction) => {
                self.write(own, Role::Keyword, "recursively bind ");
                self.write(own, Role::Text, &format!("{} to ", token.name));
                self.closure(id, *abstraction, bars);
            }
            Form::Print(message) => {
                self.write(own, Role::Keyword, "print ");
                self.write(own, Role::Message, &format!("\"{message}\""));
                self.write(own, Role::Text, " with the given value");
            }
            Form::Evaluate(macro_) => {
                self.write(own, Role::Keyword, "evaluate ");
                self.write(own, Role::Text, program[*macro_].binder.name.as_str());
            }
            Form::Furthermore(inner) => {
                self.write(own, Role::Keyword, "furthermore");
                self.write(None, Role::Text, " ");
                self.primitive(*inner, bars);
            }
            Form::Combined(..) => unreachable!("no equation puts a combination after `furthermore`"),
        }
    }

    fn yielder(&mut self, id: ActionId, yielder: &Yielder, bars: usize) {
        const BOTH: &str = "(the given value #1, the given value #2)";
        let by_side = |side, [left, right]: [&'static str; 2]| if side == Side::Left { left } else { right };
        let words = match yielder {
            Yielder::Numeral(number) => format!("the natural number of {}", self.printer.number(number)),
            Yielder::Truth(truth) => format!("the value {truth}"),
            Yielder::Given => "the given value".into(),
            Yielder::GivenAt(side) => format!("the given value {}", by_side(*side, ["#1", "#2"])),
            Yielder::At(side) => format!("the value {}", by_side(*side, ["#1", "#2"])),
            Yielder::Component(side) => format!("the {} value", by_side(*side, ["first", "second"])),
            Yielder::GivenIs(truth) => format!("the given truth value is {truth}"),
            Yielder::GivenIsZero => "the given value is 0".into(),
            Yielder::Operation(Operation::Sum) => format!("the sum of {BOTH}"),
            Yielder::Operation(Operation::Difference) => format!("the difference of {BOTH}"),
            Yielder::Operation(Operation::Is) => "the given value #1 is the given value #2".into(),
            Yielder::BoundTo(name) => format!("the value bound to {name}"),
            Yielder::Not(inner) => {
                self.write(Some(id), Role::Text, "not ");
                return self.bracketed(id, inner, bars);
            }
            Yielder::Closure(abstraction) => return self.closure(id, *abstraction, bars),
        };
        self.write(Some(id), Role::Text, &words);
    }

    fn bracketed(&mut self, id: ActionId, yielder: &Yielder, bars: usize) {
        self.write(Some(id), Role::Text, "(");
        self.yielder(id, yielder, bars);
        self.write(Some(id), Role::Text, ")");
    }

    fn closure(&mut self, id: ActionId, abstraction: Abstraction, bars: usize) {
        self.write(Some(id), Role::Text, "the closure of the abstraction of");
        deep(|| self.action(abstraction.action, bars + 1));
    }

    fn new_row(&mut self, bars: usize) {
        self.rows.push(ActionRow { bars, words: Line::default() });
    }

    /// Words of the action that is their `owner`.
    fn write(&mut self, owner: Option<ActionId>, role: Role, words: &str) {
        let mark = self.current.filter(|(current, _)| Some(*current) == owner).map(|(_, mark)| mark);
        let Some(ActionRow { words: line, .. }) = self.rows.last_mut() else { return };
        let is_open = line.spans.last().is_some_and(|span| span.bracket.is_some());
        match mark {
            Some(_) if is_open => _ = line.spans.pop(),
            Some(_) => line.push_bracket(Bracket::Opening),
            None => {}
        }
        line.push(role, mark, words);
        if mark.is_some() {
            line.push_bracket(Bracket::Closing);
        }
    }
}
