//! The source while it is being typed, with its first error or its type under it.

use ratatui::layout::Rect;

use crate::debugger::Pane;
use crate::screen::area::padded;
use crate::screen::canvas::Labels;
use crate::screen::editor::Check;
use crate::screen::painter::Painter;
use crate::show::{Diagnostic, Highlighter, Line, Printer, Role};

pub fn draw_verdict(painter: &mut Painter, area: Rect) {
    let Some(editor) = &painter.ui.editor else { return };
    let area = padded(area);
    let warning = painter.ui.no_copy.as_ref().map(|warning| Line::of(Role::Error, warning));
    let rows = usize::from(area.height);
    let mut lines = painter.canvas.paragraph(
        verdict(painter, &editor.check),
        area.width,
        if warning.is_some() { 1 } else { rows },
    );
    lines.extend(
        warning
            .into_iter()
            .flat_map(|warning| painter.canvas.paragraph(warning, area.width, rows.saturating_sub(1))),
    );
    painter.canvas.lines(area, lines);
}

pub fn draw(painter: &mut Painter, area: Rect) {
    let labels = Labels { note: painter.say.editing(), ..Labels::titled(painter.say.title_source()) };
    let inside = painter.frame(Pane::Source, area, labels).inside;
    let (text, Some(editor)) = (painter.document.text(), &mut painter.ui.editor) else { return };
    let (row, rows) = (text.row(), editor.check.source.line_of(u32::MAX));
    let before_cursor = &text.as_str()[text.line(row).start..text.cursor()];
    let column = Highlighter::columns(before_cursor, painter.canvas.look.charset).last().unwrap_or(0);
    let digits = rows.to_string().len();
    let gutter = (digits as u16 + 3).min(inside.width);
    let room = Rect { x: inside.x + gutter, width: inside.width - gutter, ..inside };
    let (width, height) = (usize::from(room.width).max(2), usize::from(room.height).max(1));
    if !editor.is_wheeled {
        editor.top = editor.top.clamp((row + 1).saturating_sub(height), row);
        // The last column is left for the sign of a line that is cut.
        let least = (column + 2).saturating_sub(width);
        editor.left = if least == 0 { 0 } else { editor.left.clamp(least, column) };
    }
    editor.top = editor.top.min(rows.saturating_sub(height));

    let Check { source, loaded, highlighter, .. } = &editor.check;
    // An error in LaTeX is at a place in the typeset text, and not in this one.
    let error = loaded.as_ref().err().and_then(|failure| failure.errors.first());
    let marks = Vec::from_iter(
        error.filter(|error| error.source.text == source.text).map(|error| (error.span, Role::Error)),
    );
    let in_view = editor.top..rows.min(editor.top + height);
    for index in in_view.clone() {
        let code = highlighter.line(source, source.line_span(index + 1), &marks).without_brackets();
        let number =
            Line::of(if index == row { Role::Key } else { Role::Dim }, format!(" {:>digits$}  ", index + 1));
        let line = number.then(painter.canvas.ready(code).split_at(editor.left).1);
        painter.canvas.line(inside, index - editor.top, line);
    }
    painter.ui.drawn.typing = room;
    painter.ui.drawn.cursor = in_view
        .contains(&row)
        .then(|| (room.x + column.saturating_sub(editor.left) as u16, room.y + (row - editor.top) as u16));
}

fn verdict(painter: &Painter, check: &Check) -> Line {
    match &check.loaded {
        Ok(program) => {
            let found = program.result().and_then(|term| {
                Some(program.type_at(program.type_of(term.id())?, program.site_of(term.id())))
            });
            let typed = found
                .map(|found| Line::of(Role::Dim, " · ").then(Printer::new(program, 60).type_line(&found)));
            Line::of(Role::Success, format!("✓ {}", program.notation)).then(typed.unwrap_or_default())
        }
        Err(failure) => Diagnostic::all(painter.say, failure).first().map_or_else(Line::default, |first| {
            let parts = [&first.label].into_iter().chain(first.hints.first());
            let parts = [&first.title].into_iter().chain(parts.filter(|part| !first.title.contains(*part)));
            Line::sentence(
                Role::Error,
                &format!("✗ {}: {}", first.line(), parts.cloned().collect::<Vec<_>>().join("; ")),
            )
        }),
    }
}
