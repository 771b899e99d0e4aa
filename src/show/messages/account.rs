//! A claim link by link, in lines and words alone, so that it can be worked out in another thread than the screen's.

use crate::base::limits::shown;
use crate::lang::{Claim, Relation, Sign, Strategy, Term};
use crate::show::{ChainRow, Diagnostic, Line, Locale, Objection, Role, SequencePrinter};
use crate::syntax::Span;
use crate::verify::{Evidence, Grade, Mistake, Neighbour, Refutation, Report, Step, Verdict, Verifier};

pub struct Account {
    pub grade: Grade,
    pub first: Line,
    pub links: Vec<LinkAccount>,
    /// What is said at its last term.
    pub conclusion: Line,
    /// The part of the text that makes it false.
    pub wrong: Option<Span>,
}

pub struct LinkAccount {
    /// There is none if it was not checked.
    pub grade: Option<Grade>,
    pub relation: Relation,
    pub rules: String,
    pub to: Line,
    /// If it takes a step: the term before with its redex marked, and where that redex is written.
    pub redex: Option<(Line, Span)>,
    pub sentence: Line,
    pub reasons: Reasons,
}

pub enum Reasons {
    Rows(Vec<ChainRow>),
    RightStep { heading: Line, from: Line, to: Line },
}

impl Account {
    /// `holding` is a flag under which a false claim would hold.
    pub fn of(
        claim: &Claim,
        report: &Report,
        holding: Option<Neighbour>,
        verifier: &Verifier,
        say: Locale,
    ) -> Account {
        let program = &verifier.rewriter.program;
        let printer =
            SequencePrinter::new(&verifier.rewriter, program.global_scope_of(claim.first.id()), say);
        let (verdicts, mut reason, mut wrong) = match report {
            Report::Misjudged(error) => {
                (&[][..], Some(Diagnostic::of(say, error, program.notation).summary()), Some(error.span))
            }
            Report::Undecided(doubt) => (&[][..], Some(printer.doubt(doubt)), None),
            Report::Chain { verdicts, .. } => (&verdicts[..], None, None),
        };
        let joined = program.guesses.joined_line.filter(|line| claim.span.contains(line.start));
        let remedy = holding
            .map(|neighbour| format!(". {}", say.holds_with(on_the_screen(neighbour))))
            .or(joined.map(|line| format!("; {}", say.read_as_one_term(program.source.line_of(line.start)))))
            .unwrap_or_default();
        let mut links = Vec::new();
        for (index, (from, link)) in claim.terms().zip(&claim.links).enumerate() {
            let account = printer.unchecked(link, reason.as_deref());
            links.push(match verdicts.get(index) {
                None => account,
                Some(Verdict::Holds(evidence)) => printer.held(account, from, evidence),
                Some(Verdict::Undecided(doubt)) => account.graded(Grade::Undecided, &printer.doubt(doubt)),
                Some(Verdict::False(refutation)) => {
                    let Objection { diagnostic, rows } =
                        printer.objection(refutation, link, verifier.strategy);
                    let account = account.graded(Grade::False, &(diagnostic.summary() + &remedy));
                    (reason, wrong) = (Some(diagnostic.summary()), Some(diagnostic.span));
                    printer.refuted(
                        LinkAccount { reasons: Reasons::Rows(rows), ..account },
                        from,
                        refutation,
                        verifier.strategy,
                    )
                }
            });
        }
        let mut first = printer.term(&claim.first);
        if let Some(claimed) = &claim.claimed {
            let last = links.last_mut().map_or(&mut first, |link| &mut link.to);
            *last = std::mem::take(last).and(Role::Dim, " : ").then(printer.printer.type_line(claimed));
        }
        let reason = reason.map(|reason| Line::sentence(Role::Text, &format!(": {reason}{remedy}")));
        let conclusion = say.conclusion(report).then(reason.unwrap_or_default());
        Account { grade: report.grade(), first, links, conclusion, wrong }
    }

