//! Finding a theme by its name.

use std::path::{Path, PathBuf};

use super::files;
use super::settings::Settings;
use crate::screen::Theme;
use crate::show::Locale;

/// One of the user's themes, a built-in one or a file, in that order.
pub fn load(name: &str, say: Locale) -> Result<Theme, String> {
    let own = own_folder().map(|folder| folder.join(format!("{name}.toml"))).filter(|path| path.is_file());
    let path = match (own, name.parse()) {
        (Some(path), _) => path,
        (None, Ok(built_in)) => return Ok(built_in),
        (None, Err(())) if Path::new(name).exists() || name.contains(['/', '\\', '.']) => {
            files::expanded(name)
        }
        (None, Err(())) => return Err(say.no_theme(name, names().join(", "))),
    };
    Theme::read(name, &files::read_or_explain(&path, say)?, say)
}

pub fn names() -> Vec<String> {
    let files = own_folder().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
    let mut own: Vec<String> =
        files.filter_map(|file| Some(file.file_name().to_str()?.strip_suffix(".toml")?.into())).collect();
    own.retain(|name| Theme::built_in_names().all(|built_in| built_in != name));
    own.sort();
    Theme::built_in_names().map(String::from).chain(own).collect()
}

fn own_folder() -> Option<PathBuf> {
    Settings::folder().map(|folder| folder.join("themes"))
}
