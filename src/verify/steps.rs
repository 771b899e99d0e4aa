//! `→` and `↠`: whether one term reduces to another and, if not, what was got wrong.

use std::rc::Rc;

use super::run::{Ending, Run};
use super::search::{Search, Sought};
use super::theory::Allowed;
use super::{
    Axiom, Doubt, Evidence, Refutation, Step, Stepping, Verdict, Verifier, form, is_term, subscript,
    whole_form,
};
use crate::base::{Limit, Symbol, limits};
use crate::lang::{ExtraRule, Nameless, Renaming, Rule, Shape, Term};

/// The first that fits is the one reported.
pub enum Mistake {
    /// The step is right, but not by the rules that the sign names.
    OtherRule,
    SameTerm,
    /// It contracts a redex that the strategy does not take.
    OtherRedex(Step),
    /// It is the right step without this renaming.
    Captured(Renaming),
    /// It takes this many steps.
    Skipped(u64),
    /// It is the right term but for the types that are written in it.
    Annotation,
    NoStep,
    OtherTerm,
}

impl Verifier {
    pub(super) fn one_step(&self, from: &Term, rules: &[Symbol], to: &Term) -> Result<Verdict, Doubt> {
        whole_form(&self.rewriter, from)?;
        let (wanted, steps) = (whole_form(&self.rewriter, to)?, self.steps_from(from)?);
        let arriving: Vec<&Step> = steps.iter().filter(|step| self.gives(step, &wanted)).collect();
        let course = self.rewriter.program.notation.row().rule_names;
        if let Some(&step) = arriving.iter().find(|step| subscript::describes(rules, course, step)) {
            return Ok(Verdict::Holds(Evidence::Step(step.clone())));
        }
        let (mistake, right) = match arriving.first() {
            Some(&step) => (Mistake::OtherRule, Some(step)),
            None => self.mistake(from, &steps, &wanted),
        };
        Ok(Verdict::False(Refutation::WrongStep(mistake, right.cloned())))
    }

    pub(super) fn many_steps(&self, from: &Term, rules: &[Symbol], to: &Term) -> Result<Verdict, Doubt> {
        let named = subscript::axioms(rules, self.rewriter.program.notation.row().rule_names)?;
        let by_strategy = match self.way_to(from, &whole_form(&self.rewriter, to)?, &named) {
            Ok((steps, None)) => return Ok(Verdict::Holds(Evidence::Steps(steps))),
            Ok((_, Some(step))) => Ok(Refutation::OtherRule(step)),
            Err(Ending::Limit(limit)) => Err(limit),
            Err(ending) => Ok(Refutation::NotOnTheWay(ending)),
        };
        match self.stepping {
            Stepping::By(_) => Ok(Verdict::False(by_strategy?)),
            Stepping::Any => {
                let allowed = |axiom| named(axiom) && self.is_reduction(axiom);
                let search = Search::new(&self.theory, &allowed, self.steps);
                Ok(match search.everywhere([from, to], Sought::Reduction)? {
                    Some(proof) => Verdict::Holds(Evidence::Steps(proof.sides[0].1.len() as u64)),
                    None => Verdict::False(Refutation::NeverMeet),
                })
            }
        }
    }

    /// Those that a `→` may stand for, with the strategy's own first.
    fn steps_from(&self, from: &Term) -> Result<Vec<Step>, Limit> {
        let own = match Run::of(&self.rewriter, from, 1).step() {
            Ok(step) => Some(Ok(step)),
            Err(Ending::Limit(limit)) => Some(Err(limit)),
            Err(Ending::Done(_) | Ending::Stuck(..) | Ending::Loops) => None,
        };
        let is_reduction = |axiom| self.is_reduction(axiom);
        let others = (self.stepping == Stepping::Any).then(|| self.theory.steps(from, &is_reduction));
        own.into_iter().chain(others.into_iter().flatten()).collect()
    }

