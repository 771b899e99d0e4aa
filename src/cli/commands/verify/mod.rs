//! `pcfdb verify`: each claim of a file in full, a line for each of many files, or a line of JSON for each claim.

mod load;
mod report;

use std::rc::Rc;

use serde::Serialize;

use crate::cli::arguments::args::{ProgramArgs, SequenceFormat, VerifyArgs};
use crate::cli::output::page::Page;
use crate::cli::output::sequence::json_line;
use crate::cli::{Console, Fault, Outcome, Status};
use crate::lang::{Checking, Program};
use crate::show::{Line, Role};
use crate::verify::{Criteria, Finishing, Grade, Grades, Neighbours, Verifier};

#[derive(Serialize)]
struct Record<'a> {
    file: &'a str,
    claim: usize,
    line: usize,
    verdict: &'static str,
}

pub fn verify(args: &VerifyArgs, console: &mut Console) -> Outcome {
    args.program.refuse_engine("verify", console.say)?;
    let width = console.width();
    let mut page = Page::new(console, args.format.of_page(), width);
    let outcome = match args.more.is_empty() {
        true => one_file(args, &mut page),
        false => many_files(args, &mut page),
    };
    page.close_after(outcome)
}

fn one_file(args: &VerifyArgs, page: &mut Page) -> Outcome {
    let (say, flags) = (page.console.say, &args.program);
    let source = flags.source(say)?;
    let program = load::claims(source.clone(), flags, say, &|remark| page.console.note(remark))?;
    let grades = match args.format {
        SequenceFormat::Json => grade(&program, args, page)?,
        SequenceFormat::Text | SequenceFormat::Latex => {
            let (verifier, mut grades) = (Verifier::new(&program, criteria(args, &program)), Vec::new());
            let neighbours =
                Neighbours::of(&program, criteria(args, &program), source, &flags.options(Checking::Typed));
            for (index, claim) in program.claims.iter().enumerate() {
                let line = program.source.line_of(claim.span.start);
                page.part(Some(Line::of(Role::Dim, say.claim_on_line(index + 1, line))))?;
                let report = verifier.check(claim);
                let holding =
                    (report.grade() == Grade::False).then(|| neighbours.where_holds(index)).flatten();
                report::write(claim, &report, holding, &verifier, args, page)?;
                grades.push((line, report.grade()));
            }
            Grades(grades)
        }
    };
    grades.worst().status().map_or(Ok(()), |status| Err(Fault::Message(status, say.tally(&grades))))
}

/// A file that cannot be read gets its errors and its line, and the rest go on.
fn many_files(args: &VerifyArgs, page: &mut Page) -> Outcome {
    let (say, mut failures) = (page.console.say, Vec::new());
    let paths: Vec<_> = args.program.file.iter().chain(&args.more).collect();
    page.part(None)?;
    for &path in &paths {
        let (name, flags) =
            (path.display(), ProgramArgs { file: Some(path.clone()), ..args.program.clone() });
        let remark = |remark: &str| page.console.note(&format!("{name}: {remark}"));
        let loaded = flags.source(say).and_then(|source| load::claims(source, &flags, say, &remark));
        let (status, line) = match loaded.and_then(|program| grade(&program, args, page)) {
            Ok(grades) => (grades.worst().status(), grades.worst().marked(say.placed_tally(&grades))),
            Err(Fault::Message(status, message)) => {
                if args.format == SequenceFormat::Json {
                    page.console.error(&format!("{name}: {message}"));
                }
                (Some(status), Line::of(Role::Error, format!("! {message}")))
            }
            Err(Fault::Diagnostics(status, diagnostics)) => {
                page.console.diagnostics(&diagnostics);
                (Some(status), Line::of(Role::Error, format!("! {}", diagnostics[0].title)))
            }
            Err(fault @ (Fault::Arguments(_) | Fault::Output(_))) => return Err(fault),
        };
        if args.format != SequenceFormat::Json {
            page.line(Line::of(Role::Text, format!("{name}: ")).then(line))?;
        }
        std::io::Write::flush(page.console)?;
        failures.extend(status);
    }
    let worst = failures.iter().max_by_key(|&&status| status as u8);
    worst.map_or(Ok(()), |&status| Err(Fault::Message(status, say.files_fail(failures.len(), paths.len()))))
}

/// As JSON, each grade is written as it is found.
fn grade(program: &Rc<Program>, args: &VerifyArgs, page: &mut Page) -> Result<Grades, Fault> {
    let (verifier, mut grades) = (Verifier::new(program, criteria(args, program)), Vec::new());
    for (index, claim) in program.claims.iter().enumerate() {
        let (line, grade) = (program.source.line_of(claim.span.start), verifier.check(claim).grade());
        if args.format == SequenceFormat::Json {
            let verdict = match grade {
                Grade::Holds => "holds",
                Grade::Undecided => "undecided",
                Grade::False => "false",
            };
            json_line(page.console, &Record { file: &program.source.name, claim: index + 1, line, verdict })?;
        }
        grades.push((line, grade));
    }
    Ok(Grades(grades))
}

fn criteria(args: &VerifyArgs, program: &Program) -> Criteria {
    let flags = &args.program;
    Criteria {
        strategy: flags.semantics(program).strategy,
        extra: flags.rule.clone(),
        finishing: if args.finished { Finishing::Required } else { Finishing::Optional },
        checking: flags.options(Checking::Typed).checking,
        steps: flags.max_steps,
    }
}

impl Grade {
    fn status(self) -> Option<Status> {
        match self {
            Grade::Holds => None,
            Grade::Undecided => Some(Status::Limit),
            Grade::False => Some(Status::False),
        }
    }
}
