//! `→`, `↠` and `⇓`: whether one term reduces to another and, if not, what was got wrong.

use std::rc::Rc;

use super::checker::Checker;
use super::run::{Ending, Run};
use super::search::{Search, Sought};
use super::subscript::Subscript;
use super::theory::{Allowed, derivable_steps};
use super::{Axiom, Doubt, Evidence, Refutation, Step, Verdict, Verifier, form, is_term, whole_form};
use crate::base::{Limit, Symbol, limits};
use crate::lang::{ExtraRule, Nameless, Reach, Renaming, Rule, Semantics, Shape, Strategy, Stuck, Term};

const ETA: Axiom = Axiom::Rule(Rule::Eta);

/// Where a chain of steps has got to.
pub enum Terminus {
    Value,
    /// In the untyped calculus.
    NormalForm,
    Stuck,
    CanGoOn(Step),
}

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
    /// The strategy is waiting for this variable to become a value.
    Variable(Symbol),
    NoStep,
    OtherTerm,
}

impl Verifier {
    pub(super) fn one_step(
        &self,
        sides @ [from, to]: [&Term; 2],
        named: &Subscript,
    ) -> Result<Verdict, Doubt> {
        whole_form(&self.rewriter, from)?;
        let (wanted, mut steps) = (whole_form(&self.rewriter, to)?, self.steps_from(from)?);
        // No strategy says when η is due.
        if named.extra_rules().contains(&ExtraRule::Eta) {
            steps.extend(self.theory.steps(from, &|axiom| axiom == ETA).collect::<Result<Vec<_>, _>>()?);
        }
        let arriving: Vec<&Step> = steps.iter().filter(|step| self.gives(step, &wanted)).collect();
        if let Some(&step) = arriving.iter().find(|step| named.describes(step)) {
            self.replay([step.clone()].into_iter(), sides, &|_| true)?;
            return match named.unknown_name() {
                Some(name) => Err(Doubt::RightStepUnknownRule(name, step.clone())),
                None => Ok(Verdict::Holds(Evidence::Step(step.clone()))),
            };
        }
        if let Some(name) = named.unknown_name().filter(|_| is_term(&self.rewriter, from, &wanted)) {
            return Err(Doubt::SameTermUnknownRule(name));
        }
        let (mistake, right) = match arriving.first() {
            Some(&step) => (Mistake::OtherRule, Some(step)),
            None => self.mistake(from, &steps, &wanted),
        };
        Ok(Verdict::False(Refutation::WrongStep(mistake, right.cloned())))
    }

    pub(super) fn many_steps(
        &self,
        sides @ [from, to]: [&Term; 2],
        named: &Subscript,
    ) -> Result<Verdict, Doubt> {
        let allowed = |axiom| named.allows(axiom) && self.is_reduction(axiom);
        let by_strategy = match self
            .way_to(from, &whole_form(&self.rewriter, to)?, &|step| named.allows_step(step))
        {
            Ok((count, None)) => {
                let mut run = Run::of(&self.rewriter, from, self.steps);
                self.replay(std::iter::from_fn(|| run.step().ok()).take(count as usize), sides, &allowed)?;
                return Ok(Verdict::Holds(Evidence::Steps(count)));
            }
            Ok((_, Some(step))) => Ok(Refutation::OtherRule(step)),
            Err(Ending::Limit(limit)) => Err(limit),
            Err(ending) => Ok(Refutation::NotOnTheWay(ending)),
        };
        let is_eta_alone =
            self.is_reduction(ETA) && named.allows(ETA) && !named.allows(Axiom::Rule(Rule::Beta));
        let search = Search::new(&self.theory, &allowed, self.steps);
        let found = match by_strategy {
            _ if self.strategy.is_chosen() || is_eta_alone => {
                search.everywhere(sides, Sought::Reduction)?.ok_or(Refutation::NeverMeet)
            }
            // The rules of a block may allow another way than the strategy's.
            Ok(refutation) if self.rewriter.interpreter.is_some() => {
                search.everywhere(sides, Sought::Derivable(&self.rewriter))?.ok_or(refutation)
            }
            refutation => Err(refutation?),
        };
        let proof = match found {
            Ok(proof) => proof,
            Err(refutation) => return Ok(Verdict::False(refutation)),
        };
        let [(_, steps), _] = proof.sides;
        if let Some(stray) = steps.iter().find(|step| !named.allows_step(step)) {
            return Ok(Verdict::False(Refutation::OtherRule(stray.clone())));
        }
        let count = steps.len() as u64;
        self.replay(steps.into_iter(), sides, &allowed).map(|()| Verdict::Holds(Evidence::Steps(count)))
    }

    /// `M ⇓ V`
    pub(super) fn evaluation(
        &self,
        sides @ [_, to]: [&Term; 2],
        named: &Subscript,
    ) -> Result<Verdict, Doubt> {
        let verdict = self.many_steps(sides, named);
        Ok(match (verdict, self.terminus(to)?) {
            (Ok(Verdict::False(refutation)), _) => Verdict::False(refutation),
            (verdict, Terminus::Value | Terminus::NormalForm) => verdict?,
            (_, Terminus::Stuck) => Verdict::False(Refutation::NoValue),
            (_, Terminus::CanGoOn(step)) => Verdict::False(Refutation::Unfinished(step)),
        })
    }

