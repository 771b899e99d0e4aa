//! The syntax tree of a term, with each variable tied to its binder.

use std::collections::HashMap;

use super::Row;
use crate::base::{Symbol, can_go_deeper, deep};
use crate::lang::{GlobalKind, Program, Shape, Sugar, Term, TermId};

pub struct SyntaxTree {
    pub rows: Vec<Row<SyntaxNode>>,
    /// The row of the part that is marked, or that is the control.
    pub current: Option<usize>,
    pub free: Vec<Symbol>,
}

pub struct SyntaxNode {
    pub term: Term,
    pub kind: NodeKind,
}

/// Binders are numbered from 1, in reading order.
#[derive(Clone, Copy)]
pub enum NodeKind {
    /// Its children follow it. Any binders that it has are numbered from this one on.
    Form {
        first_binder: usize,
    },
    /// It is shown whole.
    Constant,
    Bound {
        binder: usize,
    },
    Declared,
    Free,
    /// There was no room for it.
    LeftOut,
}

/// After `most` rows, each part that is still to come is left out. `control` is a term of the program.
pub fn syntax(program: &Program, term: &Term, control: Option<TermId>, most: usize) -> SyntaxTree {
    let tree = SyntaxTree { rows: Vec::new(), current: None, free: program.free_variables_of(term) };
    let mut walk = Walk { program, control, most, tree, binders: 0, around: HashMap::new() };
    walk.visit(term, 0);
    walk.tree
}

struct Walk<'a> {
    program: &'a Program,
    control: Option<TermId>,
    most: usize,
    tree: SyntaxTree,
    /// How many have been numbered.
    binders: usize,
    /// For each name, the binders around the current subterm, outermost first.
    around: HashMap<Symbol, Vec<usize>>,
}

impl Walk<'_> {
    fn visit(&mut self, term: &Term, level: usize) {
        if matches!(term.shape, Shape::Marked(..)) || self.control.is_some() && term.origin() == self.control
        {
            self.tree.current.get_or_insert(self.tree.rows.len());
        }
        if let Shape::Marked(_, inner) = &term.shape {
            return self.visit(inner, level);
        }
        let kind = self.kind_of(term);
        self.tree.rows.push(Row { level, item: SyntaxNode { term: term.clone(), kind } });
        let NodeKind::Form { first_binder } = kind else { return };
        let numbers = term.shape.binder_numbers();
        self.binders += numbers.iter().max().map_or(0, |last| last + 1);
        let mut numbers = numbers.into_iter().map(|number| first_binder + number);
        for part in term.shape.parts() {
            for (binder, number) in part.binders.iter().zip(&mut numbers) {
                self.around.entry(binder.name).or_default().push(number);
            }
            deep(|| self.visit(part.term, level + 1));
            for binder in part.binders {
                self.around.entry(binder.name).or_default().pop();
            }
        }
    }

    #[expect(clippy::wildcard_enum_match_arm, reason = "`parts` says all that is needed of the other forms")]
    fn kind_of(&self, term: &Term) -> NodeKind {
        match &term.shape {
            _ if self.tree.rows.len() >= self.most || !can_go_deeper() => NodeKind::LeftOut,
            Shape::Var(name) => {
                let binder = self.around.get(name).and_then(|binders| binders.last());
                binder.map_or(NodeKind::Free, |&binder| NodeKind::Bound { binder })
            }
            Shape::Free(_) => NodeKind::Free,
            Shape::Global(_, id) if self.program[*id].kind == GlobalKind::BuiltIn => NodeKind::Constant,
            Shape::Global(..) => NodeKind::Declared,
            // The user wrote no binder for a `print` that has no argument.
            Shape::Fun(x, _) if matches!(x.sugar, Sugar::PrintArgument) => NodeKind::Constant,
            shape if shape.children().next().is_none() => NodeKind::Constant,
            _ => NodeKind::Form { first_binder: self.binders + 1 },
        }
    }
}
