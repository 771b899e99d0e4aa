//! How each type is written.

use super::Writer;
use crate::base::deep;
use crate::lang::{Type, TypeKind};
use crate::show::Role;
use crate::show::text::layout::Doc;

const MOST_NODES: u32 = 200_000;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Arrow,
    Sum,
    Product,
    Atom,
}

impl<'d> Writer<'d> {
    pub(super) fn type_doc(&self, shown: &Type) -> Doc<'d> {
        let mut text = String::new();
        let outside = self.nodes_left.replace(self.printer.nodes.min(MOST_NODES));
        self.write_type(shown, Precedence::Arrow, &mut text);
        self.nodes_left.set(outside);
        self.token(Role::Type, text)
    }

    fn write_type(&self, shown: &Type, least: Precedence, text: &mut String) {
        // The operators group to the right, so the left operand must be `tighter`.
        let (a, operator, b, own, tighter) = match shown.kind() {
            _ if !self.spend() => return text.push('…'),
            TypeKind::Nat => return text.push_str(self.style.nat),
            TypeKind::Bool => return text.push_str(self.style.bool),
            TypeKind::Synonym(name, _) | TypeKind::Opaque(name) => return text.push_str(name.as_str()),
            TypeKind::Variable(variable) => return text.push_str(&self.letter(*variable)),
            TypeKind::List(element) => {
                text.push('[');
                deep(|| self.write_type(element, Precedence::Arrow, text));
                return text.push(']');
            }
            TypeKind::Arrow(a, b) => (a, " -> ", b, Precedence::Arrow, Precedence::Sum),
            TypeKind::Sum(a, b) => (a, " + ", b, Precedence::Sum, Precedence::Product),
            TypeKind::Product(a, b) => (a, " * ", b, Precedence::Product, Precedence::Atom),
        };
        text.extend((own < least).then_some('('));
        deep(|| {
            self.write_type(a, tighter, text);
            text.push_str(operator);
            self.write_type(b, own, text);
        });
        text.extend((own < least).then_some(')'));
    }

    /// `a` to `z`, then `a1`, `b1`, …, in order of appearance.
    fn letter(&self, variable: u32) -> String {
        if let Some(unknown) = self.printer.unknown {
            return format!("{unknown}{}", variable + 1);
        }
        let mut variables = self.printer.variables.borrow_mut();
        let count = variables.len();
        let index = *variables.entry(variable).or_insert(count);
        let letter = (b'a' + (index % 26) as u8) as char;
        if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26) }
    }
}
