//! Programs as the courses' texts and their students write them.

mod common;

use common::{Ran, pcfdb};

fn run(text: &str) -> Ran {
    pcfdb(&["run", "-e", text])
}

fn check(text: &str) -> Ran {
    pcfdb(&["check", "-e", text])
}

#[test]
fn declarations_have_several_spellings() {
    run("def one = 1\ndef two = one + one\n;two").gives("2\n");
    run("I ≡ λx. x\nK ≝ λx y. x;\nK I a").gives("λx. x\n");
    run("let a = 1; b = a + 1; in a + b").gives("3\n");
    run("let a = 1; b = 2").fails(1, "expected `in`");
    run("let def = 1 let lambda = 2; def + lambda").gives("3\n");
}

#[test]
fn comments_have_several_spellings() {
    run("/* a (* */ 1 (* b (* c *) *) + 2 // d").gives("3\n");
    run("1 /* a").fails(1, "end it with `*/`");
}

#[test]
fn functions_have_several_spellings() {
    for text in ["lambda f. lambda x. f x", r"\f\x. f x", r"$\lambda f.\,\lambda x.\, f\ x$"] {
        run(text).gives("λf. λx. f x\n");
    }
    run("λx lambda y. lambda y").gives("λx lambda y. lambda y\n");
}

#[test]
fn a_subscript_is_read_unless_the_text_binds_the_word() {
    check("fix_nat").gives("- : (nat -> nat) -> nat\n");
    check("λp:nat * bool. Proj_{2} p").gives("- : nat * bool -> bool\n");
    run("let fix_nat = λx:nat. Eq? x 1; fix_nat 1").gives("true\n");
    run("A₊ ≡ λx y. x; S⁺ ≡ λy. A₊; λ∸ x. S⁺ x ∸ A₋").gives("λ∸ x. ∸\n");
}

#[test]
fn a_greek_letter_or_a_capital_is_an_opaque_type() {
    check("λx:X1. λf:X1 → ρ. f x").gives("- : X1 -> (X1 -> ρ) -> ρ\n");
    check("λx:σ. succ(x)").fails(1, "expected `Nat`, found `σ`");
    check("λf:A → A. λx:B. f x").fails(1, "expected `A`, found `B`");
    check("fun (x : T) -> x").fails(1, "the type `T` is not defined");
}

#[test]
fn each_bare_term_has_a_result() {
    let text = "let a = print 1; a + 1; let a = print 5; a; let b = print 7";
    for strategy in ["value", "leftmost"] {
        pcfdb(&["run", "--strategy", strategy, "-e", text]).gives("1\n2\n5\n5\n7\n");
    }
    check("1; let f = λx:Bool. x; f true").gives("- : Nat\nf : Bool -> Bool\n- : Bool\n");
    pcfdb(&["reduce", "-e", "1; 2 + 3; 4"]).gives("       1\n\n       ⟦2 + 3⟧\n→ add  5\n\n       4\n");
    run("1 let x = 2").fails(1, "a `;` must come");
}

#[test]
fn a_judgement_is_checked_in_its_own_context() {
    check("x : Bool ⊢ x : Bool; x : Nat, f : Nat → σ |- f x; ∅ ⊢ zero").gives("- : Bool\n- : σ\n- : Nat\n");
    check("⊢ λx. x : σ → σ").gives("- : σ -> σ\n");
    check("let x = true; {x : Nat} ⊢ succ(x) : Nat").gives("x : Bool\n- : Nat\n");
    check("x : Bool ⊢ x : Nat").fails(1, "the judgement claims `Nat`");
    check("x : Bool ⊢ x; x").fails(1, "`x` is not defined");
    check("x : Bool, x : Bool ⊢ x").fails(1, "`x` is twice in the context");
    pcfdb(&["check", "--assume", "x : Nat", "-e", "x : Nat ⊢ x"]).fails(1, "`x` is twice in the context");
}
