//! Files as people save them, settings, and wrong usage.

mod common;

use common::{command, finish, pcfdb, piped};

const CLEAN: &str =
    "# función\nlet año = (fix (f : Nat -> Nat) (x' : Nat) -> x') 3\nlet r = print \"¡fin! \" (año - 1)\n";

/// The same program, saved or pasted in each of the usual ways.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let wide = |order: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(order).collect();
    let mut variants =
        vec![wide(u16::to_le_bytes), wide(u16::to_be_bytes), text.chars().map(|c| c as u8).collect()];
    for (plain, other) in [
        ("#", "\u{feff}#"),
        ("\n", "\r\n"),
        ("\n", "\r"),
        (" = ", "\t=\u{a0}"),
        ("let ", "\u{200b}le\u{200b}t "),
        ("ñ", "n\u{303}"),
        ("\"¡fin! \"", "“¡fin! ”"),
        ("-", "−"),
        ("fix", "ﬁx"),
        ("x'", "𝑥′"),
    ] {
        variants.push(text.replace(plain, other).into());
    }
    variants
}

#[test]
fn every_way_of_saving_gives_the_same_result_and_the_same_positions() {
    for bytes in variants(CLEAN).into_iter().chain([CLEAN.replace("fin", "ﬁn").into()]) {
        piped(&["run"], bytes).gives("¡fin! 2\n");
    }
    for bytes in variants(&CLEAN.replace("- 1", "- uno")) {
        piped(&["run"], bytes).fails(1, "stdin:3:31");
    }
}

