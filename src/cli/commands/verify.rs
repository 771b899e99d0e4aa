//! `pcfdb verify`: each claim of a file, with its proof or with what is wrong with it.

use std::io;
use std::rc::Rc;

use crate::cli::arguments::args::VerifyArgs;
use crate::cli::output::page::Page;
use crate::cli::{Console, Fault, Outcome, Status};
use crate::history::Snapshot;
use crate::lang::{Checking, Claim, Failure, LoadOptions, Program, ProgramError, Relation};
use crate::show::{ChainRow, Diagnostic, Line, Objection, Role, SequencePrinter};
use crate::syntax::Content;
use crate::verify::{Evidence, Verdict, Verifier};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Holds,
    Undecided,
    False,
}

pub fn verify(args: &VerifyArgs, console: &mut Console) -> Outcome {
    let (say, flags) = (console.say, &args.page.program);
    flags.refuse_engine("verify", say)?;
    let program = load(args, console)?;
    let semantics = flags.semantics(&program);
    Snapshot::start_rewriting(&program, &semantics).map_err(|why| Fault::of_unrunnable(why, say))?;

    let verifier = Verifier::new(&program, flags.stepping(&program), &semantics.extra, flags.max_steps);
    let width = console.width();
    let mut page = Page::new(console, args.page.format, width);
    let report = |(index, claim): (usize, &Claim)| {
        page.part(Some(Line::of(
            Role::Dim,
            say.claim_on_line(index + 1, program.source.line_of(claim.span.start)),
        )))?;
        report(claim, &verifier, args, &mut page)
    };
    let standings: io::Result<Vec<Standing>> = program.claims.iter().enumerate().map(report).collect();
    let outcome = standings.map_err(Fault::Output).and_then(|standings| {
        let count = |wanted| standings.iter().filter(|&&standing| standing == wanted).count();
        match (count(Standing::False), count(Standing::Undecided)) {
            (0, 0) => Ok(()),
            (0, undecided) => {
                Err(Fault::Message(Status::Limit, say.claims_undecided(undecided, standings.len())))
            }
            (wrong, _) => Err(Fault::Message(Status::False, say.claims_false(wrong, standings.len()))),
        }
    });
    page.close_after(outcome)
}

fn load(args: &VerifyArgs, console: &Console) -> Result<Rc<Program>, Fault> {
    let (say, flags) = (console.say, &args.page.program);
    let options = LoadOptions { content: Content::Claims, ..flags.options(Checking::Typed) };
    let program = flags.read(flags.source(say)?, &options, console).or_else(|failure| {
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
        Err(Fault::Message(Status::Program, say.no_claims()))
    } else {
        Ok(program)
    }
}

/// A type error makes a judgement false, and a step to an ill-typed term is a wrong step. Neither is an error in the file.
fn is_for_a_verdict(error: &ProgramError, program: &Program) -> bool {
    program.claims.iter().filter(|claim| claim.span.contains(error.span.start)).any(|claim| {
        let mut reduced = claim.links.iter().filter(|(sign, _)| sign.relation != Relation::Equal);
        claim.claimed.is_some() || reduced.any(|(sign, _)| sign.span.start < error.span.start)
    })
}

fn report(claim: &Claim, verifier: &Verifier, args: &VerifyArgs, page: &mut Page) -> io::Result<Standing> {
    let (say, program) = (page.console.say, &verifier.rewriter.program);
    let sequence_printer =
        SequencePrinter::new(&verifier.rewriter, program.global_scope_of(claim.first.id()), say);
    let mut standing = Standing::Holds;
    let mut objection = verifier.misjudgement(claim).map(|error| Objection {
        diagnostic: Diagnostic::of(say, error, program.notation),
        rows: Vec::new(),
    });
    let verdicts = if objection.is_none() { verifier.links(claim) } else { Vec::new() };
    let (mut rows, mut trees) = (vec![ChainRow::First(sequence_printer.term(&claim.first))], Vec::new());
    for (verdict, link) in verdicts.iter().zip(&claim.links) {
        let reached = |rules: String| ChainRow::Link(link.0.relation, rules, sequence_printer.term(&link.1));
        match verdict {
            Verdict::Holds(Evidence::Step(step)) => rows.push(reached(sequence_printer.rules(step))),
            Verdict::Holds(Evidence::Steps(count)) => rows.push(reached(say.steps_taken(count))),
            Verdict::Holds(Evidence::Proof(proof)) => {
                match args.tree.then(|| sequence_printer.derivation(proof)) {
                    Some(Some(tree)) => {
                        rows.push(reached(String::new()));
                        trees.push(tree);
                    }
                    wanted => {
                        sequence_printer.add_chain(proof, &mut rows);
                        rows.extend(wanted.map(|_| ChainRow::Note(say.too_long_for_tree())));
                    }
                }
            }
            Verdict::False(refutation) => {
                objection = Some(sequence_printer.objection(refutation, link, verifier.stepping))
            }
            Verdict::Undecided(doubt) => {
                rows.extend([reached("?".into()), ChainRow::Note(sequence_printer.doubt(doubt))]);
                standing = Standing::Undecided;
            }
        }
    }
    if let Some(Objection { diagnostic, rows: reasons }) = objection {
        standing = Standing::False;
        page.chain(if rows.len() > 1 { rows } else { Vec::new() })?;
        page.diagnostic(&diagnostic)?;
        page.chain(reasons)?;
    } else {
        if let Some((claimed, ChainRow::First(last) | ChainRow::Link(.., last))) =
            claim.claimed.as_ref().zip(rows.last_mut())
        {
            *last =
                std::mem::take(last).and(Role::Dim, " : ").then(sequence_printer.printer.type_line(claimed));
        }
        // A tree ends in its equation, so one alone needs no chain above it.
        page.chain(if trees.len() == 1 && rows.len() == 2 { Vec::new() } else { rows })?;
        trees.into_iter().try_for_each(|tree| page.derivation(tree.len(), tree.into_iter()))?;
    }
    page.line(match standing {
        Standing::Holds => Line::of(Role::Rule, format!("✓ {}", say.claim_holds())),
        Standing::Undecided => Line::of(Role::Key, format!("? {}", say.claim_undecided())),
        Standing::False => Line::of(Role::Error, format!("✗ {}", say.claim_is_false())),
    })?;
    Ok(standing)
}
