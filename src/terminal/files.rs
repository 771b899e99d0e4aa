//! Finding and reading files, for the screen and the command line alike.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::base::{Limit, limits};
use crate::screen::Contents;
use crate::show::Locale;
use crate::syntax::{FileFormat, Source, Undecodable};

pub enum Unreadable {
    Io(io::Error),
    NotText(Undecodable),
    TooLarge,
}

/// A hash of a file's contents. Its size and its time can stay the same when it is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp(u64);

/// With the home folder for a leading `~`, which no shell expands in `--theme=~/a`, at the `:` line or on Windows.
pub fn expanded(path: impl Into<PathBuf>) -> PathBuf {
    let path = path.into();
    path.strip_prefix("~").ok().zip(dirs::home_dir()).map_or(path.clone(), |(rest, home)| home.join(rest))
}

pub fn read_file(path: &Path) -> Result<Source, Unreadable> {
    // Windows would say that it is not permitted.
    if path.is_dir() {
        return Err(Unreadable::Io(io::ErrorKind::IsADirectory.into()));
    }
    read(&path.display().to_string(), File::open(path).map_err(Unreadable::Io)?)
}

pub fn read_or_explain(path: &Path, say: Locale) -> Result<Source, String> {
    read_file(path).map_err(|why| why.message(&path.display().to_string(), say))
}

pub fn read(name: &str, input: impl Read) -> Result<Source, Unreadable> {
    let bytes = bytes_of(input).map_err(Unreadable::Io)?;
    if bytes.len() > limits::SOURCE_BYTES {
        return Err(Unreadable::TooLarge);
    }
    Source::decoded(name, &bytes).map_err(Unreadable::NotText)
}

/// There is none for what is missing, is not a plain file or is not text.
pub fn format_of(path: &Path) -> Option<FileFormat> {
    FileFormat::of(&plain_bytes(path)?)
}

pub fn contents_of(path: &Path) -> io::Result<Contents> {
    match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Contents::Missing),
        Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        found => found?,
    };
    let bytes = plain_bytes(path);
    Ok(match bytes.as_deref().map(|bytes| read("", bytes)) {
        Some(Ok(source)) => Contents::Text(source.text),
        Some(Err(_)) | None => Contents::Other(Stamp::of_bytes(&bytes.unwrap_or_default()).0),
    })
}

/// Reading a pipe or a device would take its contents away, so these have none.
fn plain_bytes(path: &Path) -> Option<Vec<u8>> {
    path.is_file().then(|| File::open(path).and_then(bytes_of).ok())?
}

/// Just enough to tell that there are too many.
fn bytes_of(input: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    let whole = |path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    whole(a).is_some_and(|a| Some(a) == whole(b))
}

impl Stamp {
    /// What is missing, or is not a plain file, counts as empty.
    pub fn of(path: &Path) -> Stamp {
        Stamp::of_bytes(&plain_bytes(path).unwrap_or_default())
    }

    fn of_bytes(bytes: &[u8]) -> Stamp {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        Stamp(hasher.finish())
    }
}

impl Unreadable {
    pub fn message(&self, name: &str, say: Locale) -> String {
        match self {
            Unreadable::Io(error) => say.cannot_read(name, say.system_error(error)),
            Unreadable::NotText(kind) => say.undecodable(name, *kind),
            Unreadable::TooLarge => say.cannot_read(name, say.limit(Limit::SourceSize)),
        }
    }
}

/// The names of those in the current folder, in order.
pub fn programs_here() -> Vec<PathBuf> {
    let entries =
        fs::read_dir(".").into_iter().flatten().flatten().map(|entry| PathBuf::from(entry.file_name()));
    let mut names: Vec<PathBuf> =
        entries.filter(|name| Source::is_named_as_program(name) && name.is_file()).collect();
    names.sort();
    names
}
