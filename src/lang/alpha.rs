//! Comparing terms up to the names of bound variables.

use std::collections::HashMap;
use std::fmt::Write;

use super::{GlobalKind, Program, Shape, Term, UnOp};
use crate::base::{Nat, Symbol, deep};

/// A text that two terms share exactly when they differ only in bound names, annotations and the
/// folding of top-level names. There is none for a term of more than `nodes` nodes.
pub fn nameless(term: &Term, program: &Program, nodes: u32) -> Option<String> {
    written(term, Some(program), nodes)
}

/// The same, but a top-level name counts only for how it is spelt.
pub fn spelling(term: &Term, nodes: u32) -> Option<String> {
    written(term, None, nodes)
}

fn written(term: &Term, program: Option<&Program>, nodes: u32) -> Option<String> {
    let mut writer =
        Writer { program, nodes_left: nodes, text: String::new(), binders: HashMap::new(), depth: 0 };
    (term.size <= nodes).then(|| writer.write(term))??;
    Some(writer.text)
}

/// The `n` of `λf x. f (… (f x))`.
pub fn church_numeral(term: &Term) -> Option<u64> {
    let (f, inner) = term.as_function()?;
    let (x, mut body) = inner.as_function()?;
    let is = |term: &Term, name| matches!(term.shape, Shape::Var(found) if found == name);
    let mut count = 0;
    while let Shape::App(function, argument) = &body.shape
        && is(function, f.name)
        && f.name != x.name
    {
        (body, count) = (argument, count + 1);
    }
    is(body, x.name).then_some(count)
}

struct Writer<'a> {
    /// Where top-level names are unfolded from, if they are.
    program: Option<&'a Program>,
    nodes_left: u32,
    text: String,
    /// For each name, the depths at which it is bound.
    binders: HashMap<Symbol, Vec<u32>>,
    depth: u32,
}

impl Writer<'_> {
    fn write(&mut self, term: &Term) -> Option<()> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        let text = &mut self.text;
        match &term.shape {
            Shape::Global(name, id) => match self.program.map(|program| &program[*id]) {
                None => write!(text, "?{name} "),
                // A declaration that was evaluated stands for its value, which may not be its text.
                Some(global)
                    if global.kind == GlobalKind::Evaluated && global.term.as_function().is_none() =>
                {
                    write!(text, "{id:?} ")
                }
                Some(global) => return deep(|| self.write(&global.term)),
            },
            Shape::Unary(UnOp::Succ, _) => {
                // A numeral is `succ` applied that many times.
                let (mut inner, mut count) = (term, 0);
                while let Shape::Unary(UnOp::Succ, operand) | Shape::Marked(_, operand) = &inner.shape {
                    (count, inner) = (count + u64::from(matches!(inner.shape, Shape::Unary(..))), operand);
                }
                if let Shape::Num(number, _) = &inner.shape {
                    return write!(text, "{} ", number.plus(&Nat::Small(count))).ok();
                }
                write!(text, "Succ ")
            }
            Shape::Marked(_, inner) => return deep(|| self.write(inner)),
            Shape::Var(name) => match self.binders.get(name).and_then(|depths| depths.last()) {
                Some(depth) => write!(text, "#{} ", self.depth - depth),
                None => write!(text, "?{name} "),
            },
            Shape::Free(name) => write!(text, "?{name} "),
            Shape::Num(number, _) => write!(text, "{number} "),
            Shape::Bool(truth) => write!(text, "{truth} "),
            Shape::Binary(op, ..) => write!(text, "{op:?} "),
            Shape::Unary(op, _) => write!(text, "{op:?} "),
            Shape::If(test, ..) => write!(text, "if{test:?} "),
            Shape::Print(message, _) => write!(text, "{message:?} "),
            Shape::Placeholder(placeholder) => write!(text, "{placeholder:?} "),
            Shape::Fun(..) => write!(text, "λ"),
            Shape::Fix(..) => write!(text, "μλ"),
            Shape::Mu(..) => write!(text, "μ."),
            Shape::FixConstant(_) => write!(text, "fix "),
            Shape::App(..) => write!(text, "@"),
            Shape::NatCase(..) => write!(text, "case "),
            Shape::Inject(side, ..) => write!(text, "{side:?} "),
            Shape::SumCase(..) => write!(text, "case+ "),
            Shape::Nil(_) => write!(text, "[] "),
            Shape::ListCase(..) => write!(text, "case[] "),
            Shape::Fold(..) => write!(text, "foldr "),
            Shape::Let(..) => write!(text, "let "),
        }
        .ok()?;
        for part in term.shape.parts() {
            for binder in part.binders {
                self.depth += 1;
                self.binders.entry(binder.name).or_default().push(self.depth);
            }
            deep(|| self.write(part.term))?;
            for binder in part.binders {
                self.depth -= 1;
                self.binders.entry(binder.name).or_default().pop();
            }
        }
        Some(())
    }
}
