//! Writing a file so that nothing is lost: its old contents if the write fails, its links, who may read it.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// As many as the system follows.
const LINKS: usize = 40;

/// What to do if the file is there already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existing {
    Keep,
    Replace,
}

pub fn write(path: &Path, bytes: &[u8], existing: Existing) -> io::Result<()> {
    let path = &behind_links(path);
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return replace(temporary_beside(path, 0o666)?, path, bytes, existing);
        }
        found => found?,
    };
    if old.is_dir() {
        Err(ErrorKind::IsADirectory.into())
    } else if existing == Existing::Keep {
        Err(ErrorKind::AlreadyExists.into())
    } else if is_stream(path) {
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

/// Whether what is written there only passes through, as in a pipe or on standard output.
pub fn is_stream(path: &Path) -> bool {
    path.exists() && (!path.is_file() || is_descriptor(&behind_links(path)))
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

#[cfg_attr(not(unix), expect(unused_variables, reason = "only Unix has modes"))]
fn temporary_beside(path: &Path, mode: u32) -> io::Result<tempfile::NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".pcfdb");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
    // The error would name a file that the user never asked for.
    builder.tempfile_in(folder_of(path)).map_err(|error| error.kind().into())
}

/// A new file that can take the place of the old one with nothing changed but its contents.
#[cfg(target_os = "linux")]
fn twin_of(path: &Path, old: &Metadata) -> Option<tempfile::NamedTempFile> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let twin = temporary_beside(path, 0o600).ok().filter(|_| old.nlink() == 1)?;
    fchown(twin.as_file(), Some(old.uid()), Some(old.gid())).ok()?;
    copy_attributes(path, twin.path()).ok()?;
    twin.as_file().set_permissions(old.permissions()).ok()?;
    Some(twin)
}

/// Elsewhere there is no telling who may read a file, so it is written in place.
#[cfg(not(target_os = "linux"))]
fn twin_of(_: &Path, _: &Metadata) -> Option<tempfile::NamedTempFile> {
    None
}

/// An access control list is one of the extended attributes. A new file may have inherited one from its folder.
#[cfg(target_os = "linux")]
fn copy_attributes(from: &Path, to: &Path) -> io::Result<()> {
    let (wanted, inherited) = match xattr::list(from) {
        Err(error) if error.kind() == ErrorKind::Unsupported => return Ok(()),
        listed => (listed?, xattr::list(to)?),
    };
    for name in wanted.chain(inherited) {
        match xattr::get(from, &name)? {
            value if value == xattr::get(to, &name)? => {}
            Some(value) => xattr::set(to, &name, &value)?,
            None => xattr::remove(to, &name)?,
        }
    }
    Ok(())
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

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_keeps_its_own_attributes_and_gains_none_from_its_folder() {
        const ACCESS: &str = "system.posix_acl_access";
        // The kernel's form of `user::rw-, user:1234:r--, group::---, mask::r--, other::---`.
        let entries: [(u16, u16, u32); 5] = [(1, 6, !0), (2, 4, 1234), (4, 0, !0), (16, 4, !0), (32, 0, !0)];
        let entry = |(tag, rights, id): (u16, u16, u32)| {
            [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
        };
        let list = [2_u32.to_le_bytes().to_vec(), entries.map(entry).concat()].concat();

        let folder = tempfile::tempdir().unwrap();
        let [listed, plain] = ["listed", "plain"].map(|name| folder.path().join(name));
        [&listed, &plain].into_iter().for_each(|path| fs::write(path, "old").unwrap());
        match xattr::set(&listed, ACCESS, &list).and_then(|()| xattr::set(&listed, "user.mark", b"9")) {
            Err(error) if error.kind() == ErrorKind::Unsupported => return,
            set => set.unwrap(),
        }
        write(&listed, b"new", Existing::Replace).unwrap();
        assert_eq!(xattr::get(&listed, ACCESS).unwrap().as_ref(), Some(&list));
        assert_eq!(xattr::get(&listed, "user.mark").unwrap().unwrap(), b"9");

        xattr::set(folder.path(), "system.posix_acl_default", &list).unwrap();
        write(&plain, b"new", Existing::Replace).unwrap();
        assert_eq!(xattr::get(&plain, ACCESS).unwrap(), None);
    }

    #[test]
    fn only_a_full_disk_makes_a_failed_sync_fail_the_save() {
        assert!(unless_unsupported(Err(rustix::io::Errno::NOTSUP.into())).is_ok());
        assert!(unless_unsupported(Err(rustix::io::Errno::NOSPC.into())).is_err());
    }
}
