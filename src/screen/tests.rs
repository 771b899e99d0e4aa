//! Keys and the mouse go in, and frames come out.

use std::path::Path;
use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use strum::IntoEnumIterator;

use super::input::{Input, Key, Modifier, Mouse};
use super::keys;
use crate::base::Slice;
use crate::debugger::{Verb, parse_script};
use crate::examples;
use crate::show::{Charset, Locale, Role};
use crate::syntax::Source;
use crate::testing::{SUM, Screen, config};

#[test]
fn a_count_repeats_a_key() {
    Screen::new(SUM)
        .keys("14l")
        .shows("step 14 ")
        .keys("n")
        .shows("step 59 ")
        .keys("3h")
        .shows("step 56 ")
        .keys("29G")
        .shows("step 29 ");
}

#[test]
fn b_toggles_a_breakpoint_at_the_source_cursor() {
    let mut screen = Screen::new(SUM);
    screen.keys("jjb").shows("●3").keys("cc").shows("step 26 ").shows("2 hits").keys("b").lacks("●");
    screen.keys("b\t\t\t\t\t\n").shows("○3").keys("D").shows("b sets one");
}

#[test]
fn a_selected_frame_shows_its_span_and_its_environment() {
    let mut screen = Screen::new(SUM);
    screen.keys("44l\t\t\tjj").shows("of frame 2").shows("⟦n + sum (n - 1)⟧").shows("n   = 2");
    screen.keys("=n\n").shows("n = 2").keys("r").shows("step 29 ").lacks("of frame");
}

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

#[test]
fn the_command_line_edits_remembers_and_completes() {
    let mut screen = Screen::new(SUM);
    screen
        .keys(":got\t9\n")
        .shows("step 9 ")
        .keys("g:")
        .key(Key::Up)
        .key(Key::Left)
        .keys("2\n")
        .shows("step 29 ");
    screen.keys(":view t\t\t").shows(":view types").keys("\n").shows("T-Fix");
    screen.keys(":brake 3\n").shows("did you mean break?");
}

#[test]
fn the_mouse_travels_breaks_selects_and_scrolls() {
    let mut screen = Screen::new(SUM);
    screen.click((78, 22)).shows("step 62 ").click((2, 4)).shows("●3").keys("44G");
    let frame = screen.place_of("3 + □");
    screen.click(frame).shows("of frame 3");

    let mut screen = Screen::new(&SUM.replace("sum 3", "sum 40"));
    let top = screen.keys("314G").place_of("20 + □");
    screen.mouse(Mouse::WheelDown, top).lacks("20 + □");
    assert_eq!(screen.place_of("23 + □"), top);
    // A push moves the frames, and leaves the scrolling as it is.
    assert_eq!(screen.keys("l").place_of("22 + □"), top);
}

#[test]
fn play_steps_at_a_speed_that_keys_change() {
    let mut screen = Screen::new(SUM);
    screen.keys(":play 5\n+").shows("Playing at 10 steps");
    screen.app.play(Duration::from_millis(750));
    screen.settle();
    screen.shows("step 7 ").keys("p");
    assert_eq!(screen.app.play(Duration::from_secs(1)), None);
}

#[test]
fn the_call_tree_folds_and_travels() {
    let mut screen = Screen::new(SUM);
    screen
        .keys("Gakkf")
        .shows("▸ sum 2 = 3")
        .lacks("sum 1")
        .keys("f\n")
        .shows("step 23 ")
        .keys("\n")
        .shows("step 59 ");
}

#[test]
fn the_types_view_narrows_to_a_subterm_or_a_line() {
    let mut screen = Screen::new(SUM);
    screen
        .keys("14ly\n")
        .lacks("T-Fix")
        .shows("T-App")
        .key(Key::Esc)
        .shows("T-Fix")
        .keys("yjj\n")
        .shows("T-Print");
}

