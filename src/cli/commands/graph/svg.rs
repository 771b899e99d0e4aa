//! A reduction graph as a picture. `dagre` says where the boxes and the arrows go.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::{LabelPos, Point};
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, Ranker};
use unicode_width::UnicodeWidthStr;

use super::drawing::{Arrow, BoxKind, CYCLE_INK, Drawing, INK, NORMAL_PAPER, TermBox};
use crate::screen::picture::{FONTS, escaped};
use crate::show::Line;

/// The width and the height of a character, and the space around the text of a box.
const CELL: (f64, f64) = (9.0, 19.0);
const PADDING: f64 = 8.0;
const MARGIN: f64 = 16.0;

pub fn of(drawing: &Drawing) -> String {
    let layout = laid_out(drawing);
    let (mut shapes, mut corner) = (String::new(), Point::new(0.0, 0.0));
    let mut reach = |x: f64, y: f64| corner = Point::new(corner.x.max(x + MARGIN), corner.y.max(y + MARGIN));
    for arrow in &drawing.arrows {
        let Some(placed) = layout.edge(&arrow.from.to_string(), &arrow.to.to_string(), None) else {
            continue;
        };
        placed.points.iter().for_each(|point| reach(point.x, point.y));
        reach(placed.x.unwrap_or_default() + placed.width / 2.0, 0.0);
        shapes += &drawn_arrow(arrow, placed);
    }
    for (id, term) in drawing.boxes.iter().enumerate() {
        let Some(placed) = layout.node(&id.to_string()) else { continue };
        let centre = Point::new(placed.x.unwrap_or_default(), placed.y.unwrap_or_default());
        reach(centre.x + placed.width / 2.0, centre.y + placed.height / 2.0);
        shapes += &drawn_box(term, centre);
    }
    let head = |id, ink| {
        format!(
            "<marker id=\"{id}\" viewBox=\"0 0 10 10\" refX=\"10\" refY=\"5\" markerUnits=\"userSpaceOnUse\" markerWidth=\"10\" \
             markerHeight=\"10\" orient=\"auto\"><path d=\"M0 0L10 5L0 10z\" fill=\"{ink}\"/></marker>"
        )
    };
    let (width, height, heads) =
        (corner.x.ceil(), corner.y.ceil(), head("step", INK) + &head("cycle", CYCLE_INK));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{FONTS}\" font-size=\"15\" text-anchor=\"middle\" fill=\"{INK}\">\n<defs>{heads}</defs>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{shapes}</svg>\n"
    )
}

fn laid_out(drawing: &Drawing) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (id, term) in drawing.boxes.iter().enumerate() {
        let (width, height) = size_of(term);
        graph.set_node(id.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    for Arrow { from, to, label, .. } in &drawing.arrows {
        let width = label.width() as f64 * CELL.0 + PADDING;
        let label = EdgeLabel { width, height: CELL.1, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(from.to_string(), to.to_string(), Some(label), None);
    }
    let options = LayoutOptions {
        nodesep: 30.0,
        ranksep: 44.0,
        marginx: MARGIN,
        marginy: MARGIN,
        ranker: Ranker::TightTree,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));
    graph
}

fn size_of(TermBox { lines, note, .. }: &TermBox) -> (f64, f64) {
    let columns =
        lines.iter().map(Line::width).chain(note.iter().map(|note| note.width())).max().unwrap_or(0);
    let rows = lines.len() + note.iter().len();
    (columns as f64 * CELL.0 + 2.0 * PADDING, rows as f64 * CELL.1 + 2.0 * PADDING)
}

fn drawn_box(term: &TermBox, centre: Point) -> String {
    let (width, height) = size_of(term);
    let (left, top) = (centre.x - width / 2.0, centre.y - height / 2.0);
    let look = match term.kind {
        BoxKind::Plain => format!("fill=\"#fff\" stroke=\"{INK}\""),
        BoxKind::Normal => format!("fill=\"{NORMAL_PAPER}\" stroke=\"{INK}\" stroke-width=\"3\""),
        BoxKind::OnCycle => format!("fill=\"#fff\" stroke=\"{CYCLE_INK}\" stroke-width=\"2\""),
        BoxKind::GoesOn => format!("fill=\"#fff\" stroke=\"{INK}\" stroke-dasharray=\"5\""),
    };
    let rows = term
        .lines
        .iter()
        .map(|line| (line.to_string(), ""))
        .chain(term.note.clone().map(|note| (note, " font-style=\"italic\"")));
    let rows = rows.zip(0..).map(|((text, face), row)| {
        text_at(&text, Point::new(centre.x, top + PADDING + (f64::from(row) + 0.5) * CELL.1), face)
    });
    format!(
        "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width}\" height=\"{height}\" rx=\"6\" {look}/>{}\n",
        rows.collect::<String>()
    )
}

/// The corners of its route are rounded off, and its label covers it.
fn drawn_arrow(arrow: &Arrow, placed: &EdgeLabel) -> String {
    let [first, .., last] = &placed.points[..] else { return String::new() };
    let bends: Vec<[Point; 3]> = placed
        .points
        .windows(3)
        .map(|bend| [halfway(&bend[0], &bend[1]), bend[1].clone(), halfway(&bend[1], &bend[2])])
        .collect();
    let curves = bends.iter().map(|[from, by, to]| {
        format!("L{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}", from.x, from.y, by.x, by.y, to.x, to.y)
    });
    let path =
        format!("M{:.1} {:.1}{}L{:.1} {:.1}", first.x, first.y, curves.collect::<String>(), last.x, last.y);
    let (ink, width, head) = if arrow.is_on_cycle { (CYCLE_INK, 2, "cycle") } else { (INK, 1, "step") };
    let middle = bends
        .get(bends.len() / 2)
        .map_or(halfway(first, last), |[from, by, to]| halfway(&halfway(from, to), by));
    let halo = format!(" fill=\"{ink}\" stroke=\"#fff\" stroke-width=\"6\" paint-order=\"stroke\"");
    let label = text_at(&arrow.label, middle, &halo);
    format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"{ink}\" stroke-width=\"{width}\" marker-end=\"url(#{head})\"/>{label}\n"
    )
}

fn halfway(from: &Point, to: &Point) -> Point {
    Point::new((from.x + to.x) / 2.0, (from.y + to.y) / 2.0)
}

fn text_at(text: &str, centre: Point, attributes: &str) -> String {
    let (x, baseline, length) = (centre.x, centre.y + 5.0, text.width() as f64 * CELL.0);
    format!(
        "<text x=\"{x:.1}\" y=\"{baseline:.1}\" textLength=\"{length}\"{attributes}>{}</text>",
        escaped(text)
    )
}
