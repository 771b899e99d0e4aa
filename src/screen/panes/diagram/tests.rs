//! The arrows are followed as a reader would, glyph by glyph, and held against the state.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::base::{Limits, Slice};
use crate::debugger::{Author, Command, Debugger, Motion, View, ViewData};
use crate::history::Snapshot;
use crate::lang::{Scope, Semantics, Strategy};
use crate::machine::Value;
use crate::screen::box_positions::BoxPositions;
use crate::syntax::Notation;
use crate::testing::{choices, config, launch, program_in};
use crate::trees::{Content, Node};

const CONTINUATIONS: &str =
    "let rec f (n:Nat) (k:Nat->Nat) : Nat = ifz n then k 0 else f (n-1) (fun (r:Nat) -> k (r+n));
    f 8 (fun (r:Nat) -> r)";

type Point = (usize, usize);

/// Left, right, up and down, each with the glyphs that leave a cell that way.
const WAYS: [((isize, isize), &str); 4] =
    [((-1, 0), "─╮╯┬┴┤┼"), ((1, 0), "─╭╰┬┴├┼"), ((0, -1), "│╰╯┴├┤┼"), ((0, 1), "│╭╮┬├┤┼")];

/// The heads that the wire at `tail` leads to, within the columns of its `gap`.
fn heads(grid: &[Vec<char>], gap: &Range<usize>, tail: Point) -> Vec<Point> {
    let glyph = |(x, y): Point| grid.get(y).and_then(|row| row.get(x)).copied().filter(|_| gap.contains(&x));
    let (mut pending, mut seen, mut heads) = (vec![tail], vec![tail], Vec::new());
    while let Some(at) = pending.pop() {
        let here = glyph(at).unwrap();
        if "◀►".contains(here) {
            heads.push(at);
        }
        for (way, &((across, down), _)) in
            WAYS.iter().enumerate().filter(|(_, (_, glyphs))| glyphs.contains(here))
        {
            let step = |(x, y): Point| (x.wrapping_add_signed(across), y.wrapping_add_signed(down));
            // A wire that goes up or down passes under one that crosses it.
            let mut ahead = std::iter::successors(Some(step(at)), |&next| Some(step(next)));
            let next = ahead.find(|&next| down == 0 || glyph(next) != Some('─')).unwrap();
            let joins = |c: char| WAYS[way ^ 1].1.contains(c) || down == 0 && "◀►".contains(c);
            if glyph(next).is_some_and(joins) && !seen.contains(&next) {
                seen.push(next);
                pending.push(next);
            }
        }
    }
    heads
}

/// What a node stands on, by its own environment or value. A function under dynamic scope stands on nothing.
fn owed(node: &Node, scope: Scope) -> Option<Option<NodeId>> {
    let env = match &node.content {
        Content::Environment(env, _) => &env.cell(0).unwrap().outer,
        Content::Code(Value::Closure(..)) if scope == Scope::Dynamic => return None,
        Content::Code(Value::Rest(rest)) => &rest.env,
        Content::Code(value) => value.code().unwrap().1,
    };
    Some(trees::cell_id(env).map(NodeId::Environment))
}

/// Gives the number of arrows.
fn check(picture: &Picture, scope: Scope) -> usize {
    let text: Vec<String> = picture.lines().iter().map(Line::to_string).collect();
    let (grid, shown): (Vec<Vec<char>>, _) =
        (text.iter().map(|row| row.chars().collect()).collect(), text.join("\n"));
    let mut arrows = 0;
    for (one, node) in picture.boxes.iter().filter_map(|one| Some((one, one.node?))) {
        let left = picture.columns.left(one.column);
        let reached = heads(&grid, &(left..left + GAP), (left + GAP - 1, one.tail_row())).into_iter().map(
            |(_, row)| {
                let mut beside =
                    picture.boxes.iter().filter(|target| target.column == one.column.saturating_sub(1));
                beside.find(|target| target.rows().contains(&row)).unwrap().id
            },
        );
        let wanted = owed(node, scope);
        assert_eq!(reached.collect::<Vec<_>>(), Vec::from_iter(wanted), "{:?}\n{shown}", node.id);
        arrows += usize::from(wanted.is_some());
    }
    arrows
}

/// Checks each picture of a run, as it is stepped through. Gives the most arrows that one had.
fn check_run(start: Snapshot, width: usize, stride: u64) -> usize {
    let (mut debugger, look) =
        (Debugger::new(start, Limits { steps: 300, ..Limits::default() }), launch().look);
    let (mut positions, mut most) = (BoxPositions::default(), 0);
    let mut command = Command::View(View::Diagram);
    while !debugger.is_at_end() {
        debugger.execute(command, Author::User).ok().unwrap();
        debugger.work(&Slice::endless()).and_then(|()| debugger.do_chores(&Slice::endless())).unwrap();
        let Ok(ViewData::Diagram(machine, state, found)) = debugger.view_data() else { panic!() };
        let (run, columns) = (&debugger.moment().now, Columns::new(machine, usize::MAX, width));
        let drawing = Drawing { look: &look, run, machine, state, columns, path: None, joined: None };
        let picture = Picture::of(found, &drawing, 40, &mut positions);
        assert!(
            picture.boxes.iter().any(|one| one.node.is_some_and(Node::is_current))
                || state.env.cell(0).is_none()
        );
        most = most.max(check(&picture, machine.semantics.scope));
        command = Command::Move(Motion::Step, stride);
    }
    most
}

#[test]
fn a_chain_of_continuations_keeps_its_wires_apart() {
    for (width, stride) in [(78, 1), (138, 1), (138, 113)] {
        assert!(check_run(crate::testing::start(CONTINUATIONS), width, stride) >= 15);
    }
}

#[test]
fn environments_that_are_folded_at_the_left_stay_apart() {
    let text = "let mk (k:Nat) = fun (u:Nat) -> u + k in let a = mk 1 in let b = mk 2 in let c = b in let d = a in a (b (d 0))";
    assert!(check_run(crate::testing::start(text), 98, 1) >= 6);
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_wire_leads_where_the_state_says(
        choices in choices(),
        notation in select(vec![Notation::Fd4, Notation::Plp, Notation::Curry]),
        strategy in select(vec![Strategy::Value, Strategy::Name]),
        scope in select(vec![Scope::Lexical, Scope::Lexical, Scope::Dynamic, Scope::Recursive]),
        width in 40..160_usize,
        stride in 1..6_u64,
    ) {
        let program = program_in(Some(notation), &choices.program(notation));
        let semantics = Semantics { strategy, scope, ..Semantics::usual(notation) };
        check_run(Snapshot::start(&program, &semantics).ok().unwrap(), width, stride);
    }
}