    fn is_reduction(&self, axiom: Axiom) -> bool {
        match axiom {
            Axiom::Rule(rule) => rule != Rule::Eta || self.rewriter.semantics.has(ExtraRule::Eta),
            Axiom::SurjectivePairing => false,
        }
    }

    fn gives(&self, step: &Step, wanted: &Nameless) -> bool {
        is_term(&self.rewriter, &step.after(), wanted)
    }

    /// How many steps the strategy takes to the `wanted` term, and the first of them that is not `allowed`.
    fn way_to(
        &self,
        from: &Term,
        wanted: &Nameless,
        allowed: Allowed,
    ) -> Result<(u64, Option<Step>), Ending> {
        let (mut run, mut stray) = (Run::of(&self.rewriter, from, self.steps), None);
        let mut has_arrived = is_term(&self.rewriter, from, wanted);
        while !has_arrived {
            let step = run.step()?;
            // Putting a deep term together at each step would take quadratic time. Only through names and numerals
            // can a term be deeper than its form.
            let is_shallow =
                step.redex.context.depth() <= wanted.nodes as usize + self.rewriter.program.globals.len();
            has_arrived =
                (is_shallow || self.rewriter.numeral(&step.result).is_some()) && self.gives(&step, wanted);
            stray = stray.or(Some(step).filter(|step| !allowed(step.axiom)));
        }
        Ok((run.steps(), stray))
    }

    /// With the one of `steps` that was probably meant.
    fn mistake<'s>(&self, from: &Term, steps: &'s [Step], wanted: &Nameless) -> (Mistake, Option<&'s Step>) {
        let is_wanted = |term: &Term| is_term(&self.rewriter, term, wanted);
        let mut redexes = self.rewriter.places(from).filter_map(|place| {
            let contracted = self.rewriter.contract(&place.focus).ok()??;
            Some(Step::at(place, contracted))
        });
        let captures =
            |step: &&Step| !step.renamings.is_empty() && is_wanted(&without_renaming(step).after());
        let has_its_text = |step: &&Step| {
            form(&self.rewriter, &step.after(), wanted.nodes).is_some_and(|found| found.text == wanted.text)
        };
        if is_wanted(from) {
            (Mistake::SameTerm, steps.first())
        } else if let Some(step) = redexes.find(|step| self.gives(step, wanted)) {
            (Mistake::OtherRedex(step), steps.first())
        } else if let Some(step) = steps.iter().find(captures) {
            (Mistake::Captured(step.renamings[0]), Some(step))
        } else if let Ok((count, _)) = self.way_to(from, wanted, &|_| true) {
            (Mistake::Skipped(count), steps.first())
        } else if let Some(step) = steps.iter().find(has_its_text) {
            (Mistake::Annotation, Some(step))
        } else {
            (if steps.is_empty() { Mistake::NoStep } else { Mistake::OtherTerm }, steps.first())
        }
    }
}

/// The step as it would be if each binder had kept its name, and so captured whatever has that name.
fn without_renaming(step: &Step) -> Step {
    Step { result: with_old_names(&step.result, &step.renamings, &[]), ..step.clone() }
}

/// `around` are the renamings of the binders that `term` is under.
fn with_old_names(term: &Term, renamings: &[Renaming], around: &[Renaming]) -> Term {
    if let Some(renaming) =
        around.iter().find(|renaming| [Some(renaming.from), Some(renaming.to)].contains(&term.name()))
    {
        return term.reshaped(Shape::Var(renaming.from));
    }
    // A term that is far too large to be the one that was written is not walked.
    if term.size > limits::CLAIM_NODES {
        return term.clone();
    }
    term.map_parts(|_, part| {
        let mut inside = around.to_vec();
        for binder in part.binders {
            if let Some(renaming) = renamings.iter().find(|renaming| renaming.to == binder.name) {
                Rc::make_mut(binder).name = renaming.from;
                inside.push(*renaming);
            }
        }
        *part.term = with_old_names(part.term, renamings, &inside);
    })
}
