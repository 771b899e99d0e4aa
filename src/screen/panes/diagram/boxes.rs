//! What is in each box of the diagram. Its border says what kind it is, so no meaning rests on colour.

use crate::base::Symbol;
use crate::base::limits::shown;
use crate::lang::{Binder, Shape};
use crate::machine::{Call, Entry, Env, Machine, State, Value, Visibility};
use crate::screen::painter::Painter;
use crate::show::{Line, Printer, Role};
use crate::trees::{self, CellId, Content, KeptAliveBy, Node};

const MOST_DECLARATIONS: usize = 5;
const CODE_ROWS: usize = 3;

pub struct Drawing<'a> {
    pub painter: &'a Painter<'a>,
    pub machine: &'a Machine,
    pub state: &'a State,
    pub width: usize,
    pub path: Option<&'a [Option<CellId>]>,
}

/// Its four corners, then its top and its side.
type Border = (Role, [&'static str; 6]);

const CURRENT: Border = (Role::FocusedBorder, ["┏", "┓", "┗", "┛", "━", "┃"]);
const ENCLOSING: Border = (Role::Text, ["┌", "┐", "└", "┘", "─", "│"]);
const KEPT: Border = (Role::Dim, ["┌", "┐", "└", "┘", "╌", "╎"]);
const CODE: Border = (Role::Closure, ["╭", "╮", "╰", "╯", "─", "│"]);

impl Drawing<'_> {
    pub fn node(&self, node: &Node) -> Vec<Line> {
        match &node.content {
            Content::Environment(env, kept_alive_by) => self.environment(env, *kept_alive_by),
            Content::Code(value) => self.code(value),
        }
    }

    /// It has room for every declaration from the start, so that nothing below it moves.
    pub fn top_level(&self) -> Vec<Line> {
        let rows = self.machine.program.declarations().take(MOST_DECLARATIONS).count().max(1);
        let mut entries: Vec<Entry> =
            self.machine.names(self.state).declarations().take(shown::DIAGRAM_DECLARATIONS).collect();
        let is_found =
            |entry: &Entry| self.is_found(None, entry.binder.name) && entry.visibility == Visibility::Live;
        let more = entries.len().saturating_sub(rows);
        if let Some(found) = entries.iter().position(is_found).filter(|&found| found >= rows) {
            entries.swap(found, rows - 1);
        }
        let mut lines: Vec<Line> = entries
            .iter()
            .take(rows)
            .rev()
            .map(|entry| self.binding(entry.binder, &entry.value, is_found(entry)))
            .collect();
        lines.resize(rows, Line::default());
        let (say, border) =
            (self.painter.say, if self.state.env.cell(0).is_none() { CURRENT } else { ENCLOSING });
        self.boxed(
            border,
            Line::of(Role::Title, say.top_level()),
            lines,
            if more > 0 { format!("+{more}") } else { String::new() },
        )
    }

    /// Stands for the top level and the outermost `levels` environments.
    pub fn folded(&self, levels: usize) -> Vec<Line> {
        let words = Line::of(Role::Dim, format!("⋮ {}", self.painter.say.more_environments(levels)));
        self.boxed(KEPT, Line::default(), vec![words], String::new())
    }

    fn environment(&self, env: &Env, kept_alive_by: KeptAliveBy) -> Vec<Line> {
        let (program, say) = (&self.machine.program, self.painter.say);
        let (border, note) = match kept_alive_by {
            KeptAliveBy::Control => (CURRENT, say.kept_current()),
            KeptAliveBy::Extension => (ENCLOSING, String::new()),
            KeptAliveBy::Frame => (KEPT, say.kept_by_frame()),
            KeptAliveBy::Closure => (KEPT, say.kept_by_closure()),
        };
        let own = env.cell(0).map(|cell| cell.binder);
        let call = env.call(program).filter(|_| own.is_some_and(|binder| program[binder].is_written_param()));
        let is_let = own.is_some_and(|binder| matches!(program.form_of(binder).shape, Shape::Let(..)));
        let title = match call {
            Some(call) => self.call(call),
            None => Line::of(Role::Keyword, if is_let { "let" } else { "" }),
        };
        let is_found = |name| self.is_found(trees::cell_id(env), name);
        let lines: Vec<Line> = env
            .own_bindings(program)
            .map(|binding| self.binding(binding.binder, &binding.value(), is_found(binding.binder.name)))
            .collect();
        let one_row = Line::joined(lines.iter().cloned(), " ").filter(|row| self.fits(row, 2));
        self.boxed(border, title, one_row.map_or(lines, |row| vec![row]), note)
    }

    /// The arguments are in the boxes too, so they are the first to go.
    fn call(&self, call: Call) -> Line {
        let whole = self.printer().call(call);
        if self.fits(&whole, 4) {
            whole
        } else {
            Line::of(Role::Text, self.printer().called(call)).and(Role::Dim, " …")
        }
    }

    fn fits(&self, line: &Line, margins: usize) -> bool {
        self.painter.canvas.ready(line.clone()).width() + margins <= self.width
    }

    fn code(&self, value: &Value) -> Vec<Line> {
        let (printer, program) = (self.printer().without_annotations(), &self.machine.program);
        let (title, code) = match value {
            Value::Closure(code, _) => (printer.value(value), printer.flat(&program[*code])),
            Value::Suspended(code, _) => {
                (Line::of(Role::Dim, self.painter.say.tag_suspended()), printer.flat(&program[*code]))
            }
            Value::Recursive(..) | Value::Rest(_) => {
                (Line::of(Role::Dim, self.painter.say.tag_suspended()), printer.value(value))
            }
            Value::Small(_) | Value::Big(_) | Value::Bool(_) | Value::Pair(_) | Value::Data(..) => {
                unreachable!("these have no code")
            }
        };
        let lines = self.painter.canvas.ready(code).wrapped(self.width - 3, CODE_ROWS);
        self.boxed(
            CODE,
            title,
            lines.into_iter().map(|line| Line::of(Role::Text, " ").then(line)).collect(),
            String::new(),
        )
    }

    fn binding(&self, binder: &Binder, value: &Value, is_found: bool) -> Line {
        let line = Line::of(Role::Text, binder.name.as_str())
            .and(Role::Dim, " = ")
            .then(self.printer().value(value));
        if is_found {
            Line::of(Role::Key, "▶").then(line.marked(Role::Lookup))
        } else {
            Line::of(Role::Text, " ").then(line)
        }
    }

    /// Whether the lookup that is about to be made ends at this name of this environment.
    fn is_found(&self, env: Option<CellId>, name: Symbol) -> bool {
        self.path.is_some_and(|path| path.last() == Some(&env))
            && self.machine.program[self.state.term].name() == Some(name)
    }

    fn boxed(
        &self,
        (role, [a, b, c, d, across, side]): Border,
        title: Line,
        lines: Vec<Line>,
        note: String,
    ) -> Vec<Line> {
        let (inside, ready) = (self.width - 2, |line| self.painter.canvas.ready(line));
        let edge = |left, label: Line, right| {
            let label = if label.width() == 0 {
                label
            } else {
                Line::of(Role::Text, " ").then(ready(ready(label).cut(inside - 2))).and(Role::Text, " ")
            };
            let rest = across.repeat(inside.saturating_sub(label.width()));
            Line::of(role, left).then(label).and(role, rest).and(role, right)
        };
        let body = lines.into_iter().map(|line| {
            Line::of(role, side).then(ready(ready(line).cut(inside)).fitted(inside)).and(role, side)
        });
        [edge(a, title, b)].into_iter().chain(body).chain([edge(c, Line::of(Role::Dim, note), d)]).collect()
    }

    fn printer(&self) -> Printer<'_> {
        Printer::for_run(&self.painter.debugger.moment().now, shown::BOX_NODES)
    }
}
