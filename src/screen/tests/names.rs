//! How names and closures are told apart.

use crate::examples;
use crate::screen::Key;
use crate::show::Role;
use crate::testing::Screen;

#[test]
fn enter_opens_a_closure_and_r_goes_to_an_origin() {
    let mut screen = Screen::new(examples::find("closure").unwrap().text);
    screen.keys("9l\t\tj\n").shows("fun (y : Nat) -> x + y").shows("It captured:").shows("  x = 1 : Nat");
    screen.key(Key::Esc).keys("r").shows("step 6 ").keys("G\t\tr").shows("step 21 ");
}

#[test]
fn a_later_declaration_is_shown_apart_as_out_of_scope() {
    let mut screen = Screen::new("let x = 1; let g (y : Nat) = x + y; let x = 50; x + g 0");
    screen.resize(100, 40);
    screen.keys(":break g; c; s\n");
    let rows = ["top level", "x = 1 : Nat", "lookup", "out of scope", "x = 50 : Nat"]
        .map(|text| screen.place_of(text).1);
    assert_eq!(rows.map(|row| row - rows[0]), [0, 1, 1, 2, 3]);
    screen.keys(":frame 2\n").lacks("out of scope");
    assert_eq!(screen.place_of("shadowed").1, screen.place_of("x = 1 : Nat").1);
}

#[test]
fn two_closures_of_one_fix_are_told_apart_in_every_view() {
    let mut screen = Screen::new(
        "let mk (k : Nat) = fix (go : Nat -> Nat) (n : Nat) -> k;\nlet a = mk 1 in let b = mk 20 in a 0 + b 0",
    );
    screen.resize(130, 40);
    let legend = |screen: &mut Screen| {
        screen.shows("where go").shows("= fix (go : Nat -> Nat) (n : Nat) -> 1 ").shows("(n : Nat) -> 20 ");
    };
    screen.keys("18G").shows("b  = ‹fix go{k=20}›").shows("a  = ‹fix go{k=1}›");
    legend(screen.keys("t").shows("⟦go 0 + go' 0⟧"));
    legend(screen.keys("V").shows("go 0⟧ + go' 0"));
    legend(screen.keys("VGB"));
    screen.keys("a").shows("mk 1 = ‹fix go{k=1}›").shows("go{k=1} 0 = 1").shows("go{k=20} 0 = 20");
}

#[test]
fn nameless_closures_are_told_apart_by_their_places_and_by_what_they_captured() {
    Screen::new("let a = 0 in let p = <λu. u,\n λu. a> in p").keys("G").shows("<‹λu@1›, ‹λu@2›>");
    Screen::new("let mk (c : Nat) = let k = c in fun (u : Nat) -> k; let p = mk 1; let q = mk 2")
        .keys("G")
        .shows("‹λu{k=1}›")
        .shows("‹λu{k=2}›");
    Screen::new("foldr 1 :: 2 :: [] base ⇝ []; rec(h, r) ⇝ (λu:Nat. h) :: r")
        .keys("G")
        .shows("‹λu{h=1}› :: ‹λu{h=2}›");
}

#[test]
fn a_binding_that_is_selected_has_its_closure_marked_in_the_source() {
    let mut screen = Screen::new(
        "let two (f g : Nat -> Nat) = f (g 0);\ntwo (fun (u : Nat) -> u + 1)\n (fun (u : Nat) -> u + 2)",
    );
    let marked = |screen: &Screen| ["u + 1", "u + 2"].map(|code| screen.marks(code, Role::Lookup));
    assert_eq!(marked(screen.keys(":break two; c\n\t\t")), [false, false]);
    assert_eq!(marked(screen.keys("j")), [true, false]);
    assert_eq!(marked(screen.keys("k")), [false, true]);
}

#[test]
fn two_functions_of_one_name_are_told_apart_by_their_lines() {
    Screen::new("let f (n : Nat) = n + 1\nlet g (n : Nat) = f n + 0\nlet f (n : Nat) = g n + 0;\nf 1")
        .keys("Ga")
        .shows("f@3 1 = 2")
        .shows("g 1 = 2")
        .shows("f@1 1 = 2");
}
