//! Writing a file so that nothing is lost: its old contents if the write fails, its links, its owner.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::screen::Existing;

/// As many as the system follows.
const LINKS: usize = 40;

pub fn write(path: &Path, bytes: &[u8], existing: Existing) -> io::Result<()> {
    let path = &behind_links(path);
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return replace(temporary_beside(path)?, path, bytes, existing);
        }
        found => found?,
    };
    if old.is_dir() {
        Err(ErrorKind::IsADirectory.into())
    } else if existing == Existing::Keep {
        Err(ErrorKind::AlreadyExists.into())
    } else if !old.is_file() || is_descriptor(path) {
        // Whoever opened it has already chosen whether to empty it.
        OpenOptions::new().append(true).open(path)?.write_all(bytes)
    } else if old.permissions().readonly() {
        Err(ErrorKind::ReadOnlyFilesystem.into())
    } else {
        // Renaming over a file needs no leave to write it, so that is asked for first.
        let file = OpenOptions::new().write(true).open(path)?;
        match twin_of(path, &old) {
            Some(twin) => replace(twin, path, bytes, existing),
            None => overwrite(file, bytes),
        }
    }
}

/// Where the links end, even if no file is there yet.
fn behind_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| {
        fs::read_link(link).ok().filter(|_| !is_descriptor(link)).map(|to| folder_of(link).join(to))
    };
    std::iter::successors(Some(path.to_owned()), follow).take(LINKS).last().unwrap_or_default()
}

/// Such as `/dev/fd/1`, which `/dev/stdout` leads to.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path))
        .is_ok_and(|folder| folder == Path::new("/dev/fd") || folder.starts_with("/proc"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn temporary_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".pcfdb");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    // The error would name a file that the user never asked for.
    builder.tempfile_in(folder_of(path)).map_err(|error| error.kind().into())
}

/// A new file that can take the place of the old one with nothing changed but its contents.
#[cfg(unix)]
fn twin_of(path: &Path, old: &Metadata) -> Option<tempfile::NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let twin = temporary_beside(path).ok().filter(|_| old.nlink() == 1)?;
    fchown(twin.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    twin.as_file().set_permissions(old.permissions()).ok()?;
    Some(twin)
}

/// Elsewhere the standard library cannot tell what a file's links and owner are.
#[cfg(not(unix))]
fn twin_of(_: &Path, _: &Metadata) -> Option<tempfile::NamedTempFile> {
    None
}

/// The file is either whole or as it was, whatever happens on the way.
fn replace(
    mut twin: tempfile::NamedTempFile,
    path: &Path,
    bytes: &[u8],
    existing: Existing,
) -> io::Result<()> {
    twin.as_file_mut().write_all(bytes)?;
    unless_unsupported(twin.as_file().sync_all())?;
    let persisted = match existing {
        Existing::Replace => twin.persist(path),
        Existing::Keep => twin.persist_noclobber(path),
    };
    persisted.map(drop).map_err(|failure| failure.error)
}

/// The file is never empty on the way, and is cut to length last.
fn overwrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    unless_unsupported(file.sync_all())
}

/// A network share may refuse to sync, in many words. It is also where a full disk is first reported.
fn unless_unsupported(synced: io::Result<()>) -> io::Result<()> {
    synced.or_else(|error| {
        if matches!(error.kind(), ErrorKind::StorageFull | ErrorKind::QuotaExceeded) {
            Err(error)
        } else {
            Ok(())
        }
    })
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use super::*;

    #[test]
    fn links_stay_links() {
        let folder = tempfile::tempdir().unwrap();
        let [file, soft, hard] = ["file", "soft", "hard"].map(|name| folder.path().join(name));
        symlink("file", &soft).unwrap();
        write(&soft, b"the first", Existing::Keep).unwrap();
        fs::hard_link(&file, &hard).unwrap();
        write(&soft, b"second", Existing::Replace).unwrap();
        assert!(soft.is_symlink());
        assert_eq!([file, hard].map(|path| fs::read(path).unwrap()), [b"second"; 2]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }

    #[test]
    fn the_owner_and_the_mode_stay_and_a_read_only_file_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("file");
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        // Only root can give a file away.
        let _ = chown(&path, Some(1234), Some(1234));
        let marks = || fs::metadata(&path).map(|found| (found.uid(), found.gid(), found.mode())).unwrap();
        let before = marks();
        write(&path, b"new", Existing::Replace).unwrap();
        assert_eq!(marks(), before);
        fs::set_permissions(&path, fs::Permissions::from_mode(0o440)).unwrap();
        assert_eq!(
            write(&path, b"newer", Existing::Replace).unwrap_err().kind(),
            ErrorKind::ReadOnlyFilesystem
        );
        assert_eq!(fs::read(&path).unwrap(), b"new");
    }

    #[test]
    fn only_a_full_disk_makes_a_failed_sync_fail_the_save() {
        assert!(unless_unsupported(Err(rustix::io::Errno::NOTSUP.into())).is_ok());
        assert!(unless_unsupported(Err(rustix::io::Errno::NOSPC.into())).is_err());
    }
}
