//! Replays a proof before it is shown.
//!
//! It shares no reduction with the search. It has terms of its own, with de Bruijn indices in place of names, its own
//! substitution, and its own table of the axioms.

use std::rc::Rc;

use super::{Axiom, Proof, Step};
use crate::base::{Nat, Symbol, deep};
use crate::lang::{BinOp, ExtraRule, Passing, Rule, Shape, Side, Term, Test, UnOp};
use crate::rewrite::Rewriter;

struct Tree {
    form: Form,
    parts: Vec<Tree>,
}

#[derive(Clone, PartialEq)]
enum Form {
    /// How many binders stand between the variable and its own.
    Bound(usize),
    Free(Symbol),
    /// Its one part is under one more binder.
    Binder,
    Num(Nat),
    Bool(bool),
    Fun,
    Fix,
    Mu,
    FixConstant,
    App,
    Binary(BinOp),
    Unary(UnOp),
    If(Test),
    NatCase,
    Inject(Side),
    SumCase,
    Nil,
    ListCase,
    Fold,
    Let,
    Print(Rc<str>),
}

/// Of the rewriter it asks only for the definitions of names, and for the choices that the theory has made.
pub fn accepts(proof: &Proof, rewriter: &Rewriter) -> bool {
    let read = |term: &Term| read(term, rewriter, &mut Vec::new());
    let replay = |(first, steps): &(Term, Vec<Step>)| {
        steps.iter().try_fold(read(first)?, |tree, step| {
            let after = rewritten(&tree, &path_to(step), step.axiom, rewriter)?;
            after.is(&read(&step.after())?).then_some(after)
        })
    };
    matches!(proof.sides.each_ref().map(replay), [Some(left), Some(right)] if left.is(&right))
}

