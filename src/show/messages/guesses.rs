//! What pcfdb decided about a text by itself, in words.

use std::fmt::Display;

use super::diagnostic;
use super::diagnostic::excerpt;
use crate::lang::Program;
use crate::show::Locale;
use crate::syntax::Notation;

const MOST_NAMES: usize = 12;

impl Locale {
    /// A line each.
    pub fn guesses(self, program: &Program, strategy: impl Display) -> Vec<String> {
        let (guesses, source, notation) = (program.guesses, &program.source, program.notation);
        let free = if notation.is_typed() { Vec::new() } else { program.free_variables() };
        let names = free.iter().take(MOST_NAMES).map(|name| format!("`{}`", excerpt(name.as_str())));
        let names = diagnostic::list(names.chain((free.len() > MOST_NAMES).then(|| "…".into())));
        let read_as =
            (guesses.is_notation_guessed && notation != Notation::FIRST).then(|| match free.is_empty() {
                true => self.read_as(notation, strategy),
                false => self.read_as_open(notation, strategy, names),
            });
        let letters = guesses.split_word.map(|word| self.read_as_letters(excerpt(source.slice(word))));
        let lines = guesses.joined_line.map(|start| self.read_as_one_term(source.line_of(start.start)));
        let recased =
            guesses.recased.map(|(word, keyword)| self.read_as_keyword(source.slice(word), keyword));
        read_as.into_iter().chain(recased).chain(letters).chain(lines).collect()
    }
}
