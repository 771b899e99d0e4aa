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
    let passed = |argument| may_pass(argument, rewriter.semantics.passing()).then_some(argument);
    let numerals = |op| {
        let [m, n] = tree.split(Binary(op))?;
        m.numeral().zip(n.numeral())
    };
    let Axiom::Rule(rule) = axiom else {
        // sp: <Proj1 M, Proj2 M> = M
        let [first, second] = tree.split(Binary(BinOp::Pair))?;
        let ([m], [n]) = (first.split(Unary(UnOp::First))?, second.split(Unary(UnOp::Second))?);
        return m.is(n).then(|| m.copy());
    };
    Some(match (rule, &tree.form) {
        // β: (λx. M) N = M[x := N]
        (R::Beta, App) => {
            let [function, argument] = tree.split(App)?;
            let [body] = function.split(Fun)?;
            body.with(&[passed(argument)?])
        }
        // let x = M in N = N[x := M]
        (R::Let, Let) => {
            let [value, body] = tree.split(Let)?;
            body.with(&[passed(value)?])
        }
        // η: λx. M x = M, if M has no x
        (R::Eta, Fun) => {
            let [scope] = tree.split(Fun)?;
            let [body] = scope.split(Binder)?;
            let [inside, argument] = body.split(App)?;
            // If M has no x, putting anything for x and going back under the binder changes nothing.
            let function = node(Binder, [inside.copy()]).with(&[&leaf(Nil)]);
            let is_eta = argument.form == Bound(0) && function.shifted(1, 0).is(inside);
            (is_eta && may_pass(&function, rewriter.semantics.passing())).then_some(function)?
        }
        // (fix f x. M) N = M[f := fix f x. M, x := N]
        (R::Fix, App) => {
            let [function, argument] = tree.split(App)?;
            let [body] = function.split(Fix)?;
            body.with(&[function, passed(argument)?])
        }
        // μx. M = M[x := μx. M]
        (R::Fix, Mu) => {
            let [body] = tree.split(Mu)?;
            body.with(&[tree])
        }
        // fix = λf. f (fix f)
        (R::Fix, FixConstant) => {
            let again = node(App, [leaf(FixConstant), leaf(Bound(0))]);
            node(Fun, [node(Binder, [node(App, [leaf(Bound(0)), again])])])
        }

        // Arithmetic on numerals.
        (R::Add, _) => numerals(BinOp::Add).map(|(m, n)| leaf(Num(m.plus(n))))?,
        (R::Sub, _) => numerals(BinOp::Sub).map(|(m, n)| leaf(Num(m.monus(n))))?,
        (R::Mul, _) => leaf(Num(numerals(BinOp::Mul).and_then(|(m, n)| m.times(n).ok())?)),
        (R::Div, _) => leaf(Num(numerals(BinOp::Div).and_then(|(m, n)| m.over(n))?)),
        (R::Eq, _) => numerals(BinOp::Eq).map(|(m, n)| leaf(Bool(m == n)))?,
        (R::Pred | R::PredZero, _) => {
            let [number] = tree.split(Unary(UnOp::Pred))?;
            match (rule, number.numeral()?.predecessor()) {
                (R::Pred, Some(before)) => leaf(Num(before)),
                (R::PredZero, None) if rewriter.semantics.has(ExtraRule::Pred0) => number.copy(),
                _ => return None,
            }
        }
        (R::IszeroZero | R::IszeroNonzero, _) => {
            let [number] = tree.split(Unary(UnOp::IsZero))?;
            leaf(Bool(number.numeral()?.is_zero()))
        }

        // if true then M else N = M, and if false then M else N = N
        (R::IfTrue | R::IfFalse, _) => {
            let [condition, yes, no] = tree.split(If(Test::True))?;
            match (rule, &condition.form) {
                (R::IfTrue, Bool(true)) => yes.copy(),
                (R::IfFalse, Bool(false)) => no.copy(),
                _ => return None,
            }
        }
        // ifz 0 then M else N = M, ifz n+1 then M else N = N, and ifz(n+1, M, w, N) = N[w := n]
        (R::IfzZero | R::IfzNonzero, If(Test::Zero) | NatCase) => {
            let [condition, zero, otherwise] = tree.split(tree.form.clone())?;
            match (rule, condition.numeral()?.predecessor(), &tree.form) {
                (R::IfzZero, None, _) => zero.copy(),
                (R::IfzNonzero, Some(before), NatCase) => otherwise.with(&[&leaf(Num(before))]),
                (R::IfzNonzero, Some(_), _) => otherwise.copy(),
                _ => return None,
            }
        }

        // Proj1 <M, N> = M, and Proj2 <M, N> = N
        (R::Proj, Unary(projection @ (UnOp::First | UnOp::Second))) => {
            let [pair] = tree.split(Unary(*projection))?;
            let [first, second] = pair.split(Binary(BinOp::Pair))?;
            if *projection == UnOp::First { first } else { second }.copy()
        }
        // case left(M) of left(x) ⇝ N [] right(y) ⇝ O = N[x := M], and likewise on the right
        (R::CaseLeft | R::CaseRight, _) => {
            let [sum, left, right] = tree.split(SumCase)?;
            let (side, branch) = if rule == R::CaseLeft { (Side::Left, left) } else { (Side::Right, right) };
            branch.with(&sum.split::<1>(Inject(side))?)
        }
        // case [] of {[] ⇝ M | …} = M, and foldr [] base ⇝ M; … = M
        (R::CaseNil, ListCase) | (R::FoldrNil, Fold) => {
            let [list, base, _] = tree.split(tree.form.clone())?;
            (list.form == Nil).then(|| base.copy())?
        }
        // case H :: T of {… | h :: t ⇝ N} = N[h := H, t := T]
        (R::CaseCons, _) => {
            let [list, _, step] = tree.split(ListCase)?;
            step.with(&list.split::<2>(Binary(BinOp::Cons))?)
        }
        // foldr H :: T …; rec(h, r) ⇝ N = N[h := H, r := foldr T …]
        (R::FoldrCons, _) => {
            let [list, base, step] = tree.split(Fold)?;
            let [head, tail] = list.split(Binary(BinOp::Cons))?;
            step.with(&[head, &node(Fold, [tail, base, step].map(Tree::copy))])
        }
        _ => return None,
    })
}

/// By value, only a value or a variable may be put for a variable.
fn may_pass(argument: &Tree, passing: Passing) -> bool {
    use Form::*;
    match passing {
        Passing::ByName => true,
        Passing::ByValue => matches!(argument.form, Bound(_) | Free(_) | Num(_) | Fun | Fix),
    }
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
    let part = match (&tree.form, rewriter.semantics.passing()) {
        (Form::Mu, Passing::ByValue) => return None,
        (_, Passing::ByValue | Passing::ByName) => tree.parts.get(index)?,
    };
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
    /// Its parts, if it has this form.
    fn split<const PARTS: usize>(&self, form: Form) -> Option<[&Tree; PARTS]> {
        <&[Tree; PARTS]>::try_from(&self.parts[..])
            .ok()
            .filter(|_| self.form == form)
            .map(<[Tree; PARTS]>::each_ref)
    }

    fn numeral(&self) -> Option<&Nat> {
        if let Form::Num(number) = &self.form { Some(number) } else { None }
    }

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
        let body = arguments.iter().fold(self, |binder, _| &binder.parts[0]);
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

impl Drop for Tree {
    fn drop(&mut self) {
        deep(|| self.parts.clear());
    }
}
