//! Every term of a family that has a given type and size. It reads the typing rules from the bottom up.

use std::collections::HashMap;
use std::rc::Rc;

use super::families::{Alternative, Families, Family};
use crate::base::{Symbol, deep};
use crate::lang::{Shape, Term, Type, TypeKind};

/// For one family.
const MOST_TYPES: usize = 24;

pub struct Terms {
    pub families: Rc<Families>,
    types: HashMap<Family, Rc<[Type]>>,
    /// Each question and each term that is made takes one.
    pub work_left: usize,
    /// By their parts. Types are compared by identity, so there is only one of each.
    interned: HashMap<Vec<Type>, Vec<Type>>,
    answers: HashMap<Question, Rc<[Term]>>,
}

/// `context ⊢ ? : of`
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Question {
    pub family: Family,
    pub context: Rc<[(Symbol, Type)]>,
    pub of: Type,
    pub size: usize,
}

/// There is no work left.
pub struct Spent;

/// What each type variable of a rule stands for, as far as it is known.
type Choice = Vec<Option<Type>>;

impl Terms {
    pub fn of(families: Families) -> Terms {
        Terms {
            families: Rc::new(families),
            types: HashMap::new(),
            work_left: 0,
            interned: HashMap::new(),
            answers: HashMap::new(),
        }
    }

    /// `Nat`, `Bool`, and the family's other types over those two.
    pub fn types_for(&mut self, family: Family) -> Rc<[Type]> {
        if let Some(known) = self.types.get(&family) {
            return known.clone();
        }
        let mut types = Vec::from([TypeKind::Nat, TypeKind::Bool].map(|base| self.intern(&Type::new(base))));
        for written in self.families.clone().types_for(family) {
            for variant in 0..4 {
                let ground = self.intern(&over(written, &types, variant));
                types.extend(
                    Some(ground).filter(|ground| types.len() < MOST_TYPES && !types.contains(ground)),
                );
            }
        }
        self.types.entry(family).or_insert(types.into()).clone()
    }

    pub fn answer(&mut self, question: &Question) -> Result<Rc<[Term]>, Spent> {
        self.spend()?;
        if let Some(known) = self.answers.get(question) {
            return Ok(known.clone());
        }
        let variables = question
            .context
            .iter()
            .filter(|(_, of)| *of == question.of && question.size == 1 && question.family.has_variables());
        let mut found: Vec<Term> = variables.map(|&(name, _)| Term::synthetic(Shape::Var(name))).collect();
        for alternative in self.families.clone().alternatives(question.family) {
            let (form, mut choice) = (&alternative.form, vec![None; alternative.form.variables]);
            let has_room = if form.premises.is_empty() {
                question.size == 1
            } else {
                question.size > form.premises.len()
            };
            if has_room && fits(&form.result, &question.of, &mut choice) {
                deep(|| self.for_each_choice(choice, alternative, question, &mut found))?;
            }
        }
        Ok(self.answers.entry(question.clone()).or_insert(found.into()).clone())
    }

    /// A variable that the result does not decide is `Nat` or `Bool` or, in a pattern, any of the types.
    fn for_each_choice(
        &mut self,
        mut choice: Choice,
        alternative: &Alternative,
        question: &Question,
        found: &mut Vec<Term>,
    ) -> Result<(), Spent> {
        let Some(open) = choice.iter().position(Option::is_none) else {
            return self.build(&choice, alternative, question, found);
        };
        let types = self.types_for(question.family);
        types.iter().take(if question.family.is_pattern() { MOST_TYPES } else { 2 }).try_for_each(|chosen| {
            choice[open] = Some(chosen.clone());
            self.for_each_choice(choice.clone(), alternative, question, found)
        })
    }

    fn build(
        &mut self,
        choice: &Choice,
        Alternative { form, parts }: &Alternative,
        question: &Question,
        found: &mut Vec<Term>,
    ) -> Result<(), Spent> {
        self.spend()?;
        let (mut shape, mut questions) = (form.shape.clone(), Vec::new());
        let mut ground = |written: &Type| {
            self.intern(
                &written.filled(choice).unwrap_or_else(|| unreachable!("every variable has been chosen")),
            )
        };
        shape.subscripts_mut().iter_mut().flatten().for_each(|written| *written = ground(written));
        for ((part, premise), &family) in shape.parts_mut().zip(&form.premises).zip(parts) {
            let mut context = question.context.to_vec();
            for (binder, (_, bound)) in part.binders.iter_mut().map(Rc::make_mut).zip(&premise.binders) {
                binder.name =
                    binder.name.primed_until(|name| context.iter().all(|(other, _)| *other != name));
                binder.annotation = binder.annotation.as_ref().map(&mut ground);
                context.push((binder.name, ground(bound)));
            }
            questions.push(Question { family, context: context.into(), of: ground(&premise.of), size: 0 });
        }
        for operands in self.operands(&questions, question.size - 1)? {
            shape.parts_mut().zip(operands).for_each(|(part, operand)| *part.term = operand);
            found.push(Term::synthetic(shape.clone()));
        }
        Ok(())
    }

    /// An answer to each question, with `size` nodes among them.
    fn operands(&mut self, questions: &[Question], size: usize) -> Result<Vec<Vec<Term>>, Spent> {
        let Some((last, earlier)) = questions.split_last() else { return Ok(vec![Vec::new()]) };
        let mut all = Vec::new();
        for own in if earlier.is_empty() { size } else { 1 }..=size - earlier.len() {
            let answers = self.answer(&Question { size: own, ..last.clone() })?;
            let befores =
                if answers.is_empty() { Vec::new() } else { deep(|| self.operands(earlier, size - own))? };
            for (before, answer) in
                befores.iter().flat_map(|before| answers.iter().map(move |answer| (before, answer)))
            {
                self.spend()?;
                all.push(before.iter().chain([answer]).cloned().collect());
            }
        }
        Ok(all)
    }

    fn intern(&mut self, ground: &Type) -> Type {
        let made = ground.meaning().map_parts(|part| self.intern(part));
        let alike = self.interned.entry(made.kind().parts().cloned().collect()).or_default();
        alike.iter().find(|known| known.kind().is_built_like(made.kind())).cloned().unwrap_or_else(|| {
            alike.push(made.clone());
            made
        })
    }

    fn spend(&mut self) -> Result<(), Spent> {
        self.work_left.checked_sub(1).map(|left| self.work_left = left).ok_or(Spent)
    }
}

/// With one of the first two `bases` for each variable, as the bits of `variant` say.
fn over(written: &Type, bases: &[Type], variant: usize) -> Type {
    match written.as_variable() {
        Some(number) => bases[variant >> (number % 2) & 1].clone(),
        None => written.map_parts(|part| over(part, bases, variant)),
    }
}

/// Whether `wanted` is `written` for some choice of its variables.
fn fits(written: &Type, wanted: &Type, choice: &mut Choice) -> bool {
    if let Some(number) = written.as_variable() {
        return choice[number as usize].get_or_insert_with(|| wanted.clone()) == wanted;
    }
    let (written, wanted) = (written.meaning().kind(), wanted.kind());
    written.is_built_like(wanted)
        && written.parts().zip(wanted.parts()).all(|(part, other)| deep(|| fits(part, other, choice)))
}
