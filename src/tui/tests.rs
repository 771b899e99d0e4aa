//! The screen with no terminal: keys and the mouse go in, and frames come out.

use std::path::Path;
use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use proptest::prelude::*;
use proptest::sample::select;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use strum::IntoEnumIterator;

use super::keys::{self, Key};
use super::*;
use crate::base::Limits;
use crate::debugger::{Debugger, Verb, parse_script};
use crate::examples;
use crate::history::{Slice, Snapshot};
use crate::lang::{self, LoadOptions, Semantics};
use crate::show::{Charset, Locale};
use crate::syntax::Source;
use crate::testing::{SUM, config};

struct Screen {
    app: App,
    buffer: Buffer,
}

impl Screen {
    fn of(source: Source, path: Option<&Path>, steps: u64) -> Screen {
        let program = lang::load(source, &LoadOptions::default()).ok().unwrap();
        let semantics = Semantics::usual(program.notation);
        let debugger = Debugger::new(
            Snapshot::start(&program, &semantics).ok().unwrap(),
            Limits { steps, ..Limits::default() },
        );
        let document =
            Document::new(&program, path.map(Path::to_owned), LoadOptions::default(), semantics, Locale::En)
                .ok()
                .unwrap();
        let look = Look {
            locale: Locale::En,
            charset: Charset::Unicode,
            theme: Theme::usual(),
            marking: Marking::Brackets,
        };
        let mut screen =
            Screen { app: App::new(debugger, document, look, Mode::Desk), buffer: Buffer::default() };
        screen.resize(80, 24);
        screen
    }

    fn new(text: &str) -> Screen {
        Screen::of(Source::new("test", text), None, u64::MAX)
    }

    fn file(path: &Path) -> Screen {
        Screen::of(files::read_file(path).ok().unwrap(), Some(path), u64::MAX)
    }

    fn resize(&mut self, width: u16, height: u16) {
        self.buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.settle();
    }

    fn settle(&mut self) {
        self.app.work(&Slice::endless()).unwrap_or_else(|message| self.app.complain(message));
        self.app.draw(&mut self.buffer);
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(event);
        self.settle();
        self
    }

    fn key(&mut self, code: KeyCode) -> &mut Self {
        self.send(Event::Key(code.into()))
    }

    /// `\n` is Enter and `\t` is Tab.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for c in keys.chars() {
            self.key(
                [('\n', KeyCode::Enter), ('\t', KeyCode::Tab)]
                    .iter()
                    .find(|(key, _)| *key == c)
                    .map_or(KeyCode::Char(c), |(_, code)| *code),
            );
        }
        self
    }

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    fn click(&mut self, at: (u16, u16)) -> &mut Self {
        self.mouse(MouseEventKind::Down(MouseButton::Left), at)
    }

    fn text(&self) -> String {
        picture::text(&self.buffer)
    }

    fn place_of(&self, wanted: &str) -> (u16, u16) {
        let text = self.text();
        let found = text
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((line[..line.find(wanted)?].chars().count() as u16, row as u16)));
        found.unwrap_or_else(|| panic!("no {wanted:?} in\n{text}"))
    }

    #[track_caller]
    fn shows(&mut self, wanted: &str) -> &mut Self {
        assert!(self.text().contains(wanted), "no {wanted:?} in\n{}", self.text());
        self
    }

    #[track_caller]
    fn lacks(&mut self, unwanted: &str) -> &mut Self {
        assert!(!self.text().contains(unwanted), "{unwanted:?} in\n{}", self.text());
        self
    }
}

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
    screen.key(KeyCode::Esc).keys("r").shows("step 6 ").keys("G\t\tr").shows("step 21 ");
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
        .key(KeyCode::Up)
        .key(KeyCode::Left)
        .keys("2\n")
        .shows("step 29 ");
    screen.keys(":view t\t\t").shows(":view types").keys("\n").shows("T-Fix");
    screen.keys(":brake 3\n").shows("did you mean break?");
}

