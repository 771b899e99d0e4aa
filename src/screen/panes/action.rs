//! The three panes of a performance: the action, the transients and the bindings.

use std::collections::HashSet;

use ratatui::layout::Rect;

use crate::action::{Performer, Phase, State, Value};
use crate::base::limits::shown;
use crate::debugger::Pane;
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::show::{ActionRow, Line, Role, proof};

/// The action of the largest term of so many nodes around the current one is shown.
const NODES: u32 = 200;
/// In a narrower pane, the bars have no spaces between them.
const NARROW: usize = 60;
const ROWS: usize = 2000;
const BINDINGS: usize = 200;

pub fn draw(painter: &mut Painter, area: Rect, performer: &Performer, state: &State) {
    let say = painter.say;
    let note = match state.phase {
        Phase::Performing(_) => String::new(),
        Phase::Completed(_) => format!("· {}", say.completes()),
        Phase::Failed => format!("· {}", say.fails()),
    };
    let framed = painter.frame(Pane::Control, area, Labels { note, ..Labels::titled(say.title_action()) });
    let source = performer.actions[state.action].source;
    let around = painter.program.ancestors(source).take_while(|term| term.size <= NODES).last();
    let whole = performer.actions.of_item(around.map_or(source, |term| term.id()));
    let rows = painter.printer(area).action(&performer.actions, whole, Some(state), ROWS);
    let wrapped = |ActionRow { bars, words }| {
        let bars = match framed.width() {
            narrow @ ..NARROW if bars > 0 => Line::of(Role::Dim, "│".repeat(bars.min(narrow / 2)) + " "),
            width => proof::indentation(bars, width / 3),
        };
        let bars = painter.canvas.ready(Line::of(Role::Text, " ").then(bars));
        let lines = painter
            .canvas
            .ready(words)
            .hanging(framed.width().saturating_sub(bars.width()), shown::ACTION_LINE_ROWS);
        lines.into_iter().map(move |line| bars.clone().then(line))
    };
    let lines = rows.into_iter().flat_map(wrapped).collect();
    painter.text(framed, lines);
}

pub fn draw_transients(painter: &mut Painter, area: Rect, state: &State) {
    let framed = painter.frame(Pane::Continuation, area, Labels::titled(painter.say.title_transients()));
    let row = |label: &str, value| Line::of(Role::Dim, label).then(painter.printer(area).datum(value));
    let lines = match state.transients() {
        None => return painter.empty(framed, painter.say.no_transients()),
        Some(Value::Pair(pair)) => vec![row(" #1  ", &pair.0[0]), row(" #2  ", &pair.0[1])],
        Some(value @ (Value::Nat(_) | Value::Truth(_) | Value::Closure(_))) => vec![row(" ", value)],
    };
    painter.text(framed, lines);
}

/// Those that the action receives or, if it has just produced some, those.
pub fn draw_bindings(painter: &mut Painter, area: Rect, state: &State) {
    let say = painter.say;
    let (bindings, note) = match &state.phase {
        Phase::Completed(completion) if completion.produces.iter().next().is_some() => {
            (&completion.produces, format!("· {}", say.produced()))
        }
        Phase::Performing(_) | Phase::Completed(_) | Phase::Failed => (&state.bindings, String::new()),
    };
    let framed =
        painter.frame(Pane::Environment, area, Labels { note, ..Labels::titled(say.title_bindings()) });
    // A binding that another is laid over is no longer among them.
    let mut names = HashSet::new();
    let visible = bindings.iter().take(BINDINGS).filter(|binding| names.insert(binding.token.name));
    let lines: Vec<Line> = visible
        .map(|binding| Line::of(Role::Text, " ").then(painter.printer(area).bound_datum(&binding)))
        .collect();
    if lines.is_empty() { painter.empty(framed, say.no_bindings()) } else { painter.text(framed, lines) }
}