/// The right side of the axiom whose left side is `tree`.
fn right_side(axiom: Axiom, tree: &Tree, rewriter: &Rewriter) -> Option<Tree> {
    use {Form::*, Rule as R};
    let is_passed = |argument: &Tree| {
        rewriter.semantics.passing() == Passing::ByName
            || matches!(argument.form, Bound(_) | Free(_) | Num(_) | Fun | Fix)
    };
    let Axiom::Rule(rule) = axiom else {
        let (Binary(BinOp::Pair), [t, u]) = (&tree.form, &tree.parts[..]) else { return None };
        let is_split = [&t.form, &u.form] == [&Unary(UnOp::First), &Unary(UnOp::Second)] && t[0].is(&u[0]);
        return is_split.then(|| t[0].copy());
    };
    let heads: Vec<&Form> = tree.parts.iter().map(|part| &part.form).collect();
    Some(match (rule, &tree.form, &heads[..]) {
        (R::Beta, App, [Fun, _]) if is_passed(&tree[1]) => tree[0][0].with(&[&tree[1]]),
        (R::Let, Let, _) if is_passed(&tree[0]) => tree[1].with(&[&tree[0]]),
        (R::Eta, Fun, _) if tree[0][0].form == App && tree[0][0][1].form == Bound(0) => {
            // If M has no x, putting anything for x and going back under the binder changes nothing.
            let function = node(Binder, [tree[0][0][0].copy()]).with(&[&leaf(Nil)]);
            (is_passed(&function) && function.shifted(1, 0).is(&tree[0][0][0])).then_some(function)?
        }
        (R::Fix, App, [Fix, _]) if is_passed(&tree[1]) => tree[0][0].with(&[&tree[0], &tree[1]]),
        (R::Fix, Mu, _) => tree[0].with(&[tree]),
        (R::Fix, FixConstant, _) => {
            let again = node(App, [leaf(FixConstant), leaf(Bound(0))]);
            node(Fun, [node(Binder, [node(App, [leaf(Bound(0)), again])])])
        }
        (R::Add, Binary(BinOp::Add), [Num(n), Num(m)]) => leaf(Num(n.plus(m))),
        (R::Sub, Binary(BinOp::Sub), [Num(n), Num(m)]) => leaf(Num(n.monus(m))),
        (R::Mul, Binary(BinOp::Mul), [Num(n), Num(m)]) => leaf(Num(n.times(m).ok()?)),
        (R::Div, Binary(BinOp::Div), [Num(n), Num(m)]) => leaf(Num(n.over(m)?)),
        (R::Eq, Binary(BinOp::Eq), [Num(n), Num(m)]) => leaf(Bool(n == m)),
        (R::Pred, Unary(UnOp::Pred), [Num(n)]) => leaf(Num(n.predecessor()?)),
        (R::PredZero, Unary(UnOp::Pred), [Num(n)])
            if n.is_zero() && rewriter.semantics.has(ExtraRule::Pred0) =>
        {
            tree[0].copy()
        }
        (R::IszeroZero | R::IszeroNonzero, Unary(UnOp::IsZero), [Num(n)]) => leaf(Bool(n.is_zero())),
        (R::IfTrue, If(Test::True), [Bool(true), ..]) => tree[1].copy(),
        (R::IfFalse, If(Test::True), [Bool(false), ..]) => tree[2].copy(),
        (R::IfzZero, If(Test::Zero) | NatCase, [Num(n), ..]) if n.is_zero() => tree[1].copy(),
        (R::IfzNonzero, If(Test::Zero), [Num(n), ..]) if !n.is_zero() => tree[2].copy(),
        (R::IfzNonzero, NatCase, [Num(n), ..]) => tree[2].with(&[&leaf(Num(n.predecessor()?))]),
        (R::Proj, Unary(UnOp::First), [Binary(BinOp::Pair)]) => tree[0][0].copy(),
        (R::Proj, Unary(UnOp::Second), [Binary(BinOp::Pair)]) => tree[0][1].copy(),
        (R::CaseLeft, SumCase, [Inject(Side::Left), ..]) => tree[1].with(&[&tree[0][0]]),
        (R::CaseRight, SumCase, [Inject(Side::Right), ..]) => tree[2].with(&[&tree[0][0]]),
        (R::CaseNil, ListCase, [Nil, ..]) | (R::FoldrNil, Fold, [Nil, ..]) => tree[1].copy(),
        (R::CaseCons, ListCase, [Binary(BinOp::Cons), ..]) => tree[2].with(&[&tree[0][0], &tree[0][1]]),
        (R::FoldrCons, Fold, [Binary(BinOp::Cons), ..]) => {
            tree[2].with(&[&tree[0][0], &node(Fold, [&tree[0][1], &tree[1], &tree[2]].map(Tree::copy))])
        }
        _ => return None,
    })
}

/// The number of each child on the way to the redex, with a 0 for each binder.
fn path_to(step: &Step) -> Vec<usize> {
    let mut path = Vec::new();
    for layer in step.redex.context.layers().filter(|layer| !matches!(layer.parent.shape, Shape::Global(..)))
    {
        path.extend(layer.parent.shape.binders_over(layer.index).iter().map(|_| 0).chain([layer.index]));
    }
    path.reverse();
    path
}

/// The congruence rules: an axiom may be used inside any form, but by value not under a `fix x t`.
fn rewritten(tree: &Tree, path: &[usize], axiom: Axiom, rewriter: &Rewriter) -> Option<Tree> {
    let Some((&index, rest)) = path.split_first() else { return right_side(axiom, tree, rewriter) };
    let part = tree
        .parts
        .get(index)
        .filter(|_| tree.form != Form::Mu || rewriter.semantics.passing() == Passing::ByName)?;
    let mut changed = Some(deep(|| rewritten(part, rest, axiom, rewriter))?);
    let parts = tree
        .parts
        .iter()
        .enumerate()
        .map(|(at, part)| changed.take_if(|_| at == index).unwrap_or_else(|| part.copy()));
    Some(node(tree.form.clone(), parts))
}

