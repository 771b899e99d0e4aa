//! `=` and `≡`: a proof, or else a reason why there can be none.

use super::checker::Checker;
use super::leftmost::{Fate, Leftmost};
use super::search::{Search, Sought};
use super::subscript::Subscript;
use super::theory::Allowed;
use super::{Doubt, Evidence, Proof, Refutation, Verdict, Verifier, witness};
use crate::lang::{Shape, Term, Type};
use crate::syntax::Discipline;

impl Verifier {
    /// `≡` allows no axiom, unless it names some.
    pub(super) fn identity(&self, sides: [&Term; 2]) -> Result<Verdict, Doubt> {
        match self.theory.leftmost(sides, &|_| false, self.steps)? {
            Leftmost::Meet(proof) => {
                self.checked(proof, sides, &|_| false).map(|_| Verdict::Holds(Evidence::Identity))
            }
            Leftmost::Apart(_) => Ok(Verdict::False(Refutation::OtherTerm)),
        }
    }

    /// `common` is the type that the chain has, if it has one.
    pub(super) fn equation(
        &self,
        sides: [&Term; 2],
        named: &Subscript,
        common: Option<Type>,
    ) -> Result<Verdict, Doubt> {
        let program = &self.rewriter.program;
        let has_block = program.extension.is_some();
        let allowed = |axiom| named.allows(axiom) && (!has_block || self.is_reduction(axiom));
        let proved = |proof: Proof| match proof
            .sides
            .iter()
            .flat_map(|(_, steps)| steps)
            .all(|step| named.allows_step(step))
        {
            true => self.checked(proof, sides, &allowed).map(|proof| Verdict::Holds(Evidence::Proof(proof))),
            false => Err(Doubt::NoProof),
        };
        let fates = match self.theory.leftmost(sides, &allowed, self.steps)? {
            Leftmost::Meet(proof) => return proved(proof),
            Leftmost::Apart(fates) => fates,
        };
        // The rules of a block need not be confluent, so that two results differ shows nothing.
        if has_block {
            let found =
                Search::new(&self.theory, &allowed, self.steps).everywhere(sides, Sought::Equation)?;
            return found.map_or(Err(Doubt::NoCommonReduct), proved);
        }
        if let Some(witness) = witness::find(&self.theory, sides, common, self.steps) {
            return Ok(Verdict::False(Refutation::Witness(witness)));
        }
        // With no types, to be equal is to have a proof. With them, `x + 0` is `x` though no axiom says so.
        let is_untyped = !program.notation.is_typed();
        let normal_forms = match fates {
            [Fate::Normal(left), Fate::Normal(right)] if is_untyped || self.are_pure([&left, &right]) => {
                [Some(left), Some(right)]
            }
            [Fate::Normal(_), Fate::Normal(_)] => return Err(Doubt::NoProof),
            [Fate::Normal(left), Fate::Loops] if is_untyped => [Some(left), None],
            [Fate::Loops, Fate::Normal(right)] if is_untyped => [None, Some(right)],
            fates => {
                // The limit that stopped the likelier search is the one to name.
                let first = fates
                    .iter()
                    .find_map(|fate| if let Fate::Unknown(limit) = fate { Some(*limit) } else { None });
                return match Search::new(&self.theory, &allowed, self.steps)
                    .everywhere(sides, Sought::Equation)
                    .map_err(|limit| first.unwrap_or(limit))?
                {
                    Some(proof) => proved(proof),
                    None if is_untyped => Ok(Verdict::False(Refutation::NeverMeet)),
                    None => Err(Doubt::NoProof),
                };
            }
        };
        Ok(Verdict::False(Refutation::NormalForms(normal_forms)))
    }

    fn checked(&self, proof: Proof, sides: [&Term; 2], allowed: Allowed) -> Result<Proof, Doubt> {
        if Checker::new(&self.theory.rewriter, allowed).proves(&proof, sides) {
            Ok(proof)
        } else {
            Err(Doubt::Refused)
        }
    }

    /// Whether they are terms of the untyped calculus too, which a notation with no annotations also reads.
    fn are_pure(&self, terms: [&Term; 2]) -> bool {
        let rewriter = &self.theory.rewriter;
        let mut places = terms.into_iter().flat_map(|term| rewriter.places(term));
        rewriter.program.notation.row().discipline == Discipline::Inferred
            && places.all(|place| {
                matches!(
                    place.focus.shape,
                    Shape::Var(_) | Shape::Free(_) | Shape::Global(..) | Shape::Fun(..) | Shape::App(..)
                )
            })
    }
}
