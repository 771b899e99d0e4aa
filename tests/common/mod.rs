//! Running the real binary.
#![allow(dead_code, reason = "each test file uses a part of this")]

pub mod pty;

use assert_cmd::Command;

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// `pcfdb` in English, with none of the user's settings.
pub fn command() -> Command {
    isolated(Command::new(env!("CARGO_BIN_EXE_pcfdb")))
}

/// In `script`, `$0` is the binary.
pub fn shell(script: &str, folder: &std::path::Path) -> Command {
    let mut command = isolated(Command::new("sh"));
    command.args(["-c", script, env!("CARGO_BIN_EXE_pcfdb")]).current_dir(folder);
    command
}

fn isolated(mut command: Command) -> Command {
    command.env("LC_ALL", "C.UTF-8").env_remove("LANGUAGE");
    command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    command.env("XDG_CONFIG_HOME", concat!(env!("CARGO_TARGET_TMPDIR"), "/no-home"));
    command
}

pub fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().expect("it was killed by a signal"),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

pub fn pcfdb(args: &[&str]) -> Ran {
    finish(command().args(args))
}

/// With the program on standard input.
pub fn piped(args: &[&str], input: impl Into<Vec<u8>>) -> Ran {
    finish(command().args(args).arg("-").write_stdin(input))
}

/// Commands and all that they wrote, as a user would see them.
pub fn transcript(commands: &[&[&str]]) -> String {
    let entry = |args: &&[&str]| {
        let Ran { status, out, err } = pcfdb(args);
        let quoted = |arg: &&str| if arg.contains([' ', '(']) { format!("'{arg}'") } else { arg.to_string() };
        format!("$ pcfdb {}\n{out}{err}[{status}]\n", args.iter().map(quoted).collect::<Vec<_>>().join(" "))
    };
    commands.iter().map(entry).collect::<Vec<_>>().join("\n")
}

impl Ran {
    #[track_caller]
    pub fn gives(&self, out: &str) {
        assert_eq!((self.status, self.out.as_str()), (0, out), "{}", self.err);
    }

    #[track_caller]
    pub fn fails(&self, status: i32, complaint: &str) {
        let err: String = self.err.chars().take(2000).collect();
        assert!(self.status == status && err.contains(complaint), "status {}: {err}", self.status);
    }
}
