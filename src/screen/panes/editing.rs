//! The source while it is being typed, with its first error or its type under it.

use ratatui::layout::Rect;

use crate::debugger::Pane;
use crate::screen::area::padded;
use crate::screen::canvas::Labels;
use crate::screen::editor::Editor;
use crate::screen::painter::Painter;
use crate::show::{Diagnostic, Highlighter, Line, Printer, Role};
use crate::syntax::Span;

pub fn draw_verdict(painter: &mut Painter, area: Rect) {
    let Some(editor) = &painter.ui.editor else { return };
    let area = padded(area);
    let lines = painter.canvas.paragraph(verdict(painter, editor), area.width, area.height.into());
    painter.canvas.lines(area, lines);
}

pub fn draw(painter: &mut Painter, area: Rect) {
    let Some(mut editor) = painter.ui.editor.take() else { return };
    let inside = painter
        .frame(
            Pane::Source,
            area,
            Labels { note: painter.say.editing(), ..Labels::titled(painter.say.title_source()) },
        )
        .inside;
    let ((row, character), height) = (editor.cursor(), usize::from(inside.height).max(1));
    editor.top = editor.top.clamp((row + 1).saturating_sub(height), row);
    let (source, text) = (&editor.source, &editor.source.text);
    let (notation, error) = match &editor.loaded {
        Ok(program) => (program.notation, None),
        // An error in LaTeX is at a place in the typeset text, and not in this one.
        Err(failure) => (failure.notation, failure.errors.first().filter(|error| error.source.text == *text)),
    };
    let (highlighter, marks) = (
        Highlighter::of_text(source, notation),
        Vec::from_iter(error.map(|error| (error.span, Role::Error))),
    );
    let lines: Vec<Span> = text
        .split('\n')
        .scan(0, |start, line| Some(Span::new(std::mem::replace(start, *start + line.len() + 1)..*start - 1)))
        .collect();
    let shown = |span| painter.canvas.ready(highlighter.line(source, span, &marks).without_brackets());

    let own = lines[row.min(lines.len() - 1)];
    let end =
        source.slice(own).char_indices().nth(character).map_or(own.end, |(at, _)| own.start + at as u32);
    let (digits, column) = (lines.len().to_string().len(), shown(Span { end, ..own }).width());
    let hidden = (column + digits + 4).saturating_sub(inside.width.into()).min(column);
    let numbered = lines.iter().enumerate().skip(editor.top).take(height).map(|(index, &span)| {
        Line::of(if index == row { Role::Key } else { Role::Dim }, format!(" {:>digits$}  ", index + 1))
            .then(shown(span).split_at(hidden).1)
    });
    let numbered: Vec<Line> = numbered.collect();
    painter.canvas.lines(inside, numbered);
    painter.ui.drawn.cursor =
        Some((inside.x + (digits + 3 + column - hidden) as u16, inside.y + (row - editor.top) as u16));
    painter.ui.editor = Some(editor);
}

fn verdict(painter: &Painter, editor: &Editor) -> Line {
    match &editor.loaded {
        Ok(program) => {
            let found = program.result().and_then(|term| {
                Some(program.type_at(program.type_of(term.id())?, program.site_of(term.id())))
            });
            let typed = found
                .map(|found| Line::of(Role::Dim, " · ").then(Printer::new(program, 60).type_line(&found)));
            Line::of(Role::Success, format!("✓ {}", program.notation)).then(typed.unwrap_or_default())
        }
        Err(failure) => Diagnostic::all(painter.say, failure).first().map_or_else(Line::default, |first| {
            let parts = [&first.title, &first.label]
                .into_iter()
                .chain(first.hints.first())
                .filter(|part| !part.is_empty());
            Line::sentence(
                Role::Error,
                &format!("✗ {}: {}", first.line(), parts.cloned().collect::<Vec<_>>().join("; ")),
            )
        }),
    }
}
