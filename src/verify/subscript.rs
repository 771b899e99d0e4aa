//! The rules that a sign names, as in `→_{μ, β}` and `=_βη`. Case, punctuation and the alphabet do not count.

use strum::IntoEnumIterator;
use unicode_normalization::UnicodeNormalization;

use super::{Axiom, Doubt, Step};
use crate::base::Symbol;
use crate::lang::{Engine, Rule};
use crate::rewrite::names;
use crate::syntax::RuleNames;

const GREEK: [(char, &str); 8] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('η', "eta"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('ζ', "zeta"),
    ('π', "pi"),
];

impl Axiom {
    pub fn name(self, course: RuleNames) -> &'static str {
        match self {
            Axiom::Rule(rule) => names::axiom(course, rule),
            Axiom::SurjectivePairing => "sp",
        }
    }

    /// By the course's name for it, the thesis's, or that of the JSON formats.
    fn goes_by(self, name: &str, course: RuleNames) -> bool {
        [course, RuleNames::Puebla, RuleNames::Rosario].iter().any(|&course| plain(self.name(course)) == name)
    }
}

/// Whether the step uses each of these rules, from the outside in or from the inside out.
pub fn describes(rules: &[Symbol], course: RuleNames, step: &Step) -> bool {
    let congruences = names::congruences(course, &step.redex).flatten().map(Some);
    // `None` stands for the axiom.
    let used: Vec<Option<&str>> = [None].into_iter().chain(congruences).collect();
    let is = |claimed: &[String], used: Option<&str>| {
        claimed.iter().any(|name| used.map_or(step.axiom.goes_by(name, course), |used| plain(used) == *name))
    };
    let mut claimed: Vec<Vec<String>> = rules.iter().map(|&rule| alternatives(rule)).collect();
    // `reduce` writes `…` for the outer rules of a long list.
    claimed.retain(|names| *names != [""]);
    let appear_in = |used: &mut dyn Iterator<Item = &Option<&str>>| {
        let mut used = used;
        claimed.iter().all(|names| (&mut used).any(|&rule| is(names, rule)))
    };
    appear_in(&mut used.iter()) || appear_in(&mut used.iter().rev())
}

/// Which axioms a `↠` or an `=` may use: all of them, if it names none or says `ax`.
pub fn axioms(rules: &[Symbol], course: RuleNames) -> Result<impl Fn(Axiom) -> bool, Doubt> {
    let rewriting = Rule::iter().filter(|rule| rule.belongs_to(Engine::Rewriter));
    let all: Vec<Axiom> = rewriting.map(Axiom::Rule).chain([Axiom::SurjectivePairing]).collect();
    let mut named = if rules.is_empty() { all.clone() } else { Vec::new() };
    for &rule in rules {
        for name in alternatives(rule) {
            let meant: Vec<_> =
                all.iter().filter(|axiom| name == "ax" || axiom.goes_by(&name, course)).collect();
            if meant.is_empty() && !["alpha", "ref", "def"].contains(&name.as_str()) {
                return Err(Doubt::UnknownRule(rule));
            }
            named.extend(meant);
        }
    }
    Ok(move |axiom| named.contains(&axiom))
}

/// Greek letters side by side are so many rules.
fn alternatives(written: Symbol) -> Vec<String> {
    let letters: Option<Vec<String>> =
        written.as_str().nfkc().map(|c| spelt_out(c).map(String::from)).collect();
    letters.unwrap_or_else(|| vec![plain(written.as_str())])
}

fn plain(name: &str) -> String {
    let kept = name.nfkc().filter(|&c| c.is_alphanumeric() || c == '+');
    kept.map(|c| spelt_out(c).map_or_else(|| c.to_lowercase().to_string(), String::from)).collect()
}

fn spelt_out(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(greek, _)| *greek == letter).map(|(_, name)| *name)
}
