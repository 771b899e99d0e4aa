use super::checker::Checker;
use super::leftmost::Leftmost;
use super::*;
use crate::lang::Rule;
use crate::syntax::Notation::{self, *};
use crate::testing::{program_in, verdicts};

const OMEGA: &str = "let Ω = (λx. x x) (λx. x x); let I = λx. x; let K = λx y. x;";
const LOOP: &str = "let rec loop (n : Nat) : Nat = loop n;";

fn said(notation: Notation, strategy: Strategy, text: &str) -> &'static str {
    match verdicts(notation, strategy, text).last().unwrap() {
        Verdict::Holds(_) => "holds",
        Verdict::Undecided(_) => "undecided",
        Verdict::False(Refutation::WrongStep(mistake, _)) => match mistake {
            Mistake::OtherRule => "rule",
            Mistake::SameTerm => "same",
            Mistake::OtherRedex(_) => "redex",
            Mistake::Captured(_) => "captured",
            Mistake::Skipped(_) => "skipped",
            Mistake::Annotation => "annotation",
            Mistake::Variable(_) => "variable",
            Mistake::NoStep => "no step",
            Mistake::OtherTerm => "other",
        },
        Verdict::False(_) => "false",
    }
}

#[track_caller]
fn check(notation: Notation, before: &str, claims: &[(&str, &str)]) {
    for (claim, expected) in claims {
        let strategy = notation.row().strategy;
        assert_eq!(said(notation, strategy, &format!("{before}{claim}")), *expected, "{claim}");
    }
}

#[test]
fn a_wrong_step_gets_its_reason() {
    check(
        Lambda,
        OMEGA,
        &[
            ("Ω → Ω", "holds"),
            ("I a → I a", "same"),
            ("K a (I b) → K a b", "redex"),
            ("K y → λy. y", "captured"),
            ("K y → λw. y", "holds"),
            ("K a b → a", "skipped"),
            ("a → b", "no step"),
            ("I a → b", "other"),
            ("I a →_η a", "rule"),
        ],
    );
    check(
        Stlc,
        "",
        &[
            ("(λx:Bool. λy:Nat. x) true → λy:Bool. true", "annotation"),
            ("pred(2) → succ(zero)", "holds"),
            ("let one = 1; succ(pred(2)) → succ(one)", "holds"),
        ],
    );
}

#[test]
fn rules_are_named_in_either_order_and_either_alphabet() {
    for rules in ["β", "beta", "βη", "{μ, β}", "{beta,mu}", "{μ}", "{…, β}"] {
        check(Lambda, OMEGA, &[(&format!("K a b →_{rules} (λy. a) b"), "holds")]);
    }
    check(Lambda, OMEGA, &[("K a b →_{ν, β} (λy. a) b", "rule"), ("K a b →_{μ, μ} (λy. a) b", "rule")]);
    check(Pcf, "", &[("Eq? 1 1 →_Eq? true", "holds"), ("if true then 1 else 2 ->_{if-true} 1", "holds")]);
}

#[test]
fn many_steps_are_none_or_more() {
    check(
        Lambda,
        OMEGA,
        &[
            ("I ↠ λy. y", "holds"),
            ("K a Ω ->> a →* a →^* a", "holds"),
            ("K a (I b) ↠ K a b", "false"),
            ("Ω ↠ I", "false"),
            ("let a = I y; let b = a; let c = b; c ↠ y", "holds"),
            ("I a ↠_η a", "false"),
            ("I a ↠_gamma a", "undecided"),
            ("(λx. x x x) (λx. x x x) ↠ I", "undecided"),
        ],
    );
}

#[test]
fn any_redex_will_do_but_by_value_only_with_a_value() {
    let any = |notation, text: &str| said(notation, Strategy::Any, text);
    assert_eq!(any(Lambda, &format!("{OMEGA} K a (I b) → K a b ↠ a")), "holds");
    assert_eq!(any(Lambda, &format!("{OMEGA} I (I Ω) a ↠ I Ω b")), "false");
    assert_eq!(any(Lambda, "λx. f x → f"), "no step");
    assert_eq!(any(Fd4, "(1 + 2) + (3 + 4) → (1 + 2) + 7"), "holds");
    assert_eq!(any(Fd4, "print \"a\" 1 + (1 + 1) + (2 + 2) ↠ 1 + (1 + 1) + 4"), "holds");
    assert_eq!(any(Fd4, "(fun (x : Nat) -> 1) (2 + 2) → 1"), "redex");
    assert_eq!(any(Fd4, "print \"a\" 1 + print \"b\" 2 → print \"a\" 1 + 2"), "redex");
}

#[test]
fn by_name_a_step_does_not_wait_for_a_declaration_that_loops_by_value() {
    let text = format!("{LOOP} let a = (fun (x : Nat) -> 1) (loop 0); a + 1 → 2");
    assert_eq!(said(Fd4, Strategy::Name, &text), "holds");
}