#[test]
fn every_way_of_saving_marks_the_same_term() {
    for bytes in variants(CLEAN) {
        let screen = piped(&["--screenshot", "140x24", "--do", "break 3:31; continue"], bytes).out;
        assert!(screen.contains(" ⟦1⟧)"), "{screen}");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    piped(&["run"], "%PDF-1.7\n").fails(2, "is a PDF");
    piped(&["run"], *b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\x03\x01").fails(2, "binary file");
    piped(&["run"], *b"\xa6\xcbx. x").fails(1, "read as Windows-1252");
    pcfdb(&["run", "."]).fails(2, "folder");
    pcfdb(&["run", "gone\x1b[2J.fd4"]).fails(2, "gone␛[2J.fd4: there is no such file");
    piped(&["run"], "let a = \x1b[2J").fails(1, "`␛` (U+001B)");
}

#[test]
fn wrong_usage_is_status_2() {
    for (args, complaint) in [
        (&["run"][..], "give a FILE"),
        (&["run", "a.fd4", "-e", "1"], "cannot be used with"),
        (&["--lang", "stlc", "run", "-e", "1"], "the subcommand comes first"),
        (&["run", "-e", "1", "--max-memory", "lots"], "500M"),
        (&["run", "-e", "x", "--assume", "x Nat"], "--assume:1:3"),
        (&["trace", "-e", "1", "--from", "2", "--to", "1"], "`--from` is after `--to`"),
        (&["examples", "nothing"], "there is no example"),
        (&["-e", "1", "--screenshot", "80x24", "--do", "step; stpe"], "did you mean `step`?"),
        (&["-e", "1", "--screenshot", "80x24", "--do", "break 7"], "no such line"),
        (&["-e", "1", "--screenshot", "80x24", "--theme", "pink"], "there is no theme `pink`"),
        (&["-e", "1"], "`pcfdb run`, `pcfdb trace`"),
    ] {
        pcfdb(args).fails(2, complaint);
    }
    pcfdb(&["-e", "1\n#: lesson T\n#: stop save x", "--screenshot", "80x24"]).fails(1, "-e:3:1");
}

#[test]
fn the_locale_changes_messages_but_not_results() {
    let spanish = |args: &[&str]| finish(command().env("LC_ALL", "es_AR.UTF-8").args(args));
    spanish(&["run", "-e", "x"]).fails(1, "no está definido");
    spanish(&["run", "-e", "x", "--locale", "en"]).fails(1, "is not defined");
    let screen = spanish(&["-e", "1", "--screenshot", "80x24"]).out;
    assert!(
        ["Fuente", "Control", "Entorno", "Continuación", "Salida"].iter().all(|title| screen.contains(title))
    );
    let json = ["trace", "--format", "json", "--strategy", "name", "--example", "sum"];
    spanish(&json).gives(&pcfdb(&json).out);
}

#[cfg(target_os = "linux")]
#[test]
fn settings_and_themes_come_from_the_config_folder() {
    let home = tempfile::tempdir().unwrap();
    let folder = home.path().join("pcfdb");
    std::fs::create_dir_all(folder.join("themes")).unwrap();
    std::fs::write(folder.join("themes/mine.toml"), "[roles]\nnumber = { fg = '#123456' }").unwrap();
    let picture = |settings: &str| {
        std::fs::write(folder.join("config.toml"), settings).unwrap();
        finish(command().env("XDG_CONFIG_HOME", home.path()).args([
            "-e",
            "1 + 2",
            "--screenshot",
            "80x24",
            "--format",
            "svg",
        ]))
    };
    let svg = picture("theme = 'mine'\nlocale = 'es'").out;
    assert!(svg.contains("#123456") && svg.contains("Fuente"));
    // A mistake is reported, and does not stop the class.
    picture("\nlocal = 'es'").fails(0, "config.toml:2:1");
}

#[test]
fn export_writes_a_page_and_never_over_the_program() {
    let folder = tempfile::tempdir().unwrap();
    let [program, page] =
        ["a.fd4", "a.html"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    std::fs::write(&program, "1 + 2").unwrap();
    pcfdb(&["export", &program, "-o", &program]).fails(2, "the program's own file");
    pcfdb(&["export", &program, "-o", &page, "--from", "1", "--to", "3"]).gives("");
    assert_eq!(std::fs::read_to_string(&page).unwrap().matches("{\"step\":").count(), 3);
    assert_eq!(
        pcfdb(&["export", "--example", "lesson-fix", "-o", "-"]).out.matches("{\"step\":").count(),
        10
    );
}

#[cfg(unix)]
#[test]
fn export_to_standard_output_appends_and_stops_quietly_at_a_closed_pipe() {
    let folder = tempfile::tempdir().unwrap();
    for output in ["/dev/stdout", "/dev/fd/1", "-"] {
        let export = format!("\"$0\" export --example fibonacci -o {output}");
        let script =
            format!("echo kept > log; {export} >> log; head -n 2 log; ({export}; echo $? >&2) | true");
        let ran = finish(&mut common::shell(&script, folder.path()));
        assert_eq!(
            (ran.out.to_lowercase().as_str(), ran.err.as_str()),
            ("kept\n<!doctype html>\n", "0\n"),
            "{output}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_tilde_is_the_home_folder_in_every_path() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("a.fd4"), "1 + 2").unwrap();
    std::fs::write(home.path().join("t.toml"), "base = 'dark'").unwrap();
    let args = [
        "export",
        "~/a.fd4",
        "--output=~/a.html",
        "--theme=~/t.toml",
        "--do",
        "theme ~/t.toml; save ~/b.fd4",
    ];
    finish(command().env("HOME", home.path()).args(args)).gives("");
    assert!(home.path().join("a.html").exists() && home.path().join("b.fd4").exists());
}

#[test]
fn an_empty_program_says_so() {
    for task in ["run", "check", "trace", "reduce", "derive", "denote", "action"] {
        piped(&[task], "# nothing yet\n").fails(0, "The program is empty");
    }
}

#[test]
fn the_installed_extras_are_there() {
    pcfdb(&["--version"]).gives(concat!("pcfdb ", env!("CARGO_PKG_VERSION"), "\n"));
    for shell in ["bash", "zsh", "fish"] {
        let script = pcfdb(&["completions", shell]).out;
        assert!(
            ["leftmost", "leccion-fix", "colour-blind"].iter().all(|word| script.contains(word)),
            "{shell}"
        );
    }
}

#[test]
fn a_name_that_looks_like_a_keyword_is_not_blamed_for_a_missing_bracket() {
    for text in [
        "type Fun = Nat -> Nat\nlet g (f : Fun) = (f 1",
        "let g (If : Nat) (Then : Nat) = (If + Then",
        "let if = 1\nlet b = (if + 1",
    ] {
        pcfdb(&["check", "--lang", "fd4", "-e", text]).fails(1, "expected `)`");
    }
    pcfdb(&["check", "--lang", "fd4", "-e", "let Rec f (n : Nat) : Nat = n"])
        .fails(1, "`Rec` is a keyword in the wrong case");
}

#[test]
fn by_value_a_fix_makes_only_functions_through_any_number_of_macros() {
    let run = |text: &str| pcfdb(&["run", "--strategy", "value", "-e", text]);
    for text in ["let y = fix; y (λn:nat. n + 1)", "let y = fix; let p = <0, y>; Proj2 p (λn:nat. n + 1)"] {
        run(text).fails(1, "by value, `fix` only makes functions");
    }
    let sound = "let y = fix; y (λf:nat -> nat. λn:nat. n) 4";
    run(sound).gives("4\n");
    let unfolded = pcfdb(&["reduce", "--to", "1", "-e", sound]).out;
    assert!(unfolded.contains("λf:(nat -> nat) -> nat -> nat. f (fix f)"), "{unfolded}");
}
