//! The bytes that a Unix terminal sends.
//!
//! They are read here, and termina only parses them. A library's own reader waits for the end of a sequence that
//! may never come: Alt-[ sends just the start of one.

#![expect(
    clippy::wildcard_enum_match_arm,
    reason = "termina has many keys and events that mean nothing here"
)]

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::net::UnixStream;
use std::time::{Duration, Instant};

use filedescriptor::{POLLIN, poll, pollfd};
use ratatui::layout::Position;
use signal_hook::consts::SIGWINCH;
use termina::event::{KeyCode, KeyEvent, Modifiers, MouseButton, MouseEvent, MouseEventKind};

use super::{Event, pressed};
use crate::screen::{Input, Key, Mouse};

/// The bytes of one key come closer together than this, and two keys come further apart.
const KEY_GAP: Duration = Duration::from_millis(50);
/// A paste that has been silent for this long has lost its closing bracket.
const PASTE_GAP: Duration = Duration::from_secs(2);
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// No terminal holds fewer bytes than this, so a shorter read has taken all that there was.
const FULL_READ: usize = 1000;

pub struct Events {
    keyboard: File,
    /// Gets a byte when the window changes size.
    resizes: UnixStream,
    decoder: Decoder,
    last_read: Instant,
}

#[derive(Default)]
struct Decoder {
    parser: termina::Parser,
    inputs: VecDeque<Input>,
    /// The bytes since the last whole event.
    unfinished: Vec<u8>,
    is_in_paste: bool,
    follows_return: bool,
}

impl Events {
    pub fn of_terminal() -> io::Result<Events> {
        let keyboard = match io::stdin().is_terminal() {
            true => io::stdin().as_fd().try_clone_to_owned()?.into(),
            false => File::open("/dev/tty")?,
        };
        let (resizes, on_resize) = UnixStream::pair()?;
        signal_hook::low_level::pipe::register(SIGWINCH, on_resize)?;
        Ok(Events { keyboard, resizes, decoder: Decoder::default(), last_read: Instant::now() })
    }

    /// Waits at most so long. A signal, or a key that means nothing here, ends the wait with no event.
    pub fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        if self.decoder.inputs.is_empty() {
            let left = self.decoder.longest_gap().map(|gap| gap.saturating_sub(self.last_read.elapsed()));
            let mut watched = [self.keyboard.as_raw_fd(), self.resizes.as_raw_fd()].map(|fd| pollfd {
                fd,
                events: POLLIN,
                revents: 0,
            });
            // This `poll` also works on the `/dev/tty` of macOS, where the system's does not.
            match poll(&mut watched, Some(left.map_or(patience, |left| left.min(patience)))) {
                Err(filedescriptor::Error::Poll(error) | filedescriptor::Error::Io(error))
                    if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(io::Error::other(error)),
                Ok(_) if watched[1].revents != 0 => {
                    return self.resizes.read(&mut [0; 64]).map(|_| Some(Event::Resize));
                }
                Ok(_) if watched[0].revents != 0 => self.read()?,
                Ok(_) if left.is_some_and(|left| left <= patience) => self.decoder.give_up(),
                Ok(_) => {}
            }
        }
        Ok(self.decoder.inputs.pop_front().map(Event::Input))
    }

    fn read(&mut self) -> io::Result<()> {
        let mut bytes = [0; 1 << 12];
        match self.keyboard.read(&mut bytes)? {
            0 => return Err(ErrorKind::UnexpectedEof.into()),
            count => self.decoder.feed(&bytes[..count]),
        }
        self.last_read = Instant::now();
        Ok(())
    }
}

impl Decoder {
    /// Takes the bytes of one read. An escape that ends them is the Esc key, unless the read was cut short.
    fn feed(&mut self, bytes: &[u8]) {
        for (index, &byte) in bytes.iter().enumerate() {
            // A carriage return and a line feed are one line break.
            let follows_return = std::mem::replace(&mut self.follows_return, byte == b'\r');
            if byte == b'\n' && follows_return && !self.is_in_paste {
                continue;
            }
            self.unfinished.push(byte);
            self.is_in_paste |= self.unfinished.ends_with(PASTE_START);
            self.parser.parse(&[byte], index + 1 < bytes.len() || bytes.len() >= FULL_READ);
            self.take_event();
        }
        self.follows_return &= bytes.len() >= FULL_READ;
    }

