//! Sums and lists.

use std::rc::Rc;

use pretty::DocAllocator;

use super::Writer;
use super::terms::Precedence::{Cons, OpenEnded, Sum};
use crate::lang::{Binder, Side, Term, Type};
use crate::show::Role;
use crate::show::text::layout::Doc;

impl<'d> Writer<'d> {
    pub(super) fn injection(&self, side: Side, other: Option<&Type>, inside: &Term) -> Doc<'d> {
        let inside = self.term(inside, OpenEnded).nest(2).parens();
        self.keyword(side.into()).append(self.subscript(other)).append(inside).group()
    }

    pub(super) fn nil(&self, element: Option<&Type>) -> Doc<'d> {
        self.token(Role::Number, "[]").append(self.subscript(element))
    }

    pub(super) fn cons(&self, head: &Term, tail: &Term) -> Doc<'d> {
        self.term(head, Sum).append(" ::").append(self.arena.softline()).append(self.term(tail, Cons))
    }

    pub(super) fn sum_case(&self, subject: &Term, branches: [(&Binder, &Term); 2]) -> Doc<'d> {
        let branch = |side: Side, (x, body): (&Binder, &Term)| {
            self.branch(self.keyword(side.into()).append(self.plain(x.name).parens()), body)
        };
        let opening = self.case_of(subject);
        let [left, right] = [branch(Side::Left, branches[0]), branch(Side::Right, branches[1])];
        self.branches(opening, left, self.plain("[] ").append(right))
    }

    pub(super) fn list_case(
        &self,
        subject: &Term,
        empty: &Term,
        [h, t]: &[Rc<Binder>; 2],
        other: &Term,
    ) -> Doc<'d> {
        let (opening, empty) = (self.case_of(subject), self.branch(self.plain("{[]"), empty));
        let other = self.branch(self.plain(format!("| {} :: {}", h.name, t.name)), other);
        self.branches(opening, empty, other.append("}"))
    }

    pub(super) fn fold(&self, list: &Term, base: &Term, [h, r]: &[Rc<Binder>; 2], step: &Term) -> Doc<'d> {
        let opening = self.keyword("foldr").append(" ").append(self.term(list, OpenEnded).nest(2));
        let base = self.branch(self.keyword("base"), base).append(";");
        let step = self.branch(self.keyword("rec").append(format!("({}, {})", h.name, r.name)), step);
        self.branches(opening, base, step)
    }

    fn case_of(&self, subject: &Term) -> Doc<'d> {
        self.keyword("case")
            .append(" ")
            .append(self.term(subject, OpenEnded).nest(2))
            .append(" ")
            .append(self.keyword("of"))
    }

    fn branch(&self, pattern: Doc<'d>, body: &Term) -> Doc<'d> {
        self.hanging(pattern.append(" ⇝"), body)
    }

    fn branches(&self, opening: Doc<'d>, first: Doc<'d>, second: Doc<'d>) -> Doc<'d> {
        let line = || self.arena.line();
        opening.append(line().append(first).append(line()).append(second).nest(2)).group()
    }

    /// `_Nat`, or `_{Nat -> Nat}`.
    pub(super) fn subscript(&self, written: Option<&Type>) -> Option<Doc<'d>> {
        let (doc, is_word) = (self.type_doc(written?), written?.kind().parts().next().is_none());
        Some(self.plain("_").append(if is_word { doc } else { doc.braces() }))
    }
}
