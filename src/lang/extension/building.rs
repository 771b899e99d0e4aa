//! The right side of a step, with no variable captured that the rule does not mean to bind.

use std::rc::Rc;

use super::matching::Capture;
use super::{Match, Schema};
use crate::base::{Limit, Symbol, deep};
use crate::lang::{Binder, Replacement, Shape, Substituter, Sugar, Term, Type};

struct Builder<'a> {
    found: &'a Match,
    types: &'a [Option<Type>],
    /// All that is made comes from its place in the source.
    redex: &'a Term,
    substituter: &'a mut Substituter,
}

impl Match {
    pub fn result(&self, redex: &Term, substituter: &mut Substituter) -> Result<Term, Limit> {
        let types = self.types.as_deref().map_err(|limit| *limit)?;
        Ok(Builder { found: self, types, redex, substituter }.build(&self.rule.right, &[]))
    }

    fn capture(&self, metavariable: Symbol) -> &Capture {
        let found = self.captures.iter().find(|capture| capture.metavariable == metavariable);
        found.unwrap_or_else(|| unreachable!("the left side has each metavariable of the right"))
    }
}

impl Builder<'_> {
    /// `meanings` says what each of the rule's own variables stands for here, innermost last.
    fn build(&mut self, schema: &Schema, meanings: &[Replacement]) -> Term {
        let meaning = |name: Symbol| {
            let found = meanings.iter().rfind(|(own, _)| *own == name);
            found.map_or_else(|| unreachable!("no binder escapes its scope"), |(_, meaning)| meaning.clone())
        };
        deep(|| match schema {
            Schema::Bound(name) => meaning(*name),
            Schema::Metavariable(name, _) => {
                let Capture { term, scope, .. } = self.found.capture(*name);
                // Of two binders with one name, the inner is the one that the term means.
                let replacements: Vec<Replacement> =
                    scope.iter().rev().map(|&[own, given]| (given, meaning(own))).collect();
                let is_same = replacements
                    .iter()
                    .all(|(given, new)| matches!(new.shape, Shape::Var(name) if name == *given));
                if is_same { term.clone() } else { self.substituter.substitute_anew(term, &replacements) }
            }
            Schema::Substitution(body, replacements) => {
                let added: Vec<Replacement> =
                    replacements.iter().rev().map(|(name, new)| (*name, self.build(new, meanings))).collect();
                self.build(body, &[meanings, &added].concat())
            }
            Schema::Form(form, parts) => self.form(form, parts, meanings),
        })
    }

    fn form(&mut self, form: &Term, parts: &[Schema], meanings: &[Replacement]) -> Term {
        let (mut shape, types) = (form.shape.clone(), self.types);
        for written in shape.subscripts_mut() {
            *written = written.as_ref().and_then(|written| written.filled(types));
        }
        for (part, schema) in shape.parts_mut().zip(parts) {
            let mut inside = meanings.to_vec();
            for binder in part.binders {
                let name = self.name_for(binder.name, schema, &inside);
                inside.push((binder.name, self.redex.reshaped(Shape::Var(name))));
                let sugar = if let Sugar::Let { params: 0, .. } = binder.sugar {
                    binder.sugar.clone()
                } else {
                    Sugar::None
                };
                let annotation = binder.annotation.as_ref().and_then(|written| written.filled(types));
                *binder = Rc::new(Binder { sugar, ..Binder::synthetic(name, annotation) });
            }
            *part.term = self.build(schema, &inside);
        }
        self.substituter.copied = self.substituter.copied.saturating_add(1);
        self.redex.reshaped(shape)
    }

    /// For a binder over `body`: the name that the term gave it or else the rule's, primed if it would capture anything.
    fn name_for(&self, own: Symbol, body: &Schema, meanings: &[Replacement]) -> Symbol {
        let inside: Vec<&Capture> =
            body.metavariables().into_iter().map(|name| self.found.capture(name)).collect();
        let given = inside
            .iter()
            .flat_map(|capture| &capture.scope)
            .find(|[name, _]| *name == own)
            .map(|[_, given]| *given);
        given.unwrap_or(own).primed_until(|name| {
            let is_free_in = |capture: &&Capture| {
                capture.term.mentions(name) && capture.scope.iter().all(|[_, given]| *given != name)
            };
            !inside.iter().any(is_free_in)
                && meanings.iter().all(|(other, meaning)| *other == own || !meaning.mentions(name))
        })
    }
}
