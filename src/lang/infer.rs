//! The type checker. Annotations are checked and whatever has none is inferred, so it serves every notation.

use std::collections::HashMap;
use std::rc::Rc;

use super::unfolding::FixUse;
use super::unify::{Clash, Seen, Unifier};
use super::{BinOp, Binder, Problem, Program, ProgramError, Shape, Situation, Sugar, Term, TermId, Test};
use super::{Referent, Site, Surroundings, Type, TypeKind, TypeProblem, UnOp};
use crate::base::{Limit, Symbol, deep, limits};
use crate::syntax::tree::Grouping;
use crate::syntax::{Source, Span};

/// Types every item. An ill-typed one leaves an error and the types that were found before it.
pub fn check_program(program: &mut Program) {
    let mut checker = Checker::new(program);
    let mut errors = Vec::new();
    let declarations = program.declarations().map(|(_, global)| (Some(&*global.binder), &global.term));
    for (binder, term) in declarations.chain(program.bare.iter().map(|term| (None, term))) {
        checker.site = program.site_of(term.id);
        if let Err(fault) = checker.item(binder, term) {
            let is_limit = matches!(fault.problem, Problem::Limit(_));
            errors.push((fault.term, fault.in_source(&program.source)));
            if is_limit {
                break;
            }
        }
    }
    (program.types, program.type_errors, program.fix_uses) = (checker.types, errors, checker.fix_uses);
}

/// Types one more term, whose free names mean what `surroundings` says.
pub fn check_within(
    program: &mut Program,
    source: &Rc<Source>,
    term: &Term,
    surroundings: &Surroundings,
) -> Result<(), ProgramError> {
    let mut checker = Checker::new(program);
    let mut seen = Seen::new();
    checker.site = surroundings.site;
    for &(name, referent) in &surroundings.names {
        let Referent::Local { form, slot } = referent else { continue };
        let known =
            program.type_of_bound(&program[form], slot.which).unwrap_or_else(|| checker.unifier.fresh());
        let known = checker.unifier.instantiate(&known, &mut seen);
        checker.locals.insert(name, vec![known]);
    }
    let outcome = checker.item(None, term).map_err(|fault| fault.in_source(source));
    program.types = checker.types;
    outcome
}

struct Checker<'a> {
    program: &'a Program,
    /// That of the current item, where its errors are read.
    site: Site,
    unifier: Unifier,
    locals: HashMap<Symbol, Vec<Type>>,
    types: Vec<Option<Type>>,
    /// The types found in the current item, which may still hold solved variables.
    found: Vec<(TermId, Type)>,
    /// By value, each of these must make a function. Those of the current item come last.
    fix_uses: Vec<FixUse>,
    /// For the term of each macro, its uses of `fix` whose type each use of the macro chooses.
    open_fixes: HashMap<TermId, Vec<FixUse>>,
    nat: Type,
    bool: Type,
}

struct Fault {
    term: TermId,
    span: Span,
    problem: Problem,
}

type Typed<T> = Result<T, Box<Fault>>;

impl Fault {
    fn in_source(self, source: &Rc<Source>) -> ProgramError {
        ProgramError { source: source.clone(), span: self.span, problem: self.problem }
    }
}

fn fault<T>(term: &Term, problem: Problem) -> Typed<T> {
    Err(Box::new(Fault { term: term.id, span: term.span, problem }))
}

impl<'a> Checker<'a> {
    fn new(program: &'a Program) -> Self {
        let mut types = program.types.clone();
        types.resize(program.terms.len(), None);
        let (nat, bool) = (Type::new(TypeKind::Nat), Type::new(TypeKind::Bool));
        Checker {
            program,
            site: Site::START,
            unifier: Unifier::default(),
            locals: HashMap::new(),
            types,
            found: Vec::new(),
            fix_uses: Vec::new(),
            open_fixes: HashMap::new(),
            nat,
            bool,
        }
    }

    fn item(&mut self, binder: Option<&Binder>, term: &Term) -> Typed<()> {
        let first_use = self.fix_uses.len();
        let outcome = match binder {
            Some(binder) => self.bound_value(binder, term),
            None => self.infer(term),
        };
        let mut seen = Seen::new();
        for (id, found) in std::mem::take(&mut self.found) {
            self.types[id.0 as usize] = Some(self.unifier.resolve(&found, &mut seen));
        }
        let mut open: Vec<FixUse> = Vec::new();
        for used in &mut self.fix_uses[first_use..] {
            used.fixed = self.unifier.resolve(&used.fixed, &mut seen);
            let is_known =
                open.iter().any(|other| (other.constant, &other.fixed) == (used.constant, &used.fixed));
            open.extend(
                (matches!(used.fixed.kind(), TypeKind::Variable(_)) && !is_known).then(|| used.clone()),
            );
        }
        self.open_fixes.insert(term.id, open);
        outcome.map(drop)
    }

