//! The stages of an inference, as rows of text.

use crate::base::limits::shown;
use crate::lang::{Equation, Inference, Program, Step, Typing, UnificationRule};
use crate::show::{Charset, Line, Locale, Printer, Role};

const NODES: u32 = 300;
const RULE_WIDTH: usize = "Occurs-Check  ".len();

pub enum InferenceRow {
    Heading(String),
    /// With the name of the rule that it shows, if it does.
    Entry(Option<UnificationRule>, Line),
    Failure(String),
}

impl InferenceRow {
    pub fn all(inference: &Inference, program: &Program, say: Locale) -> Vec<InferenceRow> {
        use InferenceRow::{Entry, Failure, Heading};
        let printer = Printer::new(program, NODES).with_unknowns();
        let mut rows = vec![Heading(say.inference_term()), Entry(None, printer.typed(&inference.question))];
        rows.push(Heading(say.inference_equations()));
        rows.extend(
            inference.equations.iter().map(|equation| Entry(None, printer.equation(equation, " = "))),
        );
        rows.extend(inference.equations.is_empty().then(|| Entry(None, Line::of(Role::Dim, "{}"))));
        rows.extend((!inference.steps.is_empty()).then(|| Heading(say.inference_unification())));
        for step in &inference.steps {
            let sign = if step.rule == UnificationRule::Elim { " := " } else { " = " };
            rows.push(Entry(Some(step.rule), printer.equation(&step.equation, sign)));
            rows.push(match step.rule {
                UnificationRule::Clash => Failure(say.inference_clash()),
                UnificationRule::OccursCheck => Failure(say.inference_occurs()),
                UnificationRule::Delete
                | UnificationRule::Decompose
                | UnificationRule::Swap
                | UnificationRule::Elim => Entry(None, printer.left_by(step)),
            });
        }
        rows.extend(
            inference
                .answer
                .iter()
                .flat_map(|answer| [Heading(say.inference_answer()), Entry(None, printer.typed(answer))]),
        );
        rows
    }

    /// A long entry goes on under itself.
    pub fn lines(self, width: usize, charset: Charset) -> Vec<Line> {
        let margin = if width < 4 * RULE_WIDTH { 2 } else { RULE_WIDTH };
        let (rule, body) = match self {
            InferenceRow::Heading(text) => {
                return Line::of(Role::Keyword, text).spelt(charset).wrapped(width, 3);
            }
            InferenceRow::Entry(rule, line) => (rule, line),
            InferenceRow::Failure(text) => (None, Line::of(Role::Error, format!("✗ {text}"))),
        };
        let name = rule.map(|rule| {
            Line::of(if rule.is_failure() { Role::Error } else { Role::Rule }, format!("{rule} "))
        });
        let name = name.unwrap_or_default();
        let opening = name.clone().fitted(margin.max(name.width()));
        let blank = Line::default().fitted(opening.width());
        let lines = body
            .spelt(charset)
            .wrapped(width.saturating_sub(opening.width()).max(10), shown::INFERENCE_LINE_ROWS);
        [opening]
            .into_iter()
            .chain(std::iter::repeat(blank))
            .zip(lines)
            .map(|(opening, line)| opening.then(line))
            .collect()
    }
}

impl Printer<'_> {
    fn typed(&self, typing: &Typing) -> Line {
        let entries = typing
            .context
            .iter()
            .map(|(name, assumed)| Line::of(Role::Text, format!("{name} : ")).then(self.type_line(assumed)));
        let context =
            Line::joined(entries, ", ").map_or_else(Line::default, |line| line.and(Role::Text, " "));
        context
            .and(Role::Dim, "⊢ ")
            .then(self.flat(&typing.term))
            .and(Role::Dim, " : ")
            .then(self.type_line(&typing.found))
    }

    fn equation(&self, Equation(left, right): &Equation, sign: &str) -> Line {
        self.type_line(left).and(Role::Text, sign).then(self.type_line(right))
    }

    fn left_by(&self, step: &Step) -> Line {
        let equations = step.left.iter().map(|equation| self.equation(equation, " = ").to_string());
        let all: Vec<String> = equations.chain((step.more > 0).then(|| "…".into())).collect();
        Line::of(Role::Dim, format!("{{{}}}", all.join(",  ")))
    }
}