#[test]
fn panes_longer_than_sixteen_bits_reach_their_last_row() {
    let mut screen = Screen::new(&format!(
        "{}let rec f (n : Nat) : Nat = ifz n then 0 else print n + f (n - 1);\nf 70000",
        "\n".repeat(70_000)
    ));
    screen
        .shows("70001▶")
        .keys(":break f if n = 0; c\n")
        .shows("depth 70000")
        .keys("\t\t\t99999j")
        .shows("70000 + □");
    screen.keys("\t99999k").shows(" 70000  ");
}

#[test]
fn a_lesson_and_the_user_never_touch_each_others_breakpoints() {
    let lesson = "#: lesson L\n#: stop break sum; continue\n#: stop disable; break 3; continue\n#: stop delete 2; continue";
    let mut screen = Screen::new(&format!("{SUM}{lesson}"));
    screen.resize(120, 40);
    screen.keys(":break print\n").shows("L1 ● sum").shows("│1 ● print");
    screen.keys(":stop 2\n").shows("step 11 ").shows("L1 ○ sum").shows("L2 ● line 3").shows("│1 ● print");
    screen
        .keys(":disable; delete 2\n")
        .shows("there is no breakpoint 2")
        .shows("L2 ● line 3")
        .shows("│1 ○ print");
    screen.keys(":enable; delete\n").shows("L1 ○ sum").lacks("● print").keys("3b").shows("│1 ● line 3");
    screen.keys(":stop 3\n").shows("step 62 ").shows("│1 ● line 3").lacks("L2");
    screen.keys("\t\t\t\t\tjD").shows("L1 belongs to the lesson");
}

#[test]
fn a_pasted_comment_ends_with_its_line() {
    for pasted in ["1 # one\n+ 2", "1 -- one\r+ 2 # two\r", "print \"#\" 1\r\n+ 2"] {
        Screen::new(SUM).keys("=").send(Input::Paste(pasted.into())).keys("\n").shows(" = 3");
    }
}

#[test]
fn one_key_zooms_or_hides_a_pane_or_changes_the_theme() {
    let mut screen = Screen::new(SUM);
    screen
        .keys("z")
        .lacks("Control")
        .keys("zx")
        .lacks("Source")
        .keys("X")
        .shows("Source")
        .keys("P")
        .lacks("╭");
    assert_eq!(screen.keys("T").app.look.theme.name, "dark");
}

#[test]
fn every_stop_of_every_lesson_plays_and_its_caption_fits_a_projector() {
    for example in examples::ALL.iter().filter(|example| example.text.contains("#: lesson")) {
        let mut screen = Screen::of(example.source(), None, u64::MAX);
        screen.resize(60, 18);
        for index in 0..screen.app.listing.lesson.stops.len() {
            screen.keys(&format!(":stop {}\n", index + 1));
            assert!(screen.app.ui.message.is_none(), "{}", screen.text());
            let words = screen.app.listing.lesson.stops[index].caption.replace('`', "");
            let shown = screen.text().lines().skip(1).take(3).map(str::trim).collect::<Vec<_>>().join(" ");
            assert!(shown.contains(&words), "{}", screen.text());
        }
    }
}

#[test]
fn the_key_page_is_current() {
    let mut page = String::from(
        "# Keys\n\nThis page is made from the table in `src/screen/keys.rs`. `?` shows the same in the debugger.\n",
    );
    for (title, group) in keys::bindings() {
        page += &format!("\n## {}\n\n| key | what it does |\n|---|---|\n", title(Locale::En));
        for binding in group {
            let names: Vec<String> =
                binding.keys.iter().map(|key| format!("`{}`", key.name(Locale::En))).collect();
            page += &format!("| {} | {} |\n", names.join(" "), (binding.help)(Locale::En));
        }
    }
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/keys.md");
    if std::env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always") {
        std::fs::write(&path, &page).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap(), page, "INSTA_UPDATE=always rewrites it");
}

#[test]
fn the_manual_has_every_command() {
    let manual = include_str!("../../docs/debugger.md");
    for verb in Verb::iter() {
        assert!(manual.contains(&format!("`{verb} ")) || manual.contains(&format!("`{verb}`")), "{verb}");
    }
}