    fn bound_value(&mut self, binder: &Binder, value: &Term) -> Typed<Type> {
        let Some(annotation) = &binder.annotation else { return self.infer(value) };
        let situation = match binder.sugar {
            Sugar::Let { params: 1.., .. } => Situation::Result(binder.span),
            _ => Situation::Annotation(binder.span),
        };
        self.check(value, annotation, situation)?;
        Ok(annotation.clone())
    }

    fn infer(&mut self, term: &Term) -> Typed<Type> {
        let found = deep(|| self.infer_shape(term))?;
        self.found.push((term.id, found.clone()));
        Ok(found)
    }

    fn infer_shape(&mut self, term: &Term) -> Typed<Type> {
        let (nat, bool) = (self.nat.clone(), self.bool.clone());
        match &term.shape {
            Shape::Num(..) => Ok(nat),
            Shape::Bool(_) => Ok(bool),
            Shape::Var(name, _) => match self.locals.get(name).and_then(|types| types.last()) {
                Some(found) => Ok(found.clone()),
                None => fault(term, Problem::Unbound(*name, None)),
            },
            Shape::Free(name) => match self.program.assumed.iter().rfind(|(assumed, _)| assumed == name) {
                Some((_, assumed)) => Ok(assumed.clone()),
                None => fault(term, Problem::Unbound(*name, None)),
            },
            Shape::Global(_, id) => {
                if self.unifier.nodes_copied > limits::TYPE_NODES {
                    return fault(term, Problem::Limit(Limit::TypeSize));
                }
                let global = &self.program[*id];
                let scheme =
                    global.binder.annotation.as_ref().or(self.types[global.term.id.0 as usize].as_ref());
                // An ill-typed declaration has had its error, so its uses may have any type.
                let Some(scheme) = scheme else { return Ok(self.unifier.fresh()) };
                let mut copies = Seen::new();
                let instance = self.unifier.instantiate(scheme, &mut copies);
                let passed_on =
                    self.open_fixes.get(&global.term.id).into_iter().flatten().filter_map(|open| {
                        Some(FixUse {
                            constant: open.constant,
                            at: term.id,
                            fixed: copies.get(&open.fixed)?.clone(),
                        })
                    });
                self.fix_uses.extend(passed_on);
                Ok(instance)
            }
            Shape::Fun(param, body) => {
                let domain = self.annotated(param);
                Ok(Type::arrow(domain.clone(), self.with(param, domain, |this| this.infer(body))?))
            }
            Shape::Fix(own, param, body) => self.fix(term, own, param, body),
            Shape::Mu(own, body) => {
                let fixed = self.unifier.fresh();
                self.with(own, fixed.clone(), |this| {
                    this.check(body, &fixed, Situation::Annotation(own.span))
                })?;
                Ok(fixed)
            }
            Shape::FixConstant(fixed) => {
                let fixed = fixed.clone().unwrap_or_else(|| self.unifier.fresh());
                self.fix_uses.push(FixUse { constant: term.id, at: term.id, fixed: fixed.clone() });
                Ok(Type::arrow(Type::arrow(fixed.clone(), fixed.clone()), fixed))
            }
            Shape::App(function, argument) => {
                let found = self.infer(function)?;
                let Some((domain, range)) = self.split(&found, TypeKind::Arrow) else {
                    let problem =
                        TypeProblem::NotAFunction { found: self.resolved(&found), argument: argument.span };
                    return fault(function, Problem::Type(problem));
                };
                self.check(argument, &domain, Situation::Argument(function.span))?;
                Ok(range)
            }
            Shape::Binary(BinOp::Pair, a, b) => {
                Ok(Type::new(TypeKind::Product(self.infer(a)?, self.infer(b)?)))
            }
            Shape::Binary(op, left, right) => {
                self.check(left, &nat, Situation::Operand)?;
                self.check(right, &nat, Situation::Operand)?;
                Ok(if *op == BinOp::Eq { bool } else { nat })
            }
            Shape::Unary(op @ (UnOp::First | UnOp::Second), pair) => {
                let found = self.infer(pair)?;
                match self.split(&found, TypeKind::Product) {
                    Some((first, second)) => Ok(if *op == UnOp::First { first } else { second }),
                    None => fault(pair, Problem::Type(TypeProblem::NotAPair(self.resolved(&found)))),
                }
            }
            Shape::Unary(op, operand) => {
                self.check(operand, &nat, Situation::Operand)?;
                Ok(if *op == UnOp::IsZero { bool } else { nat })
            }
            Shape::If(test, condition, yes, no) => {
                self.condition(*test, condition)?;
                let found = self.infer(yes)?;
                self.check(no, &found, Situation::Branch(yes.span))?;
                Ok(found)
            }
            Shape::NatCase(number, zero, w, otherwise) => {
                self.condition(Test::Zero, number)?;
                let found = self.infer(zero)?;
                self.with(w, nat, |this| this.check(otherwise, &found, Situation::Branch(zero.span)))?;
                Ok(found)
            }
            Shape::Let(binder, value, body) => {
                let bound = self.bound_value(binder, value)?;
                self.with(binder, bound, |this| this.infer(body))
            }
            Shape::Print(_, operand) => self.check(operand, &nat, Situation::Printed).map(|()| nat),
            Shape::Label(_) | Shape::Marked(..) => Ok(self.unifier.fresh()),
        }
    }

