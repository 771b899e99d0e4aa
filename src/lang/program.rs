//! A whole program in core form: its table of terms, its top-level names and their types.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::ops::Index;
use std::rc::Rc;

use super::functions::Namesakes;
use super::top_level::Table;
use super::unfolding::{FixUse, Unfolding};
use super::{Binder, ProgramError, Shape, Term, TermId, Type, TypeKind, Which};
use crate::base::Symbol;
use crate::syntax::{Declarations, Notation, Source, Span};

#[derive(Clone)]
pub struct Program {
    pub source: Rc<Source>,
    pub notation: Notation,
    /// Children come before their parents.
    pub terms: Vec<Term>,
    pub globals: Vec<Global>,
    pub bare: Option<Term>,
    /// What a run evaluates, in order.
    pub tasks: Vec<Task>,
    pub assumed: Vec<(Symbol, Type)>,
    pub(super) free_names: HashSet<Symbol>,
    /// The first type error of each ill-typed item. Only `--untyped` runs a program that has any.
    pub type_errors: Vec<(TermId, ProgramError)>,
    pub(super) types: Vec<Option<Type>>,
    pub(super) declared: Table<GlobalId>,
    pub(super) synonyms: Table<Type>,
    pub(super) fix_uses: Vec<FixUse>,
    pub(super) unfoldings: HashMap<TermId, Unfolding>,
    pub(super) namesakes: OnceCell<Namesakes>,
    parents: Vec<Option<TermId>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GlobalId(pub u32);

#[derive(Clone)]
pub struct Global {
    pub binder: Rc<Binder>,
    pub term: Term,
    pub kind: GlobalKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlobalKind {
    Evaluated,
    Macro,
    /// A Church numeral, which is a macro named by its digits.
    Numeral,
}

#[derive(Clone)]
pub struct Task {
    pub term: Term,
    pub declares: Option<GlobalId>,
}

impl Program {
    /// A program with no text, for printing types in a notation.
    pub fn blank(notation: Notation) -> Program {
        Program::empty(Rc::new(Source::new("", "")), notation)
    }

    pub(super) fn empty(source: Rc<Source>, notation: Notation) -> Program {
        Program {
            source,
            notation,
            // An empty program's machine still has to point at a term.
            terms: vec![Term::label("")],
            parents: vec![None],
            globals: Vec::new(),
            bare: None,
            tasks: Vec::new(),
            assumed: Vec::new(),
            free_names: HashSet::new(),
            namesakes: OnceCell::new(),
            type_errors: Vec::new(),
            types: Vec::new(),
            declared: Table::new(),
            synonyms: Table::new(),
            fix_uses: Vec::new(),
            unfoldings: HashMap::new(),
        }
    }

    pub(super) fn add(&mut self, span: Span, shape: Shape) -> Term {
        let id = TermId(self.terms.len() as u32);
        for child in shape.children() {
            self.parents[child.id.0 as usize].get_or_insert(id);
        }
        let term = Term::new(id, span, shape);
        self.terms.push(term.clone());
        self.parents.push(None);
        term
    }

    pub(super) fn plan_tasks(&mut self) {
        let declared =
            |(id, global): (GlobalId, &Global)| Task { term: global.term.clone(), declares: Some(id) };
        let alone = |term: &Term| Task { term: term.clone(), declares: None };
        self.tasks = match self.notation.table().declarations {
            Declarations::Evaluated => {
                self.declarations().map(declared).chain(self.bare.iter().map(alone)).collect()
            }
            Declarations::Macros => self.result().map(alone).into_iter().collect(),
        };
    }

    /// The `let`s that the user wrote at the top level.
    pub fn declarations(&self) -> impl DoubleEndedIterator<Item = (GlobalId, &Global)> {
        let all = self.globals.iter().enumerate().map(|(index, global)| (GlobalId(index as u32), global));
        all.filter(|(_, global)| global.kind != GlobalKind::Numeral)
    }

    /// The term of each declaration, then the bare term.
    pub fn items(&self) -> impl Iterator<Item = &Term> {
        self.declarations().map(|(_, global)| &global.term).chain(&self.bare)
    }

    /// The bare term or, without one, the last declaration.
    pub fn result(&self) -> Option<&Term> {
        self.bare.as_ref().or_else(|| self.declarations().next_back().map(|(_, global)| &global.term))
    }

    /// The declaration whose right-hand side is exactly this term.
    pub fn declaration_of(&self, term: TermId) -> Option<GlobalId> {
        let index = self.globals.binary_search_by_key(&term, |global| global.term.id).ok()?;
        Some(GlobalId(index as u32))
    }

    /// The largest term that starts at `offset` or, if none does, the smallest that holds it.
    pub fn subterm_at(&self, offset: u32) -> Option<TermId> {
        let items = self.declarations().map(|(_, global)| (global.span, &global.term));
        let mut items = items.chain(self.bare.iter().map(|bare| (bare.span, bare)));
        let (_, mut term) = items.find(|(span, _)| span.contains(offset))?;
        while term.span.start < offset
            && let Some(child) = term
                .shape
                .children()
                .find(|child| child.span.contains(offset) && !child.is_later_param())
                .or_else(|| term.shape.children().find(|child| child.is_later_param()))
        {
            term = child;
        }
        Some(term.id)
    }

    pub fn is_closed(&self) -> bool {
        self.free_names.is_empty()
    }

    pub fn has_free(&self, name: Symbol) -> bool {
        self.free_names.contains(&name)
    }

    pub fn parent(&self, term: TermId) -> Option<&Term> {
        self.parents.get(term.0 as usize).copied().flatten().map(|parent| &self[parent])
    }

    /// The term itself, then each term that it is a part of.
    pub fn ancestors(&self, term: TermId) -> impl Iterator<Item = &Term> {
        std::iter::successors(Some(&self[term]), |term| self.parent(term.id))
    }

    /// The forms whose names are in scope at `term`, innermost first.
    pub fn enclosing(&self, term: TermId) -> impl Iterator<Item = &Term> {
        self.ancestors(term).zip(self.ancestors(term).skip(1)).filter_map(|(child, parent)| {
            let index = parent.shape.children().position(|other| other.id == child.id)?;
            parent.shape.binders_over(index).next().map(|_| parent)
        })
    }

    pub fn type_of(&self, term: TermId) -> Option<&Type> {
        self.types.get(term.0 as usize)?.as_ref()
    }

    pub fn type_of_global(&self, id: GlobalId) -> Option<&Type> {
        self[id].binder.annotation.as_ref().or_else(|| self.type_of(self[id].term.id))
    }

    /// The type of a name that `form` binds.
    pub fn type_of_bound(&self, form: &Term, which: Which) -> Option<Type> {
        if let Some(annotation) = &form.shape.binder(which)?.annotation {
            return Some(annotation.clone());
        }
        match &form.shape {
            Shape::Let(_, value, _) => self.type_of(value.id).cloned(),
            Shape::NatCase(..) => Some(Type::new(TypeKind::Nat)),
            Shape::Fun(..) => self.type_of(form.id)?.as_arrow().map(|(domain, _)| domain.clone()),
            _ => self.type_of(form.id).cloned(),
        }
    }
}

impl Index<TermId> for Program {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.0 as usize]
    }
}

impl Index<GlobalId> for Program {
    type Output = Global;

    fn index(&self, id: GlobalId) -> &Global {
        &self.globals[id.0 as usize]
    }
}
