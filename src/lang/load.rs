//! The whole front end: choosing the notation, then parsing, elaborating and checking in it.

use std::rc::Rc;

use strum::IntoEnumIterator;

use super::elaborate::Elaborator;
use super::{Failure, Problem, Program, ProgramError, Surroundings, Term, infer};
use crate::syntax::{self, Detection, Notation, Source, Span, Token, Tokens};

#[derive(Clone, Default)]
pub struct LoadOptions {
    pub notation: Option<Notation>,
    pub checking: Checking,
    /// Each is `name : type`.
    pub assumptions: Vec<Rc<Source>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Checking {
    #[default]
    Typed,
    Untyped,
}

pub fn load(source: Source, options: &LoadOptions) -> Result<Rc<Program>, Failure> {
    let source = Rc::new(source.without_latex());
    let tokens = syntax::lex(&source.text);
    let chosen = match options.notation {
        Some(notation) => Some(notation),
        None => named_in_comment(&source, &tokens)?.or_else(|| by_extension(&source.name)),
    };
    let reading = match chosen {
        Some(notation) => Reading::new(&source, &tokens, notation, options),
        None => detect(&source, &tokens, options),
    };
    let (argument_starts, is_whole) = (reading.argument_starts.clone(), reading.is_whole());
    reading.check(options.checking).map_err(|mut failure| {
        if !is_whole && !failure.is_limit() {
            let other = chosen.map(|_| detect(&source, &tokens, options));
            failure.fits = other.filter(Reading::is_whole).map(|other| other.notation);
        }
        look_for_missing_semicolon(&mut failure, &source, &argument_starts, options);
        failure
    })
}

/// A copy of the program with one more term, whose free names mean what `surroundings` says.
pub fn extend(
    program: &Program,
    text: Source,
    surroundings: &Surroundings,
) -> Result<(Program, Term), Failure> {
    let (source, notation) = (Rc::new(text.without_latex()), program.notation);
    let fail = |errors| Failure::new(notation, errors);
    let expr =
        syntax::parse_term(&source, &syntax::lex(&source.text).in_notation(&source, notation), notation)
            .map_err(|error| fail(vec![ProgramError::syntax(&source, error)]))?;
    let mut extended = program.clone();
    let mut elaborator = Elaborator::new(&mut extended);
    elaborator.source = source.clone();
    let term = elaborator.term_within(&expr, surroundings);
    if !elaborator.errors.is_empty() {
        return Err(fail(elaborator.errors));
    }
    if notation.is_typed() {
        match infer::check_within(&mut extended, &source, &term, surroundings) {
            Err(error) if program.type_errors.is_empty() => return Err(fail(vec![error])),
            _ => {}
        }
    }
    extended.unfold_constants();
    Ok((extended, term))
}

/// The text as one notation reads it, before types.
struct Reading {
    notation: Notation,
    program: Option<Program>,
    errors: Vec<ProgramError>,
    unbound: usize,
    argument_starts: Vec<Span>,
}

impl Reading {
    fn new(source: &Rc<Source>, tokens: &Tokens, notation: Notation, options: &LoadOptions) -> Reading {
        let refused =
            |errors| Reading { notation, program: None, errors, unbound: 0, argument_starts: Vec::new() };
        let tree = match syntax::parse_program(source, &tokens.in_notation(source, notation), notation) {
            Ok(tree) => tree,
            Err(errors) => {
                return refused(
                    errors.into_iter().map(|error| ProgramError::syntax(source, error)).collect(),
                );
            }
        };
        let mut program = Program::empty(source.clone(), notation);
        let mut elaborator = Elaborator::new(&mut program);
        for assumption in &options.assumptions {
            elaborator.source = assumption.clone();
            match syntax::parse_assumption(assumption, &syntax::lex(&assumption.text), notation) {
                Ok((name, annotation)) => elaborator.assume(name, &annotation, None),
                Err(error) => return refused(vec![ProgramError::syntax(assumption, error)]),
            }
        }
        elaborator.source = source.clone();
        elaborator.whole_program(&tree);
        let Elaborator { errors, unbound, .. } = elaborator;
        Reading { notation, program: Some(program), errors, unbound, argument_starts: tree.argument_starts }
    }

    fn is_whole(&self) -> bool {
        self.errors.is_empty()
    }

    /// Greater is better: a parse beats none, then fewer unbound names, then a later first error.
    fn reach(&self) -> impl Ord + use<> {
        let first_error =
            self.errors.first().map(|error| (error.span.start, !error.problem.blames_notation()));
        (self.program.is_some(), std::cmp::Reverse(self.unbound), first_error)
    }

