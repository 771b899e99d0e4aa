//! What the subcommands print, errors included. Each snapshot holds the commands and their output together.

mod common;

use common::{pcfdb, transcript};
use insta::assert_snapshot;

fn errors(notation: &str, programs: &[&str]) -> String {
    let commands: Vec<[&str; 5]> =
        programs.iter().map(|text| ["check", "--lang", notation, "-e", text]).collect();
    transcript(&commands.iter().map(|args| &args[..]).collect::<Vec<_>>())
}

#[test]
fn syntax_errors() {
    assert_snapshot!(errors(
        "fd4",
        &[
            "ifz 0 then 1",
            "let a = (1 + 2\nlet b = 2 * 3\nlet c = print \"x 1\nlet d = 4",
            "let f x = x",
            "let f (x) = x",
            "let rec n : Nat = 1",
            "let f (x : Nat) = x + 1\nf 3",
            "let f (x : Nat) = x + 1 f 3",
            "let in = 3",
            "Let a 1",
            "ifz 0 Then 1",
            "let a = if 1 then 2 else 3",
            "let a = λx. x",
            "(f fun (x : Nat) -> x)",
            "1 + 1 let a = 2",
            "let a = 1.5 let b = 0o9 let c = print \"\\q\" 1 let d = 1 $ 2 {- open",
            "<<<<<<< HEAD\nlet a = 1\n=======\nlet a = 2\n>>>>>>> theirs",
        ]
    ));
}

#[test]
fn name_errors() {
    assert_snapshot!(errors(
        "fd4",
        &[
            "let total = 1\nlet r = totl + 1",
            "let f (n : Nat) : Nat = f n",
            "let a = b let b = 1",
            "let a : Int = true",
            "let f (x : Nat) = x let x = 1; fx",
        ]
    ));
}

#[test]
fn type_errors() {
    assert_snapshot!(errors(
        "fd4",
        &[
            "let f (n : Nat) = n\nlet a = f + 1\nlet b = f f",
            "ifz 0 then 1 else fun (x : Nat) -> x",
            "type F = Nat -> Nat\nlet g (n : Nat) : F =\n  let m = n in\n  m + 1",
            "let a = 1 2",
            "fix (f : Nat) (x : Nat) -> x",
            "fix (f : Nat -> Nat) (x : Nat -> Nat) -> 0",
        ]
    ));
}

#[test]
fn errors_of_the_other_notations() {
    assert_snapshot!(transcript(&[
        &["check", "--lang", "pcf0", "-e", "1 + 2"],
        &["check", "--lang", "stlc", "-e", "λx. x"],
        &["check", "-e", "λx:Bool. if y then x else x"],
        &["check", "-e", "λx. x x"],
        &["check", "-e", "Proj1 3"],
        &["check", "-e", "# lang: haskell\n1"],
        &["run", "--strategy", "value", "-e", "fix (λp:nat * nat. <1, 2>)"],
        &["run", "--example", "stuck"],
        &["run", "--scope", "dynamic", "-e", "(fun (a b : Nat) -> a + b) 1 2"],
        &["run", "--scope", "dynamic", "--strategy", "leftmost", "-e", "1"],
        &["check", "--locale", "es", "-e", "let f (n : Nat) : Nat = f (n + f)"],
    ]));
}

#[test]
fn results_and_types() {
    assert_snapshot!(transcript(&[
        &["run", "-e", "let k = 3; let add (a b : Nat) = a + b + k in add 1"],
        &["run", "--result", "-e", "let a = 18446744073709551615 + 0x1"],
        &["run", "-e", "(λx:nat. <x + 1, <Eq? x 2, λy:nat. x>>) (1 + 1)"],
        &["run", "-e", "let (x:N) := 4 in fun(y:N). subt x y"],
        &["run", "-e", "let false = λa b. b; (λn. n (λx. x)) 0 false"],
        &["run", "-e", "let k = y; λy. (λf. f) (k y)"],
        &["check", "-e", "type op = Nat -> Nat let twice (f : op) (x : Nat) = f (f x); twice (print \"\")"],
        &["check", "-e", "let id = λx. x; λf. λx. id f (id x)"],
        &["check", "--assume", "f : Bool -> Nat", "-e", "λb:Bool. isZero(f b)"],
    ]));
}

#[test]
fn traces() {
    let program = "let x = 5 in let x = print \"x=\" x in x + 1";
    assert_snapshot!(transcript(&[
        &["trace", "-e", program],
        &["trace", "-e", program, "--format", "json", "--from", "6", "--to", "8"],
        &["trace", "--ascii", "--strategy", "name", "-e", "(λx:nat. Proj1 <x, 0>) (1 + 2)"],
        &["trace", "--example", "unused-loop", "--from", "1000000", "--to", "1000001"],
        &["trace", "--max-steps", "2", "-e", "1 + 2"],
        &["trace", "--example", "church"],
    ]));
}

