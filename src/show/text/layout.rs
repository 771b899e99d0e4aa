//! From a `pretty` document to styled lines.

use pretty::{Arena, DocBuilder};

use crate::show::{Bracket, Line, Role};

#[derive(Clone, Copy)]
pub enum Note {
    Role(Role),
    Mark(Role),
    Bracket(Bracket),
}

pub type Doc<'d> = DocBuilder<'d, Arena<'d, Note>, Note>;

pub fn render(doc: Doc, width: usize) -> Vec<Line> {
    let mut sink = Sink { lines: vec![Line::default()], notes: Vec::new() };
    // Only `Doc::fail` makes rendering fail, and no term uses it.
    let _ = doc.render_raw(width, &mut sink);
    sink.lines
}

struct Sink {
    lines: Vec<Line>,
    notes: Vec<Note>,
}

impl pretty::Render for Sink {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        let role = if let Some(Note::Role(role)) = self.notes.last() { *role } else { Role::Text };
        let mark = self
            .notes
            .iter()
            .rev()
            .find_map(|note| if let Note::Mark(mark) = note { Some(*mark) } else { None });
        if let Some(&Note::Bracket(bracket)) = self.notes.last() {
            self.lines.last_mut().ok_or(())?.push_bracket(bracket);
            return Ok(text.len());
        }
        match (text.strip_prefix('\n'), self.lines.last_mut().ok_or(())?) {
            (Some(indentation), _) => self.lines.push(Line::of(Role::Text, indentation)),
            // Indentation is not a part of the marked term.
            (_, line)
                if text.trim().is_empty() && line.spans.iter().all(|span| span.text.trim().is_empty()) =>
            {
                line.push(Role::Text, None, text);
            }
            (_, line) => line.push(role, mark, text),
        }
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl pretty::RenderAnnotated<'_, Note> for Sink {
    fn push_annotation(&mut self, note: &Note) -> Result<(), ()> {
        self.notes.push(*note);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        self.notes.pop().map(drop).ok_or(())
    }
}
