//! Reading a text of claims, and telling one from a program.

use std::rc::Rc;

use super::{LoadOptions, load};
use crate::lang::{Failure, Problem, Program, ProgramError, Relation};
use crate::syntax::{Content, Source};

/// As [`load`], but a type error may be a verdict and no error of the text, and each bare term must claim something.
pub fn load_claims(source: Source, options: &LoadOptions) -> Result<Rc<Program>, Failure> {
    let program =
        load(source, &LoadOptions { content: Content::Claims, ..options.clone() }).or_else(|failure| {
            let Some(program) = failure.ill_typed() else { return Err(failure) };
            let errors: Vec<_> =
                failure.errors.iter().filter(|error| !is_for_a_verdict(error, program)).cloned().collect();
            if errors.is_empty() { Ok(program.clone()) } else { Err(Failure { errors, ..failure }) }
        })?;
    let Some(span) = program.claims.iter().find(|claim| claim.is_empty()).map(|claim| claim.span) else {
        return Ok(program);
    };
    let error = ProgramError { source: program.source.clone(), span, problem: Problem::ClaimsNothing };
    Err(Failure { program: Some(program.clone()), ..Failure::new(program.notation, vec![error]) })
}

/// A type error makes a judgement false, and a step to an ill-typed term is a wrong step.
fn is_for_a_verdict(error: &ProgramError, program: &Program) -> bool {
    program.claims.iter().filter(|claim| claim.span.contains(error.span.start)).any(|claim| {
        let mut reduced = claim.links.iter().filter(|(sign, _)| sign.relation != Relation::Equal);
        claim.claimed.is_some() || reduced.any(|(sign, _)| sign.span.start < error.span.start)
    })
}
