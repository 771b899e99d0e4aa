//! What `verify` tells a student, and whoever marks.

mod common;

use common::{Ran, command, finish, pcfdb, transcript};

fn verify(text: &str) -> Ran {
    pcfdb(&["verify", "-e", text])
}

#[test]
fn what_a_verdict_says() {
    insta::assert_snapshot!(transcript(&[
        &["verify", "-e", "isZero(pred(1)) --> isZero(0); pred(pred(1)) → pred(0); pred(3) ⇓ 2"],
        &["verify", "--finished", "-e", "isZero(pred(1)) → isZero(0)"],
        &["verify", "-e", "(λn:Nat. succ(n)) 0 →_{E-Beta} succ(n){n := 0} ≡ 1"],
        &["verify", "-e", "n : Nat ⊢ isZero(succ(n)) → false"],
        &["verify", "-e", "isZero(pred(0)) ↠ true"],
        &["verify", "-e", "(λx. a) ((λy. y) b) → (λx. a) b"],
        &["verify", "-e", "(λf. λa. λb. f a b) (a b) → λc. λb. a b c b"],
        &["verify", "-e", "let n = 2 + 2; n = 5"],
        &["verify", "-e", "I ≡ λx. x;\nI a = a;\nI ≡ λy. y y"],
        &["verify", "-e", "Γ ⊢ b : Bool; Γ = {b : Bool}; Γ, n : Nat ▷ if b then n else 0 : Nat"],
        &["verify", "--locale", "es", "--ascii", "-e", "pred(1) ⇓ 0 ≡ zero"],
    ]));
}

#[test]
fn what_the_other_commands_make_of_an_exercise() {
    insta::assert_snapshot!(transcript(&[
        &["reduce", "--strategy", "applicative", "-e", "(λx. (λy. y) x) ((λz. z) a)"],
        &["denote", "-e", "n : nat ⊢ (λm:nat. m + m) n"],
        &["denote", "-e", "b : bool, f : nat → nat ⊢ f 1 + (if b then 1 else 2)"],
        &["denote", "-e", "b : bool ⊢ if b then 1 else 2"],
        &["derive", "--inference", "-e", "f : X2 ⊢ λx:σ. f x"],
        &["action", "-e", "true"],
    ]));
    let chained = pcfdb(&["derive", "--inference", "-e", "let f = λx:σ. succ(x); let g = λy:τ. f y; g 1"]);
    assert!(chained.out.ends_with("⊢ g 1 : Nat\n"), "{}", chained.out);
}

#[test]
fn no_part_of_a_claim_is_taken_for_a_comment() {
    for text in [
        "pred(2) → 1 --> 0",
        "pred(2) → 1 ---> 0",
        "pred(2) → 1 -- (pred) --> 0",
        "2 - 1 →_{-} 1 → 0",
        r"$(\lambda x. x)\,a --> \lambda x. a$",
    ] {
        verify(text).fails(5, "false claims");
    }
    assert_eq!(verify("pred(2) → 1 -- → 0").status, 0);
}

#[test]
fn a_long_equation_is_still_proved() {
    assert_eq!(
        verify("let rec f (n : Nat) : Nat = ifz n then 0 else n + f (n - 1); f 300 = 45150").status,
        0
    );
}

#[test]
fn each_of_many_files_gets_its_line() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in
        [("a", "pred(1) → 0"), ("b", "pred(1) →"), ("c", "1 = 1;\n1 = 2"), ("d", "1 + 1 →_x 2")]
    {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mark = |args: &[&str]| finish(command().current_dir(folder.path()).arg("verify").args(args));
    let all = mark(&["a", "b", "c", "missing", "d"]);
    let marks: Vec<String> = all.out.lines().map(|line| line.split(' ').take(2).collect()).collect();
    assert_eq!((all.status, marks), (5, ["a:✓", "b:!", "c:✗", "missing:!", "d:?"].map(String::from).into()));
    assert!(all.out.contains("false claims: 1 of 2, the first on line 2"), "{}", all.out);
    assert_eq!([["a", "a"], ["b", "a"], ["d", "b"]].map(|files| mark(&files).status), [0, 1, 4]);

    let json = mark(&["--format", "json", "missing", "c"]);
    let lines = [
        r#"{"file":"c","claim":1,"line":1,"verdict":"holds"}"#,
        r#"{"file":"c","claim":2,"line":2,"verdict":"false"}"#,
    ];
    assert_eq!(json.out.lines().collect::<Vec<_>>(), lines);
    json.fails(5, "missing");
}

#[test]
fn a_claim_is_read_as_its_author_meant_it() {
    for (text, status) in [
        (r"(\xy.xy)a → a", 5),
        (r"(\xy.xy)(\z.z) → \y.(\z.z)y", 0),
        (r"(\y.xy)[x:=y] ≡ \z.yz", 0),
        (r"(\x.xy)[y → z] ≡ \x.xy", 5),
        (r"t ≡ \x.\y.x; t cat dog ↠ cat", 0),
        (r"K ≡ \x y.x; Kab foo ↠ a foo", 0),
        ("--> one\npred(1) → 0;\n------>\npred(0) →_{E-PredZero} 0", 0),
        (&format!("Γ = {{x : Nat}}; {} Γ ⊢ x : Nat", "Γ = {Γ, Γ};".repeat(60)), 0),
        ("case left(1) of left(fix) ⇝ fix | right(y) ⇝ y → 1", 0),
    ] {
        assert_eq!(verify(text).status, status, "{text}");
    }
    let declared = verify(r"S ≡ \xyz.xz(yz); K ≡ \xy.x; I ≡ \x.x; SKK = I; SKK ≡ I");
    assert!(declared.status == 0 && declared.err.contains("declares a name `SKK`"), "{}", declared.err);
    pcfdb(&["verify", "--lines", "-e", "I ≡ λx.x\nI f → f a ≡ b"]).fails(5, "false claims");
}