/// `names` are those of the binders around `term`, outermost first.
fn read(term: &Term, rewriter: &Rewriter, names: &mut Vec<Symbol>) -> Option<Tree> {
    let form = match &term.shape {
        Shape::Global(_, id) => return deep(|| read(rewriter.definition(*id)?, rewriter, &mut Vec::new())),
        Shape::Var(name) => Form::Bound(names.iter().rev().position(|bound| bound == name)?),
        Shape::Free(name) => Form::Free(*name),
        Shape::Num(number, _) => Form::Num(number.clone()),
        Shape::Bool(truth) => Form::Bool(*truth),
        Shape::Fun(..) => Form::Fun,
        Shape::Fix(..) => Form::Fix,
        Shape::Mu(..) => Form::Mu,
        Shape::FixConstant(_) => Form::FixConstant,
        Shape::App(..) => Form::App,
        Shape::Binary(op, ..) => Form::Binary(*op),
        Shape::Unary(op, _) => Form::Unary(*op),
        Shape::If(test, ..) => Form::If(*test),
        Shape::NatCase(..) => Form::NatCase,
        Shape::Inject(side, ..) => Form::Inject(*side),
        Shape::SumCase(..) => Form::SumCase,
        Shape::Nil(_) => Form::Nil,
        Shape::ListCase(..) => Form::ListCase,
        Shape::Fold(..) => Form::Fold,
        Shape::Let(..) => Form::Let,
        Shape::Print(message, _) => Form::Print(message.clone()),
        Shape::Placeholder(_) | Shape::Marked(..) => return None,
    };
    let mut parts = Vec::new();
    for part in term.shape.parts() {
        names.extend(part.binders.iter().map(|binder| binder.name));
        let inside = deep(|| read(part.term, rewriter, names))?;
        names.truncate(names.len() - part.binders.len());
        parts.push(part.binders.iter().fold(inside, |inside, _| node(Form::Binder, [inside])));
    }
    Some(node(form, parts))
}

fn leaf(form: Form) -> Tree {
    node(form, [])
}

/// The successor of a numeral is the next numeral.
fn node(form: Form, parts: impl IntoIterator<Item = Tree>) -> Tree {
    let parts: Vec<Tree> = parts.into_iter().collect();
    match (&form, &parts[..]) {
        (Form::Unary(UnOp::Succ), [Tree { form: Form::Num(n), .. }]) => leaf(Form::Num(n.plus(&Nat::ONE))),
        _ => Tree { form, parts },
    }
}

impl Tree {
    fn is(&self, other: &Tree) -> bool {
        self.form == other.form
            && deep(|| self.parts.iter().zip(&other.parts).all(|(one, other)| one.is(other)))
    }

    fn copy(&self) -> Tree {
        self.shifted(0, 0)
    }

    /// With `by` added to each variable that is bound outside `depth` binders.
    fn shifted(&self, by: usize, depth: usize) -> Tree {
        self.with_variables(depth, &|index, depth| {
            leaf(Form::Bound(if index < depth { index } else { index + by }))
        })
    }

    /// What is under its binders, with `arguments` for their variables, outermost first.
    fn with(&self, arguments: &[&Tree]) -> Tree {
        let body = arguments.iter().fold(self, |binder, _| &binder[0]);
        body.with_variables(0, &|index, depth| match index
            .checked_sub(depth)
            .map(|outer| arguments.iter().rev().nth(outer))
        {
            None => leaf(Form::Bound(index)),
            Some(Some(argument)) => argument.shifted(depth, 0),
            Some(None) => leaf(Form::Bound(index - arguments.len())),
        })
    }

    /// `change` is given the index of each variable, and how many binders it is under.
    fn with_variables(&self, depth: usize, change: &dyn Fn(usize, usize) -> Tree) -> Tree {
        if let Form::Bound(index) = self.form {
            return change(index, depth);
        }
        let inside = depth + usize::from(self.form == Form::Binder);
        deep(|| node(self.form.clone(), self.parts.iter().map(|part| part.with_variables(inside, change))))
    }
}

impl std::ops::Index<usize> for Tree {
    type Output = Tree;

    fn index(&self, index: usize) -> &Tree {
        &self.parts[index]
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        deep(|| self.parts.clear());
    }
}
