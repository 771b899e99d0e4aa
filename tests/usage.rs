//! The help, the man page, usage errors, and what the environment says of language and colour.

mod common;

use common::{command, finish, pcfdb, transcript};
use insta::assert_snapshot;

const TASKS: [&str; 15] = [
    "run",
    "check",
    "trace",
    "reduce",
    "derive",
    "denote",
    "action",
    "verify",
    "export",
    "rules",
    "link",
    "examples",
    "completions",
    "man",
    "help",
];

#[test]
fn the_summary_fits_a_screen_in_each_language() {
    for locale in ["en", "es"] {
        let help = pcfdb(&["-h", "--locale", locale]).out;
        assert!(help.lines().count() <= 24 && help.lines().all(|line| line.chars().count() <= 80), "{help}");
        assert!(TASKS.iter().all(|task| help.contains(&format!("  {task}"))));
        assert_snapshot!(locale, help);
    }
    pcfdb(&["help", "run"]).gives(&pcfdb(&["run", "-h"]).out);
}

#[test]
fn the_long_help_explains_every_flag_of_the_summary() {
    let (summary, help) = (pcfdb(&["-h"]).out, pcfdb(&["--help"]).out);
    for flag in summary.split_whitespace().filter(|word| word.starts_with("--")) {
        let is_explained = |line: &str| line.trim_start().starts_with('-') && line.contains(flag);
        assert!(help.lines().any(is_explained), "{flag}");
    }
    assert!(help.lines().count() > 2 * summary.lines().count());
    pcfdb(&["--help-all"]).gives(&help);
}

#[test]
fn no_help_in_spanish_has_claps_english() {
    for args in TASKS.map(|task| [task, "--help"]).iter().chain([&["--ascii", "--help"]]) {
        let help = finish(command().env("LC_ALL", "es_AR.UTF-8").args(args)).out;
        let english = [
            "Usage",
            "Options",
            "Arguments",
            "Commands",
            "possible",
            "default:",
            "Print",
            "FILE",
            "NAME",
            " the ",
        ];
        assert!(help.contains("Uso: pcfdb") && !english.iter().any(|word| help.contains(word)), "{help}");
    }
}

#[test]
fn usage_errors_come_in_spanish() {
    let wrong: [&[&str]; 12] = [
        &["run", "--stratgy", "name"],
        &["run", "--strategy", "any"],
        &["trace", "--format", "pdf"],
        &["run", "--lang"],
        &["run", "--max-steps", "x"],
        &["derive", "--width", "3"],
        &["run", "--lines=1"],
        &["run", "--lines", "--lines"],
        &["run", "a", "-e", "1"],
        &["export", "a"],
        &["help", "correr"],
        &["export", "-e", "1", "-o", "nowhere/a.html"],
    ];
    let commands = wrong.map(|args| [&["--locale=es"], args].concat());
    assert_snapshot!(transcript(&commands.each_ref().map(Vec::as_slice)));
    pcfdb(&["--locale", "es", "-e", "1", "--screenshot", "80x24", "--do", "save"]).fails(2, "save ARCHIVO");
}

#[test]
fn the_man_page_has_every_flag_with_its_values() {
    let page = pcfdb(&["man"]).out.replace("\\-", "-");
    for args in TASKS.map(|task| [task, "--help"]).iter().chain([&["--ascii", "--help"]]) {
        let help = pcfdb(args).out.split_whitespace().collect::<Vec<_>>().join(" ");
        let help = help.split("Examples:").next().unwrap().split("Options:").nth(1).unwrap();
        let flags = help.split([' ', ',']).filter(|word| word.starts_with('-') && word.len() > 1);
        let values = help.split('[').skip(1).map(|rest| rest.split(']').next().unwrap());
        flags.chain(values).for_each(|wanted| assert!(page.contains(wanted), "{wanted}"));
    }
    assert!(page.contains(r"\fB-o, --output\fR \fIFILE\fR") && page.contains("applicative, any]"));
}

#[cfg(unix)]
#[test]
fn the_documented_installation_works_in_a_new_home() {
    let manual = include_str!("../docs/install.md");
    let script = manual.split("```sh\n").find(|block| block.contains("pcfdb completions")).unwrap();
    let (script, home) = (script.split("```").next().unwrap(), tempfile::tempdir().unwrap());
    let mut shell = common::shell(&format!("set -e; pcfdb() {{ \"$0\" \"$@\"; }}\n{script}"), home.path());
    finish(shell.env("HOME", home.path())).gives("");
    assert!(home.path().join(".local/share/man/man1/pcfdb.1").metadata().unwrap().len() > 1000);
}

#[test]
fn language_is_a_list_and_is_ignored_in_the_c_locale() {
    for (locale, list, word) in [
        ("ca_ES.UTF-8", "ca:es", "Uso"),
        ("es_AR.UTF-8", "ca:en:es", "Usage"),
        ("es_AR.UTF-8", "ca", "Uso"),
        ("C", "es", "Usage"),
        ("POSIX", "es", "Usage"),
    ] {
        let help = finish(command().env("LC_ALL", locale).env("LANGUAGE", list).arg("--help")).out;
        assert!(help.contains(&format!("{word}: ")), "{locale} {list}");
    }
}

#[test]
fn colour_is_decided_alike_for_the_help_for_errors_and_for_results() {
    let cases = [
        (&[][..], "auto", false),
        (&[("NO_COLOR", "1")], "always", true),
        (&[("CLICOLOR_FORCE", "1")], "auto", true),
        (&[("CLICOLOR_FORCE", "0")], "auto", false),
        (&[("CLICOLOR_FORCE", "1")], "never", false),
        (&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], "auto", false),
    ];
    for (variables, flag, is_coloured) in cases {
        for args in [&["--help"][..], &["--nope"], &["run", "-e", "x"], &["run", "-e", "1"]] {
            let ran = finish(command().envs(variables.iter().copied()).args(args).args(["--color", flag]));
            assert_eq!((ran.out + &ran.err).contains('\x1b'), is_coloured, "{variables:?} {flag} {args:?}");
        }
    }
}

#[test]
fn in_ascii_the_carets_stay_under_their_text() {
    let ran = pcfdb(&["check", "--ascii", "--lang", "pcf", "-e", "λf:nat→nat→nat. ⟨f, oops⟩"]);
    let column = |wanted| {
        ran.err.lines().filter(|line| line.contains('|')).find_map(|line| line.find(wanted)).unwrap()
    };
    assert_eq!(column("oops"), column("^^^^"), "{}", ran.err);
}

#[test]
fn a_dim_role_is_dim_in_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    let theme = folder.path().join("faint.toml");
    std::fs::write(&theme, "[roles]\nnumber = { fg = '#000000', dim = true }").unwrap();
    let svg = pcfdb(&[
        "-e",
        "1 + 2",
        "--screenshot",
        "80x24",
        "--format",
        "svg",
        "--theme",
        theme.to_str().unwrap(),
    ])
    .out;
    assert!(svg.contains("fill:#555555"));
}

#[test]
fn a_command_with_no_engine_names_those_that_have_one() {
    for task in ["reduce", "derive", "denote", "verify"] {
        pcfdb(&[task, "--engine", "action", "-e", "1"])
            .fails(2, "for `run`, `trace`, `export` and the debugger");
    }
}