    fn check(self, checking: Checking) -> Result<Rc<Program>, Failure> {
        let Reading { notation, program, mut errors, .. } = self;
        let Some(mut program) = program else { return Err(Failure::new(notation, errors)) };
        if notation.is_typed() {
            infer::check_program(&mut program);
        }
        program.unfold_constants();
        program.plan_tasks();
        match checking {
            Checking::Untyped => errors.retain(|error| !matches!(error.problem, Problem::Unbound(..))),
            // An unknown type was read as `Nat`, which would make up mismatches.
            Checking::Typed
                if errors.iter().any(|error| matches!(error.problem, Problem::UnknownType(..))) => {}
            Checking::Typed => {
                let mut typing: Vec<_> = program.type_errors.values().map(|failure| &failure.error).collect();
                typing.retain(|error| !matches!(error.problem, Problem::Unbound(..)));
                typing.sort_by_key(|error| error.span.start);
                errors.extend(typing.into_iter().take(20).cloned());
                errors.sort_by_key(|error| error.span.start);
            }
        }
        let program = Rc::new(program);
        if errors.is_empty() {
            Ok(program)
        } else {
            Err(Failure { program: Some(program), ..Failure::new(notation, errors) })
        }
    }
}

impl Problem {
    fn blames_notation(&self) -> bool {
        matches!(self, Problem::Syntax(syntax::SyntaxProblem::Foreign(_)))
    }
}

fn detect(source: &Rc<Source>, tokens: &Tokens, options: &LoadOptions) -> Reading {
    let mut best = Reading::new(source, tokens, Notation::FIRST, options);
    let may_be_guessed = |notation: &Notation| match notation.row().detection {
        Detection::Extension(_) | Detection::Text => true,
        Detection::TextWith(clue) => tokens.in_notation(source, *notation).have(clue),
    };
    for notation in Notation::iter().filter(|&notation| notation != Notation::FIRST).filter(may_be_guessed) {
        if best.is_whole() {
            break;
        }
        let reading = Reading::new(source, tokens, notation, options);
        if reading.is_whole() || reading.reach() > best.reach() {
            best = reading;
        }
    }
    best
}

/// `# lang: NAME` before the first token.
fn named_in_comment(source: &Rc<Source>, tokens: &Tokens) -> Result<Option<Notation>, Failure> {
    let first = &tokens.code[0];
    let leading =
        tokens.comments.iter().take_while(|span| first.token == Token::End || span.start < first.span.start);
    for &span in leading {
        let words = source.slice(span).trim_start_matches(['#', '-', '/', '(', '*']).trim();
        let Some(name) = words.strip_prefix("lang").and_then(|rest| rest.trim_start().strip_prefix(':'))
        else {
            continue;
        };
        let unknown = ProgramError { source: source.clone(), span, problem: Problem::UnknownNotation };
        let name = name.split_whitespace().next().unwrap_or_default();
        return name.parse().map(Some).map_err(|_| Failure::new(Notation::FIRST, vec![unknown]));
    }
    Ok(None)
}

fn by_extension(name: &str) -> Option<Notation> {
    let name = name.to_ascii_lowercase();
    Notation::iter()
        .find(|notation| matches!(notation.row().detection, Detection::Extension(own) if name.ends_with(own)))
}

/// A bare term after a declaration reads as more arguments. Putting the `;` in shows whether that happened.
fn look_for_missing_semicolon(
    failure: &mut Failure,
    source: &Rc<Source>,
    argument_starts: &[Span],
    options: &LoadOptions,
) {
    const LONGEST_RETRIED: usize = 1 << 20;
    let Some(last) = failure.program.as_ref().and_then(|program| program.declarations().next_back()) else {
        return;
    };
    let last = last.1.span;
    if failure.is_limit() || !failure.errors.iter().any(|error| last.contains(error.span.start)) {
        return;
    }
    let indentation = |span: Span| {
        let before = source.slice(Span { end: span.start, ..source.line_span(source.line_of(span.start)) });
        before.chars().all(char::is_whitespace).then_some(before.len())
    };
    let mends = |semicolon: &Span| {
        let (before, after) = source.text.split_at(semicolon.start as usize);
        let mended = Rc::new(Source::new("", &format!("{before};{after}")));
        Reading::new(&mended, &syntax::lex(&mended.text), failure.notation, options)
            .check(options.checking)
            .is_ok()
    };
    let outdented = argument_starts.iter().copied().rfind(|&semicolon| {
        indentation(semicolon).is_some_and(|width| width <= indentation(last).unwrap_or(0))
    });
    let retried = outdented.into_iter().chain(argument_starts.iter().copied().take(8));
    let proven = retried.filter(|_| source.text.len() <= LONGEST_RETRIED).find(mends);
    match proven.filter(|&semicolon| indentation(semicolon).is_some()) {
        Some(span) => {
            failure.errors =
                vec![ProgramError { source: source.clone(), span, problem: Problem::MissingSemicolon }]
        }
        None => failure.semicolon = proven.or(outdented),
    }
}