#[test]
fn reductions() {
    assert_snapshot!(transcript(&[
        &["reduce", "--example", "bool-reduction"],
        &["reduce", "--example", "nat-reduction", "--ascii"],
        &["reduce", "--example", "capture"],
        &["reduce", "--example", "omega"],
        &["reduce", "--example", "stuck", "--rule", "pred0"],
        &["reduce", "--rule", "zeta", "-e", "λx:Bool. (λy:Bool. y) true"],
        &[
            "reduce",
            "-e",
            "let rec f (n : Nat) : Nat = ifz n then 0 else f (n - 1) let a = print \"a\" (f 1); a + 1"
        ],
        &["reduce", "--format", "json", "-e", "print \"n\" (1 + 2)"],
    ]));
}

#[test]
fn names_that_are_hidden() {
    let redeclared = "let x = 1; let g (y:Nat) = x + y; let x = 50; g x";
    let synonyms = "type T = Nat; let f (x:T) = x; type T = Nat -> Nat;";
    assert_snapshot!(transcript(&[
        &["trace", "--format", "json", "--from", "11", "--to", "11", "-e", redeclared],
        &["reduce", "-e", redeclared],
        &["check", "-e", &format!("{synonyms} let g (h:T) = f (h 1)")],
        &["check", "-e", &format!("{synonyms} let g (h:T) : T = f 1")],
        &["run", "-e", &format!("{synonyms} fun (h:T) -> f")],
        &["run", "-e", "let id (x:Nat) = x; type Nat = Nat -> Nat; fun (f:Nat) -> id"],
        &["run", "-e", "let A = λa. a; let B = λb. A; let A = λa b. a; B A"],
        &["reduce", "--lang", "lambda", "-e", "let k = λa. y a; let y = λb. b; k y"],
        &["run", "--scope", "dynamic", "-e", "let k = 1; let f (n:Nat) = k; let k = 2; f"],
        &["derive", "--big-step", "-e", "let f (x : Nat) = x; (fun (g : Nat -> Nat) (f : Nat) -> g f) f"],
        &["derive", "--big-step", "--width", "70", "-e", "let rec f (n : Nat) : Nat = n in f 0"],
        &[
            "derive",
            "--big-step",
            "--width",
            "70",
            "--scope",
            "dynamic",
            "-e",
            "let x = 1 in (fun (y : Nat) -> x) 0"
        ],
        &["run", "-e", "<1, <(λx:nat. x) true + 1, 2>>", "--untyped"],
    ]));
}

#[test]
fn a_binder_is_renamed_in_a_term_of_any_size() {
    let result = common::pcfdb(&["run", "--lang", "lambda", "-e", "let k = y; λy. k 3000"]).out;
    assert!(result.starts_with("λy'. y (λf x. f (f ("), "{}", &result[..40]);
}

#[test]
fn derivations() {
    assert_snapshot!(transcript(&[
        &["derive", "-e", "(λx:Bool. if x then zero else succ(zero)) true", "--width", "110"],
        &["derive", "--example", "closure", "--width", "80"],
        &["derive", "-e", "λf. f z"],
        &["derive", "-e", "λx:Bool. if x then zero else x"],
        &["derive", "--big-step", "--example", "used-twice"],
        &["derive", "--big-step", "--example", "used-twice", "--strategy", "name", "--width", "70"],
        &["derive", "--big-step", "--example", "lazy-fix"],
        &["derive", "--big-step", "--example", "stuck"],
    ]));
}

#[test]
fn latex() {
    let program = r#"let a_b' = 1 in print "%$&\\{" a_b'"#;
    let whole = transcript(&[
        &["derive", "--format", "latex", "-e", program],
        &["reduce", "--format", "latex", "-e", program],
        &["trace", "--format", "latex", "--from", "6", "-e", program],
    ]);
    let bodies: Vec<&str> = whole
        .split("\\begin{document}")
        .skip(1)
        .map(|rest| rest.split_once("\\end{document}").unwrap().0)
        .collect();
    assert_snapshot!(bodies.concat());
}

#[test]
fn inferences() {
    assert_snapshot!(transcript(&[
        &["derive", "--inference", "-e", "λy. if f y then (λy. y) y else zero"],
        &["derive", "--inference", "-e", "λx. if x then succ(x) else zero"],
        &["derive", "--inference", "--locale", "es", "--ascii", "-e", "λx. x x"],
        &["derive", "--inference", "-e", "let id = fun x -> x in id id"],
        &["derive", "--inference", "-e", "let i = λx. x; v : X1 ⊢ if true then i v else v"],
        &["derive", "--inference", "--format", "latex", "-e", "λp. left(π1(p))"],
    ]));
}

#[test]
fn denotations_and_actions() {
    let double = "let rec d (n : Nat) : Nat = ifz n then 0 else 2 + d (n - 1)";
    assert_snapshot!(transcript(&[
        &["denote", "--lang", "pcf", "-e", "(λx:nat. if Eq? x 1 then x + 1 else 0) 1"],
        &["denote", "-e", "fun (d : Nat) -> d"],
        &["denote", "--of", "d", "--depth", "3", "--upto", "3", "-e", double],
        &["denote", "--of", "d", "--depth", "1", "--upto", "1", "--ascii", "--locale", "es", "-e", double],
        &["denote", "--of", "1", "-e", double],
        &["action", "-e", double],
        &["trace", "--engine", "action", "-e", "print \"n \" (1 + 2)"],
        &["action", "--lang", "stlc", "-e", "true"],
    ]));
}

