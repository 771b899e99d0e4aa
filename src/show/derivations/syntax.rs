//! A syntax tree, drawn from the root down. A bound variable has the number of its binder.

use std::rc::Rc;

use crate::base::Symbol;
use crate::lang::{Placeholder, Shape, Term};
use crate::show::text::glyphs::superscript;
use crate::show::{Charset, Line, Locale, Printer, Role};
use crate::trees::{NodeKind, SyntaxNode, SyntaxTree};

const GAP: usize = 2;

/// Where each node of a tree goes, in columns.
pub struct TreeLayout {
    /// In reading order.
    pub nodes: Vec<PlacedNode>,
    pub width: usize,
    pub levels: usize,
}

pub struct PlacedNode {
    pub label: Line,
    pub level: usize,
    pub centre: usize,
    /// Their indices, from left to right.
    pub children: Vec<usize>,
}

impl Printer<'_> {
    /// The form with a hole for each child.
    pub fn syntax_label(&self, SyntaxNode { term, kind }: &SyntaxNode, say: Locale) -> Line {
        let noted = |note: String, role| self.flat(term).and(role, format!(" ({note})"));
        match *kind {
            NodeKind::Form { .. } if matches!(term.shape, Shape::App(..)) => Line::of(Role::Keyword, "app"),
            NodeKind::Form { first_binder } => {
                let mut numbers =
                    term.shape.binder_numbers().into_iter().map(|number| (first_binder + number) as u64);
                self.flat(&term.map_parts(|_, part| {
                    *part.term = Term::placeholder(Placeholder::Hole);
                    for (binder, number) in part.binders.iter_mut().zip(&mut numbers) {
                        Rc::make_mut(binder).name =
                            Symbol::new(&format!("{}{}", binder.name, superscript(number)));
                    }
                }))
            }
            // `s` and `z` would pass for variables.
            NodeKind::Constant if matches!(self.flat(term).to_string().as_bytes(), [b'a'..=b'z']) => {
                noted(say.is_constant(), Role::Dim)
            }
            NodeKind::Constant => self.flat(term),
            NodeKind::Bound { binder } => self.flat(term).and(Role::Text, superscript(binder as u64)),
            NodeKind::Declared => noted(say.is_declared(), Role::Dim),
            NodeKind::Free => noted(say.is_free(), Role::Key),
            NodeKind::LeftOut => Line::of(Role::Dim, "…"),
        }
    }
}

/// `FV = {y, w}`
pub fn free_variables(tree: &SyntaxTree) -> Line {
    let names = Line::joined(tree.free.iter().map(|name| Line::of(Role::Key, name.as_str())), ", ");
    let set = names.map_or(Line::of(Role::Text, "∅"), |names| {
        Line::of(Role::Text, "{").then(names).and(Role::Text, "}")
    });
    Line::of(Role::Text, "FV = ").then(set)
}

impl TreeLayout {
    /// `labels` are those of the tree's rows.
    pub fn of(tree: &SyntaxTree, labels: impl Iterator<Item = Line>, charset: Charset) -> TreeLayout {
        let placed = |(label, level): (Line, usize)| PlacedNode {
            label: label.spelt(charset),
            level,
            centre: 0,
            children: Vec::new(),
        };
        let mut nodes: Vec<PlacedNode> =
            labels.zip(tree.rows.iter().map(|row| row.level)).map(placed).collect();
        // Going backward, each subtree gets its width, and its left edge within its parent's.
        let (mut widths, mut lefts, mut roots) =
            (vec![0; nodes.len()], vec![0; nodes.len()], Vec::<usize>::new());
        for index in (0..nodes.len()).rev() {
            let first = roots.partition_point(|&root| nodes[root].level <= nodes[index].level);
            let children: Vec<usize> = roots.drain(first..).rev().collect();
            let mut right = 0;
            for &child in &children {
                (lefts[child], right) = (right, right + widths[child] + GAP);
            }
            let centre_of =
                |child: Option<&usize>| child.map_or(0, |&child| lefts[child] + nodes[child].centre);
            let (middle, own) =
                ((centre_of(children.first()) + centre_of(children.last())) / 2, nodes[index].label.width());
            let shift = (own / 2).saturating_sub(middle);
            children.iter().for_each(|&child| lefts[child] += shift);
            widths[index] = (right + shift).saturating_sub(GAP).max(middle + shift + own.div_ceil(2));
            (nodes[index].centre, nodes[index].children) = (middle + shift, children);
            roots.push(index);
        }
        for index in 0..nodes.len() {
            nodes[index].centre += lefts[index];
            nodes[index].children.iter().for_each(|&child| lefts[child] += lefts[index]);
        }
        let levels = nodes.iter().map(|node| node.level + 1).max().unwrap_or(0);
        TreeLayout { width: widths.first().copied().unwrap_or(0), levels, nodes }
    }

    /// A row for each level, and between them a row of branches.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines = vec![Line::default(); 2 * self.levels];
        let mut put = |row: usize, column, piece| {
            lines[row] = std::mem::take(&mut lines[row]).fitted(column).then(piece)
        };
        for node in &self.nodes {
            put(2 * node.level, node.centre - node.label.width() / 2, node.label.clone());
            let ends: Vec<usize> = node.children.iter().map(|&child| self.nodes[child].centre).collect();
            if let Some((&first, &last)) = ends.first().zip(ends.last()) {
                let glyph = |column| match (column == node.centre, ends.contains(&column)) {
                    _ if first == last => '│',
                    _ if column == first => '┌',
                    _ if column == last => '┐',
                    (true, true) => '┼',
                    (true, false) => '┴',
                    (false, true) => '┬',
                    (false, false) => '─',
                };
                put(
                    2 * node.level + 1,
                    first,
                    Line::of(Role::Dim, (first..=last).map(glyph).collect::<String>()),
                );
            }
        }
        lines.pop();
        lines
    }
}