    pub(super) fn terminus(&self, term: &Term) -> Result<Terminus, Limit> {
        whole_form(&self.rewriter, term)?;
        if let Some(step) = self.steps_from(term)?.into_iter().next() {
            return Ok(Terminus::CanGoOn(step));
        }
        let is_normal = || self.theory.steps(term, &|axiom| self.is_reduction(axiom)).next().is_none();
        if !self.rewriter.program.notation.is_typed() && is_normal() {
            return Ok(Terminus::NormalForm);
        }
        // A strategy that goes to the normal form does not tell a value from a term that is stuck.
        let semantics = &self.rewriter.semantics;
        let strategy = match semantics.strategy.row().reach {
            Reach::Weak => semantics.strategy,
            Reach::Strong => Strategy::Value,
        };
        let weak = self.rewriter.under(Semantics { strategy, ..semantics.clone() });
        Ok(if weak.start_query(term.clone(), 0).is_done() { Terminus::Value } else { Terminus::Stuck })
    }

    fn replay(
        &self,
        steps: impl Iterator<Item = Step>,
        sides: [&Term; 2],
        allowed: Allowed,
    ) -> Result<(), Doubt> {
        Checker::new(&self.rewriter, allowed).reduces(steps, sides).then_some(()).ok_or(Doubt::Refused)
    }

    /// Those that a `→` may stand for, with the strategy's own first.
    fn steps_from(&self, from: &Term) -> Result<Vec<Step>, Limit> {
        let own = match Run::of(&self.rewriter, from, 1).step() {
            Ok(step) => Some(Ok(step)),
            Err(Ending::Limit(limit)) => Some(Err(limit)),
            Err(Ending::Done(_) | Ending::Stuck(..) | Ending::Loops) => None,
        };
        let is_reduction = |axiom| self.is_reduction(axiom);
        let others = self.strategy.is_chosen().then(|| self.theory.steps(from, &is_reduction));
        own.into_iter()
            .chain(others.into_iter().flatten())
            .chain(derivable_steps(&self.rewriter, from))
            .collect()
    }

    pub(super) fn is_reduction(&self, axiom: Axiom) -> bool {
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
        allowed: &dyn Fn(&Step) -> bool,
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
            stray = stray.or(Some(step).filter(|step| !allowed(step)));
        }
        Ok((run.steps(), stray))
    }

    /// With the one of `steps` that was probably meant.
    fn mistake<'s>(&self, from: &Term, steps: &'s [Step], wanted: &Nameless) -> (Mistake, Option<&'s Step>) {
        let is_wanted = |term: &Term| is_term(&self.rewriter, term, wanted);
        let mut redexes = self.rewriter.places(from).flat_map(|place| {
            let contractions = self.rewriter.contractions(&place.focus).into_iter().flatten();
            contractions.map(move |contracted| Step::at(place.clone(), contracted))
        });
        let captures = |step: &'s Step| {
            let undone = subsets(&step.renamings).find(|undone| is_wanted(&without(undone, step).after()))?;
            Some((undone[0], step))
        };
        let waiting = || {
            let Err(Ending::Stuck(_, Stuck::Unbound(x))) = Run::of(&self.rewriter, from, 1).step() else {
                return None;
            };
            Some(x).filter(|_| steps.is_empty())
        };
        let has_its_text = |step: &&Step| {
            form(&self.rewriter, &step.after(), wanted.nodes).is_some_and(|found| found.text == wanted.text)
        };
        if is_wanted(from) {
            (Mistake::SameTerm, steps.first())
        } else if let Some(x) = waiting() {
            (Mistake::Variable(x), None)
        } else if let Some(step) = redexes.find(|step| self.gives(step, wanted)) {
            (Mistake::OtherRedex(step), steps.first())
        } else if let Some((renaming, step)) = steps.iter().find_map(captures) {
            (Mistake::Captured(renaming), Some(step))
        } else if let Ok((count, _)) = self.way_to(from, wanted, &|_| true) {
            (Mistake::Skipped(count), steps.first())
        } else if let Some(step) = steps.iter().find(has_its_text) {
            (Mistake::Annotation, Some(step))
        } else {
            (if steps.is_empty() { Mistake::NoStep } else { Mistake::OtherTerm }, steps.first())
        }
    }
}

/// All but the empty one. A step reports only a few renamings.
fn subsets(renamings: &[Renaming]) -> impl Iterator<Item = Vec<Renaming>> {
    (1..1_u32 << renamings.len()).map(|chosen| {
        let numbered = renamings.iter().enumerate();
        numbered.filter(|(index, _)| chosen >> index & 1 == 1).map(|(_, renaming)| *renaming).collect()
    })
}

/// The step as it would be if these binders had kept their names, and so captured whatever has those names.
fn without(renamings: &[Renaming], step: &Step) -> Step {
    Step { result: with_old_names(&step.result, renamings, &[]), ..step.clone() }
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