#[test]
fn untyped_equations() {
    check(
        Lambda,
        OMEGA,
        &[
            ("λx. f x = f", "holds"),
            ("λx. f x =_β f", "false"),
            ("λx. x x = x", "false"),
            // The leftmost redex never gets to where the two differ.
            ("Ω (I a) = Ω a", "holds"),
            ("Ω a = Ω b", "false"),
            ("Ω = I", "false"),
            ("(λx. x x x) (λx. x x x) = Ω", "undecided"),
        ],
    );
}

#[test]
fn a_typed_equation_is_false_only_with_a_witness() {
    check(
        Pcf,
        "",
        &[
            ("λx:nat. x + 0 = λx:nat. x", "undecided"),
            ("λx:nat. x + x = λx:nat. x", "false"),
            ("λf:nat→nat. f (f 0) = λf:nat→nat. f 0", "false"),
            ("⟨1, λb:bool. b⟩ = ⟨1, λb:bool. true⟩", "false"),
            ("b : bool ⊢ if b then true else false = b", "undecided"),
            ("fix (λx:nat. x) = 0", "false"),
            ("fix (λf:nat→nat. f) = λx:nat. fix (λy:nat. y)", "undecided"),
            ("(λx:nat. 1) (fix (λx:nat. x)) = 1", "holds"),
            ("1 = true", "false"),
        ],
    );
    check(Curry, "", &[("λx. λy. x = λx. λy. y", "false"), ("λx. x = λf. λy. f y", "holds")]);
    check(Plp, "", &[("λl:[Nat]. l = λl:[Nat]. []", "false"), ("left_Bool(1 + 1) = left_Bool(2)", "holds")]);
}

#[test]
fn by_value_nothing_is_dropped_copied_or_delayed() {
    check(
        Fd4,
        LOOP,
        &[
            ("(fun (x : Nat) -> 1) (1 + 1) = 1", "holds"),
            ("(fun (x : Nat) -> 1) (loop 0) = 1", "false"),
            ("print \"a\" 1 = 1", "false"),
            ("print \"a\" 1 = print \"b\" 1", "false"),
            ("print \"a\" (1 + 1) = print \"a\" 2", "holds"),
            ("print \"a1\" 1 - 1 = print \"a\" 11 - 11", "undecided"),
            ("fun (x : Nat) -> loop x = loop", "holds"),
            ("fun (x : Nat) -> (let y = print \"a\" 1 in loop) x = let y = print \"a\" 1 in loop", "false"),
            ("let r = print \"a\" 1; r = 1", "holds"),
            ("let a = 1; b = 2 in a + b = 3", "holds"),
            ("let r = 1; let s = loop 0; r = 1", "undecided"),
        ],
    );
    check(Dowek, "", &[("fix x ((fun y -> 1) x) = 1", "undecided")]);
}

#[test]
fn the_checker_refuses_a_proof_that_has_been_tampered_with() {
    let program = program_in(Some(Pcf), "(λx:nat. x + 1) 2; 3; 4");
    let (theory, [left, right, other]) =
        (Theory::of(&program, &[]), [0, 1, 2].map(|index| &program.bare[index]));
    let accepts = |tamper: &dyn Fn(&mut Proof)| {
        let Ok(Leftmost::Meet(mut proof)) = theory.leftmost([left, right], &|_| true, 10) else { panic!() };
        tamper(&mut proof);
        Checker::new(&theory.rewriter, &|_| true).proves(&proof, [left, right])
    };
    assert!(accepts(&|_| {}));
    let Ok(Leftmost::Meet(proof)) = theory.leftmost([left, right], &|_| true, 10) else { panic!() };
    let (any, only_beta) = (|_| true, |axiom| axiom == Axiom::Rule(Rule::Beta));
    assert!(!Checker::new(&theory.rewriter, &any).proves(&proof, [left, other]));
    assert!(!Checker::new(&theory.rewriter, &only_beta).proves(&proof, [left, right]));
    let reduces = |allowed: theory::Allowed, skipped, to| {
        let steps = proof.sides[0].1.iter().skip(skipped).cloned();
        Checker::new(&theory.rewriter, allowed).reduces(steps, [left, to])
    };
    assert!(reduces(&any, 0, right));
    assert!(!reduces(&any, 0, other) && !reduces(&any, 1, right) && !reduces(&only_beta, 0, right));
    assert!(!accepts(&|proof| proof.sides[0].1[0].axiom = Axiom::Rule(Rule::Eta)));
    assert!(!accepts(&|proof| drop(proof.sides[0].1.remove(0))));
    assert!(!accepts(&|proof| proof.sides[1].0 = other.clone()));
    assert!(!accepts(
        &|proof| (proof.sides[0].1[1].result, proof.sides[1].0) = (other.clone(), other.clone())
    ));
}

