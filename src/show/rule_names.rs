//! What each course calls its rules. Where a course names none, the names follow Rosario's.

use crate::lang::{BinOp, GlobalKind, Program, Rule, Shape, Spelling, Term, Test, UnOp};
use crate::rewrite::Place;
use crate::syntax::Notation::{self, Curry, Lambda, Pcf, Stlc};

/// The congruence rules that lead to the redex, outermost first, then the axiom: `μ, ν, β`.
pub fn reduction(notation: Notation, redex: &Place, rule: Rule) -> String {
    const MOST: usize = 6;
    let path = redex
        .context
        .layers()
        .take(4 * MOST)
        .filter_map(|layer| congruence(notation, &layer.parent, layer.index));
    let mut names: Vec<String> = path.take(MOST + 1).map(String::from).collect();
    if let Some(outermost) = names.get_mut(MOST) {
        *outermost = "…".into();
    }
    names.reverse();
    names.push(axiom(notation, rule));
    names.join(", ")
}

fn axiom(notation: Notation, rule: Rule) -> String {
    String::from(match (notation, rule) {
        (_, Rule::Beta) => "β",
        (Stlc, Rule::IfTrue) => "if_t",
        (Stlc, Rule::IfFalse) => "if_f",
        (Stlc, Rule::PredZero) => "pred_0",
        (Stlc, Rule::IszeroZero) => "isZero_0",
        (Stlc, Rule::IszeroNonzero) => "isZero_n",
        (Pcf, Rule::IfTrue | Rule::IfFalse) => "cond",
        (Pcf, Rule::Eq) => "Eq?",
        (Curry, Rule::IfzZero) => "ifz_z",
        (Curry, Rule::IfzNonzero) => "ifz_s",
        (_, Rule::Sub) => "subt",
        _ => return rule.to_string(),
    })
}

fn congruence(notation: Notation, parent: &Term, index: usize) -> Option<&'static str> {
    Some(match (notation, &parent.shape) {
        (Stlc | Lambda, Shape::App(..)) => ["μ", "ν"][index],
        (Stlc, Shape::Fun(..)) => "ζ",
        (Lambda, Shape::Fun(..)) => "ξ",
        (Stlc, Shape::If(..)) => "if_c",
        (Stlc, Shape::Unary(UnOp::Succ, _)) => "succ_c",
        (Stlc, Shape::Unary(UnOp::Pred, _)) => "pred_c",
        (Stlc, Shape::Unary(..)) => "isZero_c",
        _ => return None,
    })
}

pub fn typing(program: &Program, term: &Term) -> &'static str {
    let (usual, buenos_aires) = match term.shape {
        Shape::Global(_, id) if program[id].kind == GlobalKind::Macro => ("T-Def", "def"),
        Shape::Num(_, Spelling::Word) => ("T-Zero", "ax_0"),
        Shape::Num(..) => ("T-Const", "ax_n"),
        Shape::Bool(true) => ("T-True", "ax_t"),
        Shape::Bool(false) => ("T-False", "ax_f"),
        Shape::Fun(..) => ("T-Abs", "→i"),
        Shape::App(..) => ("T-App", "→e"),
        Shape::If(Test::True, ..) => ("T-If", "if"),
        Shape::Unary(UnOp::Succ, _) => ("T-Succ", "succ"),
        Shape::Unary(UnOp::Pred, _) => ("T-Pred", "pred"),
        Shape::Unary(UnOp::IsZero, _) => ("T-IsZero", "isZero"),
        Shape::Let(..) => ("T-Let", "let"),
        Shape::Fix(..) | Shape::Mu(..) | Shape::FixConstant(_) => return "T-Fix",
        Shape::If(Test::Zero, ..) | Shape::NatCase(..) => return "T-Ifz",
        Shape::Binary(BinOp::Add, ..) => return "T-Add",
        Shape::Binary(BinOp::Sub, ..) => return "T-Subt",
        Shape::Binary(BinOp::Eq, ..) => return "T-Eq",
        Shape::Binary(BinOp::Pair, ..) => return "T-Pair",
        Shape::Unary(UnOp::First, _) => return "T-Proj1",
        Shape::Unary(UnOp::Second, _) => return "T-Proj2",
        Shape::Print(..) => return "T-Print",
        _ => ("T-Var", "ax_v"),
    };
    if program.notation == Stlc { buenos_aires } else { usual }
}

/// `decided_by` is the machine's last step on the term so far.
pub fn big_step(term: &Term, decided_by: Option<Rule>) -> &'static str {
    match (&term.shape, decided_by) {
        (Shape::App(..), Some(Rule::CallFix)) => "E-AppFix",
        (Shape::App(..), _) => "E-App",
        (_, Some(Rule::IfzZero)) => "E-IfzT",
        (_, Some(Rule::IfzNonzero)) => "E-IfzF",
        (_, Some(Rule::IfTrue)) => "E-IfT",
        (_, Some(Rule::IfFalse)) => "E-IfF",
        (Shape::If(Test::True, ..), _) => "E-If",
        (Shape::If(..) | Shape::NatCase(..), _) => "E-Ifz",
        (Shape::Num(..), _) => "E-Nat",
        (Shape::Bool(_), _) => "E-Bool",
        (Shape::Fun(..), _) => "E-Abs",
        (Shape::Fix(..) | Shape::Mu(..) | Shape::FixConstant(_), _) => "E-Fix",
        (Shape::Binary(BinOp::Add, ..), _) => "E-Add",
        (Shape::Binary(BinOp::Sub, ..), _) => "E-Subt",
        (Shape::Binary(BinOp::Eq, ..), _) => "E-Eq",
        (Shape::Binary(BinOp::Pair, ..), _) => "E-Pair",
        (Shape::Unary(UnOp::Succ, _), _) => "E-Succ",
        (Shape::Unary(UnOp::Pred, _), _) => "E-Pred",
        (Shape::Unary(UnOp::IsZero, _), _) => "E-IsZero",
        (Shape::Unary(UnOp::First, _), _) => "E-Proj1",
        (Shape::Unary(UnOp::Second, _), _) => "E-Proj2",
        (Shape::Let(..), _) => "E-Let",
        (Shape::Print(..), _) => "E-Print",
        _ => "E-Var",
    }
}
