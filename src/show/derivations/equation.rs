//! The proof of an equation: as a chain with an axiom on each link, or as a derivation.

use crate::base::limits;
use crate::lang::{Nameless, Relation, Shape, Term, spelling};
use crate::show::{ChainRow, Judgement, Line, Role, SequencePrinter, Standing};
use crate::verify::{Proof, Step};

/// A derivation with more judgements is not drawn.
const JUDGEMENTS: usize = 2000;

/// `left = right`, by one rule from these premises.
struct Derivation {
    sides: [Term; 2],
    rule: &'static str,
    premises: Vec<Derivation>,
}

impl SequencePrinter<'_> {
    pub fn axiom(&self, step: &Step) -> &'static str {
        step.axiom.name(self.rewriter.program.notation.row().rule_names)
    }

    /// Goes on from the left side, which is the last of the `rows`, to the right. A step of the right side is read upward.
    pub fn add_chain(&self, proof: &Proof, rows: &mut Vec<ChainRow>) {
        let [left, right] = &proof.sides;
        let ((mut lines, mut rules), (mut upward, mut upward_rules)) = (self.side(left), self.side(right));
        let is_one_line = lines.last().map(Line::to_string) == upward.last().map(Line::to_string);
        if is_one_line && !(rules.is_empty() && upward_rules.is_empty()) {
            upward.pop();
        } else {
            upward_rules.push(self.bridge(&end_of(left), &end_of(right)));
        }
        lines.extend(upward.into_iter().rev());
        rules.extend(upward_rules.into_iter().rev());
        if let Some(ChainRow::First(last) | ChainRow::Link(.., last)) = rows.last_mut() {
            *last = lines[0].clone();
        }
        let links = rules
            .into_iter()
            .zip(lines.drain(1..))
            .map(|(rule, line)| ChainRow::Link(Relation::Equal, rule.into(), line));
        rows.extend(links);
        let hidden = [left, right].map(|(_, steps)| steps.len().saturating_sub(limits::SHOWN_EQUATIONS / 2));
        rows.extend(
            (hidden != [0, 0]).then(|| ChainRow::Note(self.say.links_left_out(hidden[0] + hidden[1]))),
        );
    }

    /// Its terms, and the rule between each two.
    fn side(&self, side: &(Term, Vec<Step>)) -> (Vec<Line>, Vec<&'static str>) {
        let (mut term, mut lines, mut rules) = (side.0.clone(), Vec::new(), Vec::new());
        for step in side.1.iter().take(limits::SHOWN_EQUATIONS / 2) {
            let (line, unfolded) = self.before_step(&term, &step.redex);
            lines.push(line);
            if let Some(unfolded) = unfolded {
                rules.push("def");
                lines.push(unfolded);
            }
            rules.push(self.axiom(step));
            term = step.after();
        }
        lines.push(self.term(&term));
        if side.1.len() > limits::SHOWN_EQUATIONS / 2 {
            lines.push(self.term(&end_of(side)));
            rules.push("…");
        }
        (lines, rules)
    }

    /// Why two terms that count as one are equal.
    fn bridge(&self, left: &Term, right: &Term) -> &'static str {
        let [one, other] = [left, right]
            .map(|term| Nameless::of(term, |_| None, limits::CLAIM_NODES).map(|form| form.bound_names));
        match () {
            _ if self.term(left).to_string() == self.term(right).to_string() => "ref",
            _ if one != other
                && spelling(left, limits::CLAIM_NODES) == spelling(right, limits::CLAIM_NODES) =>
            {
                "α"
            }
            _ => "def",
        }
    }

    /// There is none for a proof that is too long to draw.
    pub fn derivation(&self, proof: &Proof) -> Option<Vec<Judgement>> {
        let steps = proof.sides.iter().flat_map(|(_, steps)| steps);
        if steps.map(|step| 3 * step.redex.context.depth() + 2).sum::<usize>() > JUDGEMENTS {
            return None;
        }
        let [left, right] = &proof.sides;
        let way = |(first, steps): &(Term, Vec<Step>)| {
            let befores = [first.clone()].into_iter().chain(steps.iter().map(Step::after));
            befores.zip(steps).flat_map(|(before, step)| self.after(before, self.congruence(step))).collect()
        };
        let mut links: Vec<Derivation> = way(left);
        let met = [end_of(left), end_of(right)];
        let rule = self.bridge(&met[0], &met[1]);
        if rule != "ref" || left.1.is_empty() && right.1.is_empty() {
            links.push(Derivation { sides: met, rule, premises: Vec::new() });
        }
        links.extend(in_sequence(way(right)).map(|upward| {
            let [from, to] = upward.sides.clone();
            Derivation { sides: [to, from], rule: "sim", premises: vec![upward] }
        }));
        let (mut pending, mut judgements) = (vec![(0, in_sequence(links)?)], Vec::new());
        while let Some((level, Derivation { sides: [left, right], rule, premises })) = pending.pop() {
            let (subject, claim) = (self.term(&left), Line::of(Role::Dim, " = ").then(self.term(&right)));
            judgements.push(Judgement {
                level,
                rule,
                context: Line::default(),
                subject,
                claim,
                standing: Standing::Plain,
            });
            pending.extend(premises.into_iter().rev().map(|premise| (level + 1, premise)));
        }
        Some(judgements)
    }

    /// The axiom at the redex, and a congruence for each form around it, whose other parts are equal by ref.
    fn congruence(&self, step: &Step) -> Derivation {
        let sides = [step.redex.focus.clone(), step.result.clone()];
        let axiom = Derivation { sides, rule: self.axiom(step), premises: Vec::new() };
        let forms =
            step.redex.context.layers().filter(|layer| !matches!(layer.parent.shape, Shape::Global(..)));
        forms.fold(axiom, |inner, layer| {
            let sides = inner.sides.clone().map(|side| layer.parent.with_child(layer.index, side));
            let same = |part: &Term| Derivation {
                sides: [part.clone(), part.clone()],
                rule: "ref",
                premises: Vec::new(),
            };
            let mut premises: Vec<Derivation> = layer.parent.shape.children().map(same).collect();
            premises[layer.index] = inner;
            Derivation { sides, rule: "cong", premises }
        })
    }

    /// The derivation, preceded by the unfolding of any name that `before` has where it has a definition.
    fn after(&self, before: Term, derivation: Derivation) -> impl Iterator<Item = Derivation> {
        let rule = self.bridge(&before, &derivation.sides[0]);
        let unfolding =
            Derivation { sides: [before, derivation.sides[0].clone()], rule, premises: Vec::new() };
        Some(unfolding).filter(|_| rule != "ref").into_iter().chain([derivation])
    }
}

fn end_of((first, steps): &(Term, Vec<Step>)) -> Term {
    steps.last().map_or(first.clone(), Step::after)
}

/// Joined by tran, in halves, so that the tree stays low.
fn in_sequence(mut links: Vec<Derivation>) -> Option<Derivation> {
    if links.len() < 2 {
        return links.pop();
    }
    let second = in_sequence(links.split_off(links.len().div_ceil(2)))?;
    let first = in_sequence(links)?;
    Some(Derivation {
        sides: [first.sides[0].clone(), second.sides[1].clone()],
        rule: "tran",
        premises: vec![first, second],
    })
}
