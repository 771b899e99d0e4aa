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