    /// How long the rest of an unfinished sequence may take.
    fn longest_gap(&self) -> Option<Duration> {
        (!self.unfinished.is_empty()).then_some(if self.is_in_paste { PASTE_GAP } else { KEY_GAP })
    }

    /// Ends an unfinished sequence, so that it does not swallow the next key.
    fn give_up(&mut self) {
        self.parser.parse(if self.is_in_paste { PASTE_END } else { b"" }, false);
        self.take_event();
        *self = Decoder { inputs: std::mem::take(&mut self.inputs), ..Decoder::default() };
    }

    fn take_event(&mut self) {
        let Some(event) = self.parser.pop() else { return };
        self.unfinished.clear();
        self.is_in_paste = false;
        self.inputs.extend(match event {
            termina::Event::Key(event) => key(event),
            termina::Event::Mouse(event) => mouse(event),
            termina::Event::Paste(text) => Some(Input::Paste(text)),
            _ => None,
        });
    }
}

fn key(event: KeyEvent) -> Option<Input> {
    let key = match event.code {
        KeyCode::Char(c) => Key::Char(c),
        KeyCode::Right => Key::Right,
        KeyCode::Left => Key::Left,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Enter => Key::Enter,
        KeyCode::Escape => Key::Esc,
        KeyCode::Tab => Key::Tab,
        KeyCode::BackTab => Key::BackTab,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Function(number) => Key::F(number),
        _ => return None,
    };
    Some(pressed(key, event.modifiers.contains(Modifiers::CONTROL), event.modifiers.contains(Modifiers::ALT)))
}

fn mouse(event: MouseEvent) -> Option<Input> {
    let mouse = match event.kind {
        MouseEventKind::Down(MouseButton::Left) => Mouse::Click,
        MouseEventKind::Down(_) => Mouse::OtherClick,
        MouseEventKind::Drag(MouseButton::Left) => Mouse::Drag,
        MouseEventKind::ScrollUp => Mouse::WheelUp,
        MouseEventKind::ScrollDown => Mouse::WheelDown,
        _ => return None,
    };
    Some(Input::Mouse(mouse, Position::new(event.column, event.row)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::screen::Modifier;

    /// With a silence after each read.
    fn inputs(reads: &[&[u8]]) -> Vec<Input> {
        let mut decoder = Decoder::default();
        for bytes in reads {
            decoder.feed(bytes);
            if decoder.longest_gap().is_some() {
                decoder.give_up();
            }
        }
        decoder.inputs.into()
    }

    #[test]
    fn an_unknown_or_unfinished_key_does_not_swallow_the_next() {
        for unknown in ["\x1b[E", "\x1b[", "\x1bO", "\x1b]", "\x1bP", "\x1b[1;", "\x1b[<0;", "\x1b[?"] {
            assert_eq!(inputs(&[unknown.as_bytes(), b"l"]), [Key::Char('l').into()], "{unknown:?}");
        }
        assert_eq!(inputs(&[b"\x1b[El"]), [Key::Char('l').into()]);
    }

    #[test]
    fn a_key_may_come_in_pieces() {
        let mut decoder = Decoder::default();
        [&b"\x1b["[..], b"C\xce", b"\xbb"].into_iter().for_each(|bytes| decoder.feed(bytes));
        assert_eq!(decoder.inputs, [Key::Right.into(), Key::Char('λ').into()]);
    }

    #[test]
    fn a_paste_with_no_end_is_kept() {
        assert_eq!(
            inputs(&[b"\x1b[200~a\r\nb", b"l"]),
            [Input::Paste("a\r\nb".into()), Key::Char('l').into()]
        );
    }

    #[test]
    fn every_line_ending_is_one_enter() {
        let feed = Input::Key(Key::Enter, Modifier::Ctrl);
        assert_eq!(inputs(&[b"\r\n\r", b"\n"]), [Key::Enter.into(), Key::Enter.into(), feed]);
    }

    proptest! {
        #![proptest_config(crate::testing::config(5000))]

        #[test]
        fn no_bytes_keep_the_next_key_from_arriving(noise in "(\x1b\\[?|[<;:0-2MmuR~?O\\[\\] é]|200~){0,12}") {
            prop_assert_eq!(inputs(&[noise.as_bytes(), b"l"]).pop(), Some(Key::Char('l').into()));
        }
    }
}
