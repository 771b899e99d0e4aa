//! The test of a block's rules, in the editor.

use crate::screen::{Input, Key};
use crate::testing::Screen;

const TWICE: &str = "extend\nM ::= … | twice(M)\n\nΓ ⊢ M : Nat\n--- T-Twice\nΓ ⊢ twice(M) : Nat\n\ntwice(V) → true\nend\ntwice(4)";

fn editing() -> Screen {
    let mut screen = Screen::new(TWICE);
    screen.resize(100, 40);
    screen.keys("i");
    screen
}

#[test]
fn a_mistake_is_shown_under_the_block_until_it_is_mended() {
    let mut screen = editing();
    screen.shows("│  ✗ Preservation fails: twice(zero) has type Nat").shows("0 written, 1 supplied");
    assert_eq!(screen.place_of("│  ✗ Preservation").1, screen.place_of("9  end").1 + 1);
    let (column, row) = screen.place_of("→ true");
    screen.click((column + 2, row)).send(Input::Paste("V + V # ".into()));
    screen.shows("✓ Preservation").lacks("✗");
    screen.key(Key::Esc).keys("G").shows("Its result is 8");
}

#[test]
fn a_click_below_the_findings_lands_on_its_own_line() {
    let mut screen = editing();
    let (column, row) = screen.place_of("twice(4)");
    screen.click((column + 6, row)).keys("1");
    assert!(screen.typed().ends_with("end\ntwice(14)"));
    screen.shows("twice(14)").shows("✗ Preservation fails");
}

#[test]
fn the_source_stays_on_the_term_while_nothing_in_it_is_marked() {
    let mut screen = Screen::new(TWICE);
    screen.resize(80, 24);
    screen.keys(":quiz\n").shows("10  twice(4)").keys(":quiz\nG").shows("10  twice(4)");
}
