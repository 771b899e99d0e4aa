//! A program on a real pseudo-terminal, and the screen that it draws there.

use std::io::{Read, Write};
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    pub seen: Arc<(Mutex<Seen>, Condvar)>,
}

pub struct Seen {
    pub parser: vt100::Parser,
    pub bytes: Vec<u8>,
}

/// `pcfdb` in English, with none of the user's settings.
pub fn pcfdb(args: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_pcfdb"));
    command.args(args);
    isolated(command)
}

pub fn isolated(mut command: CommandBuilder) -> CommandBuilder {
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "LANGUAGE", "VISUAL", "EDITOR"] {
        command.env_remove(name);
    }
    let home = concat!(env!("CARGO_TARGET_TMPDIR"), "/no-home");
    for (name, value) in [("LC_ALL", "C.UTF-8"), ("TERM", "xterm-256color"), ("XDG_CONFIG_HOME", home)] {
        command.env(name, value);
    }
    // Each has a state folder of its own, so that none is offered another's text.
    let state = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    command.env("XDG_STATE_HOME", state.path());
    command
}

impl Pty {
    pub fn start(command: CommandBuilder, cols: u16, rows: u16) -> Pty {
        let pair = native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let seen = Arc::new((
            Mutex::new(Seen {
                parser: vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0),
                bytes: Vec::new(),
            }),
            Condvar::new(),
        ));
        let (mut reader, shared) = (pair.master.try_clone_reader().unwrap(), seen.clone());
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                let mut seen = shared.0.lock().unwrap();
                seen.parser.process(&buffer[..count]);
                seen.bytes.extend(&buffer[..count]);
                shared.1.notify_all();
            }
        });
        Pty { child, keyboard: pair.master.take_writer().unwrap(), master: pair.master, seen }
    }

    pub fn send(&mut self, keys: &str) -> &mut Pty {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub fn wait_until(&mut self, is_ready: impl Fn(&vt100::Screen) -> bool) -> &mut Pty {
        let waiting = |seen: &mut Seen| !is_ready(seen.parser.screen());
        let (seen, timeout) =
            self.seen.1.wait_timeout_while(self.seen.0.lock().unwrap(), PATIENCE, waiting).unwrap();
        assert!(!timeout.timed_out(), "the screen stayed as:\n{}", seen.parser.screen().contents());
        drop(seen);
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Pty {
        self.wait_until(|screen| screen.contents().contains(text))
    }

    pub fn signal(&mut self, name: &str) -> &mut Pty {
        let kill = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self
    }

    pub fn screen(&self) -> String {
        self.seen.0.lock().unwrap().parser.screen().contents()
    }
}

#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool) {
    let mut naps = std::iter::repeat_n(Duration::from_millis(20), 3000);
    while !holds() {
        std::thread::sleep(naps.next().expect("it never came to hold"));
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}
