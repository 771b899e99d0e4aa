//! One claim, with its proof or with what is wrong with it.

use std::io;

use crate::cli::arguments::args::VerifyArgs;
use crate::cli::output::page::Page;
use crate::lang::Claim;
use crate::show::{ChainRow, Diagnostic, Line, Objection, Role, SequencePrinter};
use crate::verify::{Evidence, Neighbour, Report, Verdict, Verifier};

/// `holding` is a flag under which a false claim would hold.
pub fn write(
    claim: &Claim,
    report: &Report,
    holding: Option<Neighbour>,
    verifier: &Verifier,
    args: &VerifyArgs,
    page: &mut Page,
) -> io::Result<()> {
    let (say, program) = (page.console.say, &verifier.rewriter.program);
    let sequence_printer =
        SequencePrinter::new(&verifier.rewriter, program.global_scope_of(claim.first.id()), say);
    let (mut rows, mut trees) = (vec![ChainRow::First(sequence_printer.term(&claim.first))], Vec::new());
    let (mut objection, mut verdicts) = (None, &[][..]);
    match report {
        Report::Misjudged(error) => {
            objection =
                Some(Objection { diagnostic: Diagnostic::of(say, error, program.notation), rows: Vec::new() })
        }
        Report::Undecided(doubt) => rows.push(ChainRow::Note(sequence_printer.doubt(doubt))),
        Report::Chain { verdicts: found, .. } => verdicts = found,
    }
    for (verdict, link) in verdicts.iter().zip(&claim.links) {
        let reached = |rules: String| ChainRow::Link(link.0.relation, rules, sequence_printer.term(&link.1));
        match verdict {
            Verdict::Holds(Evidence::Step(step)) => rows.push(reached(sequence_printer.rules(step))),
            Verdict::Holds(Evidence::Steps(count)) => rows.push(reached(say.steps_taken(count))),
            Verdict::Holds(Evidence::Identity) => rows.push(reached(String::new())),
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
                objection = Some(sequence_printer.objection(refutation, link, verifier.strategy))
            }
            Verdict::Undecided(doubt) => {
                rows.extend([reached("?".into()), ChainRow::Note(sequence_printer.doubt(doubt))]);
            }
        }
    }
    if let Some(Objection { diagnostic, rows: reasons }) = objection {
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
    if let Some(neighbour) = holding {
        page.line(Line::sentence(Role::Text, &say.holds_with(neighbour)))?;
    }
    page.line(say.conclusion(report))
}
