//! What an `extend` block means: its forms, its values, its steps and its congruences, and the interpreter of those.
//!
//! `congruences` supplies those that a block leaves out, `matching` tries a left side on a term, `conditions` tests the types
//! that a step asks for, `values` says what a `V` fits, and `building` makes the right side.

mod building;
mod conditions;
mod congruences;
mod matching;
mod values;

use std::collections::HashSet;
use std::rc::Rc;

pub use matching::{Interpreter, Match};

use crate::base::{Symbol, deep};
use crate::lang::{NewForm, Program, Term, Type};
use crate::syntax::{Grammar, Sort, Span};

pub struct Extension {
    pub span: Span,
    pub grammar: Rc<Grammar>,
    /// In the order of the grammar's terms.
    pub forms: Vec<Rc<NewForm>>,
    pub values: Vec<Schema>,
    pub steps: Vec<Rc<StepRule>>,
    pub congruences: Vec<CongruenceRule>,
    /// These two are as they are written.
    pub productions: Vec<String>,
    pub texts: Vec<RuleText>,
}

/// One side of a rule.
pub enum Schema {
    Metavariable(Symbol, Sort),
    /// A variable that the rule itself binds.
    Bound(Symbol),
    /// `O{x := V, y := W}`
    Substitution(Box<Schema>, Vec<(Symbol, Schema)>),
    /// The term gives the form, its binders and its types. The rest are its parts.
    Form(Term, Vec<Schema>),
}

pub struct StepRule {
    pub name: Symbol,
    pub left: Schema,
    pub premises: Vec<Condition>,
    pub right: Schema,
    /// Its metavariables for types, in the order of their numbers.
    pub type_variables: Vec<Type>,
}

/// `Γ, x : σ ⊢ M : τ` above a step, which says that `λx. M` has the type `σ → τ`.
pub struct Condition {
    pub metavariable: Symbol,
    pub binders: Vec<Symbol>,
    pub of: Type,
}

/// A step of operand number `operand` is one of any term that fits `left`.
pub struct CongruenceRule {
    pub name: Symbol,
    pub left: Schema,
    pub operand: usize,
    pub is_supplied: bool,
}

pub struct RuleText {
    pub name: Symbol,
    pub premises: Vec<String>,
    pub conclusion: String,
}

impl Extension {
    pub fn step_names(&self) -> impl Iterator<Item = Symbol> {
        self.steps.iter().map(|step| step.name)
    }

    /// Those of its steps and its congruences, which are all different.
    pub fn rule_names(&self) -> impl Iterator<Item = Symbol> {
        self.step_names().chain(self.congruences.iter().map(|rule| rule.name))
    }

    /// Each rule whose left side has a metavariable twice, with the first such.
    pub fn repeated_metavariables(&self) -> impl Iterator<Item = (Symbol, Symbol)> {
        let steps = self.steps.iter().map(|step| &step.left);
        let left_sides = steps.chain(self.congruences.iter().map(|rule| &rule.left));
        self.rule_names().zip(left_sides).filter_map(|(rule, left)| {
            let mut seen = HashSet::new();
            Some((rule, left.metavariables().into_iter().find(|&name| !seen.insert(name))?))
        })
    }
}

impl Program {
    pub fn own_rule_names(&self) -> Vec<Symbol> {
        self.extension.iter().flat_map(|block| block.rule_names()).collect()
    }
}

impl Schema {
    /// The form that it starts with, and its parts.
    pub fn as_form(&self) -> Option<(&Term, &[Schema])> {
        if let Schema::Form(form, parts) = self { Some((form, parts)) } else { None }
    }

    /// Whether it fits every term.
    pub fn is_bare(&self) -> bool {
        matches!(self, Schema::Metavariable(_, Sort::Term))
    }

    /// How many forms stand around its deepest part.
    pub fn depth(&self) -> usize {
        let parts = self.as_form().map_or(&[][..], |(_, parts)| parts);
        parts.iter().map(|part| 1 + deep(|| part.depth())).max().unwrap_or(0)
    }

    /// From left to right, each as often as it is written.
    pub fn metavariables(&self) -> Vec<Symbol> {
        deep(|| match self {
            Schema::Metavariable(name, _) => vec![*name],
            Schema::Bound(_) => Vec::new(),
            Schema::Substitution(body, replacements) => [&**body]
                .into_iter()
                .chain(replacements.iter().map(|(_, new)| new))
                .flat_map(Schema::metavariables)
                .collect(),
            Schema::Form(_, parts) => parts.iter().flat_map(Schema::metavariables).collect(),
        })
    }
}