#[test]
fn a_name_is_checked_whatever_it_is_made_of() {
    check(
        Pcf1,
        "",
        &[
            ("2 * 3 →_× 6", "holds"),
            ("4 - 3 →_{-} 1", "holds"),
            ("4 - 3 →_+ 1", "rule"),
            ("4 - 3 →_{%} 1", "undecided"),
        ],
    );
    check(
        Plp,
        "",
        &[
            ("π2(⟨1, 2⟩) →_{π2} 2", "holds"),
            ("π2(⟨1, 1⟩) →_{π1} 1", "rule"),
            ("π2(⟨1, 1⟩) ↠_{π1} 1", "false"),
            ("succ(pred(1)) →_{E-Succ + E-PredSucc} 1", "holds"),
            ("succ(pred(1)) →_{E-Pred} 1", "rule"),
            ("pred(1) →_{E-Mine, E-If} 0", "rule"),
            ("pred(1) →_E-Mine 1", "other"),
            ("pred(pred(2)) ↠_{pred, pred_c} 0", "undecided"),
            ("λx. pred(1) →ζ λx. 0", "holds"),
            ("λx. pred(1) → λx. 0", "redex"),
            ("(λy. y) (μx. 1) →μx. 1", "redex"),
            ("⊢ (λx:α→β. x) (λy. μz. z) → (λy. μz. z) : α→β", "holds"),
        ],
    );
    check(
        Lambda,
        OMEGA,
        &[
            ("λx. x →α λy. y", "holds"),
            ("I a →α a", "false"),
            ("I a =α a", "false"),
            ("I a ≡_β a", "holds"),
            ("(λx. f x) a →η f a", "holds"),
            ("I (β y) →β y", "holds"),
            ("I β →β", "holds"),
        ],
    );
}

#[test]
fn a_result_is_a_value_or_a_normal_form() {
    check(Plp, "", &[("pred(1) ⇓ 0", "holds"), ("pred(1) ⇓ 1", "false"), ("1 + 1 + 1 ⇓ 2 + 1", "false")]);
    check(Pcf1, "", &[("(1 + 1) / 0 ⇓ 2 / 0", "false"), ("(1 + 1) / 0 ↠ 2 / 0", "holds")]);
    check(Lambda, OMEGA, &[("I (a b) ⇓ a b", "holds"), ("λx. I x ⇓ λx. I x", "false")]);
    assert_eq!(said(Pcf1, Strategy::Leftmost, "(1 + 1) / 0 ⇓ 2 / 0"), "false");
}

#[test]
fn a_chain_has_one_type() {
    check(
        Plp,
        "",
        &[
            ("λx:Bool. x ≡ λx. x ≡ λx:Bool. x", "holds"),
            ("λx:Bool. x ≡ λx. x ≡ λx:Nat. x", "false"),
            ("(λy:Bool→Bool. y) (λx. x) → λx. x ↠ λx:Nat. x", "false"),
            ("(λy. y) (λx. succ(x)) → λx:Bool. succ(x)", "false"),
        ],
    );
}

#[test]
fn only_a_variable_called_v_is_a_value() {
    check(
        Stlc,
        "V : Nat, V' : Nat, x : Nat ⊢ ",
        &[
            ("(λy:Nat. isZero(succ(y))) V' → isZero(succ(V')) → false", "holds"),
            ("pred(succ(succ(V))) = succ(V)", "holds"),
            ("isZero(V) → true", "no step"),
            ("(λy:Nat. y) x → x", "variable"),
        ],
    );
}

#[test]
fn under_a_fix_only_its_own_variable_is_no_value() {
    let any = |text| said(Dowek, Strategy::Any, text);
    assert_eq!(any("fix f fun n -> (fun y -> y) n → fix f fun n -> n"), "holds");
    assert_eq!(any("fix x ((fun y -> 1) x) → fix x 1"), "redex");
    check(Dowek, "", &[("fix f fun n -> f ((fun y -> y) n) = fix f fun n -> f n", "holds")]);
}

#[test]
fn a_rule_that_is_named_is_allowed_and_is_used() {
    check(
        Lambda,
        OMEGA,
        &[
            ("I a b →μβ a b", "holds"),
            ("I a →μβ a", "rule"),
            ("I a ->beta a", "holds"),
            ("I a → β a", "holds"),
            ("I a --β--> a --β--> b", "no step"),
            ("I (I a) →β* a →_β^* a →_{β^*} a", "holds"),
            ("I a →_δ (λy. y) a", "undecided"),
            ("I (λx. f x) ↠_η I f", "holds"),
            ("I (λx. f x) ⇓_βη λx. f x", "false"),
            ("λx. f x =_ξ f", "false"),
            ("I a →β\na ≡ a", "holds"),
        ],
    );
    check(Stlc, "", &[("if true then 1 else 2 →E-IfTrue 1", "holds")]);
    let any = |text| said(Plp, Strategy::Any, text);
    assert_eq!(any("if true then pred(1) else 2 →_{E-If} if true then 0 else 2"), "rule");
    assert_eq!(any("π1(⟨1, 3⟩) ↠_{π2} 1"), "false");
}
