//! Which rules of a block apply to a term, and which terms are values.

use std::rc::Rc;

use super::{Extension, Schema, StepRule};
use crate::base::{Limit, Symbol, deep, limits};
use crate::lang::{Passing, Program, Reach, Shape, Spelling, Strategy, Term, Type, UnOp, nameless};
use crate::syntax::Sort;

pub struct Interpreter {
    pub(super) program: Rc<Program>,
    pub extension: Rc<Extension>,
    /// That of the deepest left side of a step.
    pub depth: usize,
    /// By name, a pair, a sum or a list is a value whatever its parts are.
    pub(super) data: Passing,
}

/// A step, with what its metavariables stand for in one term.
pub struct Match {
    pub rule: Rc<StepRule>,
    pub(super) captures: Vec<Capture>,
    /// By their numbers. One is unknown if the term leaves out the subscript that would tell it. A term may be too large to type.
    pub(super) types: Result<Vec<Option<Type>>, Limit>,
}

pub(super) struct Capture {
    pub metavariable: Symbol,
    pub sort: Sort,
    pub term: Term,
    /// The binders around it, outermost first: each as the rule names it, and as the term does.
    pub scope: Vec<[Symbol; 2]>,
}

/// What is found on the way through a pattern.
#[derive(Default)]
pub(super) struct Fit {
    captures: Vec<Capture>,
    /// Each is a type of the pattern, and the one that the term has in its place.
    types: Vec<[Type; 2]>,
}

impl Interpreter {
    /// There is none for a program that has no block.
    pub fn of(program: &Rc<Program>, strategy: Strategy) -> Option<Interpreter> {
        let data = match strategy.row().reach {
            Reach::Weak => strategy.row().passing,
            Reach::Strong => Passing::ByValue,
        };
        let extension = program.extension.clone()?;
        let depth = extension.steps.iter().map(|step| step.left.depth()).max().unwrap_or(0);
        Some(Interpreter { program: program.clone(), extension, depth, data })
    }

    /// In the order in which they are written.
    pub fn steps(&self, term: &Term) -> impl Iterator<Item = Match> {
        self.extension.steps.iter().filter_map(move |rule| {
            let Fit { captures, types } = self.fit_of_values(&rule.left, term)?;
            let types = match rule.check_size(&captures) {
                Ok(()) => Ok(rule.types_in(&captures, &types, &self.program)?),
                Err(limit) => Err(limit),
            };
            Some(Match { rule: rule.clone(), captures, types })
        })
    }

    /// The rule by which a step of that operand would be one of this term.
    pub fn congruence_into(&self, term: &Term, operand: usize) -> Option<Symbol> {
        let mut rules = self.extension.congruences.iter().filter(|rule| rule.operand == operand);
        rules.find(|rule| self.fit_of_values(&rule.left, term).is_some()).map(|rule| rule.name)
    }

    /// A declared name is a macro.
    pub(super) fn view<'t>(&'t self, mut term: &'t Term) -> &'t Term {
        while let Shape::Global(_, id) = term.shape {
            term = &self.program[id].term;
        }
        term
    }

    /// For the left side of a rule, where a metavariable that is repeated stands for one term.
    fn fit_of_values(&self, pattern: &Schema, term: &Term) -> Option<Fit> {
        // A step of what a name stands for is taken there, and not at the name.
        let fit = self.fit(pattern, term).filter(|_| !matches!(term.shape, Shape::Global(..)))?;
        let form = |capture: &Capture| nameless(&capture.term, &self.program, limits::TERM_NODES);
        let agrees = |(index, capture): (usize, &Capture)| {
            let earlier =
                fit.captures[..index].iter().find(|other| other.metavariable == capture.metavariable);
            earlier.is_none_or(|earlier| form(earlier).is_some_and(|earlier| Some(earlier) == form(capture)))
        };
        (fit.captures.iter().enumerate().all(agrees) && fit.values().all(|part| self.is_value(part)))
            .then_some(fit)
    }

    /// Whatever is where the pattern has a `V`.
    pub(super) fn fit(&self, pattern: &Schema, term: &Term) -> Option<Fit> {
        let mut fit = Fit::default();
        self.follow(pattern, term, &[], &mut fit).then_some(fit)
    }

    fn follow(&self, pattern: &Schema, written: &Term, scope: &[[Symbol; 2]], fit: &mut Fit) -> bool {
        let (form, parts) = match pattern {
            &Schema::Metavariable(metavariable, sort) => {
                fit.captures.push(Capture {
                    metavariable,
                    sort,
                    term: written.clone(),
                    scope: scope.to_vec(),
                });
                return true;
            }
            Schema::Form(form, parts) => (form, parts),
            Schema::Bound(_) | Schema::Substitution(..) => unreachable!("a pattern has neither"),
        };
        let term = self.view(written);
        // A numeral is `succ` applied that many times.
        let less = |term: &Term| {
            let Shape::Num(number, _) = &term.shape else { return None };
            Some(term.reshaped(Shape::Num(number.predecessor()?, Spelling::Digits)))
        };
        match (&form.shape, &term.shape) {
            (Shape::Unary(UnOp::Succ, _), Shape::Num(..)) => {
                return less(term).is_some_and(|less| deep(|| self.follow(&parts[0], &less, scope, fit)));
            }
            (Shape::Num(..), Shape::Unary(UnOp::Succ, inner)) => {
                return less(form).is_some_and(|less| {
                    deep(|| self.follow(&Schema::Form(less, Vec::new()), inner, scope, fit))
                });
            }
            (own, other) if !own.is_built_like(other) => return false,
            _ => {}
        }
        let annotations = |term: &Term| {
            let bound = term.shape.binders().map(|binder| binder.annotation.clone());
            term.shape.subscripts().iter().cloned().chain(bound).collect::<Vec<_>>()
        };
        fit.types.extend(
            annotations(form)
                .into_iter()
                .zip(annotations(term))
                .filter_map(|(own, given)| Some([own?, given?])),
        );
        parts.iter().zip(form.shape.parts().zip(term.shape.parts())).all(|(pattern, (own, given))| {
            let added = own.binders.iter().zip(given.binders).map(|(own, given)| [own.name, given.name]);
            deep(|| {
                self.follow(pattern, given.term, &scope.iter().copied().chain(added).collect::<Vec<_>>(), fit)
            })
        })
    }
}

impl Fit {
    pub(super) fn values(&self) -> impl Iterator<Item = &Term> {
        self.captures.iter().filter(|capture| capture.sort == Sort::Value).map(|capture| &capture.term)
    }
}
