//! `if x = 0`: two terms of the program's language, compared in the environment of the stop.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use crate::base::{Symbol, limits};
use crate::debugger::Refusal;
use crate::debugger::eval::{self, Point, Prepared};
use crate::history::{Slice, Snapshot};
use crate::lang::{
    self, Engine, Halt, Problem, Program, Referent, Scope, Shape, Site, Surroundings, Term, TermId, TypeKind,
};
use crate::machine::{Env, Formula, Machine};
use crate::syntax::{self, Source};

/// In how many of its places a condition is tried, and in how many ways it may be cut in two.
const PLACES_CHECKED: usize = 16;
const SPLITS: usize = 64;

pub struct Condition {
    pub text: String,
    sides: [String; 2],
    /// The orderings of the left side to the right that make it true.
    accepts: &'static [Ordering],
    words: Vec<Symbol>,
    pub(super) simple: Option<Rc<SimpleCondition>>,
    /// Both sides, checked once for each meaning of their names. Where one is unbound there is nothing to run.
    prepared: RefCell<HashMap<Surroundings, Option<[Prepared; 2]>>>,
}

/// The usual kind, such as `n - 1 = 0`, which needs no run of its own.
pub(super) struct SimpleCondition {
    sides: [Formula; 2],
    accepts: &'static [Ordering],
}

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
            syntax::parse_term(&source, &syntax::lex(&source.text), program.notation, &[]).is_ok()
        };
        let best = splits.iter().find(|(sides, _)| sides.iter().all(parses)).or(splits.first());
        let (sides, accepts) = best.cloned().ok_or(Refusal::NotAComparison)?;
        let condition = Condition {
            text: text.into(),
            simple: None,
            sides,
            accepts,
            words: eval::words(text),
            prepared: RefCell::default(),
        };
        let formulas = condition
            .check(run, places)?
            .and_then(|[left, right]| Some([Formula::of(&left)?, Formula::of(&right)?]));
        Ok(Condition {
            simple: formulas.map(|sides| Rc::new(SimpleCondition { sides, accepts })),
            ..condition
        })
    }

    /// The same condition, for a new run.
    pub fn renewed(self) -> Condition {
        Condition { prepared: RefCell::default(), ..self }
    }

    pub fn verdict(&self, state: &Snapshot) -> Verdict {
        let simple = self
            .simple
            .as_ref()
            .zip(state.on_machine())
            .and_then(|(simple, (machine, state))| simple.holds(machine, &state.env));
        match simple.map_or_else(|| self.ordering(state).map(|ordering| self.accepts.contains(&ordering)), Ok)
        {
            Ok(true) => Verdict::Holds,
            Ok(false) => Verdict::Fails,
            Err(verdict) => verdict,
        }
    }

    /// By running both sides. The error is the verdict, if they have no ordering.
    fn ordering(&self, state: &Snapshot) -> Result<Ordering, Verdict> {
        let point = Point { run: state, frame: None };
        let mut prepared = self.prepared.borrow_mut();
        let sides = prepared.entry(point.surroundings(self.words.iter().copied())).or_insert_with_key(
            |surroundings| {
                let [left, right] = self.sides.each_ref().map(|side| point.prepare(side, surroundings).ok());
                Some([left?, right?])
            },
        );
        let sides = sides.as_ref().ok_or(Verdict::Fails)?;
        let [left, right] = sides.each_ref().map(|side| {
            let mut evaluation = side.start(point, limits::CONDITION_STEPS);
            matches!(evaluation.finish(&Slice::endless()), Ok(Halt::Finished))
                .then(|| point.read(&evaluation))
        });
        match (left.as_ref().map(|term| &term.shape), right.as_ref().map(|term| &term.shape)) {
            (Some(Shape::Num(a, _)), Some(Shape::Num(b, _))) => Ok(a.cmp(b)),
            (Some(Shape::Bool(a)), Some(Shape::Bool(b))) => Ok(a.cmp(b)),
            _ => Err(Verdict::Undecided),
        }
    }

    /// A condition must make sense in at least one of its places. Gives its sides as they read there, if that is known.
    fn check(&self, run: &Snapshot, places: &[TermId]) -> Result<Option<[Term; 2]>, Refusal> {
        let (program, words) = (run.program(), || self.words.iter().copied());
        if run.engine() == Engine::Rewriter {
            // The rewriter has substituted every local name away.
            return self.check_in(program, &program.surroundings_at(Site::END, words())).map(Some);
        }
        let check_at = |&place: &TermId| {
            self.check_in(
                program,
                &Surroundings::new(program.site_of(place), words(), |name| program.resolve(name, place)),
            )
        };
        if let Some(first) = places.first().filter(|_| run.semantics().scope == Scope::Lexical) {
            let sound = places.iter().take(PLACES_CHECKED).find_map(|place| check_at(place).ok());
            return sound.map_or_else(|| check_at(first), Ok).map(Some);
        }
        // What it will see is not known yet, so any name of the program will do, at any type.
        match self
            .check_in(program, &Surroundings::new(Site::END, words(), |name| bound_anywhere(name, program)))
        {
            Err(Refusal::BadCondition(failure)) if !matches!(failure.errors[0].problem, Problem::Type(_)) => {
                Err(Refusal::BadCondition(failure))
            }
            checked => Ok(checked.ok()),
        }
    }

    fn check_in(&self, program: &Program, surroundings: &Surroundings) -> Result<[Term; 2], Refusal> {
        let [left, right] = self.sides.each_ref().map(|side| {
            let (extended, term) = lang::extend(program, Source::new("if", side), surroundings)
                .map_err(Refusal::BadCondition)?;
            match extended.type_of(term.id()).map(|found| found.meaning().kind()) {
                Some(TypeKind::Arrow(..) | TypeKind::Product(..) | TypeKind::Sum(..) | TypeKind::List(_)) => {
                    Err(Refusal::NotAComparison)
                }
                Some(kind @ (TypeKind::Nat | TypeKind::Bool)) => {
                    Ok((term, Some(std::mem::discriminant(kind))))
                }
                Some(TypeKind::Variable(_) | TypeKind::Opaque(_) | TypeKind::Synonym(..)) | None => {
                    Ok((term, None))
                }
            }
        });
        match (left?, right?) {
            ((_, Some(one)), (_, Some(other))) if one != other => Err(Refusal::NotAComparison),
            ((left, _), (right, _)) => Ok([left, right]),
        }
    }
}

impl SimpleCondition {
    pub fn holds(&self, machine: &Machine, env: &Env) -> Option<bool> {
        let [left, right] = &self.sides;
        Some(self.accepts.contains(&left.value(machine, env)?.cmp(&right.value(machine, env)?)))
    }
}

fn bound_anywhere(name: Symbol, program: &Program) -> Option<Referent> {
    let mut binders = program.terms.iter().flat_map(|form| form.shape.binders());
    let local = binders.find(|binder| binder.name == name).map(|binder| Referent::Local(binder.id));
    local.or_else(|| program.declaration_named(name, Site::END).map(Referent::Declaration))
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
    syntax::lex(text).code.iter().filter_map(split).take(SPLITS).collect()
}
