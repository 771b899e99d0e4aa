//! Which notation a text is in.

use std::rc::Rc;

use strum::IntoEnumIterator;

use super::{Checking, Reading, Text};
use crate::base::Symbol;
use crate::lang::{Failure, Problem, ProgramError, RuleProblem};
use crate::syntax::{self, Construct, Detection, Discipline, Keyword, Notation, Source, Token, Tokens};

/// The one that a flag, a comment, an `extend` block or the file's extension names.
pub fn stated(text: &Text) -> Result<Option<Notation>, Failure> {
    // With a block, the text's tokens start after it.
    let whole = text.block.as_ref().map(|_| syntax::lex(&text.source.text));
    let named = match text.options.notation {
        Some(notation) => Some(notation),
        None => named_in_comment(&text.source, whole.as_ref().unwrap_or(&text.tokens))?,
    };
    match (whole, named) {
        (None, named) => Ok(named.or_else(|| by_extension(&text.source.name))),
        (Some(_), None | Some(Notation::Plp)) => Ok(Some(Notation::Plp)),
        (Some(whole), Some(other)) => {
            let problem = Problem::Rule(RuleProblem::OtherNotation);
            Err(Failure::new(
                other,
                vec![ProgramError { source: text.source.clone(), span: whole.code[0].span, problem }],
            ))
        }
    }
}

/// The first notation in which the text is whole or, if there is none, the one in which it gets furthest.
pub fn guess(text: &Text) -> Reading {
    let preferred = candidates(text).filter(|notation| text.options.preferred.contains(notation));
    if let Some(reading) = preferred.map(|notation| guessed(text, notation)).find(Reading::is_whole) {
        return reading;
    }
    let mut best = guessed(text, Notation::FIRST);
    for notation in candidates(text).filter(|&notation| notation != Notation::FIRST) {
        if best.is_as_written() {
            break;
        }
        let reading = guessed(text, notation);
        if best.is_whole() {
            // Where variables may be free, `Succ` would read as written, and mean nothing.
            best = if reading.is_as_written() && notation.is_typed() { reading } else { best };
            continue;
        }
        // An error in a notation that lacks the keyword would say nothing of the real cause.
        let explains = reading.free_keyword().is_some_and(|word| best.notation.keyword(word).is_none());
        if reading.is_whole() || explains || reading.reach() > best.reach() {
            best = reading;
        }
    }
    // `λs. λz. s z` is a Church numeral long before it is a program that hides the constants of `curry`.
    // Nor does `curry` have `λx y`, so it would take `λxy` for one binder.
    let is_misread = best.rebinds_a_constant
        || best.notation.row().discipline == Discipline::Inferred && text.tokens.binds_a_run_of_letters();
    is_misread.then(|| without_types(text)).flatten().unwrap_or(best)
}

/// The text in the untyped calculus, if that is a fair guess.
pub fn without_types(text: &Text) -> Option<Reading> {
    candidates(text)
        .filter(|notation| !notation.is_typed())
        .map(|notation| guessed(text, notation))
        .find(Reading::is_whole)
}

/// A notation in which the text that has failed is a well-typed program.
pub fn other_that_reads(text: &Text, failure: &Failure) -> Option<Notation> {
    if failure.errors.iter().any(|error| matches!(error.problem, Problem::KeywordAsVariable)) {
        return Some(failure.notation);
    }
    let mut others: Vec<_> = candidates(text).filter(|&notation| notation != failure.notation).collect();
    // Those that write functions in the same way are the likelier.
    others.sort_by_key(|other| other.has(Construct::Lambda) != failure.notation.has(Construct::Lambda));
    others.into_iter().find(|&notation| guessed(text, notation).check(Checking::Typed).is_ok())
}

fn candidates(text: &Text) -> impl Iterator<Item = Notation> {
    Notation::iter().filter(|&notation| match notation.row().detection {
        Detection::Extension(_) | Detection::Text => true,
        Detection::TextWith(clue) => text.tokens.in_notation(&text.source, notation).have(clue, &text.source),
    })
}

fn guessed(text: &Text, notation: Notation) -> Reading {
    let mut reading = Reading::best(text, notation);
    reading.guesses.is_notation_guessed = true;
    match free_keyword(text, &reading).filter(|_| !notation.is_typed()) {
        Some(error) => Reading::refused(notation, vec![error]),
        None => reading,
    }
}

/// Where variables may be free, nearly any words would read, and `if` or `true` would silently mean nothing.
fn free_keyword(text: &Text, reading: &Reading) -> Option<ProgramError> {
    let is_keyword_of = |notation: Notation, word: &str| {
        let Some(keyword) = notation.keyword(word) else { return false };
        // An everyday word counts only where it is used as the keyword is.
        !keyword.may_be_rebound()
            && (!keyword.is_everyday_word() || Reading::best(text, notation).is_parsed())
    };
    let mut keywords = reading.free_variables();
    keywords.retain(|name| Notation::iter().any(|notation| is_keyword_of(notation, name.as_str())));
    // Church's conditional is meant only by a text that makes its own truth values.
    let declares = |word: &str| {
        let mut declarations = reading.program.iter().flat_map(|program| program.declarations());
        declarations.any(|(_, global)| global.binder.name.as_str().eq_ignore_ascii_case(word))
    };
    if text.tokens.borrowed(reading.notation).contains(&Keyword::If)
        && reading.is_parsed()
        && !["true", "false", "t", "f"].into_iter().any(declares)
    {
        keywords.push(Symbol::new("if"));
    }
    let lexeme = text
        .tokens
        .code
        .iter()
        .find(|lexeme| lexeme.token.word().is_some_and(|word| keywords.contains(&word)))?;
    Some(ProgramError { source: text.source.clone(), span: lexeme.span, problem: Problem::KeywordAsVariable })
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
