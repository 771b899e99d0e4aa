//! The one place where a view or a pane is registered. Keys, help, hints, layout and drawing all read these rows.

use ratatui::layout::Rect;

use super::input::Key;
use super::painter::{Painter, Scene};
use super::panes::{
    action, approximants, big_step, breakpoints, calls, compare, continuation, control, diagram, environment,
    inference, output, sequence, source, term, types,
};
use crate::debugger::{Pane, View};
use crate::show::Locale;

pub type Draw = fn(&mut Painter, Rect);
pub type Words = fn(Locale) -> String;

pub struct ViewRow {
    pub draw: Draw,
    /// The key that opens and closes it, with its line of help.
    pub key: Option<(Key, Words)>,
    /// Its word in the footer, if it is worth the room.
    pub hint: Option<Words>,
    /// The pane that has the focus once it opens.
    pub focus: Pane,
}

pub struct PaneRow {
    pub draw: Draw,
    pub region: Region,
    pub size: Size,
    /// With fewer rows inside its border, a less important pane gives way to it.
    pub least_rows: u16,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Region {
    Program,
    /// The state of the run: to the right of the program, or under it if it needs the width.
    State,
    /// Under the program or beside it.
    Notes,
}

#[derive(Clone, Copy)]
pub enum Size {
    FewRows,
    /// So many shares of its region.
    Shares(u16),
}

pub fn view(view: View) -> ViewRow {
    let row = |draw: Draw, key, help: Words, hint: Option<Words>, focus| ViewRow {
        draw,
        key: Some((Key::Char(key), help)),
        hint,
        focus,
    };
    match view {
        // The machine has panes of its own, so only the rewriter has a pane for this view.
        View::Machine => ViewRow { draw: term::draw_after, key: None, hint: None, focus: Pane::Source },
        View::Term => row(term::draw_whole, 't', Locale::key_term, Some(Locale::hint_term), Pane::Source),
        View::Diagram => row(diagram::draw, 'E', Locale::key_diagram, Some(Locale::hint_diagram), Pane::View),
        View::Calls => row(calls::draw, 'a', Locale::key_calls, Some(Locale::hint_calls), Pane::View),
        View::Types => row(types::draw, 'y', Locale::key_types, Some(Locale::hint_types), Pane::View),
        View::Inference => row(inference::draw, 'Y', Locale::key_inference, None, Pane::View),
        View::BigStep => row(big_step::draw, 'B', Locale::key_big_step, None, Pane::View),
        View::Approximants => row(approximants::draw, 'F', Locale::key_approximants, None, Pane::Source),
    }
}

pub fn pane(pane: Pane, scene: Scene) -> PaneRow {
    use {Region::*, Size::*};
    let row = |draw: Draw, region, size, least_rows| PaneRow { draw, region, size, least_rows };
    let current_view: Draw = |painter, area| (view(painter.debugger.view()).draw)(painter, area);
    match (pane, scene) {
        (Pane::Source, _) => row(source::draw, Program, Shares(2), 2),
        (Pane::Control, Scene::Rewriter) => row(sequence::draw, State, Shares(2), 1),
        (Pane::Control, Scene::Performance) => row(action::draw, State, Shares(1), 2),
        (Pane::Environment, Scene::Performance) => row(action::draw_bindings, Program, Shares(1), 1),
        (Pane::Continuation, Scene::Performance) => row(action::draw_transients, State, FewRows, 1),
        (Pane::Control, _) => row(control::draw, State, FewRows, 1),
        (Pane::Environment, _) => row(environment::draw, State, Shares(1), 1),
        (Pane::Continuation, _) => row(continuation::draw, State, Shares(1), 1),
        (Pane::View, Scene::Comparison) => row(compare::draw, State, Shares(1), 6),
        (Pane::View, Scene::View) => row(current_view, State, Shares(1), 4),
        (Pane::View, Scene::Machine) => row(term::draw_whole, Notes, Shares(1), 1),
        (Pane::View, Scene::Rewriter | Scene::Performance) => row(current_view, State, Shares(1), 1),
        (Pane::Output, _) => row(output::draw, Notes, Shares(2), 1),
        (Pane::Breakpoints, _) => row(breakpoints::draw, Notes, Shares(3), 1),
    }
}

/// Most important first.
pub fn panes_of(scene: Scene) -> &'static [Pane] {
    use Pane::*;
    match scene {
        Scene::Machine => &[Source, Control, Environment, Continuation, Output, Breakpoints],
        Scene::Performance => &[Control, Source, Continuation, Environment, Output, Breakpoints],
        Scene::Rewriter => &[View, Control, Source, Output, Breakpoints],
        Scene::View => &[View, Source, Output],
        Scene::Comparison => &[View, Source],
    }
}
