//! What `docs/architecture.md` says of the source itself.

use std::path::{Path, PathBuf};

const WIDEST_LINE: usize = 140;

fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let (mut pending, mut found) = (vec![Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push((path.clone(), std::fs::read_to_string(path).unwrap()));
        }
    }
    assert!(!found.is_empty(), "{folder}");
    found
}

/// The code of a module, without its tests and comments.
fn code_of(module: &str) -> Vec<(PathBuf, String)> {
    let is_folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(module).is_dir();
    let files = sources(&if is_folder { module.into() } else { format!("{module}.rs") });
    let code = |text: &str| {
        let lines = text.lines().take_while(|line| !line.starts_with("mod tests {"));
        lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
    };
    files
        .into_iter()
        .filter(|(path, _)| !path.ends_with("tests.rs"))
        .map(|(path, text)| (path, code(&text)))
        .collect()
}

/// In the order in which `root` declares them.
fn modules_of(root: &str) -> Vec<String> {
    let declared = |line: &str| {
        Some(line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')?.to_owned())
    };
    sources(root)[0].1.lines().filter_map(declared).filter(|module| !module.starts_with("test")).collect()
}

#[test]
fn no_line_is_too_wide_to_review() {
    for (path, text) in ["src", "tests", "benches"].into_iter().flat_map(sources) {
        let wide = text.lines().position(|line| line.chars().count() > WIDEST_LINE);
        assert_eq!(wide.map(|index| index + 1), None, "{}", path.display());
    }
}

#[test]
fn a_module_imports_only_from_those_before_it() {
    for (root, folder, prefix) in
        [("src/lib.rs", "src", "crate::"), ("src/screen/mod.rs", "src/screen", "crate::screen::")]
    {
        let modules = modules_of(root);
        for (index, module) in modules.iter().enumerate() {
            for (path, code) in code_of(&format!("{folder}/{module}")) {
                let is_child_of_root =
                    path.ends_with(format!("{module}.rs")) || path.ends_with(format!("{module}/mod.rs"));
                let code = if is_child_of_root { code.replace("super::", prefix) } else { code };
                let later =
                    modules[index + 1..].iter().find(|later| code.contains(&format!("{prefix}{later}::")));
                assert_eq!(later, None, "{}", path.display());
            }
        }
    }
}

#[test]
fn the_screen_knows_no_terminal_file_process_or_clock() {
    for (path, code) in code_of("src/screen") {
        let known = [
            "crossterm",
            "std::fs",
            "std::io",
            "std::env",
            "std::process",
            "Instant",
            "SystemTime",
            "dirs::",
        ];
        assert_eq!(known.into_iter().find(|word| code.contains(word)), None, "{}", path.display());
    }
}
