//! What is kept in the browser: each tab's unsaved text with its run, and a copy of each file that has been downloaded.
//!
//! A worker cannot reach the storage, so this is a copy of it, with the changes that the page has yet to make.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::screen::{Recovered, Unsaved};

const UNSAVED: &str = "unsaved/";
const RUN: &str = "run/";
const SAVED: &str = "saved/";

pub struct Storage {
    entries: BTreeMap<String, String>,
    changes: Vec<(String, Option<String>)>,
    /// That of this start, and how many texts it has left behind.
    id: String,
    left: usize,
}

impl Storage {
    pub fn new(id: String, entries: BTreeMap<String, String>) -> Storage {
        Storage { entries, changes: Vec::new(), id, left: 0 }
    }

    pub fn own_key(&self) -> String {
        format!("{UNSAVED}{}-{}", self.id, self.left)
    }

    /// Makes the copy agree with `unsaved`. With none, there is no copy.
    pub fn keep(&mut self, unsaved: Option<Unsaved>) {
        self.set(self.own_key(), unsaved.map(Unsaved::into_record));
    }

    /// The record of a link to the run that goes with the unsaved text.
    pub fn keep_run(&mut self, link: Option<String>) {
        self.set(format!("{RUN}{}", self.own_key()), link);
    }

    pub fn run_of(&self, key: &str) -> Option<String> {
        self.entries.get(&format!("{RUN}{key}")).cloned()
    }

    /// The copy stays as it is, for the picker to offer.
    pub fn leave_behind(&mut self) {
        self.left += 1;
    }

    pub fn forget(&mut self, place: &Path) {
        for prefix in ["", RUN] {
            self.set(format!("{prefix}{}", place.display()), None);
        }
    }

    /// The latest first. That of another tab that is still open is among them, and that tab keeps it again if it is taken.
    pub fn left_behind(&self) -> Vec<Recovered> {
        let keys =
            self.entries.keys().rev().filter(|&key| key.starts_with(UNSAVED) && *key != self.own_key());
        keys.filter_map(|key| self.recovered(key)).collect()
    }

    pub fn recovered(&self, key: &str) -> Option<Recovered> {
        Some(Recovered { place: key.into(), unsaved: Unsaved::of_record(self.entries.get(key)?)? })
    }

    /// Nothing tells a page whether a download has been cancelled. So a copy of that name moves to another, unless it is the
    /// text that this one was `made_from`.
    pub fn save(&mut self, name: &Path, text: String, made_from: &str) {
        if let Some(other) = self.saved(name).filter(|&other| *other != text && other != made_from).cloned() {
            let (stem, extension) = (name.with_extension(""), name.extension().unwrap_or_default());
            let mut numbered =
                (1..).map(|number| format!("{} ({number}).{}", stem.display(), extension.display()));
            let unused = numbered.find(|name| self.saved(Path::new(name)).is_none()).unwrap_or_default();
            self.set(format!("{SAVED}{unused}"), Some(other));
        }
        self.set(format!("{SAVED}{}", name.display()), Some(text));
    }

    pub fn saved_names(&self) -> Vec<PathBuf> {
        self.entries.keys().filter_map(|key| key.strip_prefix(SAVED)).map(PathBuf::from).collect()
    }

    pub fn saved(&self, name: &Path) -> Option<&String> {
        self.entries.get(&format!("{SAVED}{}", name.display()))
    }

    /// For a change that the browser's storage already has.
    pub fn note(&mut self, key: String, value: Option<String>) {
        _ = match value {
            Some(value) => self.entries.insert(key, value),
            None => self.entries.remove(&key),
        };
    }

    pub fn take_changes(&mut self) -> Vec<(String, Option<String>)> {
        std::mem::take(&mut self.changes)
    }

    fn set(&mut self, key: String, value: Option<String>) {
        if self.entries.get(&key) != value.as_ref() {
            self.changes.push((key.clone(), value.clone()));
            self.note(key, value);
        }
    }
}