#[derive(Clone, Debug)]
enum Deed {
    Input(Input),
    Script(String),
    Resize(u16, u16),
}

fn deed() -> impl Strategy<Value = Deed> {
    let bound = keys::bindings().into_iter().flat_map(|(_, group)| group).flat_map(|binding| binding.keys);
    let keys: Vec<Key> = bound.chain("0129é海".chars().map(Key::Char)).collect();
    let verbs: Vec<String> =
        Verb::iter().filter(|&verb| verb != Verb::Save).map(|verb| verb.to_string()).collect();
    let choices = Verb::iter()
        .flat_map(|verb| verb.arguments().split(['|', '[', ']']).map(String::from).collect::<Vec<_>>());
    let others =
        "0|1|3|5|4:7|99999999999999999999|n|x|f|sum|print|rule add|depth 2|4 if n = 1|λx. x".split('|');
    let mut words: Vec<String> =
        choices.filter(|word| !word.contains(char::is_uppercase)).chain(others.map(String::from)).collect();
    words.sort();
    words.dedup();
    let switches = [
        "compare name",
        "compare dynamic",
        "compare recursive",
        "scope dynamic",
        "strategy name",
        "strategy leftmost",
        "strategy any",
    ];
    let mouse = (select(vec![Mouse::Click, Mouse::WheelUp, Mouse::WheelDown]), 0_u16..90, 0_u16..30);
    prop_oneof![
        12 => select(keys).prop_map(|key| Deed::Input(key.into())),
        16 => (select(verbs), select(words)).prop_map(|(verb, word)| Deed::Script(format!("{verb} {word}"))),
        1 => select(switches.to_vec()).prop_map(|script| Deed::Script(script.into())),
        2 => mouse.prop_map(|(mouse, column, row)| Deed::Input(Input::Mouse(mouse, (column, row).into()))),
        2 => (0_u16..110, 0_u16..40).prop_map(|(width, height)| Deed::Resize(width, height)),
        1 => "\\PC{0,12}".prop_map(Deed::Script),
    ]
}

fn survives(example: usize, is_ascii: bool, deeds: Vec<Deed>) {
    let source = examples::ALL.get(example).map_or(Source::new("empty", ""), examples::Example::source);
    let mut screen = Screen::of(source, None, 400);
    if is_ascii {
        (screen.app.look.charset, screen.app.look.locale) = (Charset::Ascii, Locale::Es);
    }
    for deed in deeds {
        match deed {
            Deed::Input(input) => screen.app.handle(input),
            Deed::Script(script) => parse_script(&script)
                .into_iter()
                .flatten()
                .for_each(|(_, command)| screen.app.submit(command)),
            Deed::Resize(width, height) => screen.resize(width, height),
        }
        screen.settle();
        let is_drawable = |c: char| (c == '\n' || !c.is_control()) && (c.is_ascii() || !is_ascii);
        assert!(screen.text().chars().all(is_drawable), "{}", screen.text());
    }
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn no_keys_commands_or_resizes_panic(
        example in 0..=examples::ALL.len(),
        is_ascii: bool,
        deeds in prop::collection::vec(deed(), 0..90),
    ) {
        survives(example, is_ascii, deeds);
    }
}

#[test]
fn a_display_follows_the_run_in_both_directions() {
    let mut screen = Screen::new(SUM);
    screen.keys(":display n + 10\n").shows("1: n + 10 has no meaning here");
    screen.keys(":break sum; c; c\n").shows("1: n + 10 = 12");
    screen.keys("C").shows("1: n + 10 = 13");
    screen.keys(":display n +\n").shows("expected a term").lacks("2: ");
    screen.keys(":undisplay 2\n").shows("there is no display 2");
    screen.keys(":undisplay\n").lacks("n + 10");
}

#[test]
fn tbreak_and_until_stop_once_and_leave_nothing_behind() {
    let mut screen = Screen::new(SUM);
    screen.keys(":tbreak sum if n = 2; c\n").shows("temporary breakpoint 1").shows("n   = 2").lacks("●");
    screen.keys(":start; until 3\n").shows("3▶").shows("n   = 3").lacks("●");
    screen.keys("G3U").lacks("●");
}

