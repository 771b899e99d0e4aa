//! `=`: a proof, or else a reason why there can be none.

use super::search::{Fate, Leftmost, Search, Sought};
use super::{Doubt, Evidence, Proof, Refutation, Verdict, Verifier, checker, subscript, witness};
use crate::base::Symbol;
use crate::lang::{Shape, Term};
use crate::syntax::Discipline;

impl Verifier {
    pub(super) fn equation(&self, sides: [&Term; 2], rules: &[Symbol]) -> Result<Verdict, Doubt> {
        let program = &self.rewriter.program;
        let allowed = subscript::axioms(rules, program.notation.row().rule_names)?;
        let types = sides
            .map(|side| program.type_of(side.id()).filter(|_| !program.type_errors.contains_key(&side.id())));
        let common = match types {
            [Some(left), Some(right)] => match left.in_common(right) {
                None => return Ok(Verdict::False(Refutation::Types([left.clone(), right.clone()]))),
                common => common,
            },
            _ => None,
        };
        let search = || Search::new(&self.theory, &allowed, self.steps);
        let fates = match search().leftmost(sides)? {
            Leftmost::Meet(proof) => return self.checked(proof),
            Leftmost::Apart(fates) => fates,
        };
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
                return match search()
                    .everywhere(sides, Sought::Equation)
                    .map_err(|limit| first.unwrap_or(limit))?
                {
                    Some(proof) => self.checked(proof),
                    None if is_untyped => Ok(Verdict::False(Refutation::NeverMeet)),
                    None => Err(Doubt::NoProof),
                };
            }
        };
        Ok(Verdict::False(Refutation::NormalForms(normal_forms)))
    }

    fn checked(&self, proof: Proof) -> Result<Verdict, Doubt> {
        let is_sound = checker::accepts(&proof, &self.theory.rewriter);
        if is_sound { Ok(Verdict::Holds(Evidence::Proof(proof))) } else { Err(Doubt::Refused) }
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
