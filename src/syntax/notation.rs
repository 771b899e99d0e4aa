//! The table of notations: which constructs and keywords each one has.

use strum::{Display, EnumIter, EnumString, IntoEnumIterator, IntoStaticStr};

/// In the order in which detection tries them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumIter, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub enum Notation {
    Fd4,
    Pcf0,
    Stlc,
    Pcf,
    Curry,
    Lambda,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    /// `fun`, `fix` and `let rec` over `(x : type)` binders, and `ifz … then … else`.
    Binders,
    Plus,
    Minus,
    Print,
    /// `add a b` and `subt a b`.
    AddSubt,
    Lambda,
    /// `λx y. M`, and numerals that stand for Church numerals.
    Church,
    Booleans,
    /// `zero`, `succ`, `pred` and `isZero`.
    Peano,
    Equality,
    Pairs,
    /// `fix` as a constant.
    FixConstant,
    /// `z`, `s(M)`, `ifz(M, N, w, P)` and `fix(w, M)`.
    Prefix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Discipline {
    Annotated,
    Inferred,
    Untyped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declarations {
    Evaluated,
    Macros,
}

pub struct Table {
    constructs: &'static [Construct],
    pub discipline: Discipline,
    pub declarations: Declarations,
    pub nat: &'static str,
    pub bool: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumIter, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Keyword {
    Let,
    In,
    Type,
    Rec,
    Fun,
    Fix,
    Ifz,
    If,
    Then,
    Else,
    Print,
    Add,
    Subt,
    True,
    False,
    Zero,
    Succ,
    Pred,
    #[strum(serialize = "isZero")]
    IsZero,
    #[strum(serialize = "Eq?")]
    Eq,
    #[strum(serialize = "Proj1")]
    Proj1,
    #[strum(serialize = "Proj2")]
    Proj2,
    Z,
    S,
}

impl Notation {
    pub fn table(self) -> Table {
        use Construct::*;
        use Declarations::*;
        use Discipline::*;
        let row = |constructs, discipline, declarations, nat, bool| Table {
            constructs,
            discipline,
            declarations,
            nat,
            bool,
        };
        match self {
            Notation::Fd4 => row(&[Binders, Plus, Minus, Print], Annotated, Evaluated, "Nat", "Bool"),
            Notation::Pcf0 => row(&[Binders, AddSubt], Annotated, Evaluated, "N", "Bool"),
            Notation::Stlc => row(&[Lambda, Booleans, Peano], Annotated, Macros, "Nat", "Bool"),
            Notation::Pcf => {
                row(&[Lambda, Booleans, Plus, Equality, Pairs, FixConstant], Annotated, Macros, "nat", "bool")
            }
            Notation::Curry => row(&[Lambda, Prefix], Inferred, Macros, "Nat", "Bool"),
            Notation::Lambda => row(&[Lambda, Church], Untyped, Macros, "Nat", "Bool"),
        }
    }

    pub fn has(self, construct: Construct) -> bool {
        self.table().constructs.contains(&construct)
    }

    pub fn is_typed(self) -> bool {
        self.table().discipline != Discipline::Untyped
    }

    pub fn reserves(self, keyword: Keyword) -> bool {
        use Construct as C;
        use Keyword::*;
        let constructs: &[Construct] = match keyword {
            Let | In => return true,
            Type => return self.table().discipline == Discipline::Annotated,
            Rec | Fun => &[C::Binders],
            Fix => &[C::Binders, C::FixConstant, C::Prefix],
            Ifz => &[C::Binders, C::Prefix],
            Then | Else => &[C::Binders, C::Booleans],
            Print => &[C::Print],
            Add | Subt => &[C::AddSubt],
            If | True | False => &[C::Booleans],
            Zero | Succ | Pred | IsZero => &[C::Peano],
            Eq => &[C::Equality],
            Proj1 | Proj2 => &[C::Pairs],
            Z | S => &[C::Prefix],
        };
        constructs.iter().any(|&construct| self.has(construct))
    }

    pub fn keyword(self, word: &str) -> Option<Keyword> {
        word.parse().ok().filter(|&keyword| self.reserves(keyword))
    }

    /// The keyword that `word` would be in another case, as in `Let` or `iszero`.
    pub fn miscased(self, word: &str) -> Option<Keyword> {
        Keyword::iter().find(|&keyword| {
            let text: &str = keyword.into();
            self.reserves(keyword) && text != word && text.eq_ignore_ascii_case(word)
        })
    }

    pub fn all_with(construct: Construct) -> Vec<Notation> {
        Notation::iter().filter(|notation| notation.has(construct)).collect()
    }

    pub fn all_reserving(word: &str) -> Vec<Notation> {
        Notation::iter().filter(|notation| notation.keyword(word).is_some()).collect()
    }
}
