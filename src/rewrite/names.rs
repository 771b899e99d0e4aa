//! What each course calls its rules of reduction. Where a course names none, the names follow Rosario's.

use super::Place;
use crate::lang::{BinOp, Rule, Shape, Side, Term, UnOp};
use crate::syntax::RuleNames;

/// The congruence rules that lead to a redex, innermost first. A layer that the course has no rule for gives none.
pub fn congruences(course: RuleNames, redex: &Place) -> impl Iterator<Item = Option<&'static str>> {
    redex.context.layers().map(move |layer| congruence(course, &layer.parent, layer.index))
}

/// An axiom that is not listed goes by its name in JSON.
pub fn axiom(course: RuleNames, rule: Rule) -> &'static str {
    use Rule::*;
    let own: &[(Rule, &str)] = match course {
        RuleNames::BuenosAires => &[
            (IfTrue, "if_t"),
            (IfFalse, "if_f"),
            (PredZero, "pred_0"),
            (IszeroZero, "isZero_0"),
            (IszeroNonzero, "isZero_n"),
            (Proj, "π"),
            (CaseLeft, "case_l"),
            (CaseRight, "case_r"),
            (CaseNil, "case_nil"),
            (CaseCons, "case_cons"),
            (FoldrNil, "foldr_nil"),
            (FoldrCons, "foldr_cons"),
        ],
        RuleNames::Puebla => &[(IfTrue, "cond"), (IfFalse, "cond"), (Eq, "Eq?")],
        RuleNames::Bucharest => &[(IfzZero, "ifz_z"), (IfzNonzero, "ifz_s")],
        RuleNames::Rosario | RuleNames::Untyped => &[],
    };
    let mut listed = own.iter().chain(&[(Beta, "β"), (Eta, "η"), (Sub, "subt")]);
    listed.find(|(listed, _)| *listed == rule).map_or(rule.into(), |(_, name)| name)
}

/// The rule that reduces child number `index` of `parent`, for the courses that name such rules.
fn congruence(course: RuleNames, parent: &Term, index: usize) -> Option<&'static str> {
    let under_lambda = match course {
        RuleNames::BuenosAires => "ζ",
        RuleNames::Untyped => "ξ",
        RuleNames::Rosario | RuleNames::Puebla | RuleNames::Bucharest => return None,
    };
    match &parent.shape {
        Shape::App(..) => Some(["μ", "ν"][index]),
        Shape::Fun(..) => Some(under_lambda),
        Shape::If(..) => Some("if_c"),
        Shape::Unary(UnOp::Succ, _) => Some("succ_c"),
        Shape::Unary(UnOp::Pred, _) => Some("pred_c"),
        Shape::Unary(UnOp::IsZero, _) => Some("isZero_c"),
        Shape::Binary(BinOp::Add, ..) => Some(["+_c1", "+_c2"][index]),
        Shape::Binary(BinOp::Pair, ..) => Some(["pair_c1", "pair_c2"][index]),
        Shape::Binary(BinOp::Cons, ..) => Some(["cons_c1", "cons_c2"][index]),
        Shape::Unary(UnOp::First | UnOp::Second, _) => Some("π_c"),
        Shape::Inject(Side::Left, ..) => Some("left_c"),
        Shape::Inject(Side::Right, ..) => Some("right_c"),
        Shape::SumCase(..) | Shape::ListCase(..) => Some("case_c"),
        Shape::Fold(..) => Some("foldr_c"),
        Shape::Var(_)
        | Shape::Global(..)
        | Shape::Free(_)
        | Shape::Num(..)
        | Shape::Bool(_)
        | Shape::Fix(..)
        | Shape::Mu(..)
        | Shape::FixConstant(_)
        | Shape::Binary(BinOp::Sub | BinOp::Mul | BinOp::Div | BinOp::Eq, ..)
        | Shape::Nil(_)
        | Shape::NatCase(..)
        | Shape::Let(..)
        | Shape::Print(..)
        | Shape::Placeholder(_)
        | Shape::Marked(..) => None,
    }
}