    fn fix(&mut self, term: &Term, own: &Binder, param: &Binder, body: &Term) -> Typed<Type> {
        let (whole, written) = (self.annotated(own), self.annotated(param));
        let at = |binder: &Binder, problem| {
            Err(Box::new(Fault { term: term.id, span: binder.span, problem: Problem::Type(problem) }))
        };
        let Some((domain, range)) = self.split(&whole, TypeKind::Arrow) else {
            return at(own, TypeProblem::FixNotFunction(whole));
        };
        if self.unifier.unify(&domain, &written).is_err() {
            return at(param, TypeProblem::FixParameter { expected: domain, found: written });
        }
        let check_body = |this: &mut Self| this.check(body, &range, Situation::Result(own.span));
        self.with(own, whole.clone(), |this| this.with(param, written, check_body))?;
        Ok(whole)
    }

    fn condition(&mut self, test: Test, condition: &Term) -> Typed<()> {
        match test {
            Test::Zero => self.check(condition, &self.nat.clone(), Situation::ZeroTest),
            Test::True => self.check(condition, &self.bool.clone(), Situation::Condition),
        }
    }

    /// Carries the expected type into bodies and branches, so that an error points at the smallest culprit.
    fn check(&mut self, term: &Term, expected: &Type, situation: Situation) -> Typed<()> {
        deep(|| {
            match &term.shape {
                Shape::Let(binder, value, body) => {
                    let bound = self.bound_value(binder, value)?;
                    self.with(binder, bound, |this| this.check(body, expected, situation))?;
                }
                Shape::If(test, condition, yes, no) if expected.is_ground() => {
                    self.condition(*test, condition)?;
                    self.check(yes, expected, situation)?;
                    self.check(no, expected, situation)?;
                }
                Shape::Fun(param, body) => match self.result_after(param, expected) {
                    Some((domain, range)) => {
                        self.with(param, domain, |this| this.check(body, &range, situation))?
                    }
                    None => return self.infer_as(term, expected, situation),
                },
                _ => return self.infer_as(term, expected, situation),
            }
            self.found.push((term.id, expected.clone()));
            Ok(())
        })
    }

    /// For a parameter written in a list, what is left of the expected type after it.
    fn result_after(&mut self, param: &Binder, expected: &Type) -> Option<(Type, Type)> {
        let Sugar::Param(Grouping::NewGroup | Grouping::SameGroup, _) = param.sugar else { return None };
        let ((domain, range), written) = (self.split(expected, TypeKind::Arrow)?, self.annotated(param));
        self.unifier.unify(&domain, &written).ok().map(|()| (written, range))
    }

    fn infer_as(&mut self, term: &Term, expected: &Type, situation: Situation) -> Typed<()> {
        let found = self.infer(term)?;
        let Err(clash) = self.unifier.unify(expected, &found) else { return Ok(()) };
        let (expected, found) = (self.resolved(expected), self.resolved(&found));
        let problem = match clash {
            Clash::Different => TypeProblem::Mismatch { expected, found, situation },
            Clash::Infinite => TypeProblem::Infinite { expected, found },
        };
        fault(term, Problem::Type(problem))
    }

    /// The two parts of an arrow or a product, if `whole` is or can become one.
    fn split(&mut self, whole: &Type, join: fn(Type, Type) -> TypeKind) -> Option<(Type, Type)> {
        let head = self.unifier.head(whole);
        let (a, b) = match head.kind() {
            TypeKind::Arrow(a, b) | TypeKind::Product(a, b) => (a.clone(), b.clone()),
            _ => (self.unifier.fresh(), self.unifier.fresh()),
        };
        self.unifier.unify(&Type::new(join(a.clone(), b.clone())), &head).ok().map(|()| (a, b))
    }

    fn annotated(&mut self, binder: &Binder) -> Type {
        binder.annotation.clone().unwrap_or_else(|| self.unifier.fresh())
    }

    fn resolved(&mut self, found: &Type) -> Type {
        self.program.type_at(&self.unifier.resolve(found, &mut Seen::new()), self.site)
    }

    fn with<T>(&mut self, binder: &Binder, bound: Type, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.locals.entry(binder.name).or_default().push(bound);
        let outcome = inside(self);
        self.locals.entry(binder.name).or_default().pop();
        outcome
    }
}
