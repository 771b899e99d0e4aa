//! What `docs/architecture.md` says of the source itself.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const WIDEST_LINE: usize = 140;
const HOSTS: [&str; 4] = ["browser", "terminal", "cli", "main"];
/// Each is a definition of its own, which the tests hold against the others.
const ENGINES: [&str; 4] = ["action", "denote", "machine", "rewrite"];

/// A file of `src/`, without its tests.
struct Module {
    /// From the crate's root, as in `lang`, `terms`, `shape`.
    path: Vec<String>,
    /// Every path and every lone name in it, with `crate` and `super` resolved and with braces multiplied out.
    mentions: BTreeSet<Vec<String>>,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn sources(folder: &str) -> Vec<(PathBuf, String)> {
    let (mut pending, mut found) = (vec![root().join(folder)], Vec::new());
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

fn modules() -> Vec<Module> {
    let module = |(file, text): (PathBuf, String)| {
        let file = file.strip_prefix(root().join("src")).unwrap().with_extension("");
        let path: Vec<String> =
            file.iter().map(|part| part.to_str().unwrap().into()).filter(|part| part != "mod").collect();
        let is_test = path[0] == "testing" || path.contains(&"tests".into());
        (!is_test && path != ["lib"]).then(|| Module::read(path, text.split("\nmod tests {").next().unwrap()))
    };
    sources("src").into_iter().filter_map(module).collect()
}

impl Module {
    fn read(path: Vec<String>, code: &str) -> Module {
        let mut module = Module { path, mentions: BTreeSet::new() };
        module.scan(code.parse().unwrap(), &[]);
        module
    }

    fn scan(&mut self, tokens: TokenStream, prefix: &[String]) {
        let (mut path, mut colons) = (prefix.to_vec(), 0);
        for token in tokens {
            let goes_on = std::mem::take(&mut colons);
            match token {
                TokenTree::Punct(punct) if punct.as_char() == ':' => colons = goes_on + 1,
                TokenTree::Group(group) if goes_on == 2 && group.delimiter() == Delimiter::Brace => {
                    self.scan(group.stream(), &path)
                }
                TokenTree::Group(group) => self.scan(group.stream(), &[]),
                TokenTree::Ident(name) => {
                    path.truncate(if goes_on == 2 { path.len() } else { 0 });
                    path.extend(prefix.iter().filter(|_| goes_on != 2).cloned());
                    if name == "super" && path.is_empty() {
                        path = [&["crate".to_owned()], &self.path[..]].concat();
                    }
                    if name == "super" {
                        _ = path.pop()
                    } else {
                        path.push(name.to_string())
                    }
                    self.mentions.insert(path.clone());
                }
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
        }
    }

    /// If this is inside `folder`: the child that it belongs to, and the others that it names.
    fn imports_within(&self, folder: &[String]) -> Option<(&String, BTreeSet<&String>)> {
        let own = self.path.strip_prefix(folder)?.first()?;
        let named = self
            .mentions
            .iter()
            .filter_map(|path| path.strip_prefix(&["crate".to_owned()])?.strip_prefix(folder)?.first());
        Some((own, named.filter(|&name| name != own).collect()))
    }

    /// The first of `paths`, such as `std::fs` or `Instant`, that it mentions.
    fn mention_of<'a>(&self, paths: &[&'a str]) -> Option<&'a str> {
        paths.iter().copied().find(|wanted| {
            let wanted: Vec<&str> = wanted.split("::").collect();
            self.mentions.iter().any(|path| path.windows(wanted.len()).any(|part| part == wanted))
        })
    }

    fn is_host(&self) -> bool {
        HOSTS.contains(&self.path[0].as_str())
    }
}

