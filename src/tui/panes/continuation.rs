//! The stack of frames, top first, each with the call that it belongs to.

use ratatui::layout::Rect;

use super::Item;
use crate::debugger::Pane;
use crate::show::{Line, Role};
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;
use crate::tui::ui::Selection;

impl Painter<'_> {
    pub(super) fn continuation(&mut self, area: Rect) {
        let framed = self.frame(Pane::Continuation, area, Labels::titled(self.say.title_continuation()));
        let Some((_, state)) = self.debugger.moment().now.on_machine() else { return };
        if state.kont.depth() == 0 {
            return self.empty(framed, self.say.no_frames());
        }
        let selected = self.debugger.frame().map(|(index, _)| index);
        self.ui.scroll(Pane::Continuation).cursor = selected;
        let window = self.window(framed, state.kont.depth(), None);
        let printer = self.printer(framed.one_row());
        let frames = state.kont.frames().enumerate().skip(window.start).take(window.len());
        let items: Vec<Item> = frames
            .map(|(index, frame)| {
                let (sign, role) = match index {
                    _ if selected == Some(index) => ("•", Some(Role::Lookup)),
                    0 if state.value().is_some() => ("▶", Some(Role::Lookup)),
                    0 if frame.created_at == state.step => ("»", Some(Role::New)),
                    _ => (" ", None),
                };
                let line = Line::of(Role::Text, format!("{sign} ")).then(printer.frame(frame));
                let call = frame.env.call(self.program).map(|call| self.say.in_call(printer.call(call)));
                let line = self.spread(
                    framed,
                    role.into_iter().fold(line, Line::marked),
                    Line::of(Role::Dim, call.unwrap_or_default()),
                );
                (line, Some(Selection::Frame { created_at: frame.created_at }))
            })
            .collect();
        self.list(framed, window, None, items.into_iter());
    }
}
