//! Links, made and opened by the binary.

mod common;

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use common::pcfdb;

fn link(args: &[&str]) -> String {
    let made = pcfdb(&[&["link", "--base", "https://example.org/pcfdb.html#old"], args].concat());
    assert!(made.out.starts_with("https://example.org/pcfdb.html#v1."), "{}{}", made.out, made.err);
    made.out.trim_end().into()
}

fn screen(args: &[&str]) -> String {
    let shown = pcfdb(&[args, &["--screenshot", "110x34"]].concat());
    assert_eq!(shown.status, 0, "{args:?}: {}", shown.err);
    shown.out
}

fn of_record(record: &[u8]) -> String {
    format!("#v1.{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(record, 1)))
}

#[test]
fn a_link_opens_on_the_screen_that_it_was_made_from() {
    let cases: [(&[&str], &str); 14] = [
        (
            &["--example", "sum"],
            "break sum if n = 1; tbreak 5:3; break rule add; disable 2; display n + 1; goto 29; frame 2",
        ),
        (&["--example", "sum"], "goto 20; view diagram; grain call; goto 21"),
        (&["--example", "sum", "--engine", "action"], "goto 9"),
        (&["--example", "closure", "--scope", "dynamic"], "scope lexical; strategy leftmost; step"),
        (&["--example", "closure"], "compare dynamic; differ"),
        (&["--example", "stuck", "--rule", "pred0"], "end"),
        (&["--example", "lesson-confluence"], "stop 4; choose 2"),
        (&["--example", "lesson-value"], "stop 7"),
        (&["--example", "lesson-value"], "stop 7; quiz; goto 3"),
        (&["--example", "homework"], "continue"),
        (&["--example", "homework"], "goto 3; view term; step 2"),
        (&["--example", "church", "--strategy", "any"], "choose 2; choose 1; back"),
        (&["-e", "f ab\nf b", "--lang", "lambda", "--names", "letters", "--lines"], "end"),
        (&["-e", "succ(x) true", "--lang", "stlc", "--assume", "x : Nat", "--untyped"], "view types"),
    ];
    for (program, script) in cases {
        let args = [program, &["--do", script]].concat();
        assert_eq!(screen(&[&link(&args)]), screen(&args), "{args:?}");
    }
}

#[test]
fn the_documented_link_of_version_1_opens() {
    let manual = include_str!("../docs/browser.md");
    let record = manual.split("```toml\n").nth(1).unwrap().split("```").next().unwrap();
    for address in [
        &of_record(record.as_bytes()),
        "#v1.eJwtjE0OgjAUhPc9xeStIBoSDCuNV_ACwqLIgxD1ldRJ0NvTEncz3_yYfyuuEK7zQ6txaMRRv8zopcSOURjOuHmWCRsOsEtr_2SJ\
        sxGnuhT3YfTU6Ze3lm7FDSHpu0yBAY0cIX1U_8S-yXaMuda5DZFiKAc",
    ] {
        let shown = screen(&[address]);
        assert!(shown.contains("twice.fd4 · fd4 · by name") && shown.contains("step 4 "), "{shown}");
    }
}

#[test]
fn a_link_that_is_cut_or_changed_anywhere_says_so() {
    let whole = link(&["-e", "1 + 2"]);
    let start = whole.find("#v1").unwrap() + 3;
    for at in (start..whole.len()).step_by(7) {
        pcfdb(&[&whole[..at], "--screenshot", "80x24"]).fails(2, "cut short or damaged");
        let other = if &whole[at..=at] == "A" { "w" } else { "A" };
        pcfdb(&[&[&whole[..at], other, &whole[at + 1..]].concat(), "--screenshot", "80x24"])
            .fails(2, "damaged");
    }
    screen(&[&format!("{}\n{}).", &whole[..60], &whole[60..])]);
    screen(&[&format!("{}%20{}%3E", &whole[..60], &whole[60..])]);
    pcfdb(&["run", &whole]).fails(2, "only the debugger");
    pcfdb(&["notes#v2.fd4"]).fails(2, "cannot read");
    pcfdb(&[&whole.replace("#v1", "#v2")]).fails(2, "newer pcfdb");
    pcfdb(&["https://example.org/a.fd4"]).fails(2, "fetches nothing");
}

#[test]
fn a_link_may_do_only_what_a_lesson_may() {
    for command in ["write a.fd4", "step; save a.fd4", "theme ../a.toml", "edit", "link", "quit"] {
        let address = of_record(format!("text = '1'\ndo = ['{command}']").as_bytes());
        pcfdb(&[&address, "--screenshot", "80x24"]).fails(2, "this cannot be a link");
    }
    pcfdb(&[&of_record(&vec![b' '; 17 << 20]), "--screenshot", "80x24"]).fails(4, "size limit");
    pcfdb(&[&of_record(b"text = \"\\u0000\""), "--screenshot", "80x24"]).fails(2, "damaged");
    let named = screen(&[&of_record(b"text = '1'\nname = \"../\\u001b[2Ja.fd4\"")]);
    assert!(named.starts_with(" [2Ja.fd4 "), "{named}");
}

#[test]
fn a_text_with_an_error_opens_to_be_mended_and_the_users_own_commands_come_last() {
    assert!(screen(&[&of_record(b"text = '1 +'")]).contains("error: expected"));
    assert!(screen(&[&link(&["--example", "sum", "--do", "goto 5"]), "--do", "step"]).contains("step 6 "));
}
