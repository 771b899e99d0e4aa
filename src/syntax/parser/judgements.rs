//! A bare term, with what a judgement or a claim says of it.

use super::{Parsed, Parser};
use crate::base::Symbol;
use crate::syntax::tree::{Context, Expr, Judgement, Relation, Sign};
use crate::syntax::{Construct, Content, Span, SyntaxProblem, Token};

const RULE_LETTERS: &str = "αβδηζμνξπ";

impl Parser<'_> {
    /// `x : A, y : B ⊢ t : C`, of which all but the term is optional.
    pub(super) fn judgement(&mut self) -> Parsed<Judgement> {
        let (start, context) = (self.peek().span, self.context()?);
        let term = self.term()?;
        self.claim(start, context, term)
    }

    /// What may follow the term.
    pub(super) fn claim(&mut self, start: Span, context: Context, term: Expr) -> Parsed<Judgement> {
        let mut links = Vec::new();
        while let Some(sign) = self.sign() {
            links.push((sign, self.term()?));
        }
        let claimed = match self.eat(&Token::Colon) {
            Some(colon) => self.needs_types(colon).and_then(|()| self.type_expr()).map(Some)?,
            None => None,
        };
        Ok(Judgement { context, term, links, claimed, span: self.since(start) })
    }

    fn sign(&mut self) -> Option<Sign> {
        let (relation, subscript) = match &self.peek().token {
            Token::Sign((relation, subscript)) => (*relation, &**subscript),
            Token::Arrow if self.tokens.content == Content::Claims => (Relation::Step, ""),
            _ => return None,
        };
        let (start, mut rules) = (self.advance(), rule_names(subscript));
        if rules.is_empty() {
            rules.extend(self.letters_against_sign());
        }
        Some(Sign { relation, rules, span: self.since(start) })
    }

    /// The `βη` of `→βη M`. Letters that the claim has used for variables, or that no term follows, are a term.
    fn letters_against_sign(&mut self) -> Option<Symbol> {
        let (first, mut letters) = (self.next, String::new());
        let is_variable = |word: Symbol| {
            self.tokens.code[self.item_start..first].windows(2).any(|pair| {
                let is_elsewhere = pair[0].token.relation().is_some() || pair[0].token == Token::Colon;
                pair[1].token.word() == Some(word) && !is_elsewhere
            })
        };
        let mut length = 0;
        for pair in self.tokens.code[first - 1..].windows(2) {
            let word = pair[1].token.word().filter(|_| pair[0].span.end == pair[1].span.start);
            let is_rule = |word: &Symbol| word.as_str().chars().all(|c| RULE_LETTERS.contains(c));
            let Some(word) = word.filter(|word| is_rule(word) && !is_variable(*word)) else { break };
            letters += word.as_str();
            length += 1;
        }
        // In `→μx. M` the letter is a binder.
        let binds =
            self.has(Construct::Mu) && letters == "μ" && matches!(self.ahead(2), Token::Dot | Token::Colon);
        self.next += length;
        if length == 0 || binds || !self.at_term() {
            self.next = first;
            return None;
        }
        Some(Symbol::new(&letters))
    }

    pub(super) fn needs_types(&self, sign: Span) -> Parsed<()> {
        if self.notation.is_typed() { Ok(()) } else { Err(SyntaxProblem::Foreign.at(sign)) }
    }
}

/// Commas or spaces part them. In `μ + β`, the sign only joins two names.
fn rule_names(subscript: &str) -> Vec<Symbol> {
    let subscript = subscript.replace(['{', '}'], "");
    let names = subscript.split([',', ';']).flat_map(|listed| {
        let words: Vec<&str> = listed.split_whitespace().collect();
        let is_joined = words.len() > 2;
        words.into_iter().filter(move |word| !(is_joined && ["+", "/", "y", "and"].contains(word)))
    });
    names.map(Symbol::new).collect()
}
