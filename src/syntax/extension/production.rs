//! One alternative of a grammar, such as `fold M ▷ Leaf ⇝ M; Node(l, x, r) ⇝ M`.

use std::cell::Cell;
use std::rc::Rc;

use super::{Signs, Words};
use crate::base::Symbol;
use crate::syntax::{BlockProblem, Keyword, Lexeme, Notation, Source, Span, SyntaxError, Token};

const GREEK_NAMES: [&str; 8] = ["alpha", "beta", "gamma", "delta", "rho", "sigma", "tau", "theta"];

pub struct Grammar {
    pub types: Vec<Rc<Production>>,
    pub terms: Vec<Rc<Production>>,
    pub signs: Signs,
}

/// What a metavariable stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Term,
    Value,
    Type,
}

#[derive(Debug)]
pub struct Production {
    pub elements: Vec<Element>,
    pub span: Span,
    /// For one that is infix. Its typing rule decides this, and has to be read first.
    pub grouped: Cell<Grouped>,
}

#[derive(Debug)]
pub struct Element {
    pub piece: Piece,
    pub text: Symbol,
    /// Whether a space comes before it.
    pub is_spaced: bool,
}

#[derive(Debug, PartialEq)]
pub enum Piece {
    Literal(Token),
    /// A term in a term, or a type in a type.
    Operand,
    Binder,
    /// A type in a term.
    Type,
    /// `_τ` or `_{σ,τ}`, with how many types it has.
    Subscript(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    /// `Leaf`, `root(M)`, `⟨M⟩`
    Closed,
    /// `fold M ▷ …`, which reaches as far right as it can.
    Prefix,
    /// `¬M`, which takes only an application.
    Unary,
    /// `M • M`
    Infix,
    /// `M!`
    Postfix,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Grouped {
    pub is_to_the_right: bool,
    pub tightness: Tightness,
}

/// Among infix forms, so that `q • 1 == q && b` needs no parentheses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tightness {
    /// `M where x = N`
    Binding,
    /// From booleans to a boolean.
    Connective,
    Conjunction,
    /// From anything else to a boolean.
    Comparison,
    #[default]
    Operator,
}

impl Sort {
    /// `M`, `V₁`, `N'`, `W_a`, `σ2` and `tau` are metavariables.
    pub fn of(word: Symbol) -> Option<Sort> {
        let stem = word.stem().split('_').next().unwrap_or_default();
        let is_greek = |letter: char| ('α'..='ω').contains(&letter) && !"λμπ".contains(letter);
        match stem {
            "M" | "N" | "O" | "P" => Some(Sort::Term),
            "V" | "W" => Some(Sort::Value),
            _ => (stem.parse().is_ok_and(is_greek) || GREEK_NAMES.contains(&stem)).then_some(Sort::Type),
        }
    }

    /// Among types, a plain `T` is one too.
    pub fn is_type(word: Symbol) -> bool {
        Sort::of(word) == Some(Sort::Type) || word.stem() == "T"
    }
}

impl Production {
    pub fn read(
        lexemes: &[Lexeme],
        sort: Sort,
        words: &Words,
        source: &Source,
    ) -> Result<Production, SyntaxError> {
        let (mut elements, mut at) = (Vec::new(), 0);
        while let Some(Lexeme { token, span }) = lexemes.get(at) {
            let (piece, length) = match token.word() {
                None if *token == Token::Subscript => {
                    subscript(&lexemes[at + 1..]).ok_or(BlockProblem::BadSubscript.at(*span))?
                }
                Some(word) => (words.piece(word, sort).map_err(|problem| problem.at(*span))?, 1),
                None => (Piece::Literal(token.clone()), 1),
            };
            let text = token.word().unwrap_or_else(|| Symbol::new(source.slice(*span).trim()));
            elements.push(Element {
                piece,
                text,
                is_spaced: at > 0 && lexemes[at - 1].span.end < span.start,
            });
            at += length;
        }
        Ok(Production { elements, span: Span::over(lexemes), grouped: Cell::default() })
    }

    pub fn fixity(&self) -> Fixity {
        use Keyword::*;
        let is_operand =
            |element: Option<&Element>| element.is_some_and(|element| element.piece == Piece::Operand);
        let first = &self.elements[0];
        // These stand where the built-in forms of that word do.
        let shares_a_word = first.piece == Piece::Literal(Token::Lambda)
            || matches!(Notation::Plp.keyword(first.text.as_str()), Some(Let | If | Mu | Case | Foldr));
        match (is_operand(Some(first)), is_operand(self.elements.last()) || shares_a_word) {
            (false, false) => Fixity::Closed,
            (false, true) if self.elements.len() == 2 && !shares_a_word && self.words().next().is_none() => {
                Fixity::Unary
            }
            (false, true) => Fixity::Prefix,
            (true, true) => Fixity::Infix,
            (true, false) => Fixity::Postfix,
        }
    }

    /// The literals and binders from element number `first` on, up to the next place for a term or a type.
    pub fn run_from(&self, first: usize) -> &[Element] {
        let rest = self.elements.get(first..).unwrap_or_default();
        &rest[..rest
            .iter()
            .take_while(|element| matches!(element.piece, Piece::Literal(_) | Piece::Binder))
            .count()]
    }

