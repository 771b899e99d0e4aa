//! The readings that are one flag away. A claim that is false here may be right in the one that its author meant.

use std::cell::OnceCell;
use std::rc::Rc;

use strum::IntoEnumIterator;

use super::{Criteria, Grade, Verifier};
use crate::base::limits;
use crate::lang::{self, ExtraRule, LoadOptions, Program, Strategy};
use crate::syntax::{Names, Source};

#[derive(Clone, Copy)]
pub enum Neighbour {
    Names(Names),
    Rule(ExtraRule),
    Strategy(Strategy),
}

pub struct Neighbours {
    program: Rc<Program>,
    criteria: Criteria,
    /// What the program was read from, so that it can be read in other names.
    source: Source,
    options: LoadOptions,
    /// Each is made when it is first needed.
    verifiers: Vec<(Neighbour, OnceCell<Option<Verifier>>)>,
}

impl Neighbours {
    pub fn of(
        program: &Rc<Program>,
        criteria: Criteria,
        source: Source,
        options: &LoadOptions,
    ) -> Neighbours {
        let rules = ExtraRule::iter().filter(|rule| !criteria.extra.contains(rule)).map(Neighbour::Rule);
        let strategies =
            Strategy::iter().filter(|&strategy| strategy != criteria.strategy).map(Neighbour::Strategy);
        let all = Names::iter().map(Neighbour::Names).chain(strategies).chain(rules);
        let verifiers = all.map(|neighbour| (neighbour, OnceCell::new())).collect();
        let criteria = Criteria { steps: Some(limits::NEIGHBOUR_STEPS), ..criteria };
        let options = LoadOptions { notation: Some(program.notation), ..options.clone() };
        Neighbours { program: program.clone(), criteria, source, options, verifiers }
    }

    /// The first in which claim number `index` holds.
    pub fn where_holds(&self, index: usize) -> Option<Neighbour> {
        let takes_steps = self.program.claims[index].takes_steps();
        let mut relevant = self.verifiers.iter().filter(|(neighbour, _)| {
            takes_steps || matches!(neighbour, Neighbour::Names(_) | Neighbour::Rule(ExtraRule::Pred0))
        });
        let holding = relevant.find(|(neighbour, verifier)| {
            verifier.get_or_init(|| self.verifier(*neighbour)).as_ref().is_some_and(|verifier| {
                let claim = &verifier.rewriter.program.claims[index];
                let errors = &verifier.rewriter.program.type_errors;
                !errors.contains_key(&claim.first.id()) && verifier.check(claim).grade() == Grade::Holds
            })
        });
        holding.map(|(neighbour, _)| *neighbour)
    }

    fn verifier(&self, neighbour: Neighbour) -> Option<Verifier> {
        let (mut program, mut criteria) = (self.program.clone(), self.criteria.clone());
        match neighbour {
            Neighbour::Names(names) => {
                let options = LoadOptions { names: Some(names), ..self.options.clone() };
                program = lang::load_claims(self.source.clone(), &options).ok()?;
            }
            Neighbour::Rule(rule) => criteria.extra.push(rule),
            Neighbour::Strategy(strategy) => criteria.strategy = strategy,
        }
        (program.claims.len() == self.program.claims.len()).then(|| Verifier::new(&program, criteria))
    }
}

/// As the flag that chooses it.
impl std::fmt::Display for Neighbour {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Neighbour::Names(names) => write!(f, "--names {names}"),
            Neighbour::Rule(rule) => write!(f, "--rule {rule}"),
            Neighbour::Strategy(strategy) => write!(f, "--strategy {strategy}"),
        }
    }
}
