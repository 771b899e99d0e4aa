//! A reduction graph as boxes and arrows, and as `dot`.

use std::collections::BTreeMap;

use crate::base::limits::shown;
use crate::rewrite::graph::{Graph, Vertex};
use crate::show::{Charset, Line, Locale, SequencePrinter, rule_names};

pub struct Drawing {
    /// In the order of the graph's terms.
    pub boxes: Vec<TermBox>,
    pub arrows: Vec<Arrow>,
}

pub struct TermBox {
    pub lines: Vec<Line>,
    pub note: Option<String>,
    pub kind: BoxKind,
}

#[derive(Clone, Copy)]
pub enum BoxKind {
    Plain,
    Normal,
    OnCycle,
    GoesOn,
}

/// It stands for all the redexes that lead from one term to another.
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub is_on_cycle: bool,
}

pub const INK: &str = "#1c1c1c";
pub const CYCLE_INK: &str = "#b3261e";
pub const NORMAL_PAPER: &str = "#dff3df";

/// What is to be said of a term, if anything.
pub fn notes(vertex: &Vertex, say: Locale) -> Option<String> {
    let notes = [
        vertex.is_normal().then(|| say.normal_form()),
        vertex.is_stuck.then(|| say.term_is_stuck()),
        vertex.is_on_cycle().then(|| say.on_a_cycle()),
        vertex.goes_on().then(|| say.past_the_limit()),
    ];
    notes.into_iter().flatten().reduce(|all, note| format!("{all}; {note}"))
}

impl Drawing {
    pub fn of(graph: &Graph, printer: &SequencePrinter, charset: Charset) -> Drawing {
        let boxed = |vertex: &Vertex| TermBox {
            lines: printer
                .term(&vertex.term)
                .spelt(charset)
                .wrapped(shown::GRAPH_BOX_COLUMNS, shown::GRAPH_BOX_ROWS),
            note: notes(vertex, printer.say).map(|note| charset.spell(&note).into()),
            kind: match () {
                _ if vertex.is_normal() => BoxKind::Normal,
                _ if vertex.is_on_cycle() => BoxKind::OnCycle,
                _ if vertex.goes_on() => BoxKind::GoesOn,
                _ => BoxKind::Plain,
            },
        };
        let mut bundles: BTreeMap<(usize, usize, bool), Vec<&str>> = BTreeMap::new();
        for (from, vertex) in graph.vertices.iter().enumerate() {
            for (edge, to) in vertex.edges.iter().filter_map(|edge| Some((edge, edge.to?))) {
                let rule = rule_names::axiom(printer.rewriter.program.notation, edge.rule);
                bundles.entry((from, to, edge.is_on_cycle)).or_default().push(rule);
            }
        }
        let arrows = bundles.into_iter().map(|((from, to, is_on_cycle), rules)| Arrow {
            from,
            to,
            label: charset.spell(&counted(rules)).into(),
            is_on_cycle,
        });
        Drawing { boxes: graph.vertices.iter().map(boxed).collect(), arrows: arrows.collect() }
    }

    pub fn dot(&self) -> String {
        // A backslash would start one of Graphviz's escapes, and `&` an entity.
        let quoted = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let mut dot =
            String::from("digraph reduction {\n  node [shape=box, style=rounded, fontname=monospace];\n");
        for (id, TermBox { lines, note, kind }) in self.boxes.iter().enumerate() {
            let rows = lines.iter().map(Line::to_string).chain(note.iter().map(|note| format!("({note})")));
            let look = match kind {
                BoxKind::Plain => String::new(),
                BoxKind::Normal => {
                    format!(", peripheries=2, style=\"rounded,filled\", fillcolor=\"{NORMAL_PAPER}\"")
                }
                BoxKind::OnCycle => format!(", penwidth=2, color=\"{CYCLE_INK}\""),
                BoxKind::GoesOn => ", style=\"rounded,dashed\"".into(),
            };
            dot += &format!(
                "  {id} [label=\"{}\"{look}];\n",
                rows.map(|row| quoted(&row)).collect::<Vec<_>>().join("\\n")
            );
        }
        for Arrow { from, to, label, is_on_cycle } in &self.arrows {
            let look =
                if *is_on_cycle { format!(", penwidth=2, color=\"{CYCLE_INK}\"") } else { String::new() };
            dot += &format!("  {from} -> {to} [label=\"{}\"{look}];\n", quoted(label));
        }
        dot + "}\n"
    }
}

/// `add, β ×2`
fn counted(mut rules: Vec<&str>) -> String {
    rules.sort_unstable();
    let each = rules.chunk_by(|one, next| one == next).map(|same| match same.len() {
        1 => same[0].to_owned(),
        count => format!("{} ×{count}", same[0]),
    });
    each.collect::<Vec<_>>().join(", ")
}
