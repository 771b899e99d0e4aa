//! The user's own editor.

use std::path::Path;
use std::process::Command;

/// `$VISUAL` or `$EDITOR`, told the line in the way that it understands.
pub fn command(path: &Path, line: usize) -> Option<Command> {
    let setting = ["VISUAL", "EDITOR"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|value| !value.trim().is_empty()))?;
    let words = if Path::new(&setting).is_file() { vec![setting] } else { shlex::split(&setting)? };
    let (program, arguments) = words.split_first()?;
    // An absolute path cannot be taken for an option.
    let path = std::path::absolute(path).ok()?;
    let mut command = Command::new(program);
    command.args(arguments);
    match Path::new(program).file_stem()?.to_str()? {
        "code" | "codium" => command.arg("--goto").arg(format!("{}:{line}", path.display())),
        "subl" | "zed" | "hx" => command.arg(format!("{}:{line}", path.display())),
        "notepad" => command.arg(path),
        _ => command.arg(format!("+{line}")).arg(path),
    };
    Some(command)
}