/// In the order in which this file declares them.
fn declared_in(file: &str) -> Vec<String> {
    let declared = |line: &str| {
        Some(line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')?.to_owned())
    };
    sources(file)[0].1.lines().filter_map(declared).collect()
}

#[test]
fn every_way_to_write_an_import_is_seen() {
    let code =
        "use crate::a; use crate::{b::B, c::{self, C}}; use super::super::d; use super::e; // crate::no
        fn f(x: crate::g::G) { println!(\"crate::no\", crate::h::i()) }";
    let module = Module::read(vec!["own".into(), "inner".into()], code);
    assert_eq!(Vec::from_iter(module.imports_within(&[]).unwrap().1), ["a", "b", "c", "d", "g", "h"]);
    assert_eq!(Vec::from_iter(module.imports_within(&["own".into()]).unwrap().1), ["e"]);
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
    for (file, folder) in [("src/lib.rs", vec![]), ("src/screen/mod.rs", vec!["screen".to_owned()])] {
        let order = declared_in(file);
        for module in modules() {
            let Some((own, imported)) = module.imports_within(&folder) else { continue };
            let later = order.iter().skip_while(|&name| name != own).find(|name| imported.contains(name));
            assert_eq!(later, None, "{:?}", module.path);
        }
    }
}

#[test]
fn no_engine_knows_another_and_verify_knows_only_the_rewriter() {
    for module in modules() {
        let (own, imported) = module.imports_within(&[]).unwrap();
        let unknown = match own.as_str() {
            "verify" => &["action", "denote", "machine", "history", "trees"][..],
            engine if ENGINES.contains(&engine) => &ENGINES,
            _ => &[],
        };
        assert_eq!(imported.iter().find(|name| unknown.contains(&name.as_str())), None, "{:?}", module.path);
    }
}

#[test]
fn the_files_of_a_folder_import_each_other_in_no_circle() {
    let modules = modules();
    let mut circles = Vec::new();
    for folder in modules.iter().map(|module| &module.path) {
        let mut imports: BTreeMap<&String, BTreeSet<&String>> = BTreeMap::new();
        for (own, imported) in modules.iter().filter_map(|module| module.imports_within(folder)) {
            imports.entry(own).or_default().extend(imported);
        }
        while let Some((&leaf, _)) =
            imports.iter().find(|(_, imported)| imported.iter().all(|name| !imports.contains_key(name)))
        {
            imports.remove(leaf);
        }
        let left: BTreeSet<&String> = imports.keys().copied().collect();
        circles.extend(
            imports
                .iter()
                .map(|(own, imported)| format!("{}/{own}: {:?}", folder.join("/"), imported & &left)),
        );
    }
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn only_a_host_has_files_processes_threads_a_clock_or_their_crates() {
    let manifest: toml::Table = std::fs::read_to_string(root().join("Cargo.toml")).unwrap().parse().unwrap();
    let of_targets = manifest["target"]
        .as_table()
        .unwrap()
        .values()
        .flat_map(|target| target["dependencies"].as_table().unwrap().keys());
    let crates: Vec<String> = of_targets
        .filter(|&name| manifest["dependencies"].get(name).is_none())
        .map(|name| name.replace('-', "_"))
        .collect();
    let mut barred = vec![
        "std::fs",
        "io::Read",
        "io::Write",
        "stdin",
        "stdout",
        "stderr",
        "std::env",
        "std::process",
        "std::thread",
        "Instant",
        "SystemTime",
        "println",
        "eprintln",
    ];
    barred.extend(crates.iter().map(String::as_str));
    assert!(barred.contains(&"crossterm") && barred.contains(&"stacker"));
    for module in modules().iter().filter(|module| !module.is_host()) {
        assert_eq!(module.mention_of(&barred), None, "{:?}", module.path);
    }
}

#[test]
fn nothing_below_a_host_works_without_end() {
    for module in modules().iter().filter(|module| !module.is_host() && module.path != ["base", "slice"]) {
        assert_eq!(module.mention_of(&["Slice::endless", "Slice::until"]), None, "{:?}", module.path);
    }
}

#[test]
fn drawing_takes_no_step_and_only_the_canvas_writes_to_the_buffer() {
    for module in modules().iter().filter(|module| module.path[0] == "screen") {
        let work = [
            "crate::denote",
            "Inference::of",
            "trees::environments",
            "trees::typing",
            "Replay::new",
            "advance",
            "grow",
        ];
        assert_eq!(module.mention_of(&work), None, "{:?}", module.path);
        let writes = module.mention_of(&["set_string", "set_stringn", "set_symbol", "set_char", "set_style"]);
        assert!(writes.is_none() || module.path == ["screen", "canvas"], "{:?}", module.path);
    }
}

#[test]
fn the_manual_names_only_files_that_exist() {
    for page in ["architecture", "extending", "performance"] {
        let text = std::fs::read_to_string(root().join(format!("docs/{page}.md"))).unwrap();
        let is_path = |code: &&str| code.contains('/') && (code.ends_with(".rs") || code.ends_with('/'));
        for path in text.split('`').skip(1).step_by(2).filter(is_path) {
            assert!(root().join(path).exists() || root().join("src").join(path).exists(), "{page}: {path}");
        }
    }
}
