//! What the user's environment says of language and colour.

use clap::ColorChoice;

use crate::show::Locale;

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

/// The first language that pcfdb has, among those that the user prefers.
pub fn locale() -> Locale {
    Locale::first_of(&preferred_languages())
}

/// As gettext has it: the list in `LANGUAGE` comes first, but not in the C locale.
fn preferred_languages() -> Vec<String> {
    match ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(variable) {
        Some(locale) if locale == "C" || locale == "POSIX" => Vec::new(),
        Some(locale) => {
            variable("LANGUAGE").unwrap_or_default().split(':').map(String::from).chain([locale]).collect()
        }
        // These systems keep the choice in their settings. On the others, no locale is the C locale.
        None if cfg!(any(windows, target_os = "macos")) => sys_locale::get_locales().collect(),
        None => Vec::new(),
    }
}

/// `--color` comes first, then `NO_COLOR`, `CLICOLOR_FORCE` and `CLICOLOR`.
pub fn colour(flag: ColorChoice) -> ColorChoice {
    match flag {
        ColorChoice::Auto if variable("NO_COLOR").is_some() => ColorChoice::Never,
        ColorChoice::Auto if variable("CLICOLOR_FORCE").is_some_and(|value| value != "0") => {
            ColorChoice::Always
        }
        ColorChoice::Auto if variable("CLICOLOR").is_some_and(|value| value == "0") => ColorChoice::Never,
        ColorChoice::Auto | ColorChoice::Always | ColorChoice::Never => flag,
    }
}
