//! A screen as text, as SVG or as rows of HTML.

use ratatui::buffer::Buffer;
use ratatui::style::{Modifier, Style};
use unicode_width::UnicodeWidthStr;

use super::theme::{Theme, rgb};
use crate::show::Role;

/// What stands in for the terminal's own text and background.
const INK: [u8; 3] = [0x1c, 0x1c, 0x1c];
const PAPER: [u8; 3] = [0xff; 3];
const CELL: (usize, usize) = (9, 19);
pub const FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";

/// What the classes of [`html_rows`] mean.
pub const ROW_STYLES: &str = include_str!("rows.css");

/// The characters whose line leaves the middle of the cell on each side.
const SIDES: [(&str, &str); 4] = [
    ("left", "─╌╮╯┐┘┤┬┴┼━┓┛┫┳┻╋═╗╝"),
    ("right", "─╌╭╰┌└├┬┴┼━┏┗┣┳┻╋═╔╚"),
    ("up", "│╎╰╯└┘├┤┴┼┃┗┛┣┫┻╋║╚╝"),
    ("down", "│╎╭╮┌┐├┤┬┼┃┏┓┣┫┳╋║╔╗"),
];
const HEAVY: &str = "━┃┏┓┗┛┣┫┳┻╋";
const DASHED: &str = "╌╎";
const DOUBLE: &str = "═║╔╗╚╝";
const BARS: &str = "▁▂▃▄▅▆▇█";

/// Neighbouring cells of one style. A character beyond ASCII stands alone, since fonts differ on its width.
struct Run {
    column: usize,
    width: usize,
    text: String,
    style: Style,
}

pub fn text(buffer: &Buffer) -> String {
    rows(buffer)
        .map(|runs| runs.into_iter().map(|run| run.text).collect::<String>().trim_end().to_owned() + "\n")
        .collect()
}

pub fn svg(buffer: &Buffer, theme: &Theme) -> String {
    let (width, height) = (usize::from(buffer.area.width) * CELL.0, usize::from(buffer.area.height) * CELL.1);
    let (_, paper) = colours(theme.style(Role::Text));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{FONTS}\" font-size=\"15\">\n<rect width=\"100%\" height=\"100%\" fill=\"{paper}\"/>\n"
    );
    for (row, runs) in rows(buffer).enumerate() {
        let (mut behind, mut before) = (String::new(), String::new());
        for run in runs {
            let ((ink, fill), x, y, length) =
                (colours(run.style), run.column * CELL.0, row * CELL.1, run.width * CELL.0);
            if fill != paper {
                behind += &format!(
                    "<rect x=\"{x}\" y=\"{y}\" width=\"{length}\" height=\"{}\" fill=\"{fill}\" shape-rendering=\"crispEdges\"/>",
                    CELL.1
                );
            }
            if let Some(shapes) = drawn(&run.text, x, y, &ink) {
                before += &shapes;
                continue;
            }
            // Renderers drop spaces at the ends of a text and merge those within, so each piece is placed alone.
            let mut column = run.column;
            for piece in run.text.split("  ") {
                let (words, indentation) = (piece.trim(), piece.len() - piece.trim_start().len());
                let columns = if run.text.is_ascii() { words.len() } else { run.width };
                if !words.is_empty() {
                    let (x, y, length) = ((column + indentation) * CELL.0, y + 15, columns * CELL.0);
                    let (face, text) = (face(run.style), escaped(words));
                    before += &format!(
                        "<text x=\"{x}\" y=\"{y}\" textLength=\"{length}\" style=\"fill:{ink}{face}\">{text}</text>"
                    );
                }
                column += piece.len() + 2;
            }
        }
        svg += &format!("{behind}{before}\n");
    }
    svg + "</svg>\n"
}

/// Lines and arrowheads are drawn as such, so that they join up in any font. `text` is one character, repeated.
fn drawn(text: &str, x: usize, y: usize, ink: &str) -> Option<String> {
    let (first, count) = (text.chars().next()?, text.chars().count());
    let (width, height) = (CELL.0 as f32, CELL.1 as f32);
    let middles =
        (0..count).map(|index| ((x + index * CELL.0) as f32 + width / 2.0, y as f32 + height / 2.0));
    if let Some(tip) =
        [('◀', -width), ('►', width)].iter().find(|(head, _)| *head == first).map(|(_, tip)| tip)
    {
        return Some(
            middles
                .map(|(x, y)| format!("<path d=\"M{} {y}l{} -5v10z\" fill=\"{ink}\"/>", x + tip / 2.0, -tip))
                .collect(),
        );
    }
    let ends = [(-width / 2.0, 0.0), (width / 2.0, 0.0), (0.0, -height / 2.0), (0.0, height / 2.0)];
    let has_line = |(_, glyphs): &(&str, &str)| glyphs.contains(first) && !DOUBLE.contains(first);
    let ends: Vec<_> =
        SIDES.iter().zip(ends).filter(|(side, _)| has_line(side)).map(|(_, end)| end).collect();
    let path: String = match ends[..] {
        [] => return None,
        [(_, 0.0), (_, 0.0)] => format!("M{x} {}h{}", y as f32 + height / 2.0, count * CELL.0),
        _ => middles
            .flat_map(|(x, y)| ends.iter().map(move |(across, down)| format!("M{x} {y}l{across} {down}")))
            .collect(),
    };
    let stroke = match first {
        _ if DASHED.contains(first) => " stroke-dasharray=\"3\"",
        _ if HEAVY.contains(first) => " stroke-width=\"2.5\" stroke-linecap=\"square\"",
        _ => "",
    };
    Some(format!("<path d=\"{path}\" stroke=\"{ink}\"{stroke}/>"))
}