    /// The first of its terms from which a link does not hold or, if the fault is in no link, its last.
    pub fn fault(&self) -> Option<usize> {
        let at_fault = self.links.iter().position(|link| link.grade == Some(self.grade));
        (self.grade != Grade::Holds).then(|| at_fault.unwrap_or(self.links.len()))
    }

    /// What is said at its term number `index`.
    pub fn sentence(&self, index: usize) -> &Line {
        self.links.get(index).map_or(&self.conclusion, |link| &link.sentence)
    }
}

impl LinkAccount {
    fn graded(self, grade: Grade, sentence: &str) -> LinkAccount {
        LinkAccount { grade: Some(grade), sentence: grade.before_sentence(sentence), ..self }
    }
}

impl SequencePrinter<'_> {
    /// As it is written. `reason` is what has gone wrong before it.
    fn unchecked(&self, (sign, to): &(Sign, Term), reason: Option<&str>) -> LinkAccount {
        LinkAccount {
            grade: None,
            relation: sign.relation,
            rules: sign.rules.iter().map(|name| name.as_str()).collect::<Vec<_>>().join(", "),
            to: self.term(to),
            redex: None,
            sentence: Line::sentence(Role::Text, &self.say.not_checked(reason.unwrap_or_default())),
            reasons: Reasons::Rows(Vec::new()),
        }
    }

    fn held(&self, mut account: LinkAccount, from: &Term, evidence: &Evidence) -> LinkAccount {
        let (say, quoted) = (self.say, |term| self.term(term).cut(shown::EXCERPT_COLUMNS).quotable());
        let sentence = match evidence {
            Evidence::Step(step) => {
                (account.rules, account.redex) = (self.rules(step), Some(self.redex_of(step, from)));
                say.step_is_right(self.axiom(step), quoted(&step.redex.focus), quoted(&step.result))
            }
            Evidence::Steps(count) => {
                account.rules = say.steps_taken(count);
                say.steps_are_right(count)
            }
            Evidence::Identity => say.is_the_same_term(),
            Evidence::Proof(proof) => {
                let mut rows = vec![ChainRow::First(Line::default())];
                self.add_chain(proof, &mut rows);
                let hidden = rows.drain(rows.len().min(shown::VIEWED_LINKS)..).count();
                rows.extend((hidden > 0).then(|| ChainRow::Note(say.links_left_out(hidden))));
                account.reasons = Reasons::Rows(rows);
                say.axioms_prove_it()
            }
        };
        account.graded(Grade::Holds, &sentence)
    }

    fn refuted(
        &self,
        mut account: LinkAccount,
        from: &Term,
        refutation: &Refutation,
        strategy: Strategy,
    ) -> LinkAccount {
        if let Refutation::WrongStep(mistake, right) = refutation {
            if let Mistake::OtherRedex(taken) = mistake {
                account.redex = Some(self.redex_of(taken, from));
            }
            if let Some(right) = right {
                let heading = Grade::Holds
                    .marked(self.right_step(strategy))
                    .and(Role::Rule, format!(" {}", self.rules(right)));
                account.reasons = Reasons::RightStep {
                    heading,
                    from: self.with_redex(&right.redex),
                    to: self.term(&right.after()),
                };
            }
        }
        account
    }

    /// One that is inside a declared name counts as written where all of `from` is.
    fn redex_of(&self, step: &Step, from: &Term) -> (Line, Span) {
        let written = step.redex.focus.origin().map(|origin| self.rewriter.program[origin].span());
        (
            self.with_redex(&step.redex),
            written.filter(|span| from.span().contains(span.start)).unwrap_or(from.span()),
        )
    }
}

/// The debugger can change its strategy without being started again.
fn on_the_screen(neighbour: Neighbour) -> String {
    match neighbour {
        Neighbour::Strategy(strategy) => format!(":strategy {strategy}"),
        Neighbour::Names(_) | Neighbour::Rule(_) => neighbour.to_string(),
    }
}
