//! One example of each typing rule: a term that it types, and one whose premise fails.

use crate::lang::{self, LoadOptions, Problem};
use crate::show::{Printer, rule_names};
use crate::syntax::{Notation, Source};
use crate::testing::program_in;

#[track_caller]
fn concludes(notation: Notation, rule: &str, judgement: &str) {
    let (text, wanted) = judgement.rsplit_once(" : ").unwrap();
    let program = program_in(Some(notation), text);
    let term = program.result().unwrap();
    let found = Printer::exact(&program).type_line(program.type_of(term.id()).unwrap()).to_string();
    assert_eq!((rule_names::typing(&program, term), found.as_str()), (rule, wanted));
}

/// The culprit is in `⟦ ⟧`.
#[track_caller]
fn blames(notation: Notation, marked: &str) {
    let options = LoadOptions { notation: Some(notation), ..LoadOptions::default() };
    let text = marked.replace(['⟦', '⟧'], "");
    let error =
        lang::load(Source::new("test", &text), &options).err().expect("it is well typed").errors.remove(0);
    assert!(matches!(error.problem, Problem::Type(_) | Problem::Unbound(..)));
    let span = error.span.range();
    assert_eq!(format!("{}⟦{}⟧{}", &text[..span.start], &text[span.clone()], &text[span.end..]), marked);
}

macro_rules! examples {
    ($($name:ident: $notation:ident, $rule:literal, $judgement:literal $(, but $ill_typed:literal)?;)*) => {
        $(#[test]
        fn $name() {
            concludes(Notation::$notation, $rule, $judgement);
            $(blames(Notation::$notation, $ill_typed);)?
        })*
    };
}

examples! {
    number: Fd4, "T-Const", "7 : Nat";
    zero: Curry, "T-Zero", "z : Nat";
    truth: Pcf, "T-True", "true : bool";
    falsehood: Pcf, "T-False", "false : bool";
    variable: Fd4, "T-Var", "let x = 7; x : Nat", but "let x = 7; ⟦y⟧";
    macro_name: Curry, "T-Def", "let id = λx. x; let both = id id; both : a -> a";
    abstraction: Pcf, "T-Abs", "λx:bool. 7 : bool -> nat";
    inferred_abstraction: Curry, "T-Abs", "λf. λx. f (f x) : (a -> a) -> a -> a", but "λx. x ⟦x⟧";
    fix: Fd4, "T-Fix", "fix (f : Nat -> Nat) (n : Nat) -> f n : Nat -> Nat", but "fix (f : Nat -> Nat) (n : Nat) -> ⟦f⟧";
    fix_that_unfolds: Curry, "T-Fix", "fix(w, s(w)) : Nat", but "fix(w, ⟦λx. s(w)⟧)";
    fix_constant: Pcf, "T-Fix", "fix[nat] : (nat -> nat) -> nat";
    application: Pcf, "T-App", "(λx:nat. true) 7 : bool", but "(λx:nat. true) ⟦false⟧";
    application_needs_a_function: Fd4, "T-App", "(print \"\") 7 : Nat", but "⟦1⟧ 2";
    addition: Pcf, "T-Add", "1 + 2 : nat", but "1 + ⟦true⟧";
    subtraction: Fd4, "T-Subt", "1 - 2 : Nat", but "⟦print \"\"⟧ - 2";
    multiplication: Pcf1, "T-Mul", "succ 1 * 2 : Nat", but "⟦succ⟧ * 2";
    division: Pcf1, "T-Div", "1 / 2 : Nat", but "1 / ⟦pred⟧";
    equality: Pcf, "T-Eq", "Eq? 1 2 : bool", but "Eq? ⟦true⟧ true";
    pair: Pcf, "T-Pair", "<1, true> : nat * bool";
    first: Pcf, "T-Proj1", "Proj1 <1, true> : nat", but "Proj1 ⟦1⟧";
    second: Pcf, "T-Proj2", "Proj2 <1, true> : bool", but "Proj2 ⟦true⟧";
    successor: Stlc, "succ", "succ(zero) : Nat", but "succ(⟦true⟧)";
    predecessor: Stlc, "pred", "pred(zero) : Nat", but "pred(⟦true⟧)";
    zero_test: Stlc, "isZero", "isZero(zero) : Bool", but "isZero(⟦true⟧)";
    conditional: Pcf, "T-If", "if true then 1 else 2 : nat", but "if true then 1 else ⟦false⟧";
    ifz: Fd4, "T-Ifz", "ifz 0 then 1 else 2 : Nat", but "ifz ⟦print \"\"⟧ then 1 else 2";
    ifz_with_a_predecessor: Curry, "T-Ifz", "ifz(z, z, w, w) : Nat", but "ifz(z, z, w, ⟦w⟧ z)";
    let_is_monomorphic: Curry, "T-Let", "let id = λx. x in id z : Nat", but "let id = λx. x in id ⟦id⟧";
    let_is_polymorphic: Dowek, "T-Let", "let id = fun x -> x in id id 5 : Nat", but "(fun id -> id ⟦id⟧) (fun x -> x)";
    let_keeps_what_the_context_fixes: Dowek, "T-Abs", "fun x -> let f = fun y -> x in f 1 + f f : Nat -> Nat",
        but "fun x -> let f = fun y -> x y in f 1 + f ⟦f⟧";
    result_annotation: Dowek, "T-Let", "let f x : Nat = x in f : Nat -> Nat", but "let f x : Nat = ⟦fun y -> x⟧ in f";
    left: Plp, "+i1", "left_{Nat → Nat}(True) : Bool + (Nat -> Nat)";
    right: Plp, "+i2", "right(⟨1, 2⟩) : a + Nat * Nat";
    sum_case: Plp, "+e", "case left(1) of left(x) ⇝ x [] right(y) ⇝ y : Nat", but "case ⟦1⟧ of left(x) ⇝ x [] right(y) ⇝ y";
    nil: Plp, "ax_nil", "[]_Bool : [Bool]";
    cons: Plp, "cons", "1 :: [] : [Nat]", but "1 :: ⟦true :: []⟧";
    list_case: Plp, "case", "case 1 :: [] of {[] ⇝ [] | h :: t ⇝ t} : [Nat]", but "case ⟦1⟧ of {[] ⇝ 0 | h :: t ⇝ h}";
    fold: Plp, "foldr", "foldr 1 :: [] base ⇝ true; rec(h, r) ⇝ r : Bool", but "foldr 1 :: [] base ⇝ true; rec(h, r) ⇝ ⟦h⟧";
    print: Fd4, "T-Print", "print \"m\" 7 : Nat", but "print \"m\" (⟦print \"\"⟧)";
}
