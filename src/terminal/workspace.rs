//! The files behind a screen: it watches the program's own, and answers the screen's requests.

use std::io;
use std::path::{Path, PathBuf};

use super::files::{self, Stamp};
use super::themes;
use super::writing::{self, Existing};
use crate::debugger::{Command, ScreenCommand};
use crate::history::Slice;
use crate::screen::{App, Choice, Contents, Destination, Document, FileRequest, Kinship, Launch};
use crate::screen::{Look, Picker, ThemeChoice, Unopenable, Write};
use crate::syntax::{Encoded, FileFormat, Source};

#[derive(Default)]
pub struct Workspace {
    /// Where a name that the user types starts from. It is empty for the current folder.
    pub folder: PathBuf,
    /// The document's file as it was last seen, and as the screen was last told of it.
    seen: Option<Stamp>,
    told: Option<Stamp>,
}

impl Workspace {
    pub fn picker(&self, look: Look) -> Picker {
        let mut picker = Picker::new(look, files::programs_here());
        self.preview(&mut picker);
        picker
    }

    pub fn preview(&self, picker: &mut Picker) {
        picker.prepare(|name, say| files::read_or_explain(&self.folder.join(name), say));
    }

    pub fn open(&mut self, choice: Choice, mut launch: Launch) -> Result<App, Unopenable> {
        let (say, mut problem) = (launch.look.locale, None);
        let document = match choice {
            Choice::Example(example) => Document::new(example.source(), None),
            Choice::New => {
                launch.script = vec![Command::Screen(ScreenCommand::Insert)];
                Document::new(Source::new(say.new_program(), ""), None)
            }
            Choice::File(name) => {
                let path = self.folder.join(&name);
                let source = files::read_or_explain(&path, say).unwrap_or_else(|message| {
                    problem = Some(message);
                    Source::new(name, "")
                });
                Document::new(source, Some(path))
            }
        };
        self.told = None;
        let mut app = launch.open_to_mend(document)?;
        problem.into_iter().for_each(|message| app.complain(message));
        Ok(app)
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

    /// Looks at the document's file, and says whether the screen was told of it. A change counts once it has held
    /// still between two looks, so a half-written file is not read.
    pub fn watch(&mut self, app: &mut App) -> bool {
        let Some(path) = app.document.file() else { return false };
        let before = std::mem::replace(&mut self.seen, Stamp::of(path));
        let is_news = self.seen.is_some() && self.seen == before && self.seen != self.told;
        if is_news {
            self.told = self.seen;
            match files::read_or_explain(path, app.look.locale) {
                Ok(source) => app.file_changed(source),
                Err(message) => app.complain(message),
            }
        }
        is_news
    }

    fn answer(&mut self, request: FileRequest, app: &mut App) -> Result<(), String> {
        match request {
            FileRequest::Reload(path) => {
                files::read_or_explain(&path, app.look.locale).map(|source| app.reload(source))
            }
            FileRequest::Write(write) => self.write(&write, app).map_err(|error| {
                app.look.locale.cannot_write(write.file.display(), app.look.locale.system_error(&error))
            }),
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

    /// A file keeps its encoding and its line endings, and a new one takes those of the program's.
    fn write(&mut self, write: &Write, app: &mut App) -> io::Result<()> {
        let destination = self.destination(&write.file, app.document.file())?;
        let Some(text) = app.text_to_write(write, &destination) else { return Ok(()) };
        let format = [&*destination.path].into_iter().chain(app.document.file()).find_map(files::format_of);
        let Encoded { bytes, after_a_guess } = format.unwrap_or(FileFormat::PLAIN).encode(&text);
        let existing =
            if destination.contents == Contents::Missing { Existing::Keep } else { Existing::Replace };
        writing::write(&destination.path, &bytes, existing)?;
        self.told = None;
        app.written(write, destination, text);
        after_a_guess.inspect(|encoding| app.mention(&app.look.locale.encoding_was_guessed(encoding)));
        Ok(())
    }

    fn destination(&self, name: &Path, own: Option<&Path>) -> io::Result<Destination> {
        let named = self.folder.join(files::expanded(name));
        let (path, kinship) = match own.filter(|&own| own == name || files::is_same_file(own, &named)) {
            Some(own) => (own.to_owned(), Kinship::Own),
            None if writing::is_stream(&named) => (named, Kinship::Stream),
            None => (named, Kinship::Other),
        };
        Ok(Destination { contents: files::contents_of(&path)?, path, kinship })
    }
}
