//! Choosing the redex.

use crate::screen::Key;
use crate::testing::Screen;

fn choosing(text: &str) -> Screen {
    let mut screen = Screen::new(text);
    screen.keys(":strategy any\n");
    screen
}

#[test]
fn every_redex_is_underlined_and_the_arrows_or_a_click_select_one() {
    let mut screen = choosing("(λx. x x) ((λy. y) a)");
    screen
        .shows("┃ 1━━━━━━━━━━━━━━━━━━━━ ")
        .shows("┃            2──────── ")
        .shows("take it: by name, leftmost.");
    screen
        .keys("j")
        .shows("┃            2━━━━━━━━ ")
        .shows("(⟦(λy. y) a⟧)")
        .shows("take it: by value, applicative.");
    screen
        .keys("l")
        .shows("┃ (λx. x x) a ")
        .shows("take that redex: by value, applicative.")
        .shows("step 1 of 2");
    screen.keys("h").shows("2━━━").keys("kl").shows("┃ (λy. y) a ((λy. y) a) ").shows("step 1 of 3");
    let place = screen.place_of("2───");
    screen.click(place).shows("No strategy takes it").keys("l").shows("┃ (λy. y) a a ");
    screen.keys("l").shows("There is no redex.").keys(":choose 1\n").shows("has no redex");
}

#[test]
fn an_underline_follows_its_redex_over_the_rows_and_a_name_is_unfolded_only_if_need_be() {
    let mut screen =
        choosing("let O = (λx. x x) (λx. x x); let F = λf. (λx. x) f; a O F ((λlong. long) (b c d e f g h))");
    screen.resize(44, 30);
    screen
        .shows("┃ a O (λf. (λx. x) f) ((λlong. long) (b c  ┃\n┃   1      2────────   3─────────────────  ┃");
    screen.shows("┃ d e f g h))  ").shows("┃ 3─────────  ");
}

#[test]
fn save_keeps_the_choices_and_so_does_a_mark() {
    let mut screen = choosing("(λx. x x) ((λy. y) a)");
    screen.keys(":choose 2; mark inner; start; choose 1; choose 2; save path.pcf\n");
    let mut saved = Screen::file(&screen.workspace.folder.join("path.pcf"));
    saved.shows("1/2").shows("┃ (λx. x x) a ").key(Key::PageDown).shows("step 2 ").shows("┃ (λy. y) a a ");
    screen.keys(":jump inner\n").shows("┃ (λx. x x) a ");
}

#[test]
fn the_end_of_an_item_stays_in_view_while_the_next_is_offered() {
    choosing("(λx. x x) a; (λy. y) b")
        .shows("Every strategy takes it.")
        .keys("l")
        .shows("│ → β  ⟦a a⟧ ")
        .shows("┃ (λy. y) b ");
}

#[test]
fn choices_outlive_an_edit_only_if_the_run_is_the_same() {
    let mut screen = choosing("(λx. x x) ((λy. y) a)");
    screen.keys(":choose 2; mark\ni").key(Key::End).keys(" # why").key(Key::Esc).shows("┃ (λx. x x) a ");
    screen.keys("i").key(Key::Home).keys("(λx. x x) b # ").key(Key::Esc).keys(":save path.pcf\n");
    Screen::file(&screen.workspace.folder.join("path.pcf")).shows("┃ b b ").lacks("no such redex");
}
