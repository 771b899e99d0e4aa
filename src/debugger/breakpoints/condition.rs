//! `if x = 0`: two terms of the program's language, compared in the environment of the stop.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use crate::base::limits;
use crate::debugger::Refusal;
use crate::debugger::eval::{self, Evaluation};
use crate::history::{Slice, Snapshot};
use crate::lang::{self, Problem, Program, Shape, Term, TermId, TypeKind, Which};
use crate::machine::Env;
use crate::syntax::{self, Source};

pub struct Condition {
    pub text: String,
    sides: [String; 2],
    /// The orderings of the left side to the right that make it true.
    accepts: &'static [Ordering],
    /// Both sides, checked once for each scope. Where a name is unbound there is nothing to run.
    prepared: RefCell<HashMap<Scope, Option<[Snapshot; 2]>>>,
}

/// The innermost binding form, and the task.
type Scope = (Option<TermId>, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    Fails,
    Undecided,
}

impl Condition {
    /// `places` are the terms where the breakpoint stops, if it stops at terms.
    pub fn new(text: &str, run: &Snapshot, places: &[TermId]) -> Result<Condition, Refusal> {
        let program = run.program();
        let splits = splits(text);
        let parses = |side: &String| {
            let source = Source::new("", side);
            syntax::parse_term(&source, &syntax::lex(&source.text), program.notation).is_ok()
        };
        let best = splits.iter().find(|(sides, _)| sides.iter().all(parses)).or(splits.first());
        let (sides, accepts) = best.cloned().ok_or(Refusal::NotAComparison)?;
        let condition = Condition { text: text.into(), sides, accepts, prepared: RefCell::default() };
        condition.check(run, places).map(|()| condition)
    }

    /// The same condition, for a new run.
    pub fn renewed(self) -> Condition {
        Condition { prepared: RefCell::default(), ..self }
    }

    pub fn verdict(&self, state: &Snapshot) -> Verdict {
        let env = state.on_machine().map_or_else(Env::default, |(_, state)| state.env.clone());
        let mut prepared = self.prepared.borrow_mut();
        let prepare = |side: &String| eval::prepare(state, &env, side).ok();
        let starts = prepared
            .entry((env.cell(0).map(|cell| cell.form), state.task()))
            .or_insert_with(|| Some([prepare(&self.sides[0])?, prepare(&self.sides[1])?]));
        let Some(starts) = starts else { return Verdict::Fails };
        let [left, right] = starts.clone().map(|mut start| {
            if let Snapshot::Machine(_, state) = &mut start {
                state.env = env.clone();
            }
            Evaluation::new(start, limits::CONDITION_STEPS).finish(&Slice::endless()).ok()?.value.ok()
        });
        let ordering = match (left.as_ref().map(|term| &term.shape), right.as_ref().map(|term| &term.shape)) {
            (Some(Shape::Num(a, _)), Some(Shape::Num(b, _))) => a.cmp(b),
            (Some(Shape::Bool(a)), Some(Shape::Bool(b))) => a.cmp(b),
            _ => return Verdict::Undecided,
        };
        if self.accepts.contains(&ordering) { Verdict::Holds } else { Verdict::Fails }
    }

    /// A condition must make sense in at least one of its places.
    fn check(&self, run: &Snapshot, places: &[TermId]) -> Result<(), Refusal> {
        let program = run.program();
        // The rewriter has substituted every local name away.
        let scope = |forms: &mut dyn Iterator<Item = &Term>| {
            forms.filter(|_| run.on_machine().is_some()).cloned().collect::<Vec<_>>()
        };
        let check_at = |&place: &TermId| {
            self.check_in(program, program.task_of(place), &scope(&mut program.enclosing(place)))
        };
        if let Some(first) = places.first() {
            return if places.iter().take(16).any(|place| check_at(place).is_ok()) {
                Ok(())
            } else {
                check_at(first)
            };
        }
        // It may stop anywhere, so any name of the program will do, at any type.
        let binders =
            scope(&mut program.terms.iter().filter(|term| term.shape.binder(Which::Bound).is_some()));
        match self.check_in(program, program.tasks.len(), &binders) {
            Err(Refusal::BadCondition(failure)) if !matches!(failure.errors[0].problem, Problem::Type(_)) => {
                Err(Refusal::BadCondition(failure))
            }
            _ => Ok(()),
        }
    }

    fn check_in(&self, program: &Program, task: usize, enclosing: &[Term]) -> Result<(), Refusal> {
        let mut kinds = Vec::new();
        for side in &self.sides {
            let (extended, term) = lang::extend(program, Source::new("if", side), task, enclosing)
                .map_err(Refusal::BadCondition)?;
            match extended.type_of(term.id).map(|found| found.meaning().kind()) {
                Some(TypeKind::Arrow(..) | TypeKind::Product(..)) => return Err(Refusal::NotAComparison),
                Some(kind @ (TypeKind::Nat | TypeKind::Bool)) => kinds.push(std::mem::discriminant(kind)),
                _ => {}
            }
        }
        if kinds.first() == kinds.last() { Ok(()) } else { Err(Refusal::NotAComparison) }
    }
}

/// Each way to read `text` as two sides with a comparison between. `=` and `<` also occur inside terms.
fn splits(text: &str) -> Vec<([String; 2], &'static [Ordering])> {
    use Ordering::*;
    let split = |lexeme: &syntax::Lexeme| {
        let accepts: &[Ordering] = match &text[lexeme.span.range()] {
            "=" | "==" => &[Equal],
            "!=" | "≠" => &[Less, Greater],
            "<" => &[Less],
            ">" => &[Greater],
            "<=" | "≤" => &[Less, Equal],
            ">=" | "≥" => &[Greater, Equal],
            _ => return None,
        };
        Some(([text[..lexeme.span.start as usize].into(), text[lexeme.span.end as usize..].into()], accepts))
    };
    syntax::lex(text).code.iter().filter_map(split).take(64).collect()
}
