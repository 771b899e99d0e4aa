//! The forms of an `extend` block, as their productions have them.

use pretty::DocAllocator;

use super::Writer;
use super::terms::Precedence::{self, Application, Atom, Cons, Infix, OpenEnded, Prefixed};
use crate::lang::{Extended, Extension, Shape, Term, Type, TypeKind};
use crate::show::Role;
use crate::show::text::layout::Doc;
use crate::syntax::{Element, Fixity, Piece, Production};

impl<'d> Writer<'d> {
    pub(super) fn extended(&self, extended: &Extended) -> (Precedence, Doc<'d>) {
        let (production, (names, operands)) = (&extended.form.production, extended.with_one_name_each());
        let (mut names, mut operands, mut types) = (names.into_iter(), operands.iter(), &extended.types[..]);
        let (block, mut doc) = (self.printer.program.extension.as_deref(), self.arena.nil());
        for (index, Element { piece, text, is_spaced }) in production.elements.iter().enumerate() {
            let mut next_types = |count| types.split_off(..count).unwrap_or_default();
            let written = match piece {
                Piece::Literal(token) if token.word().is_some() => Some(self.keyword(text.as_str())),
                Piece::Literal(_) => Some(self.plain(text)),
                Piece::Binder => names.next().map(|name| self.plain(name)),
                Piece::Operand => operands
                    .next()
                    .map(|operand| self.term(operand, least(production, index, operand, block))),
                Piece::Type => {
                    let is_last = index + 1 == production.elements.len();
                    Some(self.type_or_gap(next_types(1), is_last || production.is_beside_type_sign(index)))
                }
                Piece::Subscript(count) => self.subscripts(next_types(*count)),
            };
            let gap = is_spaced.then(|| {
                if may_break_before(production, index) { self.arena.line() } else { self.plain(" ") }
            });
            doc = doc.append(written.map(|written| self.arena.nil().append(gap).append(written)));
        }
        let precedence = match production.fixity() {
            _ if matches!(production.elements[..], [.., Element { piece: Piece::Type, .. }]) => OpenEnded,
            Fixity::Closed | Fixity::Postfix => Atom,
            Fixity::Unary => Prefixed,
            Fixity::Prefix => OpenEnded,
            Fixity::Infix => Infix,
        };
        (precedence, doc.nest(2).group())
    }

    /// A type that is no subscript cannot be left out, but a step may have been unable to tell it.
    fn type_or_gap(&self, written: &[Option<Type>], may_meet_sign: bool) -> Doc<'d> {
        let [Some(known)] = written else { return self.token(Role::Dim, "…") };
        let has_sign =
            matches!(known.kind(), TypeKind::Arrow(..) | TypeKind::Sum(..) | TypeKind::Product(..));
        if has_sign && may_meet_sign { self.type_doc(known).parens() } else { self.type_doc(known) }
    }

    /// There are none unless all of them are known.
    fn subscripts(&self, written: &[Option<Type>]) -> Option<Doc<'d>> {
        if let [only] = written {
            return self.subscript(only.as_ref());
        }
        let each =
            written.iter().map(|one| Some(self.type_doc(one.as_ref()?))).collect::<Option<Vec<_>>>()?;
        Some(self.plain("_").append(self.arena.intersperse(each, ",").braces()))
    }
}

/// What the operand in element number `index` must be, to need no parentheses.
fn least(production: &Production, index: usize, operand: &Term, block: Option<&Extension>) -> Precedence {
    let joins_with = |next: &Element| {
        let mut infix = block
            .iter()
            .flat_map(|block| &block.grammar.terms)
            .filter(|other| other.fixity() == Fixity::Infix);
        infix.any(|other| other.sign()[0].piece == next.piece)
    };
    let is_sign_of_another = production.elements.get(index + 1).is_some_and(joins_with);
    let is_last = index + 1 == production.elements.len();
    match production.fixity() {
        _ if production.is_juxtaposed(index) => Atom,
        Fixity::Postfix if index == 0 => Atom,
        Fixity::Unary => Application,
        Fixity::Infix if index == 0 || is_last => {
            let joined_by = infix_of(operand).is_some_and(|inner| {
                let [inner_grouped, grouped] = [inner, production].map(|each| each.grouped.get());
                inner_grouped.tightness > grouped.tightness
                    || std::ptr::eq(inner, production) && grouped.is_to_the_right == is_last
            });
            if joined_by { Infix } else { Cons }
        }
        _ if is_last || production.is_delimited(index) && !is_sign_of_another => OpenEnded,
        Fixity::Closed | Fixity::Prefix | Fixity::Infix | Fixity::Postfix => Atom,
    }
}

fn infix_of(mut term: &Term) -> Option<&Production> {
    while let Shape::Marked(_, inner) = &term.shape {
        term = inner;
    }
    let Shape::Extended(extended) = &term.shape else { return None };
    Some(&*extended.form.production).filter(|production| production.fixity() == Fixity::Infix)
}

/// Before the words that follow an operand, and after the comma or the semicolon that does.
fn may_break_before(production: &Production, index: usize) -> bool {
    match &production.elements[..index] {
        [.., Element { piece: Piece::Operand, .. }] => true,
        [.., Element { piece: Piece::Operand, .. }, sign] => [",", ";"].contains(&sign.text.as_str()),
        _ => false,
    }
}
