//! Programs with an `extend` block.

mod common;

use common::{Ran, pcfdb, piped, transcript};

const STACKS: &str = include_str!("../examples/stacks.pcf");

const BOXES: &str = "τ ::= … | Box(τ)\nM ::= … | box(M) | open(M)

Γ ⊢ M : σ\n--- T-Box\nΓ ⊢ box(M) : Box(σ)

Γ ⊢ M : Box(σ)\n--- T-Open\nΓ ⊢ open(M) : σ\n\n";

const WITH: &str = "M ::= … | M where x = M

Γ, x : σ ⊢ M : τ   Γ ⊢ N : σ\n--- T-Where\nΓ ⊢ M where x = N : τ\n\n";

const CHOICE: &str = "M ::= … | M ⊕ M

Γ ⊢ M : σ   Γ ⊢ N : σ\n--- T-Or\nΓ ⊢ M ⊕ N : σ

--- E-Left\nM ⊕ N → M

--- E-Right\nM ⊕ N → N";

fn with_block(args: &[&str], block: &str, items: &str) -> Ran {
    piped(args, format!("extend\n{block}\nend\n{items}"))
}

fn with_stacks(args: &[&str], items: &str) -> Ran {
    piped(args, format!("{}\nend\n{items}", STACKS.rsplit_once("\nend\n").unwrap().0))
}

#[track_caller]
fn assert_has(ran: &Ran, status: i32, wanted: &[&str]) {
    let words = ran.out.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        ran.status == status && wanted.iter().all(|one| words.contains(one)),
        "{}: {}{}",
        ran.status,
        ran.out,
        ran.err
    );
}

#[test]
fn each_command_shows_the_rules_by_their_names() {
    insta::assert_snapshot!(transcript(&[
        &["reduce", "--example", "stacks"],
        &["derive", "--example", "stacks"],
        &["derive", "--syntax", "--example", "stacks"],
        &["derive", "--inference", "--example", "faulty-rules"],
        &["rules", "--example", "stacks"],
        &["rules", "--example", "faulty-rules", "--locale", "es", "--ascii"],
        &["--example", "stacks", "--do", "break rule E-Top; continue", "--screenshot", "80x24"],
    ]));
}

#[test]
fn extend_and_end_are_names_anywhere_else() {
    piped(&["run"], "let extend = 1; let end = 2; extend + end").gives("3\n");
    with_stacks(&["run"], "let extend = 1; let end = 2;\nextend +\nend").gives("3\n");
}

#[test]
fn a_comprehension_binds_to_its_left_and_to_its_right() {
    let block = "M ::= … | [M | x ← M, M]

        Γ, x : σ ⊢ M : τ   Γ ⊢ N : [σ]
        Γ, x : σ ⊢ P : Bool\n--- T-All\nΓ ⊢ [M | x ← N, P] : [τ]

        Γ, x : σ ⊢ M : τ\n--- E-Nil\n[M | x ← []_σ, P] → []_τ

        --- E-Cons\n[M | x ← V :: W, P]
          → if P{x := V} then M{x := V} :: [M | x ← W, P] else [M | x ← W, P]";
    with_block(&["run"], block, "[<y, y> | y <- 0 :: 1 :: []_Nat, isZero(y)]")
        .gives("<0, 0> :: []_{Nat * Nat}\n");
    let captured = with_block(
        &["reduce", "--assume", "y : Nat", "--strategy", "name"],
        block,
        "(λz. [z | y ← [], isZero(y)]) y",
    );
    assert_has(&captured, 0, &["[y | y' ← [], isZero(y')]"]);
}

#[test]
fn substitutions_are_simultaneous_and_capture_nothing() {
    let block = "M ::= … | λ⟨x, y⟩ : σ × τ. M | const(M)\nV ::= … | λ⟨x, y⟩ : σ × τ. M

        Γ, x : σ, y : τ ⊢ M : ρ\n---\nΓ ⊢ λ⟨x, y⟩ : σ × τ. M : σ × τ → ρ

        Γ ⊢ M : σ\n---\nΓ ⊢ const(M) : Nat → σ

        (λ⟨x, y⟩ : σ × τ. M) ⟨V, W⟩ → M{x := V}{y := W}

        const(M) → λn:Nat. M";
    let run = |term| with_block(&["run", "--strategy", "leftmost"], block, term);
    run("(λ⟨a, b⟩ : (Nat → Nat) × Nat. a b) ⟨λa:Nat. a + 1, 2⟩").gives("3\n");
    run("λb:Nat. (λ⟨a, b⟩ : (Bool → Nat) × Nat. a) ⟨λc:Bool. b, 2⟩").gives("λb:Nat. λc:Bool. b\n");
    run("λn:Bool. const(n)").gives("λn:Bool. λn':Nat. n\n");
}

