//! The files behind a screen: it watches the program's own, and answers the screen's requests.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::files::{self, Stamp};
use super::{themes, writing};
use crate::history::Slice;
use crate::screen::{App, Backing, Existing, FileRequest, ThemeChoice};
use crate::show::Locale;
use crate::syntax::{Encoded, FileFormat, Source};

pub struct Workspace {
    /// Where a name that the user types starts from. It is empty for the current folder.
    pub folder: PathBuf,
    path: Option<PathBuf>,
    /// The file as it was last read, and as it was last seen.
    loaded: Option<Stamp>,
    seen: Option<Stamp>,
}

impl Workspace {
    /// A `path` that is no plain file, such as a pipe, cannot be read again.
    pub fn new(path: Option<PathBuf>) -> Workspace {
        let stamp = path.as_deref().and_then(Stamp::of);
        Workspace { folder: PathBuf::new(), path: stamp.and(path), loaded: stamp, seen: stamp }
    }

    pub fn backing(&self) -> Backing {
        if self.path.is_some() { Backing::File } else { Backing::None }
    }

    pub fn path(&self, say: Locale) -> Result<&Path, String> {
        self.path.as_deref().ok_or_else(|| say.not_a_file())
    }

    /// Lets the screen work for one slice, with the files that it asks for.
    pub fn work(&mut self, app: &mut App, slice: &Slice) -> Result<(), String> {
        app.work(slice)?;
        while let Some(request) = app.file_request.take() {
            self.answer(request, app).inspect_err(|_| app.drop_commands())?;
            app.work(slice)?;
        }
        Ok(())
    }

    /// A change counts once it has held still between two looks, so a half-written file is not read.
    pub fn has_changed(&mut self) -> bool {
        let before = std::mem::replace(&mut self.seen, self.path.as_deref().and_then(Stamp::of));
        self.seen.is_some() && self.seen == before && self.seen != self.loaded
    }

    pub fn reload(&mut self, app: &mut App) -> Result<(), String> {
        self.read(app.look.locale).map(|source| app.reload(source))
    }

    fn answer(&mut self, request: FileRequest, app: &mut App) -> Result<(), String> {
        match request {
            FileRequest::Reload => self.reload(app),
            FileRequest::Save { name, text, existing } => self.save(name, &text, existing, app),
            FileRequest::Write { name, text, existing } => self.write(name, &text, existing, app),
            FileRequest::Theme(choice, author) => {
                app.theme_names = themes::names();
                let name = match choice {
                    ThemeChoice::Named(name) => name,
                    ThemeChoice::Next => {
                        let current = app.theme_names.iter().position(|name| *name == app.look.theme.name);
                        app.theme_names[current.map_or(0, |at| (at + 1) % app.theme_names.len())].clone()
                    }
                };
                // Even if it cannot be read, the next press must get past it.
                app.look.theme.name.clone_from(&name);
                themes::load(&name, app.look.locale).map(|theme| app.use_theme(theme, author))
            }
        }
    }

    fn named(&self, name: &str) -> PathBuf {
        self.folder.join(files::expanded(name))
    }

    fn read(&mut self, say: Locale) -> Result<Source, String> {
        self.loaded = Stamp::of(self.path(say)?);
        files::read_or_explain(self.path(say)?, say)
    }

    fn write(
        &mut self,
        name: Option<String>,
        text: &str,
        existing: Existing,
        app: &mut App,
    ) -> Result<(), String> {
        let say = app.look.locale;
        let path = name
            .as_deref()
            .map_or_else(|| self.path(say).map(Path::to_owned), |name| Ok(self.named(name)))?;
        let name = path.display().to_string();
        match self.store(&path, &name, text, existing, say)? {
            Stored::NameIsTaken => app.ask_to_write_over(name),
            Stored::Written(remark) => {
                *self = Workspace { folder: self.folder.clone(), ..Workspace::new(Some(path)) };
                app.written(&name);
                remark.inspect(|remark| app.mention(remark));
            }
        }
        Ok(())
    }

    fn save(&mut self, name: String, text: &str, existing: Existing, app: &mut App) -> Result<(), String> {
        let say = app.look.locale;
        let path = self.named(&name);
        match self.store(&path, &name, text, existing, say)? {
            Stored::NameIsTaken => app.ask_to_replace(name),
            Stored::Written(remark) => {
                let is_own = self.path.as_ref().is_some_and(|own| files::is_same_file(own, &path));
                app.saved(&name, is_own.then(|| self.read(say)).transpose()?);
                remark.inspect(|remark| app.mention(remark));
            }
        }
        Ok(())
    }

    /// A file keeps its encoding and its line endings, and a new one takes those of the program's. `name` is what
    /// an error calls it.
    fn store(
        &self,
        path: &Path,
        name: &str,
        text: &str,
        existing: Existing,
        say: Locale,
    ) -> Result<Stored, String> {
        let format = [path].into_iter().chain(self.path.as_deref()).find_map(files::format_of);
        let Encoded { bytes, after_a_guess } = format.unwrap_or(FileFormat::PLAIN).encode(text);
        match writing::write(path, &bytes, existing) {
            Ok(()) => Ok(Stored::Written(after_a_guess.map(|encoding| say.encoding_was_guessed(encoding)))),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(Stored::NameIsTaken),
            Err(error) => Err(say.cannot_write(name, say.system_error(&error))),
        }
    }
}

enum Stored {
    /// With what the user must be told of it.
    Written(Option<String>),
    NameIsTaken,
}
