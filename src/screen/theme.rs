//! What each role looks like. A theme overrides the roles that it names, and no others.

use std::collections::HashMap;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

use super::stored::{Named, parse_toml};
use crate::show::{Locale, Role, Span};
use crate::syntax::Source;

const BUILT_IN: [(&str, &str); 6] = [
    ("default", include_str!("../../themes/default.toml")),
    ("dark", include_str!("../../themes/dark.toml")),
    ("light", include_str!("../../themes/light.toml")),
    ("projector", include_str!("../../themes/projector.toml")),
    ("colour-blind", include_str!("../../themes/colour-blind.toml")),
    ("mono", include_str!("../../themes/mono.toml")),
];

#[derive(Clone, Default)]
pub struct Theme {
    pub name: String,
    styles: HashMap<Role, Style>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ThemeFile {
    /// The built-in theme that gives the other roles.
    base: Option<Named<Theme>>,
    #[serde(default)]
    roles: HashMap<Named<Role>, Look>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Look {
    fg: Option<Named<Color>>,
    bg: Option<Named<Color>>,
    bold: bool,
    dim: bool,
    italic: bool,
    underline: bool,
    reverse: bool,
}

impl Theme {
    pub fn usual() -> Theme {
        "default".parse().unwrap_or_default()
    }

    pub fn mono() -> Theme {
        "mono".parse().unwrap_or_default()
    }

    /// From the text of a theme's file.
    pub fn read(name: &str, source: &Source, say: Locale) -> Result<Theme, String> {
        let mut file: ThemeFile = parse_toml(source, say)?;
        Ok(file.base.take().map_or_else(Theme::usual, |base| base.0).overridden(name, file))
    }

    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.into_iter().map(|(name, _)| name)
    }

    pub fn style(&self, role: Role) -> Style {
        self.own_style(Role::Text).patch(self.own_style(role))
    }

    pub fn span_style(&self, span: &Span) -> Style {
        let style = self.style(span.role);
        match span.mark.map(|mark| self.own_style(mark)) {
            // Reversing each token's own colour would make a patchwork of the row.
            Some(mark) if mark.add_modifier.contains(Modifier::REVERSED) => {
                self.own_style(Role::Text).add_modifier(style.add_modifier).patch(mark)
            }
            mark => style.patch(mark.unwrap_or_default()),
        }
    }

    fn own_style(&self, role: Role) -> Style {
        self.styles.get(&role).copied().unwrap_or_default()
    }

    fn overridden(mut self, name: &str, file: ThemeFile) -> Theme {
        self.styles.extend(file.roles.into_iter().map(|(role, look)| (role.0, look.style())));
        Theme { name: name.into(), ..self }
    }
}

/// Reads the name of a built-in theme.
impl std::str::FromStr for Theme {
    type Err = ();

    fn from_str(name: &str) -> Result<Theme, ()> {
        let spelt = name.replace("color", "colour").replace("colourblind", "colour-blind");
        let (name, text) = BUILT_IN.iter().find(|(built_in, _)| *built_in == spelt).ok_or(())?;
        let file = parse_toml(&Source::new(*name, text), Locale::En).map_err(drop)?;
        Ok(Theme::default().overridden(name, file))
    }
}

impl Look {
    fn style(&self) -> Style {
        let modifiers = [
            (self.bold, Modifier::BOLD),
            (self.dim, Modifier::DIM),
            (self.italic, Modifier::ITALIC),
            (self.underline, Modifier::UNDERLINED),
            (self.reverse, Modifier::REVERSED),
        ];
        let modifier =
            modifiers.into_iter().filter(|(is_set, _)| *is_set).map(|(_, modifier)| modifier).collect();
        Style {
            fg: self.fg.map(|fg| fg.0),
            bg: self.bg.map(|bg| bg.0),
            ..Style::new().add_modifier(modifier)
        }
    }
}

/// A colour as xterm shows it. The terminal's own text and background have none.
pub fn rgb(colour: Color) -> Option<[u8; 3]> {
    use Color::*;
    const NAMED: [(Color, u32); 16] = [
        (Black, 0x000000),
        (Red, 0xcd0000),
        (Green, 0x00cd00),
        (Yellow, 0xcdcd00),
        (Blue, 0x0000ee),
        (Magenta, 0xcd00cd),
        (Cyan, 0x00cdcd),
        (Gray, 0xe5e5e5),
        (DarkGray, 0x7f7f7f),
        (LightRed, 0xff0000),
        (LightGreen, 0x00ff00),
        (LightYellow, 0xffff00),
        (LightBlue, 0x5c5cff),
        (LightMagenta, 0xff00ff),
        (LightCyan, 0x00ffff),
        (White, 0xffffff),
    ];
    #[expect(clippy::wildcard_enum_match_arm, reason = "the named colours are in the table")]
    match colour {
        Rgb(r, g, b) => Some([r, g, b]),
        Indexed(index @ 0..16) => rgb(NAMED[index as usize].0),
        Indexed(index @ 232..) => Some([8 + 10 * (index - 232); 3]),
        Indexed(index) => {
            Some([36, 6, 1].map(|weight| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / weight % 6)]))
        }
        named => NAMED
            .iter()
            .find(|(name, _)| *name == named)
            .map(|(_, code)| [16, 8, 0].map(|shift| (code >> shift) as u8)),
    }
}

#[cfg(test)]
mod tests {
    use strum::IntoEnumIterator;

    use super::*;

    /// The ratio of WCAG 2.
    fn contrast(a: Color, b: Color) -> f64 {
        let linear = |channel: u8| match f64::from(channel) / 255.0 {
            low if low <= 0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        };
        let [a, b] = [a, b].map(|colour| {
            let [r, g, b] = rgb(colour).unwrap().map(linear);
            0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
        });
        a.max(b) / a.min(b)
    }

    #[test]
    fn every_built_in_theme_names_every_role() {
        for (name, _) in BUILT_IN {
            assert_eq!(name.parse::<Theme>().unwrap().styles.len(), Role::iter().count(), "{name}");
        }
    }

    #[test]
    fn themes_with_fixed_colours_have_enough_contrast() {
        for (name, least) in [("dark", 4.5), ("light", 4.5), ("colour-blind", 4.5), ("projector", 7.0)] {
            let theme: Theme = name.parse().unwrap();
            for role in Role::iter() {
                let style = theme.style(role);
                let ratio = contrast(style.fg.unwrap(), style.bg.unwrap());
                assert!(ratio >= least, "{role} in {name} has {ratio:.2}");
            }
        }
    }

    #[test]
    fn the_default_theme_reads_on_black_and_on_white() {
        for (role, paper) in Role::iter().flat_map(|role| [(role, Color::Black), (role, Color::White)]) {
            let style = Theme::usual().style(role);
            let ratio = style.fg.map_or(21.0, |ink| contrast(ink, style.bg.unwrap_or(paper)));
            assert!(ratio >= 3.5, "{role} on {paper} has {ratio:.2}");
        }
    }

    #[test]
    fn mono_sets_no_colours() {
        let theme = Theme::mono();
        assert_eq!(theme.name, "mono");
        assert!(Role::iter().all(|role| theme.style(role).fg.is_none() && theme.style(role).bg.is_none()));
    }
}
