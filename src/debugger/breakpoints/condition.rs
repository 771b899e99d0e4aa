//! `if x = 0`: two terms of the program's language, compared in the environment of the stop.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use crate::base::{Nat, Symbol, limits};
use crate::debugger::Refusal;
use crate::debugger::eval::{self, Point, Prepared};
use crate::history::{Slice, Snapshot};
use crate::lang::{
    self, Engine, Halt, Problem, Program, Referent, Scope, Shape, Site, Surroundings, TermId, TypeKind,
};
use crate::machine::{Env, Value};
use crate::syntax::{self, Source, Token};

pub struct Condition {
    pub text: String,
    sides: [String; 2],
    /// The orderings of the left side to the right that make it true.
    accepts: &'static [Ordering],
    words: Vec<Symbol>,
    pub(super) simple: Option<SimpleCondition>,
    /// Both sides, checked once for each meaning of their names. Where one is unbound there is nothing to run.
    prepared: RefCell<HashMap<Surroundings, Option<[Prepared; 2]>>>,
}

/// The usual kind, such as `n = 0`, which needs no run of its own.
#[derive(Clone, Copy)]
pub(super) struct SimpleCondition {
    sides: [Simple; 2],
    accepts: &'static [Ordering],
}

#[derive(Clone, Copy)]
enum Simple {
    Number(u64),
    Name(Symbol),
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
            simple: Simple::of(&sides[0])
                .zip(Simple::of(&sides[1]))
                .map(|sides| SimpleCondition { sides: sides.into(), accepts }),
            sides,
            accepts,
            words: eval::words(text),
            prepared: RefCell::default(),
        };
        condition.check(run, places).map(|()| condition)
    }

    /// The same condition, for a new run.
    pub fn renewed(self) -> Condition {
        Condition { prepared: RefCell::default(), ..self }
    }

    pub fn verdict(&self, state: &Snapshot) -> Verdict {
        let simple = self
            .simple
            .zip(state.on_machine())
            .and_then(|(simple, (machine, state))| simple.holds(&machine.program, &state.env));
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

    /// A condition must make sense in at least one of its places.
    fn check(&self, run: &Snapshot, places: &[TermId]) -> Result<(), Refusal> {
        let (program, words) = (run.program(), || self.words.iter().copied());
        if run.engine() == Engine::Rewriter {
            // The rewriter has substituted every local name away.
            return self.check_in(program, &program.surroundings_at(Site::END, words()));
        }
        let check_at = |&place: &TermId| {
            self.check_in(
                program,
                &Surroundings::new(program.site_of(place), words(), |name| program.resolve(name, place)),
            )
        };
        if let Some(first) = places.first().filter(|_| run.semantics().scope == Scope::Lexical) {
            return if places.iter().take(16).any(|place| check_at(place).is_ok()) {
                Ok(())
            } else {
                check_at(first)
            };
        }
        // What it will see is not known yet, so any name of the program will do, at any type.
        match self
            .check_in(program, &Surroundings::new(Site::END, words(), |name| bound_anywhere(name, program)))
        {
            Err(Refusal::BadCondition(failure)) if !matches!(failure.errors[0].problem, Problem::Type(_)) => {
                Err(Refusal::BadCondition(failure))
            }
            _ => Ok(()),
        }
    }

    fn check_in(&self, program: &Program, surroundings: &Surroundings) -> Result<(), Refusal> {
        let mut kinds = Vec::new();
        for side in &self.sides {
            let (extended, term) = lang::extend(program, Source::new("if", side), surroundings)
                .map_err(Refusal::BadCondition)?;
            match extended.type_of(term.id()).map(|found| found.meaning().kind()) {
                Some(TypeKind::Arrow(..) | TypeKind::Product(..) | TypeKind::Sum(..) | TypeKind::List(_)) => {
                    return Err(Refusal::NotAComparison);
                }
                Some(kind @ (TypeKind::Nat | TypeKind::Bool)) => kinds.push(std::mem::discriminant(kind)),
                Some(TypeKind::Variable(_) | TypeKind::Opaque(_) | TypeKind::Synonym(..)) | None => {}
            }
        }
        if kinds.first() == kinds.last() { Ok(()) } else { Err(Refusal::NotAComparison) }
    }
}

impl SimpleCondition {
    /// There is no answer unless each of its names is a local one for a small number.
    pub fn holds(&self, program: &Program, env: &Env) -> Option<bool> {
        let number = |side| match side {
            Simple::Number(number) => Some(number),
            Simple::Name(name) => {
                let Value::Small(number) = env.find(program, name)?.value() else { return None };
                Some(number)
            }
        };
        Some(self.accepts.contains(&number(self.sides[0])?.cmp(&number(self.sides[1])?)))
    }
}

impl Simple {
    fn of(side: &str) -> Option<Simple> {
        let [only, _end] = &syntax::lex(side).code[..] else { return None };
        if let Token::Numeral(Nat::Small(number)) = only.token {
            Some(Simple::Number(number))
        } else {
            only.token.word().map(Simple::Name)
        }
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
    syntax::lex(text).code.iter().filter_map(split).take(64).collect()
}
