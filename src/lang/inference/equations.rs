//! What a term's types must satisfy. Each match arm is one typing rule, with an equation for each of its premises.

use std::collections::HashMap;

use super::{Equation, Typing, map_annotations};
use crate::base::{Symbol, deep};
use crate::lang::unify::{Moment, Scheme, Seen, Unifier};
use crate::lang::{Assumed, BinOp, Binder, Program, Shape, Side, Term, Test, Type, TypeKind, UnOp};
use crate::syntax::Construct;

struct Generator<'a> {
    program: &'a Program,
    /// It makes the unknowns. It also solves as it goes, but only a polymorphic `let` looks at that.
    unifier: Unifier,
    types: HashMap<Symbol, Type>,
    schemes: HashMap<Symbol, Scheme>,
    equations: Vec<Equation>,
}

/// For `term`, which is `item` rectified. The unknowns come back unsolved.
pub fn generate(
    program: &Program,
    item: &Term,
    term: &Term,
    free: &[Symbol],
) -> (Typing, Vec<Equation>, Unifier) {
    let mut unifier = Unifier::default();
    let given = program.assumptions_at(item.span().start).filter(|one| one.source != Assumed::ByInference);
    let mut context: Vec<(Symbol, Type)> = given.map(|one| (one.name, one.assumed.clone())).collect();
    for &name in free {
        if context.iter().all(|(known, _)| *known != name) {
            context.push((name, unifier.fresh()));
        }
    }
    let term = map_annotations(term, &mut |written| written.clone().or_else(|| Some(unifier.fresh())));
    let types = context.iter().cloned().collect();
    let mut generator = Generator { program, unifier, types, schemes: HashMap::new(), equations: Vec::new() };
    let found = generator.infer(&term);
    if let Some(id) = program.declaration_of(item.id()) {
        let binder = &program[id].binder;
        binder.annotation.iter().for_each(|declared| generator.equate(found.clone(), declared.clone()));
        generator.written_result(binder, &found);
    }
    if let Some((claimed, _)) = program.claimed_types.get(&item.id()) {
        generator.equate(found.clone(), claimed.clone());
    }
    (Typing { context, term, found }, generator.equations, generator.unifier.unsolved())
}

fn written(annotation: &Option<Type>) -> Type {
    annotation.clone().unwrap_or_else(|| unreachable!("each place for a type has been given an unknown"))
}

fn of(binder: &Binder) -> Type {
    written(&binder.annotation)
}

