//! The user's own editor, run as git runs it: by the shell, so that `~`, variables and quotes work.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitStatus};

use crate::show::Locale;

/// Those that are known to take `+LINE`. Another would open a file of that name.
const TAKE_PLUS: [&str; 17] = [
    "vi",
    "vim",
    "nvim",
    "gvim",
    "mvim",
    "view",
    "nano",
    "pico",
    "emacs",
    "emacsclient",
    "micro",
    "joe",
    "jed",
    "kak",
    "mg",
    "mcedit",
    "gedit",
];

/// The shell's status for a command that it cannot find.
const NOT_FOUND: i32 = if cfg!(windows) { 9009 } else { 127 };

/// `$VISUAL` or `$EDITOR`.
pub struct Editor(String);

impl Editor {
    pub fn chosen() -> Option<Editor> {
        let mut settings = ["VISUAL", "EDITOR"].into_iter().filter_map(|name| std::env::var(name).ok());
        let setting = settings.find(|setting| !setting.trim().is_empty())?;
        // A path with spaces in it is often given without quotes.
        Some(Editor(if Path::new(&setting).is_file() {
            format!("\"{setting}\"")
        } else {
            setting.trim().into()
        }))
    }

    /// Waits for it. The error is for the user.
    pub fn edit(&self, path: &Path, line: usize, say: Locale) -> Result<(), String> {
        // An absolute path cannot be taken for an option.
        let run = std::path::absolute(path).and_then(|path| {
            let (flag, file) = self.arguments(&path, line);
            by_shell(&format!("{} {flag}", self.0), file)
        });
        match run.map(|status| (status.success(), status.code())) {
            Ok((true, _)) => Ok(()),
            Ok((_, Some(NOT_FOUND))) => Err(say.editor_failed(&self.0, say.no_such_command())),
            Ok((_, Some(code))) => Err(say.editor_exited(&self.0, code)),
            Ok((_, None)) => Err(say.editor_killed(&self.0)),
            Err(error) => Err(say.editor_failed(&self.0, say.system_error(&error))),
        }
    }

    /// The line is given in the way that this editor understands, if that is known.
    fn arguments(&self, path: &Path, line: usize) -> (String, OsString) {
        let with_line = || [path.as_os_str(), format!(":{line}").as_ref()].into_iter().collect();
        match self.program().as_str() {
            "code" | "codium" => ("--goto".into(), with_line()),
            "subl" | "zed" | "hx" => (String::new(), with_line()),
            known if TAKE_PLUS.contains(&known) => (format!("+{line}"), path.into()),
            _ => (String::new(), path.into()),
        }
    }

    /// Its name, with no folder and no extension.
    fn program(&self) -> String {
        let first = match self.0.chars().next() {
            Some(quote @ ('"' | '\'')) => self.0.split(quote).nth(1),
            Some(_) | None => self.0.split_whitespace().next(),
        };
        let file = first.and_then(|path| path.rsplit(['/', '\\']).next());
        file.and_then(|file| file.split('.').next()).unwrap_or_default().to_lowercase()
    }
}

/// The file's name is never part of the text that the shell reads.
#[cfg(not(windows))]
fn by_shell(command: &str, file: OsString) -> std::io::Result<ExitStatus> {
    Command::new("sh").args(["-c", &format!("{command} \"$@\""), "sh"]).arg(file).status()
}

/// `cmd` finds `code.cmd` for `code`, and leaves backslashes alone.
#[cfg(windows)]
fn by_shell(command: &str, file: OsString) -> std::io::Result<ExitStatus> {
    use std::os::windows::process::CommandExt;
    Command::new("cmd")
        .raw_arg(format!("/d /s /c \"{command} \"%PCFDB_FILE%\"\""))
        .env("PCFDB_FILE", file)
        .status()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_goes_only_to_an_editor_that_is_known_to_take_it() {
        for (setting, flag, file) in [
            ("~/bin/nvim -u NONE", "+7", "a.fd4"),
            (r#""C:\Program Files\VS Code\bin\Code.cmd" --wait"#, "--goto", "a.fd4:7"),
            (r"C:\Windows\notepad.exe", "", "a.fd4"),
            ("open -W -t", "", "a.fd4"),
        ] {
            assert_eq!(Editor(setting.into()).arguments(Path::new("a.fd4"), 7), (flag.into(), file.into()));
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_failure_is_reported_and_a_file_name_is_only_a_name() {
        let edit = |setting: &str, name: &str| Editor(setting.into()).edit(Path::new(name), 1, Locale::En);
        assert_eq!(edit("f() { test \"$1\" = '/a $(exit 1); b'; }; f", "/a $(exit 1); b"), Ok(()));
        assert_eq!(edit("exit 3;", "a"), Err("the editor `exit 3;` ended with status 3".into()));
        assert!(edit("no-such-editor 2>/dev/null", "a").unwrap_err().ends_with("there is no such command"));
    }
}