#[test]
fn a_step_may_take_in_a_part_that_is_stuck() {
    let block = "M ::= ... | raise_τ(M) | try M with M

        G |- M : Nat\n---\nG |- raise_σ(M) : σ

        G |- M : σ   G |- N : Nat -> σ\n---\nG |- try M with N : σ

        succ(raise(V)) -> raise(V)

        try V with N -> V

        try raise(V) with N -> N V";
    with_block(&["run"], block, "try succ(succ(raise(pred(4)))) with \\n. n + 10").gives("13\n");
    with_block(&["run"], block, "pred(raise(1))").fails(3, "Stuck at `raise(1)`");
}

#[test]
fn written_congruences_give_the_order_and_the_names() {
    let block = "M ::= … | both(M, M)

        Γ ⊢ M : Nat   Γ ⊢ N : Nat\n---\nΓ ⊢ both(M, N) : Nat

        M → M'\n--- E-Then\nboth(M, V) → both(M', V)

        N → N'\n--- E-First\nboth(M, N) → both(M, N')

        --- E-Both\nboth(V, W) → V";
    let ran = with_block(&["reduce"], block, "both(pred(1), pred(2))");
    assert_has(&ran, 0, &["E-First, pred both(⟦pred(1)⟧, 1) → E-Then, pred ⟦both(0, 1)⟧ → E-Both 0"]);
    let stop = with_block(
        &["--do", "break rule E-Then; continue", "--screenshot", "80x24"],
        block,
        "both(pred(1), pred(2))",
    );
    assert_has(&stop, 0, &["step 2 of 3"]);
    with_block(&["--do", "break rule E-Thn", "--screenshot", "80x24"], block, "1")
        .fails(2, "did you mean `E-Then`");
}

#[test]
fn a_result_has_numerals_but_a_part_that_waits_is_left_alone() {
    with_stacks(&["run"], "push(succ(3), Empty)").gives("push(4, Empty)\n");
    with_block(&["run"], &format!("V ::= … | box(M)\n{BOXES}"), "box(pred(0))").gives("box(pred(0))\n");
}

#[test]
fn any_step_that_the_rules_allow_is_right() {
    let status = |claim| with_block(&["verify"], CHOICE, claim).status;
    let right =
        ["succ(1 ⊕ 2) →_{succ_c, E-Right} succ(2)", "pred(1 ⊕ 2 ⊕ 5) ↠ 1", "1 ⊕ (2 ⊕ 3) ⇓ 3", "1 ⊕ 2 = 2"];
    assert_eq!(right.map(status), [0; 4]);
    let wrong = ["succ(1 ⊕ 2) →_{E-Left} succ(2)", "pred(1 ⊕ 2 ⊕ 5) ↠ 3", "pred(1) ⊕ 2 → 0 ⊕ 2"];
    assert_eq!(wrong.map(status), [5; 3]);
    assert_eq!(["1 ⊕ 2 = 3", "λf:Nat→Nat. λx:Nat. f x = λf:Nat→Nat. f"].map(status), [4; 2]);
}

