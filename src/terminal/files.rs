//! Reading programs and writing files, for the screen and the command line alike.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::SystemTime;

use crate::base::{Limit, limits};
use crate::screen::Existing;
use crate::show::Locale;
use crate::syntax::{self, Source, Undecodable};

pub enum Unreadable {
    Io(io::Error),
    Folder,
    NotText(Undecodable),
    TooLarge,
}

/// Changes whenever a file is written or replaced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stamp(Option<SystemTime>, Option<SystemTime>, u64);

pub fn read_file(path: &Path) -> Result<Source, Unreadable> {
    if path.is_dir() {
        return Err(Unreadable::Folder);
    }
    read(&path.display().to_string(), File::open(path).map_err(Unreadable::Io)?)
}

pub fn read_or_explain(path: &Path, say: Locale) -> Result<Source, String> {
    read_file(path).map_err(|why| why.message(&path.display().to_string(), say))
}

pub fn read(name: &str, input: impl Read) -> Result<Source, Unreadable> {
    let mut bytes = Vec::new();
    input.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(Unreadable::Io)?;
    if bytes.len() > limits::SOURCE_BYTES {
        return Err(Unreadable::TooLarge);
    }
    let (text, decoding) = syntax::decode(&bytes).map_err(Unreadable::NotText)?;
    let mut source = Source::new(name, &text);
    source.decoding = decoding;
    Ok(source)
}

/// The file is either whole or as it was, whatever happens on the way.
pub fn write_atomically(path: &Path, text: &str, existing: Existing) -> io::Result<()> {
    // A link keeps pointing at the file, and a device such as /dev/stdout is written to, not replaced.
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(path).ok();
    if existing == Existing::Replace && old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = builder.tempfile_in(folder).map_err(|error| io::Error::from(error.kind()))?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    let persisted =
        if existing == Existing::Replace { file.persist(path) } else { file.persist_noclobber(path) };
    persisted.map(drop).map_err(|failure| failure.error)
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

impl Stamp {
    /// There is none for what is missing or is not a plain file, such as a pipe.
    pub fn of(path: &Path) -> Option<Stamp> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some(Stamp(metadata.modified().ok(), metadata.created().ok(), metadata.len()))
    }
}

impl Unreadable {
    pub fn message(&self, name: &str, say: Locale) -> String {
        match self {
            Unreadable::Io(error) if error.kind() == io::ErrorKind::NotFound => {
                say.cannot_read(name, say.no_such_file())
            }
            Unreadable::Io(error) => say.cannot_read(name, error),
            Unreadable::Folder => say.cannot_read(name, say.is_folder()),
            Unreadable::NotText(kind) => say.undecodable(name, *kind),
            Unreadable::TooLarge => say.cannot_read(name, say.limit(Limit::SourceSize)),
        }
    }
}

/// The names of those in the current folder, in order.
pub fn programs_here() -> Vec<String> {
    let is_program =
        |name: &String| [".fd4", ".pcf", ".lam"].iter().any(|ending| name.to_lowercase().ends_with(ending));
    let entries = fs::read_dir(".").into_iter().flatten().flatten().filter(|entry| entry.path().is_file());
    let mut names: Vec<String> =
        entries.filter_map(|entry| entry.file_name().into_string().ok()).filter(is_program).collect();
    names.sort();
    names
}