#[test]
fn a_search_moves_the_cursor_that_u_runs_to() {
    let mut screen = Screen::new(SUM);
    screen.keys("/SUM (\n").shows("is on line 3").keys("/\n").shows("is on line 1");
    screen.keys("/else\nU").shows("3▶");
    screen.keys("/nowhere\n").shows("nowhere is not in the source");
}

#[test]
fn a_long_source_gets_fifteen_rows_beside_all_six_titles() {
    let mut screen = Screen::new(&format!("{}let r = print 1", "let a = 1\n".repeat(30)));
    for keys in ["", "31b"] {
        screen.keys(keys).shows("15  let a");
        for title in ["Source", "Control", "Environment", "Continuation", "Output", "Breakpoints"] {
            screen.shows(title);
        }
    }
}

#[test]
fn the_rewriter_keeps_its_earlier_terms_in_view() {
    let mut screen = Screen::new("(λx. x) ((λy. y) ((λw. w) a))");
    screen
        .keys("lll")
        .shows("⟦(λx. x) ((λy. y) ((λw. w) a))⟧")
        .shows("→ β  ⟦(λy. y) ((λw. w) a)⟧")
        .shows("→ β  ⟦(λw. w) a⟧");
    screen.keys("h").lacks("→ β  ⟦(λw. w) a⟧");
}

#[test]
fn the_boxes_of_the_diagram_stay_where_they_are_as_one_steps() {
    let mut screen = Screen::new(SUM);
    screen.resize(120, 45);
    screen.keys(":break sum; c 3\nE");
    let place = screen.place_of("n = 1");
    // The older calls end, and this one lives on in a frame.
    for keys in ["l", "llll", "c", "llll"] {
        assert_eq!(screen.keys(keys).place_of("n = 1"), place);
    }
}

#[test]
fn a_small_window_has_room_for_every_call_of_the_first_example() {
    let mut screen = Screen::new(include_str!("../../examples/sum.fd4"));
    screen.keys(":break sum; c\nE");
    let place = screen.place_of("n = 3");
    screen.keys("ccc").shows("n = 0").shows("current");
    assert_eq!(screen.place_of("n = 3"), place);
}

#[test]
fn no_arrow_of_the_diagram_crosses_another_in_the_examples_on_closures() {
    for (name, (width, height)) in
        ["closure", "currying", "pairs"].into_iter().flat_map(|name| [(name, (80, 24)), (name, (120, 35))])
    {
        let mut screen = Screen::new(crate::examples::find(name).unwrap().source().text.as_str());
        screen.resize(width, height);
        screen.keys("E");
        for _ in 0..70 {
            let text = screen.keys("l").text();
            let rows: Vec<Vec<char>> = text.lines().map(|line| line.chars().collect()).collect();
            let is = |row: usize, column: usize, glyphs: &str| {
                rows[row].get(column).is_some_and(|c| glyphs.contains(*c))
            };
            let mut cells = (1..rows.len() - 1)
                .flat_map(|row| (1..usize::from(width) - 1).map(move |column| (row, column)));
            let crosses = |(row, column)| {
                is(row, column, "─━") && is(row - 1, column, "│┃┬┳├┣┤┫╮") && is(row + 1, column, "│┃├┣┤┫╰")
            };
            assert!(!cells.any(crosses), "{text}");
        }
    }
}

#[test]
fn each_suspended_foldr_has_a_box_of_its_own() {
    let mut screen = Screen::new("foldr 1 :: 2 :: 3 :: [] base ⇝ 0; rec(h, r) ⇝ r + h");
    screen.resize(120, 40);
    let text = screen.keys(":break rule foldr-cons; c 3\nE").text();
    assert_eq!(text.matches("╭ suspended").count(), 3, "{text}");
}

