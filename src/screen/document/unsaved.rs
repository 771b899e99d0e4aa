//! A text that is in no file, and the form in which a host keeps it.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::syntax::Notation;

const VERSION: u32 = 1;

/// It has what it takes to carry on from the text.
#[derive(Clone, PartialEq, Eq)]
pub struct Unsaved {
    pub name: String,
    pub file: Option<PathBuf>,
    /// That of `--lang`.
    pub notation: Option<Notation>,
    pub stored: String,
    pub text: String,
}

/// One that an earlier debugger left behind.
#[derive(Clone)]
pub struct Recovered {
    /// Where the owner keeps it.
    pub place: PathBuf,
    pub unsaved: Unsaved,
}

/// The stored format, which `docs/files.md` describes.
#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    name: String,
    file: Option<String>,
    lang: Option<String>,
    text: String,
    stored: String,
}

impl Unsaved {
    pub fn into_record(self) -> String {
        let Unsaved { name, file, notation, stored, text } = self;
        let lang = notation.map(|notation| notation.to_string());
        let file = file.and_then(|file| file.into_os_string().into_string().ok());
        toml::to_string(&Record { version: VERSION, name, file, lang, text, stored })
            .unwrap_or_else(|_| unreachable!("TOML has strings and numbers"))
    }

    /// There is none for a record that this version cannot read.
    pub fn of_record(record: &str) -> Option<Unsaved> {
        let Record { version, name, file, lang, text, stored } = toml::from_str(record).ok()?;
        let notation = lang.and_then(|name| name.parse().ok());
        (version == VERSION).then(|| Unsaved { name, file: file.map(PathBuf::from), notation, stored, text })
    }
}
