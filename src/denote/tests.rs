use std::rc::Rc;

use super::*;
use crate::lang::Strategy;
use crate::show::Printer;
use crate::testing::program_in;

const LIMITS: Limits = Limits { steps: 5000, memory: usize::MAX };

fn denotation(text: &str, strategy: Strategy) -> String {
    let program = program_in(None, text);
    let semantics = Semantics { strategy, ..Semantics::usual(program.notation) };
    let calculation = Denoter::new(&program, &semantics, LIMITS).calculate(program.result().unwrap(), 0);
    Printer::exact(&program).flat(&calculation.outcome.term).to_string()
}

fn approximants(text: &str, of: &str) -> Approximants {
    let (program, function) = Recursive::named(&program_in(None, text), of).ok().unwrap();
    Approximants {
        semantics: Semantics::usual(program.notation),
        program: Rc::new(program),
        function,
        limits: LIMITS,
    }
}

fn row(text: &str, of: &str, k: u64) -> String {
    let approximants = approximants(text, of);
    let entry =
        |n| Printer::exact(&approximants.program).outcome(&approximants.entry(k, n).outcome).to_string();
    (0..4).map(entry).collect::<Vec<_>>().join(" ")
}

#[test]
fn functions_and_pairs_are_strict_only_by_value() {
    let bottom = "(fix (λf:nat→nat. λn:nat. f n) 0)";
    for (text, by_name) in [(format!("(λx:nat. 1) {bottom}"), "1"), (format!("<1, {bottom}>"), "<1, ⊥>")] {
        assert_eq!(
            [Strategy::Value, Strategy::Name].map(|strategy| denotation(&text, strategy)),
            ["⊥", by_name]
        );
    }
}

#[test]
fn bottom_is_only_said_when_it_is_known() {
    assert_eq!(denotation("fix (λx:nat. x + 1)", Strategy::Name), "⊥");
    assert_eq!(denotation("pred(zero)", Strategy::Value), "⊥");
    assert_eq!(denotation("let rec up (n : Nat) : Nat = up (n + 1); up 0", Strategy::Value), "?");
    let text =
        "let rec up (n : Nat) : Nat = up (n + 1)\nlet rec f (n : Nat) : Nat = ifz n then up 0 else f (n - 1)";
    assert_eq!(row(text, "f", 2), "? ? ⊥ ⊥");
}

#[test]
fn only_the_functions_own_fix_is_cut_short() {
    let text = "let rec mul (a b : Nat) : Nat = ifz b then 0 else a + mul a (b - 1)\n\
        let rec fact (n : Nat) : Nat = ifz n then 1 else mul (fact (n - 1)) n\nlet triple = mul 3";
    assert_eq!(row(text, "fact", 4), "1 1 2 6");
    assert_eq!(row(text, "mul (mul 2 5)", 2), "0 10 ⊥ ⊥");
    assert_eq!(row(text, "triple", 3), "0 3 6 ⊥");
}

#[test]
fn every_form_of_fix_has_the_same_approximants() {
    for text in [
        "let r = let rec f (n : Nat) : Nat = ifz n then 0 else 2 + f (n - 1) in f 1",
        "let f = μg:Nat→Nat. λn:Nat. if isZero(n) then 0 else 2 + g pred(n)",
        "let f = fix(g, λn. ifz(n, z, m, s(s(g m))))",
        "let f = fix (λg:nat→nat. λn:nat. if Eq? n 0 then 0 else if Eq? n 1 then 2 + g 0 else g 1 + g 0 + 2)",
    ] {
        assert_eq!([row(text, "f", 0), row(text, "f", 2)], ["⊥ ⊥ ⊥ ⊥", "0 2 ⊥ ⊥"], "{text}");
    }
}

#[test]
fn an_entry_knows_those_that_it_needs() {
    let fib = "let rec fib (n : Nat) : Nat = ifz n - 1 then n else fib (n - 1) + fib (n - 2)";
    assert_eq!(approximants(fib, "fib").entry(3, 3).needs, [(2, 2), (1, 1), (1, 0), (2, 1)]);
}

#[test]
fn a_function_with_no_table_is_refused() {
    let program = program_in(
        None,
        "let id (n : Nat) = n\nlet rec two (a b : Nat) : Nat = two a b\n\
        let f (k : Nat) = let rec go (n : Nat) : Nat = go k in go 1",
    );
    assert!(matches!(Recursive::named(&program, "id"), Err(Untabulable::NotRecursive)));
    assert!(matches!(Recursive::named(&program, "two"), Err(Untabulable::WrongType(_))));
    assert!(matches!(Recursive::named(&program, "go"), Err(Untabulable::Open(_))));
    assert!(matches!(Recursive::named(&program, "tow"), Err(Untabulable::BadTerm(_))));
}