#[test]
fn two_steps_of_one_term_are_two_edges_and_two_choices() {
    let graph = with_block(&["reduce", "--graph", "--format", "json"], CHOICE, "1 ⊕ 2");
    assert_has(&graph, 0, &[r#"[{"rule":"E-Left","to":1},{"rule":"E-Right","to":2}]"#]);
    let chosen =
        with_block(&["--strategy", "any", "--do", "choose 2", "--screenshot", "100x30"], CHOICE, "1 ⊕ 2");
    assert_has(&chosen, 0, &["E-Right", "Its result is 2"]);
}

#[test]
fn only_the_rewriter_runs_a_block() {
    let screen = |command| ["--screenshot", "80x24", "--do", command];
    let commands: [&[&str]; 11] = [
        &["run", "--engine", "machine"],
        &["run", "--engine", "action"],
        &["run", "--scope", "dynamic"],
        &["trace"],
        &["denote"],
        &["action"],
        &["derive", "--big-step"],
        &["--engine", "machine", "--screenshot", "80x24"],
        &screen("engine machine"),
        &screen("view diagram"),
        &screen("compare name"),
    ];
    commands.into_iter().for_each(|command| with_stacks(command, "1").fails(2, "only on the rewriter"));
}

#[test]
fn a_link_carries_the_block_and_a_breakpoint_on_its_rule() {
    let script = ["--example", "stacks", "--do", "break rule E-Top; step"];
    let link = pcfdb(&[&["link", "--base", "https://example.org/"], &script[..]].concat()).out;
    assert_has(&pcfdb(&[link.trim(), "--do", "continue", "--screenshot", "80x24"]), 0, &["step 3 of 4"]);
}

#[test]
fn rules_finds_the_smallest_term_against_each_theorem() {
    let rules = |rest: &str| with_block(&["rules"], &format!("{BOXES}{rest}"), "");
    let eager = rules("V ::= … | box(V)\n\n--- E-Open\nopen(box(M)) → M");
    assert_has(
        &eager,
        5,
        &["open(box(isZero(zero))) has two steps", "(E-Open)", "(open_c, box_c, isZero_0)"],
    );
    let lazy = rules("V ::= … | box(M)\n\nM → M'\n--- E-In\nbox(M) → box(M')");
    assert_has(&lazy, 5, &["box(isZero(zero)) is a value, and has a step", "1 written, 0 supplied"]);
    let retyped = rules("V ::= … | box(V)\n\n--- E-Open\nopen(box(V)) → zero");
    assert_has(&retyped, 5, &["open(box(true)) has type Bool, and steps to a term of type Nat"]);
    // Two derivations of one result are one step.
    let twice = rules(
        "V ::= … | box(V)\n\nopen(box(V)) → V\n\nopen(box(zero)) → zero\n\n--- E-Never\nopen(true) → true",
    );
    assert_has(
        &twice,
        0,
        &["Determinism: no counterexample", "No term that was tried takes a step by E-Never."],
    );
}

#[test]
fn rules_reaches_a_pattern_that_is_larger_than_the_terms_before_it() {
    let deep = "V ::= … | box(V)\n\n--- E-Deep\nopen(box(box(box(⟨3, V1 :: V2 :: W⟩)))) → box(box(⟨V1, W⟩))";
    assert_has(
        &with_block(&["rules"], &format!("{BOXES}{deep}"), ""),
        5,
        &["Preservation fails", "(E-Deep)"],
    );
}

#[test]
fn rules_needs_a_block_and_nothing_after_it() {
    piped(&["rules"], "1 + 2").fails(2, "has no `extend` block");
    let latex = with_stacks(&["rules", "--format", "latex"], "this is ( no term");
    assert_has(
        &latex,
        0,
        &[r"\RightLabel{\scriptsize T-{}Open} \TrinaryInfC", r"\triangleright", r"\end{document}"],
    );
}

#[test]
fn each_mistake_in_a_block_is_shown_where_it_is() {
    let with = |rule: &str| format!("{WITH}{rule}");
    let boxes = |rule: &str| format!("{BOXES}{rule}");
    let blocks = [
        "Q ::= … | a(M)".into(),
        "M ::= … | M M M".into(),
        "M ::= … | if M then M".into(),
        "M ::= … | a(M) | a(N)".into(),
        "M ::= … | a(M)".into(),
        "M ::= … | a(M)\n\n--- T-A\nΓ ⊢ a(M) : Nat".into(),
        "M ::= … | a(M)\n\nΓ ⊢ M : σ\n--- T-A\nΓ ⊢ a(zero) : Nat".into(),
        boxes("Γ ⊢ M : σ\n--- T-Again\nΓ ⊢ box(M) : σ"),
        boxes("--- E-A\nopen(V) → V\n--- E-B\nbox(V) → V"),
        boxes("M → M'\n--- E-A"),
        boxes("V ≠ zero\n--- E-A\nopen(V) → V"),
        boxes("M → M'\n--- E-A\nopen(M) → box(M')"),
        boxes("open(V) → []_τ"),
        boxes("M → zero"),
        boxes("open(box(v)) → v"),
        boxes("Si M → N entonces open(M) → open(N)"),
        boxes("--- E-A\nopen(V) → V\n\n--- E-A\nbox(V) → V"),
        boxes("V ::= … | succ(V)"),
        with("M where x = V → M"),
        with("M where x = V → x"),
        with("M where x = V → M{x := V} + V{x := V}"),
    ];
    let complaint = |locale, block: &String| {
        let ran = with_block(&["check", "--locale", locale], block, "1");
        assert_eq!(ran.status, 1, "{block}");
        ran.err
    };
    insta::assert_snapshot!(blocks.iter().map(|block| complaint("en", block)).collect::<Vec<_>>().join("\n"));
    blocks.iter().for_each(|block| assert_ne!(complaint("es", block), complaint("en", block)));
    piped(&["check"], "extend\nM ::= … | a(M)\n1").fails(1, "has no `end`");
    piped(&["check"], "let a = 1;\nextend\nM ::= … | b(M)\nend").fails(1, "comes before everything else");
    with_stacks(&["check"], "tap(Empty)").fails(1, "did you mean `top`");
    with_block(&["check", "--lang", "fd4"], BOXES, "1").fails(1, "can only extend `plp`");
    with_stacks(&["check"], "push(1, Empty_Bool)").fails(1, "the type that `T-Push` asks for");
}

/// A block of these forms, each over numbers. `M`, `N` and `O` are their operands, in that order.
fn over_numbers(forms: &[&str]) -> String {
    let rule = |form: &&str| {
        let premises: String =
            form.matches(['M', 'N', 'O']).map(|operand| format!("Γ ⊢ {operand} : Nat   ")).collect();
        format!("\n\n{premises}\n---\nΓ ⊢ {form} : Nat")
    };
    format!("M ::= … | {}{}", forms.join(" | "), forms.iter().map(rule).collect::<String>())
}

/// As the body of a function, so that it takes no step.
#[track_caller]
fn assert_printed(block: &str, written: &str, printed: &str) {
    for term in [written, printed] {
        with_block(&["run", "--untyped"], block, &format!("λa. {term}")).gives(&format!("λa. {printed}\n"));
    }
}

#[test]
fn a_binder_that_is_spelt_twice_stands_over_its_own_branch() {
    let block = "M ::= … | pick M of L(x) ⇝ M or R(x) ⇝ M

        Γ ⊢ M : Nat   Γ, x : Nat ⊢ N : τ   Γ, x : Nat ⊢ O : τ\n---\nΓ ⊢ pick M of L(x) ⇝ N or R(x) ⇝ O : τ

        pick V of L(x) ⇝ N or R(x) ⇝ O → O{x := V}";
    with_block(&["run"], block, "(λb:Nat. pick 1 of L(a) ⇝ a or R(b) ⇝ b) 7").gives("1\n");
    with_block(&["run"], &block.replace("Γ, x : Nat ⊢ O", "Γ ⊢ O"), "1").fails(1, "no premise adds this `x`");
    let first = "M ::= … | x ↦ M\n\nΓ, x : σ ⊢ M : τ\n---\nΓ ⊢ x ↦ M : σ → τ";
    with_block(&["run"], first, "1").fails(1, "`x ↦ M` needs a word or a sign");
}

#[test]
fn a_new_bracket_or_postfix_leaves_the_built_in_forms_alone() {
    let block = over_numbers(&["M[N]", "[M | N]", "M!"]);
    for term in [
        "left([])",
        "<[], ([] :: [])[0]>",
        "<[a | a], a[a]>",
        "case a of left(x) ⇝ x [] right(y) ⇝ 2",
        "succ(a!)",
    ] {
        assert_printed(&block, term, term);
    }
    assert_printed(&block, "(succ(a))!", "succ(a)!");
    with_block(&["run"], &format!("{block}\n\nsucc(V)! → V"), "3!").gives("2\n");
}

#[test]
fn a_new_type_may_start_as_a_built_in_one_or_another_does() {
    let block = "τ ::= … | [σ ↦ τ] | (σ, τ, ρ) | F(τ) | F(σ, τ)";
    let nested = (0..30).fold("Nat".to_owned(), |inner, _| format!("F({inner}, Nat)"));
    for written in ["[[Nat] ↦ Bool]", "((Nat -> Nat) -> Nat, Nat, Bool)", &nested] {
        with_block(&["check"], block, &format!("[]_{{{written}}}")).gives(&format!("- : [{written}]\n"));
    }
}

#[test]
fn signs_group_as_on_paper() {
    let connective = |sign| format!("\n\nΓ ⊢ M : Bool   Γ ⊢ N : Bool\n---\nΓ ⊢ M {sign} N : Bool");
    let block = format!(
        "M ::= … | ¬M | M && M | M || M\n{WITH}Γ ⊢ M : Bool\n---\nΓ ⊢ ¬M : Bool{}{}",
        connective("&&"),
        connective("||")
    );
    assert_printed(&block, "(¬(a a)) && (¬(¬a))", "¬a a && ¬(¬a)");
    assert_printed(&block, "a || (a && a)", "a || a && a");
    assert_printed(&block, "(a || a) && a", "(a || a) && a");
    assert_printed(&block, "(x && x) where x = a", "x && x where x = a");
}

#[test]
fn a_sign_between_spaces_may_start_with_an_angle() {
    for sign in [">>=", ">>", "<<", "<>", "<|>", "<|", "<+>", "<->"] {
        let block = format!("{}\n\nV {sign} W → W", over_numbers(&[&format!("M {sign} N")]));
        assert_printed(&block, &format!("<a, <a, (a {sign} a)>>"), &format!("<a, <a, a {sign} a>>"));
        assert_has(&with_block(&["verify"], &block, &format!("1 {sign} 2 → 2")), 0, &["✓"]);
    }
    assert_printed(&over_numbers(&["f M", "<>"]), "f (<>)", "f <>");
    let boxed = "M ::= … | << M >>\nV ::= … | << V >>\n\nΓ ⊢ M : Nat\n---\nΓ ⊢ << M >> : Nat";
    assert_printed(boxed, "succ(<<a>>)", "succ(<< a >>)");
}

#[test]
fn a_dollar_that_a_production_has_is_no_latex() {
    let block = over_numbers(&["M $ N", "M <$> N"]);
    assert_printed(&block, "a $ a <$> a", "(a $ a) <$> a");
    assert_printed("M ::= … | f(M) # $5\n\n$Γ ⊢ M : Nat$\n---\n$Γ ⊢ f(M) : Nat$", "$f(a)$", "f(a)");
}

#[test]
fn a_projection_may_follow_a_numeral_or_another() {
    let block = over_numbers(&["M.1", "M.2"]);
    assert_printed(&block, "((a.1).2).1", "a.1.2.1");
    assert_printed(&block, "(3).1", "3.1");
    with_block(&["check"], &over_numbers(&["M!"]), "3.5").fails(1, "`3.5` is not a natural number");
}

#[test]
fn a_type_that_ends_a_form_leaves_the_sign_of_a_term_or_a_step() {
    let block = "M ::= … | M as τ\n\nΓ ⊢ M : τ\n---\nΓ ⊢ M as τ : τ\n\nV as τ → V";
    assert_printed(block, "a as Nat + 2 * a", "(a as Nat) + 2 * a");
    assert_printed(block, "a as Nat × Bool → [Nat]", "a as (Nat * Bool -> [Nat])");
    assert_printed(block, "a as N × ℕ", "a as (Nat * Nat)");
    assert_printed(&format!("τ ::= … | ⊤\n{block}"), "a as ⊤ → ⊤", "a as (⊤ -> ⊤)");
    with_block(&["run"], block, "type n = Nat;\nlet X = 2 in π1(<1, 5> as n × n) as n + X").gives("3\n");
    let claims = "1 as Nat → 1;\n(λx:Nat. x) as Nat → Nat → (λx:Nat. x);\nTrue as Bool → True";
    assert_has(
        &with_block(&["verify"], block, claims),
        0,
        &["→ E-2 1 ✓", "→ E-2 λx:Nat. x ✓", "→ E-2 true ✓"],
    );
}

#[test]
fn a_plain_t_is_a_type_only_where_the_block_uses_it_for_one() {
    let block = "M ::= … | M as T\n\nG |- M : T\n---\nG |- M as T : T\n\nV as T -> V";
    with_block(&["run"], block, "pred(2) as Nat").gives("1\n");
    assert_printed(&over_numbers(&["T", "test M of T ⇝ N"]), "test T of T ⇝ a", "test T of T ⇝ a");
    with_block(&["check"], &over_numbers(&["M^T", "stepβ(M)"]), "stepβ(1)^T").gives("- : Nat\n");
    with_block(&["check"], &over_numbers(&["M^T"]), "1^Nat").fails(1, "error");
}

#[test]
fn a_supplied_congruence_shows_the_types_of_its_form() {
    let block = "M ::= … | cast(M, τ, τ)\n\nΓ ⊢ M : σ\n---\nΓ ⊢ cast(M, σ, τ) : σ\n\ncast(V, σ, τ) → V";
    assert_has(&with_block(&["rules"], block, ""), 0, &["cast(M, τ, τ') → cast(M', τ, τ')"]);
}

#[test]
fn rules_says_that_a_repeated_metavariable_may_be_why_a_term_is_stuck() {
    let block = |left| format!("{}\n\n--- E-Both\n{left} → V", over_numbers(&["both(M, N)"]));
    assert_has(&with_block(&["rules"], &block("both(V, V)"), ""), 0, &["E-Both repeats V,"]);
    assert!(!with_block(&["rules"], &block("both(V, zero)"), "").out.contains("repeats"));
}

#[test]
fn an_ellipsis_may_have_spaces() {
    for head in ["M ::= . . .", "M ::= · · ·", "M := . . ."] {
        with_block(&["check"], &format!("{head} | one\n\nΓ ⊢ one : Nat"), "one").gives("- : Nat\n");
    }
}

#[test]
fn a_form_that_would_be_misread_is_refused_with_the_reason() {
    let branches = |bar| {
        format!(
            "M ::= … | pick M of L ⇝ M {bar} R ⇝ M\n\nΓ ⊢ M : Nat  Γ ⊢ N : τ  Γ ⊢ O : τ\n---\nΓ ⊢ pick M of L ⇝ N | R ⇝ O : τ"
        )
    };
    with_block(&["check"], &branches("‖"), "pick 1 of L ⇝ 2 | R ⇝ 3").gives("- : Nat\n");
    for (block, reason) in [
        (branches("|").as_str(), "between branches write"),
        ("M ::= … | M // M", "`//` start a comment"),
        ("σ ::= … | ABσ", "write `AB_σ`"),
        ("τ ::= … | Set(τ)\nM ::= … | Vacíoτ₁", "write `Vacío_τ1`"),
        ("M ::= … | [M | S]\n\nΓ ⊢ M : σ  Γ ⊢ S : σ\n---\nΓ ⊢ [M | S] : σ", "`S` stands for no term"),
        (&format!("{BOXES}open(box(V)) → V\nbox(open(V)) → V"), "put a blank line"),
        (&format!("{BOXES}open(V) → V == V"), "declare it in the block"),
    ] {
        with_block(&["check"], block, "1").fails(1, reason);
    }
}

#[test]
fn a_bar_between_branches_has_its_ascii_and_its_latex() {
    let (block, term) = (over_numbers(&["pick M ‖ N"]), "pick 1 | 2");
    assert_has(&with_block(&["reduce", "--ascii"], &block, &format!("λa:Nat. {term}")), 0, &[term]);
    assert_has(&with_block(&["rules", "--format", "latex"], &block, ""), 0, &[r"$\|$"]);
}

#[test]
fn an_operand_never_shows_the_word_that_ends_it() {
    let block = over_numbers(&["try M with N", "M with N", "-M", "from M to N"]);
    assert_printed(&block, "try (a with a) with a", "try (a with a) with a");
    assert_printed(&block, "-(-a)", "-(-a)");
    with_block(&["check"], &block, "λto. from (to) to 1")
        .fails(1, "`to` is a word of one of the block's forms");
}

#[test]
fn the_heads_of_productions_and_contexts_may_be_written_as_on_paper() {
    let rules = "Γ ⊢ Nil_σ : AB_σ\n\n⊢ M : σ\n---\n⊢ leaf(M) : AB_σ";
    for grammar in
        ["σ, τ ::= ... | AB_σ\nM, N ::= ... | Nil_σ | leaf(M)", "M := … | Nil_σ | leaf(M)\nτ = ... | AB_σ"]
    {
        with_block(&["check"], &format!("{grammar}\n\n{rules}"), "leaf(Nil_Nat)").gives("- : AB_{AB_Nat}\n");
    }
    with_block(
        &["run"],
        &format!("{WITH}x : Nat ⊢ M : τ\n---\nM where x = V → M{{x := V}}"),
        "y where y = 2",
    )
    .gives("2\n");
}

#[test]
fn a_rule_goes_by_its_own_name_before_any_like_it() {
    let block = CHOICE.replace("E-Left", "E-Or").replace("E-Right", "E-Or'");
    let status = |claim| with_block(&["verify"], &block, claim).status;
    assert_eq!(["1 ⊕ 2 →_{E-Or'} 2", "1 ⊕ 2 →_{E-Or} 2", "1 ⊕ 2 →_{e-or} 1"].map(status), [0, 5, 0]);
    let stop = ["--do", "break rule β; continue", "--screenshot", "80x24"];
    assert_has(&with_block(&stop, &CHOICE.replace("E-Left", "β"), "pred(1 ⊕ 2)"), 0, &["step 1 of 2"]);
    let twins = format!("{}\n\nf(V) → V\n\nf(V, N) → V", over_numbers(&["f(M)", "f(M, N)"]));
    assert_has(&with_block(&["reduce"], &twins, "f(f(pred(1), 2))"), 0, &["f_c, f_c', pred"]);
}

#[test]
fn a_long_value_or_one_with_two_productions_is_looked_at_once() {
    let build = "let f = μf. λn:Nat. λs. if isZero(n) then top(s) else f (pred(n)) push(n, s); f 20000 Empty";
    with_stacks(&["run"], build).gives("1\n");
    let block = format!("V ::= … | p(V, M) | p(V, V)\n{}", over_numbers(&["p(M, N)", "bad"]));
    let nested = (0..60).fold("bad".to_owned(), |inner, _| format!("p({inner}, 0)"));
    with_block(&["run"], &block, &nested).fails(3, "Stuck at `bad`");
}

#[test]
fn a_typing_premise_holds_only_for_the_type_that_the_term_has() {
    let block = |of_first: &str, of_second: &str| {
        let step = |of, result| {
            format!("⊢ V : {of}\n---\nsize(V) → {result}\n\n⊢ M : {of}\n---\nlazy(M) → {result}\n\n")
        };
        let typing = ["size", "lazy"].map(|form| format!("Γ ⊢ M : σ\n---\nΓ ⊢ {form}(M) : Nat\n\n")).concat();
        format!("M ::= … | size(M) | lazy(M)\n\n{typing}{}{}", step(of_first, 0), step(of_second, 1))
    };
    let status = |claim| with_block(&["verify"], &block("Bool", "Nat"), claim).status;
    assert_eq!(
        ["(λx:Nat. lazy(x)) 3 = 0", "(λx:Nat. lazy(x)) 3 = 1", "λx:Nat. lazy(succ(x)) = λx:Nat. 1"]
            .map(status),
        [4, 0, 0]
    );
    let long = "let f = μf. λn:Nat. if isZero(n) then []_Nat else n :: f (pred(n)); size(f 12000)";
    with_block(&["run"], &block("[Bool]", "[Nat]"), long).gives("1\n");
    with_block(&["run"], &block("[Bool]", "[Nat]"), &long.replace("12000", "50000")).fails(4, "40000");
}

#[test]
fn rules_shows_a_missing_congruence_by_an_operand_that_has_a_step() {
    let forgetful = format!("V ::= … | box(M)\n{BOXES}open(box(V)) → V");
    assert_has(&with_block(&["rules"], &forgetful, ""), 0, &["open(box(isZero(zero)))"]);
    let doubling = (0..14).fold("V".to_owned(), |inner, _| format!("M{{x := {inner}}}"));
    assert_has(
        &with_block(&["rules"], &format!("{WITH}M where x = V → {doubling}"), ""),
        5,
        &["Preservation fails"],
    );
}

#[test]
fn a_step_may_complete_a_pattern_several_levels_out() {
    let block = format!("V ::= … | box(V)\n{BOXES}open(box(box(M))) → box(zero)");
    with_block(&["run"], &block, "open(box(if true then box(μx:Nat. succ(x)) else box(0)))")
        .gives("box(0)\n");
}
