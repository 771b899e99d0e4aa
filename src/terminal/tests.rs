//! The screen's requests, answered with real files.

use std::path::PathBuf;

use ratatui::style::Color;
use tempfile::TempDir;

use super::themes;
use crate::screen::{Key, Theme};
use crate::show::{Locale, Role};
use crate::testing::{SUM, Screen};

/// The file lasts as long as its folder is kept.
fn file_of(name: &str, contents: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, contents).unwrap();
    (folder, path)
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
    lesson.shows("1/2  First; of two").shows("step 14 ").lacks("#: stop").keys("lll").key(Key::PageDown);
    lesson
        .shows("2/2  Second")
        .shows("by name")
        .shows("step 30 ")
        .shows("Term")
        .key(Key::PageUp)
        .shows("by value")
        .shows("step 14 ");
    screen.keys(&save).keys("y");
    Screen::file(&path).shows("1/3");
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
fn a_broken_file_keeps_the_last_good_run_and_recovers() {
    let (_folder, path) = file_of("sum.fd4", SUM);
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
fn a_file_overrides_only_what_it_names_and_its_mistakes_have_a_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    let load = |text: &str| {
        std::fs::write(&path, text).unwrap();
        themes::load(path.to_str().unwrap(), Locale::En)
    };
    let theme = load("base = 'light'\n[roles]\nkeyword = { fg = '#102030' }").unwrap();
    assert_eq!(theme.style(Role::Keyword).fg, Some(Color::Rgb(0x10, 0x20, 0x30)));
    assert_eq!(theme.style(Role::Number), "light".parse::<Theme>().unwrap().style(Role::Number));
    for (text, complaint) in [
        ("[roles]\n\nkeywrd = {}", "mine.toml:3:1: cannot use this file: unknown role `keywrd`"),
        ("[roles]\nkeyword = { fg = 'blu' }", "mine.toml:2:18: cannot use this file: unknown color `blu`"),
    ] {
        let message = load(text).err().unwrap();
        assert!(message.ends_with(complaint), "{message}");
    }
}

#[test]
fn typed_text_runs_at_once_and_reaches_the_file_only_when_asked() {
    use crate::screen::{Input, Key};
    let (_folder, path) = file_of("a.fd4", "1 + 2");
    let mut screen = Screen::file(&path);
    screen.keys("lli").key(Key::End).keys(" +").shows("✗ 1: expected a term");
    screen.send(Input::Paste(" 4q".into())).key(Key::Ctrl('z')).keys(" 40").shows("✓ fd4 · Nat");
    screen.key(Key::Esc).shows("step 2 of").keys("G").shows("Its result is 43");
    screen.keys("q").shows("What you typed is in no file").keys("n");
    assert!(screen.app.terminal_request.is_none());
    std::fs::write(&path, "7").unwrap();
    screen.keys("R").shows("The file has changed").keys("n").shows("1 + 2 + 40");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "7");
    screen.key(Key::Ctrl('s')).shows("Wrote").keys("q");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "1 + 2 + 40");
    assert!(screen.app.terminal_request.is_some());
}

/// The file's bytes after a mark is saved into it, and the screen then.
fn saved_over(bytes: &[u8]) -> (Vec<u8>, Screen) {
    let (_folder, path) = file_of("a.fd4", bytes);
    let mut screen = Screen::file(&path);
    screen.resize(200, 24);
    screen.keys(&format!(":mark a fin; save {}\ny", path.display())).shows("Saved");
    (std::fs::read(&path).unwrap(), screen)
}

#[test]
fn saving_keeps_the_encoding_and_the_line_endings() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let text = "# año\n1 + 2\n";
    let plain = String::from_utf8(saved_over(text.as_bytes()).0).unwrap();
    for encode in encodings {
        let (bytes, mut screen) = saved_over(&encode(text));
        assert_eq!(bytes, encode(&plain));
        screen.lacks("Windows-1252");
    }
}

#[test]
fn saving_says_when_the_encoding_was_a_guess() {
    let (bytes, mut screen) = saved_over(b"# a\xf1o \x81\n1");
    assert!(bytes.starts_with(b"# a\xf1o \x81\n1\n"));
    screen.shows("read as Windows-1252; it is written as windows-1252");
    let (bytes, mut screen) = saved_over(b"# \xce\xbb \xce\xbb a\xf1o\n1");
    assert!(bytes.starts_with("# λ λ año\n".as_bytes()));
    screen.shows("it is written as UTF-8");
}

#[test]
fn latex_is_edited_and_saved_as_it_was_written() {
    let latex = r"$fun\,(x : Nat) \to x$";
    let (bytes, mut screen) = saved_over(latex.as_bytes());
    assert!(bytes.starts_with(latex.as_bytes()));
    screen.keys("i").shows(latex);
    Screen::new(latex).keys("i").shows(latex);
}

#[test]
fn a_file_that_is_empty_for_a_while_keeps_the_step_and_the_breakpoints() {
    let (_folder, path) = file_of("sum.fd4", SUM);
    let mut screen = Screen::file(&path);
    screen.keys(":break 3; goto 12\n");
    std::fs::write(&path, "").unwrap();
    screen.watch().shows("The program is empty");
    std::fs::write(&path, SUM.replace("(sum 3)", "(sum 4)")).unwrap();
    screen.watch().lacks("empty").shows("●3").shows("step 12 of 78");
}

#[test]
fn a_rewrite_of_the_same_size_and_time_is_noticed() {
    let (_folder, path) = file_of("a.fd4", "1 + 2");
    let (mut screen, time) = (Screen::file(&path), path.metadata().unwrap().modified().unwrap());
    std::fs::write(&path, "1 + 7").unwrap();
    std::fs::File::options().write(true).open(&path).unwrap().set_modified(time).unwrap();
    screen.watch().shows("1 + 7");
}
