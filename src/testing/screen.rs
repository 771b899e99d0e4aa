//! A screen with no terminal: input goes in, and frames come out.

use std::path::Path;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::base::{Limits, Slice};
use crate::lang::{self, LoadOptions, Overrides};
use crate::screen::{App, Choice, Document, Input, Key, Launch, Look, Marking, Mode, Mouse, Theme, picture};
use crate::show::{Charset, Locale, Role};
use crate::syntax::Source;
use crate::terminal::{Workspace, files};

pub struct Screen {
    pub app: App,
    pub workspace: Workspace,
    buffer: Buffer,
    /// Takes the files that random input writes.
    _folder: Option<tempfile::TempDir>,
}

/// As with no flags, in English.
pub fn launch() -> Launch {
    Launch {
        options: LoadOptions::default(),
        overrides: Overrides::default(),
        limits: Limits::default(),
        claim_steps: None,
        look: Look {
            locale: Locale::En,
            charset: Charset::Unicode,
            theme: Theme::usual(),
            marking: Marking::Brackets,
        },
        mode: Mode::Desk,
        script: Vec::new(),
    }
}

impl Screen {
    pub fn launched(launch: Launch, source: Source, path: Option<&Path>) -> Screen {
        let loaded = lang::load_either(source.clone(), &launch.options);
        let app = launch.open(Document::new(source, path.map(Path::to_owned)), loaded).ok().unwrap();
        let (mut workspace, folder) = (Workspace::default(), tempfile::tempdir().unwrap());
        workspace.folder = folder.path().to_owned();
        Screen::showing(app, workspace, Some(folder))
    }

    pub fn picked(choice: Choice, mut workspace: Workspace) -> Screen {
        let app = workspace.open(choice, launch()).ok().unwrap();
        Screen::showing(app, workspace, None)
    }

    fn showing(app: App, workspace: Workspace, folder: Option<tempfile::TempDir>) -> Screen {
        let mut screen = Screen { app, workspace, buffer: Buffer::default(), _folder: folder };
        screen.resize(80, 24);
        screen
    }

    pub fn of(source: Source, path: Option<&Path>, steps: u64) -> Screen {
        Screen::launched(Launch { limits: Limits { steps, ..Limits::default() }, ..launch() }, source, path)
    }

    pub fn new(text: &str) -> Screen {
        Screen::of(Source::new("test", text), None, u64::MAX)
    }

    pub fn file(path: &Path) -> Screen {
        Screen::of(files::read_file(path).ok().unwrap(), Some(path), u64::MAX)
    }

    pub fn resize(&mut self, width: u16, height: u16) {
        self.buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.settle();
    }

    pub fn settle(&mut self) {
        self.workspace
            .work(&mut self.app, &Slice::endless())
            .unwrap_or_else(|message| self.app.complain(message));
        self.draw();
    }

    pub fn draw(&mut self) -> &mut Self {
        self.app.draw(&mut self.buffer);
        self
    }

    /// Looks at the file as an idle debugger does, twice.
    pub fn watch(&mut self) -> &mut Self {
        (0..2).for_each(|_| _ = self.workspace.watch(&mut self.app));
        self.settle();
        self
    }

    pub fn send(&mut self, input: Input) -> &mut Self {
        self.app.handle(input);
        self.settle();
        self
    }

    pub fn key(&mut self, key: Key) -> &mut Self {
        self.send(key.into())
    }

    /// `\n` is Enter and `\t` is Tab.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for c in keys.chars() {
            self.key(
                [('\n', Key::Enter), ('\t', Key::Tab)]
                    .iter()
                    .find(|(key, _)| *key == c)
                    .map_or(Key::Char(c), |(_, code)| *code),
            );
        }
        self
    }

    pub fn mouse(&mut self, mouse: Mouse, (column, row): (u16, u16)) -> &mut Self {
        self.send(Input::Mouse(mouse, (column, row).into()))
    }

    pub fn click(&mut self, at: (u16, u16)) -> &mut Self {
        self.mouse(Mouse::Click, at)
    }

    /// The document's text.
    pub fn typed(&self) -> &str {
        self.app.document.text().as_str()
    }

    pub fn text(&self) -> String {
        picture::text(&self.buffer)
    }

    pub fn place_of(&self, wanted: &str) -> (u16, u16) {
        let text = self.text();
        let found = text
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((line[..line.find(wanted)?].chars().count() as u16, row as u16)));
        found.unwrap_or_else(|| panic!("no {wanted:?} in\n{text}"))
    }

    /// Whether the first character of `wanted` has the background and the face of this role.
    pub fn marks(&self, wanted: &str, role: Role) -> bool {
        let (cell, style) = (&self.buffer[self.place_of(wanted)], self.app.look.theme.style(role));
        cell.modifier.contains(style.add_modifier) && style.bg.is_none_or(|bg| bg == cell.bg)
    }

    #[track_caller]
    pub fn shows(&mut self, wanted: &str) -> &mut Self {
        assert!(self.text().contains(wanted), "no {wanted:?} in\n{}", self.text());
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, unwanted: &str) -> &mut Self {
        assert!(!self.text().contains(unwanted), "{unwanted:?} in\n{}", self.text());
        self
    }
}
