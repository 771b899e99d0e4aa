//! The families of terms that are tried, as the nonterminals of a grammar.

use std::collections::HashMap;
use std::rc::Rc;

use super::forms::Form;
use crate::base::deep;
use crate::lang::{Extension, Program, Schema, Shape, Term, Type, UnOp};
use crate::syntax::Sort;

/// Of the type of one pattern.
const MOST_PARTS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Family(usize);

/// A form, with a term of one family in each of its parts.
#[derive(Clone)]
pub struct Alternative {
    pub form: Rc<Form>,
    pub parts: Vec<Family>,
}

pub struct Families {
    program: Rc<Program>,
    forms: Vec<Rc<Form>>,
    alternatives: Vec<Vec<Alternative>>,
    /// That of each pattern, with the variables that it leaves open.
    most_general: HashMap<Family, Type>,
    /// The left side of each step, and each new form with any operands. They reach sizes that [`Family::ANY`] cannot.
    pub patterns: Vec<Family>,
}

impl Family {
    /// Every form but `μ`, whose `μx. x` would hide a second step by being its own result.
    pub const ANY: Family = Family(0);
    const VALUE: Family = Family(1);
    /// What is put for an `M` of a pattern: a value, or one of the simplest terms that have a step.
    const FILLER: Family = Family(2);
    const VARIABLE: Family = Family(3);
    const IDENTITY: Family = Family(4);
    const FIXED: usize = 5;

    pub fn has_variables(self) -> bool {
        [Family::ANY, Family::VALUE, Family::FILLER, Family::VARIABLE].contains(&self)
    }

    pub fn is_pattern(self) -> bool {
        self.0 >= Family::FIXED
    }
}

impl Families {
    pub fn of(program: &Rc<Program>, block: &Extension) -> Families {
        let own: Vec<Rc<Form>> = block.forms.iter().map(Form::of_block).map(Rc::new).collect();
        let forms = Form::built_in().into_iter().map(Rc::new).chain(own.iter().cloned()).collect();
        let mut families = Families {
            program: program.clone(),
            forms,
            most_general: HashMap::new(),
            alternatives: vec![Vec::new(); Family::FIXED],
            patterns: Vec::new(),
        };
        let own_values: Vec<Alternative> =
            block.values.iter().filter_map(|value| families.alternative(value)).collect();
        let filled = |is_wanted: fn(&Form) -> bool, parts: &[Family]| {
            let forms = families.forms.iter().filter(|form| is_wanted(form));
            let alternative = |form: &Rc<Form>| Alternative {
                form: form.clone(),
                parts: parts.iter().copied().cycle().take(form.premises.len()).collect(),
            };
            forms.map(alternative).collect::<Vec<_>>()
        };
        let values = [filled(Form::is_built_in_value, &[Family::VALUE]), own_values].concat();
        let redexes = [
            filled(|form| matches!(form.shape, Shape::Unary(UnOp::IsZero, _)), &[Family::VALUE]),
            filled(|form| matches!(form.shape, Shape::App(..)), &[Family::IDENTITY, Family::VALUE]),
        ];
        let fixed = [
            (Family::ANY, filled(|form| !matches!(form.shape, Shape::Mu(..)), &[Family::ANY])),
            (Family::FILLER, [values.clone(), redexes.concat()].concat()),
            (Family::VALUE, values),
            (Family::IDENTITY, filled(|form| matches!(form.shape, Shape::Fun(..)), &[Family::VARIABLE])),
        ];
        let whole_forms = filled(|form| matches!(form.shape, Shape::Extended(_)), &[Family::FILLER]);
        for (family, alternatives) in fixed {
            families.alternatives[family.0] = alternatives;
        }
        let left_sides: Vec<Family> = block.steps.iter().map(|step| families.fitting(&step.left)).collect();
        let whole_forms: Vec<Family> = whole_forms.into_iter().map(|form| families.add(Some(form))).collect();
        Families { patterns: [left_sides, whole_forms].concat(), ..families }
    }

    pub fn alternatives(&self, family: Family) -> &[Alternative] {
        &self.alternatives[family.0]
    }

    /// Those that the block speaks of. A pattern has its own first, and those of its parts, however deep they are.
    pub fn types_for(&self, family: Family) -> Vec<&Type> {
        let parts = self.alternatives(family).iter().flat_map(|alternative| &alternative.parts);
        let mut types: Vec<&Type> =
            [&family].into_iter().chain(parts).filter_map(|each| self.most_general.get(each)).collect();
        let mut next = 0;
        while let Some(&whole) = types.get(next).filter(|_| next < MOST_PARTS) {
            types.extend(whole.kind().parts());
            next += 1;
        }
        let forms = self.alternatives[Family::FIXED..].iter().flatten().map(|alternative| &alternative.form);
        types.into_iter().chain(forms.flat_map(|form| form.types())).collect()
    }

    fn fitting(&mut self, pattern: &Schema) -> Family {
        match pattern {
            Schema::Metavariable(_, Sort::Value) => Family::VALUE,
            Schema::Metavariable(..) => Family::FILLER,
            Schema::Form(..) | Schema::Bound(_) | Schema::Substitution(..) => {
                let alternative = deep(|| self.alternative(pattern));
                let family = self.add(alternative);
                self.most_general.extend(
                    self.program.type_of_computed(&unannotated(pattern)).map(|found| (family, found)),
                );
                family
            }
        }
    }

    fn alternative(&mut self, pattern: &Schema) -> Option<Alternative> {
        let (term, parts) = pattern.as_form()?;
        let known = self.forms.iter().find(|form| form.shape.is_built_like(&term.shape)).cloned();
        let numeral =
            || matches!(term.shape, Shape::Num(..)).then(|| Rc::new(Form::numeral(term.shape.clone())));
        Some(Alternative {
            form: known.or_else(numeral)?,
            parts: parts.iter().map(|part| self.fitting(part)).collect(),
        })
    }

    fn add(&mut self, alternative: Option<Alternative>) -> Family {
        self.alternatives.push(Vec::from_iter(alternative));
        Family(self.alternatives.len() - 1)
    }
}

/// The pattern as a term, with a free variable for each metavariable.
fn unannotated(pattern: &Schema) -> Term {
    let (mut shape, parts) = match pattern {
        Schema::Form(form, parts) => (form.shape.clone(), parts),
        Schema::Metavariable(name, _) => return Term::synthetic(Shape::Free(*name)),
        Schema::Bound(_) | Schema::Substitution(..) => unreachable!("a pattern has neither"),
    };
    shape.subscripts_mut().iter_mut().for_each(|written| _ = written.take_if(|written| !written.is_ground()));
    for (part, pattern) in shape.parts_mut().zip(parts) {
        part.binders
            .iter_mut()
            .for_each(|binder| _ = Rc::make_mut(binder).annotation.take_if(|written| !written.is_ground()));
        *part.term = deep(|| unannotated(pattern));
    }
    Term::synthetic(shape)
}