#[test]
fn a_binding_of_the_diagram_is_joined_to_its_closure() {
    let mut screen =
        Screen::new("let mk (k : Nat) = fun (u : Nat) -> k; let a = mk 1; let b = mk 2; let c = b");
    screen.resize(100, 40);
    let place = screen.keys("GE").lacks("◆").place_of("a = ‹");
    screen.click(place).shows("◆a = ").shows("╔ ‹mk 1›").lacks("◆b").lacks("╔ ‹mk 2›");
    let place = screen.place_of("b = ‹");
    screen.click(place).shows("◆b = ").shows("╔ ‹mk 2›").lacks("◆a");
    screen.keys("\n").shows("It captured:").shows("k = 2");
}

#[test]
fn an_environment_that_has_been_left_stays_while_there_is_room() {
    let mut screen = Screen::new("let x = 1 in let f (y : Nat) = x + y in let x = 50 + 50 in f 10");
    let place = screen.keys(":break f; c; back\nE").lacks("left behind").place_of("x = 100");
    assert_eq!(screen.keys("l").shows("left behind").shows("y = 10").place_of("x = 100"), place);
    screen.resize(80, 13);
    screen.shows("y = 10").lacks("left behind");
}

#[test]
fn the_source_takes_the_rows_that_the_diagram_leaves_empty() {
    let mut screen = Screen::new(&format!("{}{SUM}", "# a comment\n".repeat(6)));
    let place = screen.keys("E").shows(" 1  # a comment").shows("let r =").place_of("top level");
    screen.keys(":break sum; c 4\n").shows("sum 3").shows("sum 0").lacks(" 1  # a comment");
    assert_eq!(screen.place_of("top level"), place);
}

#[test]
fn the_diagram_folds_a_deep_recursion() {
    let mut screen = Screen::new(&SUM.replace("sum 3", "sum 44"));
    screen.keys(":break sum if n = 0; c\nE").shows("┏ sum 0 ").shows("⋮ 40 more");
    screen.keys(":scope dynamic\n").shows("┏ sum 0 ").shows("⋮ 42 more");
    screen.keys(":scope lexical; strategy leftmost\nE").shows("needs the machine");
}

#[test]
fn the_picker_starts_with_the_users_own_programs_and_filters() {
    use super::{Choice, Pick, Picker};
    let picked = |keys: &str| {
        let mut picker = Picker::new(Screen::new("").app.look, Vec::new(), vec!["tarea-Año.fd4".into()]);
        keys.chars().for_each(|c| _ = picker.handle(&Key::Char(c).into()));
        picker.handle(&Key::Enter.into())
    };
    assert!(matches!(picked(""), Pick::Chosen(Choice::New)));
    assert!(matches!(picked("j"), Pick::Chosen(Choice::File(name)) if name == Path::new("tarea-Año.fd4")));
    assert!(
        matches!(picked("/QUOTIENTS"), Pick::Chosen(Choice::Example(example)) if example.name() == "division")
    );
    assert!(matches!(picked("/TARÉA"), Pick::Chosen(Choice::File(_))));
    assert!(matches!(picked("/ano"), Pick::Chosen(Choice::File(_))));
    assert!(matches!(picked("/no such thing"), Pick::Undecided));
}

#[test]
fn the_picker_has_something_to_show_of_every_choice() {
    use super::{Picker, picture};
    let mut picker = Picker::new(Screen::new("").app.look, Vec::new(), vec!["a.fd4".into(), "b.fd4".into()]);
    for (key, shown) in
        [('k', "Esc runs it"), ('j', "let mine = (1"), ('j', "cannot be read"), ('j', "let rec sum")]
    {
        let mut buffer = Buffer::empty(Rect::new(0, 0, 80, 24));
        picker.handle(&Key::Char(key).into());
        picker.prepare(|name, _| {
            (name == Path::new("a.fd4"))
                .then(|| Source::new("a.fd4", "let mine = (1"))
                .ok_or("cannot be read".into())
        });
        picker.draw(&mut buffer);
        assert!(picture::text(&buffer).contains(shown), "{}", picture::text(&buffer));
    }
    Locale::iter().for_each(|say| _ = Screen::new(&say.sample_program()).keys("G").shows(" 3 = 6"));
}

