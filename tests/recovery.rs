//! Unsaved text outlives the process, on a real pseudo-terminal.
#![cfg(unix)]

mod common;

use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use common::pty::{Pty, eventually, pcfdb};

const ESC: &str = "\x1b";
const CTRL_S: &str = "\x13";
const CTRL_X: &str = "\x18";

/// `home` is both the current folder and the state folder.
fn start(home: &Path, args: &[&str]) -> Pty {
    let mut command = pcfdb(args);
    command.cwd(home);
    command.env("XDG_STATE_HOME", home);
    Pty::start(command, 100, 24)
}

fn copies(home: &Path) -> Vec<PathBuf> {
    let paths =
        home.join("pcfdb/unsaved").read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "toml")).collect()
}

fn is_kept(home: &Path, text: &str) -> bool {
    copies(home).iter().any(|copy| std::fs::read_to_string(copy).is_ok_and(|kept| kept.contains(text)))
}

#[test]
fn text_is_offered_back_after_any_signal_until_it_is_written() {
    for signal in ["TERM", "HUP", "KILL"] {
        let home = tempfile::tempdir().unwrap();
        let (home, file) = (home.path(), home.path().join("hw.fd4"));
        std::fs::write(&file, "1").unwrap();
        let mut first = start(home, &["hw.fd4"]);
        first.wait_for("q quit").send("i40 + ").wait_for("40 + 1");
        eventually(|| signal != "KILL" || is_kept(home, "40 + 1"));
        first.signal(signal).child.wait().unwrap();
        let mode = |path: &Path| path.metadata().unwrap().permissions().mode() & 0o777;
        assert_eq!((mode(&copies(home)[0]), mode(&home.join("pcfdb/unsaved"))), (0o600, 0o700));

        start(home, &["hw.fd4"])
            .wait_for("recovered")
            .send("n")
            .wait_for("is waiting")
            .send("q")
            .child
            .wait()
            .unwrap();
        start(home, &["--example", "sum"]).wait_for("is waiting");
        start(home, &["hw.fd4"])
            .wait_for("recovered")
            .send("y")
            .wait_for("40 + 1")
            .send(CTRL_S)
            .wait_for("Wrote");
        assert_eq!((std::fs::read_to_string(file).unwrap().as_str(), copies(home).len()), ("40 + 1", 0));
    }
}

#[test]
fn a_new_program_comes_back_in_the_picker_and_a_live_one_does_not() {
    let home = tempfile::tempdir().unwrap();
    let home = home.path();
    let [mut lost, mut live] = [(); 2].map(|()| start(home, &[]));
    lost.wait_for("q quit").send("\r").wait_for("editing").send("let lost = 1\nlet b = 2");
    live.wait_for("q quit").send("\r").wait_for("editing").send("let live = 1");
    eventually(|| is_kept(home, "let lost = 1\nlet b = 2") && is_kept(home, "let live = 1"));
    lost.signal("KILL").child.wait().unwrap();

    let mut next = start(home, &[]);
    assert_eq!(next.wait_for("let lost = 1").screen().matches("Recovered").count(), 1);
    next.send("\r")
        .wait_for("Your text is back")
        .send("q")
        .wait_for("lose it")
        .send("y")
        .child
        .wait()
        .unwrap();
    assert!(!is_kept(home, "let lost") && is_kept(home, "let live = 1"));
    live.send(ESC).wait_for("q quit").send("qy").child.wait().unwrap();
    assert_eq!(home.join("pcfdb/unsaved").read_dir().unwrap().count(), 0);
}

#[test]
fn a_recovered_text_can_be_discarded() {
    let home = tempfile::tempdir().unwrap();
    start(home.path(), &["-e", "1"])
        .wait_for("q quit")
        .send("i2 + ")
        .wait_for("2 + 1")
        .signal("TERM")
        .child
        .wait()
        .unwrap();
    start(home.path(), &["-e", "1"]).wait_for("recovered").send(CTRL_X).wait_for("discarded");
    assert_eq!(copies(home.path()).len(), 0);
}

#[test]
fn a_state_folder_that_cannot_be_written_is_reported() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("pcfdb"), "").unwrap();
    start(home.path(), &["-e", "1"])
        .wait_for("q quit")
        .send("i2")
        .wait_for("would not survive a crash")
        .send("345")
        .wait_for("23451")
        .wait_for("would not survive a crash");
}

#[test]
fn text_comes_back_with_its_notation_though_the_file_is_broken_or_gone() {
    for contents in [Some("(("), None] {
        let home = tempfile::tempdir().unwrap();
        let (home, file) = (home.path(), home.path().join("hw.fd4"));
        std::fs::write(&file, "x").unwrap();
        let mut first = start(home, &["hw.fd4", "--lang", "lambda"]);
        first.wait_for("lambda").send("i\\x. ").wait_for("x. x").signal("TERM").child.wait().unwrap();
        contents.map_or_else(|| std::fs::remove_file(&file), |text| std::fs::write(&file, text)).unwrap();
        let mut next = start(home, &["hw.fd4"]);
        next.wait_for("recovered").send("y").wait_for("· lambda").send("i\x1a ").wait_for("1   \\x. x");
    }
}