impl Generator<'_> {
    fn infer(&mut self, term: &Term) -> Type {
        self.types.extend(term.shape.binders().map(|binder| (binder.name, of(binder))));
        if let Shape::Let(x, t, u) = &term.shape {
            self.bind(x, t);
            return deep(|| self.infer(u));
        }
        let parts: Vec<Type> = term.shape.children().map(|child| deep(|| self.infer(child))).collect();
        let (premises, found) = self.rule(&term.shape, &parts);
        for (index, wanted) in premises {
            self.equate(parts[index].clone(), wanted);
        }
        found
    }

    /// Given the types of the `parts`: the type that each of some parts must have, and the type of the whole.
    fn rule(&mut self, shape: &Shape, parts: &[Type]) -> (Vec<(usize, Type)>, Type) {
        let (nat, bool) = (|| Type::new(TypeKind::Nat), || Type::new(TypeKind::Bool));
        let part = |index: usize| parts[index].clone();
        match shape {
            Shape::Num(..) => (vec![], nat()),
            Shape::Bool(_) => (vec![], bool()),
            Shape::Var(x) | Shape::Free(x) => (vec![], self.variable(*x)),
            Shape::Global(_, id) => {
                let declared = written(&self.program.type_of_global(*id).cloned());
                (vec![], self.unifier.instantiate(&declared, Moment::START, &mut Seen::new()))
            }
            Shape::Fun(x, _) => (vec![], Type::arrow(of(x), part(0))),
            Shape::Fix([f, x], _) => {
                self.equate(of(f), Type::arrow(of(x), part(0)));
                (vec![], of(f))
            }
            Shape::Mu(w, _) => (vec![(0, of(w))], of(w)),
            Shape::FixConstant(a) => (vec![], Type::arrow(Type::arrow(written(a), written(a)), written(a))),
            Shape::App(..) => {
                let result = self.unifier.fresh();
                (vec![(0, Type::arrow(part(1), result.clone()))], result)
            }
            Shape::Binary(BinOp::Add | BinOp::Sub | BinOp::Mul | BinOp::Div, ..) => {
                (vec![(0, nat()), (1, nat())], nat())
            }
            Shape::Binary(BinOp::Eq, ..) => (vec![(0, nat()), (1, nat())], bool()),
            Shape::Binary(BinOp::Pair, ..) => (vec![], Type::product(part(0), part(1))),
            Shape::Binary(BinOp::Cons, ..) => (vec![(1, Type::list(part(0)))], part(1)),
            Shape::Unary(op @ (UnOp::First | UnOp::Second), _) => {
                let (a, b) = (self.unifier.fresh(), self.unifier.fresh());
                (vec![(0, Type::product(a.clone(), b.clone()))], if *op == UnOp::First { a } else { b })
            }
            Shape::Unary(UnOp::Succ | UnOp::Pred, _) | Shape::Print(..) => (vec![(0, nat())], nat()),
            Shape::Unary(UnOp::IsZero, _) => (vec![(0, nat())], bool()),
            Shape::If(Test::True, ..) => (vec![(0, bool()), (1, part(2))], part(1)),
            Shape::If(Test::Zero, ..) => (vec![(0, nat()), (1, part(2))], part(1)),
            Shape::NatCase(_, _, w, _) => {
                self.equate(of(w), nat());
                (vec![(0, nat()), (1, part(2))], part(1))
            }
            Shape::Inject(Side::Left, b, _) => (vec![], Type::sum(part(0), written(b))),
            Shape::Inject(Side::Right, a, _) => (vec![], Type::sum(written(a), part(0))),
            Shape::SumCase(_, x, _, y, _) => (vec![(0, Type::sum(of(x), of(y))), (1, part(2))], part(1)),
            Shape::Nil(a) => (vec![], Type::list(written(a))),
            Shape::ListCase(_, _, [h, t], _) => {
                (vec![(0, Type::list(of(h))), (0, of(t)), (1, part(2))], part(1))
            }
            Shape::Fold(_, _, [h, r], _) => (vec![(0, Type::list(of(h))), (1, of(r)), (1, part(2))], part(1)),
            Shape::Let(..) => unreachable!("its name is bound between its two parts"),
            Shape::Placeholder(_) | Shape::Marked(..) => unreachable!("no item of a program has one"),
        }
    }

    /// `let x = t`
    fn bind(&mut self, x: &Binder, t: &Term) {
        let found = deep(|| self.infer(t));
        self.written_result(&self.program[x.id], &found);
        self.equate(of(x), found);
        if let Some(unknown) =
            of(x).as_variable().filter(|_| self.program.notation.has(Construct::PolymorphicLet))
        {
            let body = self.unifier.resolve(&of(x), &mut Seen::new());
            self.schemes.insert(x.name, Scheme { body, since: Moment::of(unknown) });
        }
    }

    /// In `let f x : B = …` there is no whole annotation, but the type must still end in `B`.
    fn written_result(&mut self, binder: &Binder, found: &Type) {
        if binder.annotation.is_none()
            && let Some(partial) = binder.partial_type(|| self.unifier.fresh())
        {
            self.equate(found.clone(), partial);
        }
    }

    fn variable(&mut self, name: Symbol) -> Type {
        match self.schemes.get(&name) {
            Some(Scheme { body, since }) => self.unifier.instantiate(body, *since, &mut Seen::new()),
            None => self.types[&name].clone(),
        }
    }

    fn equate(&mut self, left: Type, right: Type) {
        // If this fails, solving the equations in the open will too, and will show why.
        let _ = self.unifier.unify(&left, &right);
        self.equations.push(Equation(left, right));
    }
}