    /// The run by which it is known.
    pub fn sign(&self) -> &[Element] {
        self.run_from(usize::from(self.elements[0].piece == Piece::Operand))
    }

    /// `Node` or `def?`, if it is known by a word.
    pub fn first_word(&self) -> Option<String> {
        let Piece::Literal(Token::Word(_)) = self.sign().first()?.piece else { return None };
        let sign = self.sign().iter().enumerate();
        let own = sign.take_while(|(at, element)| {
            *at == 0 || !element.is_spaced && element.piece != Piece::Literal(Token::Open)
        });
        Some(own.map(|(_, element)| element.text.as_str()).collect())
    }

    /// Whether element number `index` is an operand beside another, so that each must be an atom.
    pub fn is_juxtaposed(&self, index: usize) -> bool {
        let beside = [index.wrapping_sub(1), index + 1].map(|other| self.elements.get(other));
        beside.into_iter().flatten().any(|element| element.piece == Piece::Operand)
    }

    /// Whether element number `index` is beside a sign of types, as each type of `λ⟨x, y⟩ : σ × τ. M` is.
    pub fn is_beside_type_sign(&self, index: usize) -> bool {
        let beside = [index.wrapping_sub(1), index + 1].map(|other| self.elements.get(other));
        beside
            .into_iter()
            .flatten()
            .any(|element| matches!(element.piece, Piece::Literal(Token::Arrow | Token::Plus | Token::Times)))
    }

    /// Whether what follows the operand in element number `index` could be no part of that operand.
    pub fn is_delimited(&self, index: usize) -> bool {
        use Token::*;
        let goes_on = |token: &Token| {
            matches!(token, Plus | Minus | Times | Cons | Open | OpenSquare | OpenAngle | Lambda | Numeral(_))
        };
        matches!(self.run_from(index + 1), [Element { piece: Piece::Literal(token), .. }, ..] if !goes_on(token))
    }

    pub fn words(&self) -> impl Iterator<Item = Symbol> {
        self.elements.iter().filter_map(|element| {
            if let Piece::Literal(token) = &element.piece { token.word() } else { None }
        })
    }

    pub fn binders(&self) -> impl Iterator<Item = Symbol> {
        self.elements.iter().filter(|element| element.piece == Piece::Binder).map(|element| element.text)
    }

    /// Whether no text could be sure to be of the one and not of the other.
    pub fn is_confused_with(&self, other: &Production) -> bool {
        let alike = |one: &[Element], other: &[Element]| {
            // A subscript may be left out.
            let [one, other] =
                [one, other].map(|all| all.iter().filter(|it| !matches!(it.piece, Piece::Subscript(_))));
            one.zip(other).all(|(one, other)| one.piece == other.piece)
        };
        match [self, other].map(|production| production.elements[0].piece == Piece::Operand) {
            [true, true] => self.sign().len() == other.sign().len() && alike(self.sign(), other.sign()),
            [false, false] if self.fixity() == other.fixity() => alike(&self.elements, &other.elements),
            [false, false] => alike(&self.elements[..1], &other.elements[..1]),
            // A bracket follows an operand only if it touches it.
            [true, false] | [false, true] => {
                alike(self.sign(), other.sign())
                    && !self.sign()[0].is(&Token::OpenSquare)
                    && !self.sign()[0].is(&Token::OpenBrace)
            }
        }
    }
}

/// What follows a `_`, with how many lexemes the two have.
fn subscript(after: &[Lexeme]) -> Option<(Piece, usize)> {
    let is_type = |lexeme: &Lexeme| lexeme.token.word().is_some_and(Sort::is_type);
    if is_type(after.first()?) {
        return Some((Piece::Subscript(1), 2));
    }
    let close = after.iter().position(|lexeme| lexeme.token == Token::CloseBrace)?;
    let listed: Vec<_> = after.get(1..close)?.split(|lexeme| lexeme.token == Token::Comma).collect();
    let are_types = listed.iter().all(|one| matches!(one, [only] if is_type(only)));
    (after[0].token == Token::OpenBrace && are_types).then_some((Piece::Subscript(listed.len()), close + 2))
}

impl Grammar {
    /// Whether the word starts a new form of term or ends an operand of one, and so can be no name.
    pub fn reserves(&self, token: &Token) -> bool {
        self.terms.iter().map(|production| &production.elements).any(|elements| {
            let after_operands =
                elements.windows(2).filter(|pair| pair[0].piece == Piece::Operand).map(|pair| &pair[1]);
            elements[..1].iter().chain(after_operands).any(|element| element.is(token))
        })
    }

    pub fn words(&self) -> impl Iterator<Item = Symbol> {
        self.types.iter().chain(&self.terms).flat_map(|production| production.words())
    }
}

impl Element {
    /// Whether this is a literal or a binder that the token can be.
    pub fn is(&self, token: &Token) -> bool {
        match &self.piece {
            // Among claims, every `=` has been made a sign.
            Piece::Literal(own) => {
                own == token || *own == Token::Equals && token.relation() == own.relation()
            }
            Piece::Binder => token.word().is_some(),
            Piece::Operand | Piece::Type | Piece::Subscript(_) => false,
        }
    }
}