#[test]
fn releases_are_ignored_and_altgr_characters_are_typed() {
    let mut screen = Screen::new("(λx. x) y");
    screen
        .send(Event::Key(KeyEvent::new_with_kind(KeyCode::Right, KeyModifiers::NONE, KeyEventKind::Release)))
        .shows("step 0 ")
        .keys("=");
    for c in "\\#".chars() {
        screen.send(Event::Key(KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL | KeyModifiers::ALT)));
    }
    screen.shows(":eval \\#");
}

#[test]
fn the_mouse_travels_breaks_selects_and_scrolls() {
    let mut screen = Screen::new(SUM);
    screen.click((78, 22)).shows("step 62 ").click((2, 4)).shows("●3").keys("44G");
    let frame = screen.place_of("3 + □");
    screen.click(frame).shows("of frame 3");

    let mut screen = Screen::new(&SUM.replace("sum 3", "sum 40"));
    let top = screen.keys("314G").place_of("20 + □");
    screen.mouse(MouseEventKind::ScrollDown, top).lacks("20 + □");
    assert_eq!(screen.place_of("23 + □"), top);
    // A push moves the frames, and leaves the scrolling as it is.
    assert_eq!(screen.keys("l").place_of("22 + □"), top);
}

#[test]
fn play_steps_at_a_speed_that_keys_change() {
    let mut screen = Screen::new(SUM);
    screen.keys(":play 5\n+").shows("Playing at 10 steps");
    screen.app.play(screen.app.played.unwrap() + Duration::from_millis(750));
    screen.settle();
    screen.shows("step 7 ").keys("p");
    assert_eq!(screen.app.play(Instant::now()), None);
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
        .key(KeyCode::Esc)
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
fn a_lesson_is_written_from_marks_and_replayed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("walk.fd4");
    let save = format!(":save {}\n", path.display());
    let mut screen = Screen::new(SUM);
    screen
        .keys(":goto 14; mark \"First; of two\"; strategy name; goto 30; view term; mark b Second\n")
        .keys(&save)
        .shows("Saved");
    let saved = std::fs::read_to_string(&path).unwrap();
    assert!(saved.starts_with(SUM));

    screen.keys(":mark c\n").keys(&save).shows("already exists").keys("n").shows("Nothing was saved");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), saved);

    let mut lesson = Screen::file(&path);
    lesson.shows("1/2  First; of two").shows("step 14 ").lacks("#: stop").keys("lll").key(KeyCode::PageDown);
    lesson
        .shows("2/2  Second")
        .shows("by name")
        .shows("step 30 ")
        .shows("Term")
        .key(KeyCode::PageUp)
        .shows("by value")
        .shows("step 14 ");
    screen.keys(&save).keys("y");
    Screen::file(&path).shows("1/3");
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
fn only_the_offered_key_replaces_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.fd4");
    for (locale, offered, other) in [(Locale::En, "y", "s"), (Locale::Es, "s", "y")] {
        std::fs::write(&path, "precious").unwrap();
        let (mut screen, save) = (Screen::new(SUM), format!(":save {}\n", path.display()));
        screen.app.look.locale = locale;
        screen.keys(&save).shows(&format!(" {offered} ")).keys(other);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
        screen.keys(&save).keys(offered);
        assert!(std::fs::read_to_string(&path).unwrap().starts_with(SUM));
    }
}

#[test]
fn a_pasted_comment_ends_with_its_line() {
    for pasted in ["1 # one\n+ 2", "1 -- one\r+ 2 # two\r", "print \"#\" 1\r\n+ 2"] {
        Screen::new(SUM).keys("=").send(Event::Paste(pasted.into())).keys("\n").shows(" = 3");
    }
}

