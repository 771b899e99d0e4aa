//! The one table of keys. Dispatch, the footer, the help screen and `docs/keys.md` all come from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::debugger::{Command, Motion, ScreenCommand, View};
use crate::show::Locale;

pub struct Binding {
    pub keys: &'static [Key],
    pub action: Action,
    pub help: Words,
}

pub type Words = fn(Locale) -> String;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Code(KeyCode),
}

#[derive(Clone, PartialEq)]
pub enum Action {
    Run(Command),
    Move(Motion),
    NextStop,
    LastStop,
    ToggleBreak,
    ToggleView(View),
    TogglePlay,
    CompareStrategy,
    CompareScope,
    NextGrain,
    Faster,
    Slower,
    Origin,
    Delete,
    Focus(isize),
    Select(isize),
    Open,
    Fold,
    ShowAll,
    /// Opens the `:` line with this text in it.
    Prompt(&'static str),
    Cancel,
    Interrupt,
    Suspend,
}

/// Under their headings.
pub fn bindings() -> [(Words, Vec<Binding>); 4] {
    use Action::*;
    use Key::{Char, Code, Ctrl};
    use KeyCode::{
        BackTab, Backspace, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up,
    };
    use Locale as Say;
    let key = |keys, action, help| Binding { keys, action, help };
    let screen = |command| Run(Command::Screen(command));
    let moving = vec![
        key(&[Code(Right), Char('l'), Char(' ')][..], Move(Motion::Step), Say::key_step as Words),
        key(&[Code(Left), Char('h'), Code(Backspace)], Move(Motion::Back), Say::key_back),
        key(&[Char('n')], Move(Motion::Next), Say::key_next),
        key(&[Char('N')], Move(Motion::ReverseNext), Say::key_reverse_next),
        key(&[Char('o')], Move(Motion::Finish), Say::key_finish),
        key(&[Char('O')], Move(Motion::ReverseFinish), Say::key_reverse_finish),
        key(&[Char('c')], Move(Motion::Continue), Say::key_continue),
        key(&[Char('C')], Move(Motion::ReverseContinue), Say::key_reverse_continue),
        key(&[Code(Home), Char('g')], Run(Command::Start), Say::key_start),
        key(&[Code(End), Char('G')], Run(Command::End), Say::key_end),
        key(&[Char('u')], Run(Command::Undo), Say::key_undo),
        key(&[Char('b')], ToggleBreak, Say::key_break),
        key(&[Char('r')], Origin, Say::key_origin),
        key(&[Char('s')], NextGrain, Say::key_grain),
        key(&[Char('p')], TogglePlay, Say::key_play),
        key(&[Char('+')], Faster, Say::key_faster),
        key(&[Char('-')], Slower, Say::key_slower),
        key(&[Char('m')], Run(Command::Mark { name: None, caption: None }), Say::key_mark),
        key(&[Char('\'')], Prompt("jump "), Say::key_jump),
    ];
    let looking = vec![
        key(&[Code(Tab)], Focus(1), Say::key_focus),
        key(&[Code(BackTab)], Focus(-1), Say::key_focus_back),
        key(&[Code(Up), Char('k')], Select(-1), Say::key_up),
        key(&[Code(Down), Char('j')], Select(1), Say::key_down),
        key(&[Ctrl('u')], Select(-10), Say::key_page_up),
        key(&[Ctrl('d')], Select(10), Say::key_page_down),
        key(&[Code(Enter)], Open, Say::key_open),
        key(&[Char('f')], Fold, Say::key_fold),
        key(&[Code(KeyCode::Delete), Char('D')], Delete, Say::key_delete),
        key(&[Char('=')], Prompt("eval "), Say::key_eval),
        key(&[Char('t')], ToggleView(View::Term), Say::key_term),
        key(&[Char('a')], ToggleView(View::Calls), Say::key_calls),
        key(&[Char('y')], ToggleView(View::Types), Say::key_types),
        key(&[Char('B')], ToggleView(View::BigStep), Say::key_big_step),
        key(&[Char('v')], CompareStrategy, Say::key_compare_strategy),
        key(&[Char('V')], CompareScope, Say::key_compare_scope),
        key(&[Char('d')], Run(Command::Differ), Say::key_differ),
    ];
    let teaching = vec![
        key(&[Code(PageDown)], NextStop, Say::key_next_stop),
        key(&[Code(PageUp)], LastStop, Say::key_last_stop),
        key(&[Char('P'), Code(F(5))], screen(ScreenCommand::Present), Say::key_present),
        key(&[Char('z')], screen(ScreenCommand::Zoom(None)), Say::key_zoom),
        key(&[Char('x')], screen(ScreenCommand::Hide(None)), Say::key_hide),
        key(&[Char('X')], ShowAll, Say::key_show_all),
        key(&[Char('Q')], Run(Command::Quiz), Say::key_quiz),
        key(&[Char('T')], screen(ScreenCommand::Theme(None)), Say::key_theme),
        key(&[Char('e')], screen(ScreenCommand::Edit), Say::key_edit),
        key(&[Char('R')], screen(ScreenCommand::Reload), Say::key_reload),
    ];
    let general = vec![
        key(&[Char(':')], Prompt(""), Say::key_command),
        key(&[Code(Esc)], Cancel, Say::key_cancel),
        key(&[Ctrl('c')], Interrupt, Say::key_interrupt),
        key(&[Ctrl('z')], Suspend, Say::key_suspend),
        key(&[Char('?'), Code(F(1))], screen(ScreenCommand::Help), Say::key_help),
        key(&[Char('q')], screen(ScreenCommand::Quit), Say::key_quit),
    ];
    [
        (Say::help_moving, moving),
        (Say::help_looking, looking),
        (Say::help_teaching, teaching),
        (Say::help_general, general),
    ]
}

fn all() -> impl Iterator<Item = Binding> {
    bindings().into_iter().flat_map(|(_, group)| group)
}

pub fn action_of(key: Key) -> Option<Action> {
    all().find(|binding| binding.keys.contains(&key)).map(|binding| binding.action)
}

pub fn key_of(action: &Action) -> Option<Key> {
    all().find(|binding| binding.action == *action).map(|binding| binding.keys[0])
}

impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Key {
        // AltGr arrives as Ctrl and Alt together, with the character that it makes.
        let is_ctrl =
            event.modifiers.contains(KeyModifiers::CONTROL) && !event.modifiers.contains(KeyModifiers::ALT);
        match event.code {
            KeyCode::Char(c) if is_ctrl => Key::Ctrl(c),
            KeyCode::Char(c) => Key::Char(c),
            code => Key::Code(code),
        }
    }
}

impl std::fmt::Display for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Key::Char(' ') => write!(f, "Space"),
            Key::Char(c) => write!(f, "{c}"),
            Key::Ctrl(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            Key::Code(KeyCode::Right) => write!(f, "→"),
            Key::Code(KeyCode::Left) => write!(f, "←"),
            Key::Code(KeyCode::Up) => write!(f, "↑"),
            Key::Code(KeyCode::Down) => write!(f, "↓"),
            Key::Code(KeyCode::BackTab) => write!(f, "Shift-Tab"),
            Key::Code(KeyCode::F(number)) => write!(f, "F{number}"),
            Key::Code(code) => write!(f, "{code:?}"),
        }
    }
}
