//! Reading a file of claims, in which a type error may be a verdict and no error of the file.

use std::collections::HashMap;
use std::rc::Rc;

use crate::base::limits::shown;
use crate::cli::arguments::args::ProgramArgs;
use crate::cli::{Fault, Status};
use crate::history::Snapshot;
use crate::lang::{self, Checking, Failure, LoadOptions, Program, ProgramError, Relation};
use crate::show::{Diagnostic, Locale};
use crate::syntax::{Content, Source, letters_of};

pub fn options(flags: &ProgramArgs) -> LoadOptions {
    LoadOptions { content: Content::Claims, ..flags.options(Checking::Typed) }
}

pub fn claims(
    source: Source,
    flags: &ProgramArgs,
    say: Locale,
    remark: &dyn Fn(&str),
) -> Result<Rc<Program>, Fault> {
    let loaded = lang::load(source, &options(flags));
    if let Some(program) = loaded.as_ref().map_or_else(Failure::ill_typed, Some) {
        let guesses = say.guesses(program, flags.semantics(program).strategy);
        guesses.into_iter().chain(redeclarations(program, say)).for_each(|text| remark(&text));
    }
    let program = loaded.or_else(|failure| {
        let Some(program) = failure.ill_typed() else { return Err(failure) };
        let errors: Vec<_> =
            failure.errors.iter().filter(|error| !is_for_a_verdict(error, program)).cloned().collect();
        if errors.is_empty() { Ok(program.clone()) } else { Err(Failure { errors, ..failure }) }
    });
    let program = program.map_err(|failure| Fault::of_failure(&failure, say))?;
    if let Some(claim) = program.claims.iter().find(|claim| claim.is_empty()) {
        let diagnostic = Diagnostic::new(say, &program.source, claim.span, say.claims_nothing());
        return Err(Fault::Diagnostics(Status::Program, vec![diagnostic.hinted(say.how_to_claim())]));
    }
    if program.claims.is_empty() {
        return Err(Fault::Message(Status::Program, say.no_claims()));
    }
    Snapshot::start_rewriting(&program, &flags.semantics(&program))
        .map_err(|why| Fault::of_unrunnable(why, say))?;
    Ok(program)
}

/// `a ≡ b` or `SKK ≡ I` looks like a claim, and would pass unchecked.
fn redeclarations(program: &Program, say: Locale) -> impl Iterator<Item = String> {
    let mut lines = HashMap::new();
    let again = program.declarations().filter_map(move |(_, global)| {
        let (name, line) = (global.binder.name, program.source.line_of(global.span.start));
        let letters = letters_of(name);
        let is_a_term = !letters.is_empty() && letters.iter().all(|letter| lines.contains_key(letter));
        let again = lines.insert(name, line).map(|earlier| say.declared_again(name, line, earlier));
        again.or_else(|| is_a_term.then(|| say.declares_a_term(name, line)))
    });
    again.take(shown::REDECLARATIONS)
}

/// A type error makes a judgement false, and a step to an ill-typed term is a wrong step. Neither is an error in the file.
fn is_for_a_verdict(error: &ProgramError, program: &Program) -> bool {
    program.claims.iter().filter(|claim| claim.span.contains(error.span.start)).any(|claim| {
        let mut reduced = claim.links.iter().filter(|(sign, _)| sign.relation != Relation::Equal);
        claim.claimed.is_some() || reduced.any(|(sign, _)| sign.span.start < error.span.start)
    })
}
