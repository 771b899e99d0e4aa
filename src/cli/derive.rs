//! `pcfdb derive`: a derivation tree for each item of the program.

use std::io::{self, Write};
use std::rc::Rc;

use super::args::{DeriveArgs, TreeFormat};
use super::{Console, Fault, Outcome};
use crate::base::{Limit, limits};
use crate::history::{History, Slice};
use crate::lang::{Checking, Halt, Program, Term};
use crate::machine::{Folding, Reader};
use crate::show::{Judgement, Line, Printer, Role, latex, proof};

use crate::trees;

/// About what a step adds to a big-step derivation, in bytes.
const BYTES_A_STEP: usize = 256;
const NODES: u32 = 80;

struct Page<'a> {
    console: &'a mut Console,
    format: TreeFormat,
    width: usize,
    trees: usize,
    /// How many premises have been given names in LaTeX.
    names: usize,
}

pub fn derive(args: &DeriveArgs, console: &mut Console) -> Outcome {
    let say = console.say;
    let checking = if args.big_step { Checking::Typed } else { Checking::Required };
    let (program, failure) = match args.program.read(args.program.source(say)?, checking, console) {
        Ok(program) => (program, None),
        // An ill-typed program still has a typing derivation, as far as the premise that fails.
        Err(failure) => match failure.ill_typed().filter(|_| !args.big_step) {
            Some(program) => (program.clone(), Some(failure)),
            None => return Err(Fault::of_failure(&failure, say)),
        },
    };
    let width = args.width.map_or_else(|| console.width(), usize::from);
    let mut page = Page { console, format: args.format, width, trees: 0, names: 0 };
    let outcome =
        if args.big_step { big_step(args, &program, &mut page) } else { typing(&program, &mut page) };
    if args.format == TreeFormat::Latex && (page.trees > 0 || outcome.is_ok()) {
        let opening = if page.trees == 0 { latex::OPENING } else { "" };
        writeln!(console, "{opening}{}", latex::CLOSING)?;
    }
    outcome.and(failure.map_or(Ok(()), |failure| Err(Fault::of_failure(&failure, say))))
}

fn typing(program: &Program, page: &mut Page) -> Outcome {
    if !program.has_types() {
        return Err(Fault::usage(page.console.say.lambda_has_no_types()));
    }
    for item in program.items() {
        let (rows, printer) = (trees::typing(program, item.id(), usize::MAX), Printer::new(program, NODES));
        page.tree(program, item, rows.len(), rows.iter().map(|row| printer.typing(row)))?;
    }
    Ok(())
}

fn big_step(args: &DeriveArgs, program: &Rc<Program>, page: &mut Page) -> Outcome {
    let start = args.program.start(program, page.console.say)?;
    let (machine, first) = start
        .on_machine()
        .ok_or_else(|| Fault::usage(page.console.say.runs_on_rewriter("derive --big-step")))?;
    let limits = args.program.limits(limits::SHOWN_STEPS);
    let mut history = History::new(start.clone(), limits);
    let last = history.explore((limits.memory / BYTES_A_STEP) as u64, &Slice::endless()).unwrap_or(0);
    let rows = trees::big_step(machine, first, last);
    let (printer, output) = (Printer::new(program, NODES), history.output(last));
    let trees: Vec<_> = rows.chunk_by(|_, next| next.level > 0).collect();
    for (index, tree) in trees.iter().enumerate() {
        // A function's declaration is one axiom, which says nothing unless it is the result.
        let item = &program[tree[0].item.term];
        if item.as_function().is_none() || index + 1 == trees.len() {
            let mut reader = Reader::new(machine, Folding::Names, program.site_of(item.id()), 5 * NODES);
            let judgements = tree.iter().map(|row| printer.evaluation(machine, &mut reader, row, output));
            page.tree(program, item, tree.len(), judgements)?;
            page.legend(printer.legend(reader.abbreviations(), &page.console.say.where_()))?;
        }
    }
    Fault::of_ending(
        history.frontier(),
        history.ending().unwrap_or(Halt::Limit(Limit::Memory(limits.memory))),
        page.console,
    )
}

impl Page<'_> {
    fn legend(&mut self, lines: Vec<Line>) -> io::Result<()> {
        let (width, charset) = (self.width, self.console.charset);
        lines.into_iter().try_for_each(|line| match self.format {
            TreeFormat::Latex => writeln!(self.console, "\\par{}", latex::code(&line)),
            TreeFormat::Text => {
                line.spelt(charset).hanging(width, 10).into_iter().try_for_each(|row| self.console.line(row))
            }
        })
    }
    fn tree(
        &mut self,
        program: &Program,
        item: &Term,
        size: usize,
        mut judgements: impl Iterator<Item = Judgement>,
    ) -> io::Result<()> {
        let name = program.declaration_of(item.id()).map(|id| program[id].binder.name);
        let heading = name.map(|name| Line::of(Role::Keyword, "let").and(Role::Text, format!(" {name}")));
        self.trees += 1;
        if self.format == TreeFormat::Latex {
            let opening = if self.trees == 1 { latex::OPENING } else { "" };
            let heading = heading.map(|heading| latex::code(&heading)).unwrap_or_default();
            let proof = latex::proof(&judgements.collect::<Vec<_>>(), &mut self.names);
            return writeln!(self.console, "{opening}\n\\par\\bigskip{heading}\\nopagebreak\n{proof}");
        }
        for line in (self.trees > 1).then(Line::default).into_iter().chain(heading) {
            self.console.line(line)?;
        }
        let (width, charset) = (self.width, self.console.charset);
        // A tree with more judgements than columns has no room for bars, and is written as it is made.
        let small: Vec<Judgement> = if size <= width { judgements.by_ref().collect() } else { Vec::new() };
        match proof::bars(&small, width, charset) {
            Some(lines) => lines.into_iter().try_for_each(|line| self.console.line(line)),
            None => small.into_iter().chain(judgements).try_for_each(|judgement| {
                let opening = proof::indentation(judgement.level, width / 5).spelt(charset);
                self.console.line(proof::outline_row(opening, &judgement, width, charset))
            }),
        }
    }
}