pub fn html_rows(buffer: &Buffer) -> impl Iterator<Item = String> {
    let span = |run: Run| {
        let ((ink, paper), face, text) = (colours(run.style), face(run.style), escaped(&run.text));
        let glyph = run.text.chars().next().unwrap_or(' ');
        let bar = BARS.chars().position(|bar| bar == glyph).map(|lower| format!(";--eighths:{}", lower + 1));
        let style = format!(
            "--columns:{};color:{ink};background:{paper}{face}{}",
            run.width,
            bar.unwrap_or_default()
        );
        format!("<span{} style=\"{style}\">{text}</span>", class_of(glyph).unwrap_or_default())
    };
    rows(buffer).map(move |runs| runs.into_iter().map(span).collect())
}

/// The attribute of a character that the style sheet draws, as [`drawn`] does. It can still be selected and copied.
fn class_of(glyph: char) -> Option<String> {
    let kinds = [
        ("heavy", HEAVY),
        ("dashed", DASHED),
        ("double", DOUBLE),
        ("round", "╭╮╰╯"),
        ("back", "◀"),
        ("ahead", "►"),
        ("bar", BARS),
    ];
    let classes = SIDES.iter().chain(&kinds).filter(|(_, glyphs)| glyphs.contains(glyph));
    let classes: Vec<&str> = classes.map(|(class, _)| *class).collect();
    (!classes.is_empty()).then(|| format!(" class=\"drawn {}\"", classes.join(" ")))
}

/// The text and background colours, as CSS writes them.
pub fn colours(style: Style) -> (String, String) {
    let hex = |[r, g, b]: [u8; 3]| format!("#{r:02x}{g:02x}{b:02x}");
    let (mut ink, paper) = (style.fg.and_then(rgb).unwrap_or(INK), style.bg.and_then(rgb).unwrap_or(PAPER));
    if style.add_modifier.contains(Modifier::DIM) {
        // A third of the way to the background, about as terminals have it.
        ink = [0, 1, 2].map(|channel| ((2 * u16::from(ink[channel]) + u16::from(paper[channel])) / 3) as u8);
    }
    let (ink, paper) = (hex(ink), hex(paper));
    if style.add_modifier.contains(Modifier::REVERSED) { (paper, ink) } else { (ink, paper) }
}

pub fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    // XML cannot hold these two at all.
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn face(style: Style) -> String {
    let faces = [
        (Modifier::BOLD, ";font-weight:bold"),
        (Modifier::ITALIC, ";font-style:italic"),
        (Modifier::UNDERLINED, ";text-decoration:underline"),
    ];
    faces
        .into_iter()
        .filter(|(modifier, _)| style.add_modifier.contains(*modifier))
        .map(|(_, css)| css)
        .collect()
}

/// Whether several side by side look like one that is wider.
fn stretches(symbol: &str) -> bool {
    "─━╌═".contains(symbol) || BARS.contains(symbol)
}

fn rows(buffer: &Buffer) -> impl Iterator<Item = Vec<Run>> {
    buffer.content.chunks(buffer.area.width.max(1).into()).map(|cells| {
        let (mut runs, mut column) = (Vec::<Run>::new(), 0);
        while let Some(cell) = cells.get(column) {
            let (symbol, style, width) = (cell.symbol(), cell.style(), cell.symbol().width().max(1));
            let continues = |last: &Run| {
                last.style == style
                    && if symbol.is_ascii() {
                        last.text.is_ascii()
                    } else {
                        last.text.ends_with(symbol) && stretches(symbol)
                    }
            };
            match runs.last_mut().filter(|last| continues(last)) {
                Some(last) => {
                    (last.width, last.text) = (last.width + width, std::mem::take(&mut last.text) + symbol)
                }
                None => runs.push(Run { column, width, text: symbol.into(), style }),
            }
            column += width;
        }
        runs
    })
}
