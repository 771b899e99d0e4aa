//! A whole claim: its judgement, each of its links, the one type of its terms, and where it ends.

use super::subscript::Subscript;
use super::{Doubt, Finishing, Refutation, Terminus, Verdict, Verifier};
use crate::lang::{Checking, Claim, Problem, ProgramError, Relation, Sign, Term, Type};

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Holds,
    Undecided,
    False,
}

/// The line and the grade of each claim of a text.
pub struct Grades(pub Vec<(usize, Grade)>);

pub enum Report<'a> {
    /// Some term lacks the type that is claimed.
    Misjudged(&'a ProgramError),
    Undecided(Doubt),
    Chain {
        /// One for each link, up to the first that is false.
        verdicts: Vec<Verdict>,
        /// There is one if it takes steps, and all of it holds.
        terminus: Option<Terminus>,
    },
}

impl Grades {
    pub fn worst(&self) -> Grade {
        self.0.iter().map(|&(_, grade)| grade).max().unwrap_or(Grade::Holds)
    }

    pub fn lines_of_worst(&self) -> impl Iterator<Item = usize> {
        let worst = self.worst();
        self.0.iter().filter(move |&&(_, grade)| grade == worst).map(|&(line, _)| line)
    }
}

impl Report<'_> {
    pub fn grade(&self) -> Grade {
        match self {
            Report::Misjudged(_) => Grade::False,
            Report::Undecided(_) => Grade::Undecided,
            Report::Chain { verdicts, .. } => {
                verdicts.iter().map(Verdict::grade).max().unwrap_or(Grade::Holds)
            }
        }
    }
}

impl Verdict {
    pub fn grade(&self) -> Grade {
        match self {
            Verdict::Holds(_) => Grade::Holds,
            Verdict::Undecided(_) => Grade::Undecided,
            Verdict::False(_) => Grade::False,
        }
    }
}

impl Verifier {
    pub fn check(&self, claim: &Claim) -> Report<'_> {
        let misjudgement =
            claim.terms().find_map(|term| self.type_error(term)).filter(|_| claim.claimed.is_some());
        match (misjudgement, claim.unknown_context) {
            (Some(ProgramError { problem: Problem::Unbound(..), .. }), Some(context)) => {
                Report::Undecided(Doubt::UnknownContext(context))
            }
            (Some(error), _) => Report::Misjudged(error),
            (None, _) => self.ended(claim, self.links(claim)),
        }
    }

    fn links(&self, claim: &Claim) -> Vec<Verdict> {
        let (mut verdicts, mut common) = (Vec::new(), self.type_of(&claim.first).cloned());
        for (from, (sign, to)) in claim.terms().zip(&claim.links) {
            let typed = self.type_with(common.take(), to);
            common = typed.as_ref().ok().cloned().flatten();
            // Of a wrong step, what it got wrong says more than the type that it changed.
            verdicts.push(match typed {
                Err(refutation) if sign.relation == Relation::Equal => Verdict::False(*refutation),
                typed => match (self.link([from, to], sign, common.clone()), typed) {
                    (Ok(Verdict::False(refutation)), _) => Verdict::False(refutation),
                    (_, Err(refutation)) => Verdict::False(*refutation),
                    (verdict, Ok(_)) => verdict.unwrap_or_else(Verdict::Undecided),
                },
            });
            if let Some(Verdict::False(_)) = verdicts.last() {
                break;
            }
        }
        verdicts
    }

    /// With `--finished`, a last term that still has a step makes the last link false.
    fn ended(&self, claim: &Claim, mut verdicts: Vec<Verdict>) -> Report<'_> {
        let holds = verdicts.iter().all(|verdict| verdict.grade() == Grade::Holds);
        let Some((sign, last)) = claim.links.last().filter(|_| holds && claim.takes_steps()) else {
            return Report::Chain { verdicts, terminus: None };
        };
        let wider = self.allowing(&Subscript::of(&sign.rules, &self.rewriter.program).extra_rules());
        let unfinished = match (wider.as_ref().unwrap_or(self).terminus(last), self.finishing) {
            (Ok(Terminus::CanGoOn(step)), Finishing::Required) => {
                Verdict::False(Refutation::Unfinished(step))
            }
            (Err(limit), Finishing::Required) => Verdict::Undecided(limit.into()),
            (terminus, Finishing::Optional | Finishing::Required) => {
                return Report::Chain { verdicts, terminus: terminus.ok() };
            }
        };
        verdicts.pop();
        verdicts.push(unfinished);
        Report::Chain { verdicts, terminus: None }
    }

    fn link(&self, sides: [&Term; 2], sign: &Sign, common: Option<Type>) -> Result<Verdict, Doubt> {
        let [in_steps, in_equations] = self.failed;
        let failed = if sign.relation.is_reduction() { in_steps } else { in_equations };
        if let Some(id) = failed.filter(|&id| self.rewriter.program[id].span.start < sign.span.start) {
            return Err(Doubt::Declaration(id));
        }
        let named = Subscript::of(&sign.rules, &self.rewriter.program);
        if let Some(name) = named.name_of_no_axiom().filter(|_| sign.relation != Relation::Step) {
            return Err(Doubt::UnknownRule(name));
        }
        let check = |verifier: &Verifier| match sign.relation {
            Relation::Identical if named.is_empty() => verifier.identity(sides),
            Relation::Identical | Relation::Equal | Relation::Step
                if named.only_renames() && named.unknown_name().is_none() =>
            {
                verifier.identity(sides)
            }
            Relation::Identical | Relation::Equal => verifier.equation(sides, &named, common.clone()),
            Relation::Step => verifier.one_step(sides, &named),
            Relation::Steps => verifier.many_steps(sides, &named),
            Relation::Evaluates => verifier.evaluation(sides, &named),
        };
        let wider = self.allowing(&named.extra_rules()).filter(|_| sign.relation.is_reduction());
        if let (Relation::Evaluates, Some(wider)) = (sign.relation, &wider) {
            return check(wider);
        }
        match (check(self), wider) {
            (Ok(Verdict::False(_)) | Err(Doubt::Limit(_)), Some(wider)) => check(&wider),
            (verdict, _) => verdict,
        }
    }

    /// The type that the chain has once `next` is in it. It has none once a term has none.
    fn type_with(&self, common: Option<Type>, next: &Term) -> Result<Option<Type>, Box<Refutation>> {
        match (common, self.type_of(next), self.type_error(next)) {
            (Some(common), Some(own), _) => match common.in_common(own) {
                None => Err(Refutation::Types([common, own.clone()]).into()),
                narrower => Ok(narrower),
            },
            (Some(_), _, Some(error)) if self.checking != Checking::Untyped => {
                Err(Refutation::IllTyped(error.clone()).into())
            }
            _ => Ok(None),
        }
    }

    fn type_of(&self, term: &Term) -> Option<&Type> {
        self.rewriter.program.type_of(term.id()).filter(|_| self.type_error(term).is_none())
    }

    fn type_error(&self, term: &Term) -> Option<&ProgramError> {
        self.rewriter.program.type_errors.get(&term.id()).map(|failure| &failure.error)
    }
}