#[test]
fn the_text_is_typed_in_the_pane_of_the_source_if_that_has_room() {
    let mut screen = Screen::new(SUM);
    let environment = screen.place_of("Environment");
    screen.keys("i# nota\n").shows("# nota").shows("✓ fd4");
    assert_eq!(screen.place_of("Environment").0, environment.0);
    screen.key(Key::Esc).keys("Ei").lacks("Diagram").shows("# nota");
}

#[test]
fn up_and_down_keep_the_column_through_a_short_line() {
    let mut screen = Screen::new("#海 abc\n#\n#\tabc\n1");
    screen.keys(":search 海\ni").key(Key::End).key(Key::Left).key(Key::Down).key(Key::Down).keys("|");
    assert_eq!(screen.typed(), "#海 abc\n#\n#\tab|c\n1");
}

#[test]
fn the_mouse_places_the_editors_cursor_and_scrolls() {
    let text: String = (1..=40).map(|line| format!("let a{line} = {line}\n")).collect();
    let mut screen = Screen::new(&text);
    let place = screen.keys("i").place_of("a3 =");
    screen.click(place).keys("x").shows("let xa3");
    (0..3).for_each(|_| _ = screen.mouse(Mouse::WheelDown, place));
    screen.lacks("xa3").click((place.0 + 12, place.1)).keys("0").shows("a12 = 120");
    screen.click((2, place.1)).keys("#").shows("#let a12");
}

#[test]
fn the_editor_deletes_by_characters_words_and_lines() {
    for (key, left) in [
        (Key::Backspace, "# uno añ dos\n1"),
        (Key::Delete, "# uno año\u{301}dos\n1"),
        (Key::Ctrl('w'), "# uno  dos\n1"),
        (Key::Ctrl('k'), "# uno año\u{301}\n1"),
    ] {
        let mut screen = Screen::new("# uno año\u{301} dos\n1");
        screen
            .keys(":search uno\ni")
            .key(Key::End)
            .send(Input::Key(Key::Left, Modifier::Ctrl))
            .key(Key::Left);
        assert_eq!(screen.key(key).typed(), left);
    }
}

#[test]
fn a_key_shows_in_the_editor_before_the_text_is_checked() {
    let mut screen = Screen::new(SUM);
    screen.keys("i").shows("✓ fd4");
    screen.app.handle(Key::Char('(').into());
    screen.app.work(&Slice::endless()).ok().unwrap();
    screen.draw().shows("(let rec sum").shows("Working…").lacks("✓");
    screen.app.check_request().unwrap().findings().for_each(|finding| screen.app.checked(finding));
    screen.draw().shows("✗ ").lacks("Working…");
}

#[test]
fn a_view_that_is_not_ready_shows_its_progress_and_holds_up_no_key() {
    let mut screen = Screen::new(&SUM.replace("sum 3", "sum 400"));
    screen.keys("3000l").app.handle(Key::Char('a').into());
    (0..12).for_each(|_| screen.app.work(&Slice::briefest()).ok().unwrap());
    screen.draw().shows("Calls").shows("%").lacks("Running");
    screen.app.handle(Key::Esc.into());
    screen.app.work(&Slice::briefest()).ok().unwrap();
    screen.draw().shows("Continuation");
}

#[test]
fn the_syntax_tree_follows_the_reduction() {
    let mut screen = Screen::new("(λx. λy. x) (λu. w u) v");
    screen.keys("S").shows("λx¹. □").shows("u³").shows("FV = {w, v}");
    screen.keys("ll").lacks("λx").shows("u¹").shows("w (free)").shows("FV = {w}");
    screen.keys("jf").shows("▸ app").lacks("w (free)");
}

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
    screen.keys("j").shows("┃            2━━━━━━━━ ").shows("(⟦(λy. y) a⟧)").shows("take it: applicative.");
    screen.keys("l").shows("┃ (λx. x x) a ").shows("take that redex: applicative.").shows("step 1 of 2");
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
