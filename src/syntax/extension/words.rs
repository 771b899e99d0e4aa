//! What the words of a production are, which only the rules around it can tell.

use super::{Piece, Sort};
use crate::base::Symbol;
use crate::syntax::{BlockProblem, Token, Tokens};

pub struct Words {
    /// Those that some typing rule adds to `Γ`.
    binders: Vec<Symbol>,
    /// The other capital letters that some judgement gives a type, as it would a metavariable.
    typed_letters: Vec<Symbol>,
    /// The stems of the block's metavariables for types. `T` is one only if the block uses it for a type, and for no constant.
    type_letters: Vec<&'static str>,
}

impl Words {
    /// `first_words` are those that start a production.
    pub fn of(block: &Tokens, first_words: &[Symbol]) -> Words {
        use Token::*;
        let (mut binders, mut typed_letters, mut type_letters) = (Vec::new(), Vec::new(), Vec::new());
        let before = [&End].into_iter().chain(block.code.iter().map(|lexeme| &lexeme.token));
        for (before, pair) in before.zip(block.code.windows(2)) {
            let Some(word) = pair[0].token.word() else { continue };
            match (Sort::of(word), before, &pair[1].token) {
                (Some(Sort::Type), _, _) => type_letters.push(word.stem()),
                (None, Comma, Colon) => binders.push(word),
                _ if first_words.contains(&word) => {}
                (None, Colon, _) | (None, _, Cons) if Sort::is_type(word) => type_letters.push(word.stem()),
                (None, Turnstile, Colon) if word.stem().parse().is_ok_and(char::is_uppercase) => {
                    typed_letters.push(word)
                }
                _ => {}
            }
        }
        Words { binders, typed_letters, type_letters }
    }

    /// What `word` is in a production of that `sort`.
    pub fn piece(&self, word: Symbol, sort: Sort) -> Result<Piece, BlockProblem> {
        if let Some((head, subscript)) = self.joined_subscript(word) {
            return Err(BlockProblem::JoinedSubscript(head, subscript));
        }
        Ok(match (sort, Sort::of(word)) {
            (Sort::Type, _) if Sort::is_type(word) => Piece::Operand,
            (Sort::Type, _) => Piece::Literal(Token::Word(word)),
            (_, Some(Sort::Term | Sort::Value)) => Piece::Operand,
            (_, Some(Sort::Type)) => Piece::Type,
            (_, None) if self.binders.contains(&word) => Piece::Binder,
            (_, None) if self.type_letters.contains(&word.stem()) => Piece::Type,
            (_, None) if self.typed_letters.contains(&word) => return Err(BlockProblem::NoSort),
            (_, None) => Piece::Literal(Token::Word(word)),
        })
    }

    /// `ABσ`, as `AB_σ` comes out of a PDF.
    fn joined_subscript(&self, word: Symbol) -> Option<(Symbol, Symbol)> {
        let (at, last) = word.stem().char_indices().last()?;
        let (head, subscript) = word.as_str().split_at(at);
        let is_type = !last.is_ascii() && self.type_letters.contains(&&word.stem()[at..]);
        (is_type && head.ends_with(|c: char| c.is_ascii_alphabetic()))
            .then(|| (Symbol::new(head), Symbol::new(subscript)))
    }
}