#[test]
fn claims() {
    let verify = |notation, text| ["verify", "--lang", notation, "-e", text];
    assert_snapshot!(transcript(&[
        &["verify", "--example", "homework"],
        &["verify", "--example", "homework", "--locale", "es", "--ascii"],
        &verify(
            "lambda",
            "(λx. λy. x) y → λy. y; (λx. x) a →_η a; I a ↠ b; λx y. x = λx y. y; (λx. x x) (λx. x x) = a"
        ),
        &verify("lambda", "let K = λx y. x; let I = λx. x; K (I a) = K a = I (λz. a)"),
        &verify(
            "fd4",
            "(fun (x : Nat) -> 1) (print \"a\" 2) = 1; x : Nat ⊢ x + 1 - 1 = x - 1 + 1; x : Nat ⊢ x + 0 = x"
        ),
        &verify("stlc", "true : Nat; true = 0; λx:σ. λy:σ. x = λx:σ. λy:σ. y"),
        &["verify", "--tree", "--lang", "pcf", "-e", "1 + 2 = (λx:nat. x) (3 + 0)"],
        &verify("pcf", "1 + 2"),
        &verify("pcf", "let a = 1"),
        &verify("pcf", "1 + true = 2"),
    ]));
}

#[test]
fn the_page_on_semantics_shows_what_the_commands_print() {
    let page = include_str!("../docs/semantics.md").replace('\r', "");
    let blocks: Vec<&str> = page.split("```\n").skip(1).step_by(2).collect();
    let (program, declaration) = (blocks[0], blocks[0].lines().next().unwrap());
    let equation = format!("{declaration} n : Nat ⊢ double n = ifz n then 0 else 2 + double (n - 1)");
    let commands: [&[&str]; 4] = [
        &["reduce", "-e", program],
        &["verify", "-e", &equation],
        &["denote", "--of", "double", "--depth", "3", "--upto", "3", "-e", program],
        &["action", "-e", program],
    ];
    assert_eq!(blocks.len(), 1 + commands.len());
    for (command, shown) in commands.iter().zip(&blocks[1..]) {
        let out: String =
            common::pcfdb(command).out.lines().map(|line| line.trim_end().to_owned() + "\n").collect();
        assert!(out.contains(shown), "{out}");
    }
}

#[test]
fn syntax_trees() {
    let syntax = |text| ["derive", "--syntax", "-e", text];
    assert_snapshot!(transcript(&[
        &syntax("λx. x y (λy. y w)"),
        &syntax("(λx:Bool → Bool. x y) (λy:Bool. x)"),
        &syntax("true false"),
        &syntax("λx. xy z"),
        &["derive", "--syntax", "--lang", "curry", "-e", "s z"],
        &syntax("let M = x y; λx. λx. M x"),
        &syntax("let rec f (n : Nat) : Nat = ifz n then 0 else let n = n - 1 in print (f n)"),
        &["derive", "--syntax", "--width", "30", "--ascii", "-e", "λl. case l of {[] ⇝ h | h :: t ⇝ h :: t}"],
        &["derive", "--syntax", "--format", "latex", "-e", "λx. x y"],
    ]));
}

#[test]
fn reduction_graphs() {
    let graph = |format, text| ["reduce", "--graph", "--format", format, "-e", text];
    let (diamond, looping) = ("(λx. x x) ((λy. y) a)", "(λx. a) ((λy. y y) (λw. w w))");
    assert_snapshot!(transcript(&[
        &graph("text", diamond),
        &graph("text", looping),
        &graph("text", "pred(pred(1))"),
        &graph("json", looping),
        &graph("dot", looping),
        &graph("svg", "(λx. x) ((λy. y) a)"),
        &graph("text", "let n = 1 + 1; (fun (x : Nat) -> x + n) (print (n + 3))"),
        &["reduce", "--graph", "--max-terms", "2", "--format", "json", "-e", diamond],
        &graph("latex", diamond),
        &["reduce", "--format", "dot", "-e", diamond],
        &["reduce", "--graph", "--strategy", "name", "-e", diamond],
        &["reduce", "--strategy", "any", "-e", diamond],
        &["run", "--strategy", "any", "-e", diamond],
    ]));
}

#[test]
fn a_message_stays_text_in_a_picture_of_a_graph() {
    let drawn =
        |format| pcfdb(&["reduce", "--graph", "--format", format, "-e", r#"print "<b>&\\N\"" 1"#]).out;
    assert!(drawn("svg").contains(r#"&lt;b&gt;&amp;\\N\&quot;"#), "{}", drawn("svg"));
    assert!(drawn("dot").contains(r#"\"<b>&amp;\\\\N\\\"\""#), "{}", drawn("dot"));
}
