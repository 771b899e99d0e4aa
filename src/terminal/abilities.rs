//! What the terminal can do, as far as it says.

use std::collections::HashMap;
use std::env;

use ratatui::buffer::Buffer;
use ratatui::style::Color;

/// A classic Windows console does only once it has been asked to, which this does.
pub fn takes_escapes() -> bool {
    #[cfg(windows)]
    if !crossterm::ansi_support::supports_ansi() {
        return false;
    }
    env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Windows never announces it, and has had it for as long as it has had escapes.
pub(super) fn has_true_colour() -> bool {
    let announces = |name, endings: &[&str]| {
        env::var(name).is_ok_and(|value| endings.iter().any(|end| value.ends_with(end)))
    };
    cfg!(windows) || announces("COLORTERM", &["truecolor", "24bit"]) || announces("TERM", &["-direct"])
}

/// Gives each `#rrggbb` the nearest of the 256 colours.
pub(super) fn approximate_colours(buffer: &mut Buffer) {
    // Finding one takes a look at them all, and a theme has only a few.
    let mut found = HashMap::new();
    for colour in buffer.content.iter_mut().flat_map(|cell| [&mut cell.fg, &mut cell.bg]) {
        if let Color::Rgb(r, g, b) = *colour {
            let nearest = || Color::Indexed(anstyle_lossy::rgb_to_xterm(anstyle::RgbColor(r, g, b)).0);
            *colour = *found.entry(*colour).or_insert_with(nearest);
        }
    }
}