#[test]
fn a_broken_file_keeps_the_last_good_run_and_recovers() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sum.fd4");
    std::fs::write(&path, SUM).unwrap();
    let mut screen = Screen::file(&path);
    screen.keys(":break 3; c\n");
    std::fs::write(&path, SUM.replace("(sum 3)", "(sum sum)")).unwrap();
    screen
        .keys("R")
        .shows("mismatched types")
        .keys("l")
        .shows("step 12 ")
        .shows("error in the file")
        .keys("y")
        .shows("≠ Nat ✗")
        .keys("y");
    std::fs::write(&path, format!("# more\n{}", SUM.replace("(sum 3)", "(sum 4)"))).unwrap();
    screen.keys("R").lacks("error").shows("●4").shows("step 12 of 78");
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
        for index in 0..screen.app.document.lesson.stops.len() {
            screen.keys(&format!(":stop {}\n", index + 1));
            assert!(screen.app.ui.message.is_none(), "{}", screen.text());
            let words = screen.app.document.lesson.stops[index].caption.replace('`', "");
            let shown = screen.text().lines().skip(1).take(3).map(str::trim).collect::<Vec<_>>().join(" ");
            assert!(shown.contains(&words), "{}", screen.text());
        }
    }
}

#[test]
fn the_key_page_is_current() {
    let mut page = String::from(
        "# Keys\n\nThis page is made from the table in `src/tui/keys.rs`. `?` shows the same in the debugger.\n",
    );
    for (title, group) in keys::bindings() {
        page += &format!("\n## {}\n\n| key | what it does |\n|---|---|\n", title(Locale::En));
        for binding in group {
            let names: Vec<String> = binding.keys.iter().map(|key| format!("`{key}`")).collect();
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
enum Input {
    Event(Event),
    Script(String),
    Resize(u16, u16),
}

fn input() -> impl Strategy<Value = Input> {
    let bound = keys::bindings()
        .into_iter()
        .flat_map(|(_, group)| group)
        .flat_map(|binding| binding.keys.iter().copied());
    let key = |key| match key {
        Key::Char(c) => KeyEvent::from(KeyCode::Char(c)),
        Key::Ctrl(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
        Key::Code(code) => code.into(),
    };
    let keys: Vec<KeyEvent> = bound.chain("0129é海".chars().map(Key::Char)).map(key).collect();
    let verbs: Vec<String> =
        Verb::iter().filter(|&verb| verb != Verb::Save).map(|verb| verb.to_string()).collect();
    let words = "|0|1|3|5|4:7|99999999999999999999|n|x|f|sum|print|rule add|depth 2|4 if n = 1|call|reduction|name|value|leftmost|dynamic|recursive|lexical|off|term|calls|types|big-step|source|view|λx. x";
    let buttons =
        vec![MouseEventKind::Down(MouseButton::Left), MouseEventKind::ScrollUp, MouseEventKind::ScrollDown];
    let mouse = |(kind, column, row)| {
        Input::Event(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    };
    prop_oneof![
        12 => select(keys).prop_map(|key| Input::Event(Event::Key(key))),
        16 => (select(verbs), select(words.split('|').collect::<Vec<_>>())).prop_map(|(verb, word)| Input::Script(format!("{verb} {word}"))),
        1 => select(vec!["compare name", "compare dynamic", "compare recursive", "scope dynamic", "strategy name", "strategy leftmost"]).prop_map(|script| Input::Script(script.into())),
        2 => (select(buttons), 0_u16..90, 0_u16..30).prop_map(mouse),
        2 => (0_u16..110, 0_u16..40).prop_map(|(width, height)| Input::Resize(width, height)),
        1 => "\\PC{0,12}".prop_map(Input::Script),
    ]
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn no_keys_commands_or_resizes_panic(example in 0..=examples::ALL.len(), is_ascii: bool, inputs in prop::collection::vec(input(), 0..90)) {
        let mut screen = Screen::of(examples::ALL.get(example).map_or(Source::new("empty", ""), examples::Example::source), None, 400);
        if is_ascii {
            (screen.app.look.charset, screen.app.look.locale) = (Charset::Ascii, Locale::Es);
        }
        for input in inputs {
            match input {
                Input::Event(event) => screen.app.handle(event),
                Input::Script(script) => parse_script(&script).into_iter().flatten().for_each(|(_, command)| screen.app.submit(command)),
                Input::Resize(width, height) => screen.resize(width, height),
            }
            screen.settle();
            prop_assert!(screen.text().chars().all(|c| (c == '\n' || !c.is_control()) && (c.is_ascii() || !is_ascii)), "{}", screen.text());
        }
    }
}
