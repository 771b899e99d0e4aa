//! Random well-typed programs, as text, in each typed notation.

use proptest::prelude::*;

use crate::syntax::{Construct, Notation};

/// The bytes that decide a program. When they run out every choice is the simplest, so they shrink well.
#[derive(Clone, Debug)]
pub struct Choices(Vec<u8>);

#[derive(Clone, PartialEq)]
enum Ty {
    Nat,
    Bool,
    Arrow(Box<Ty>, Box<Ty>),
    Product(Box<Ty>, Box<Ty>),
}

struct Generator<'a> {
    notation: Notation,
    choices: std::slice::Iter<'a, u8>,
    scope: Vec<(&'static str, Ty)>,
}

/// Few, so that they shadow one another.
const NAMES: [&str; 4] = ["x", "y", "f", "g"];

pub fn choices() -> impl Strategy<Value = Choices> {
    prop::collection::vec(any::<u8>(), 0..300).prop_map(Choices)
}

impl Choices {
    /// Some declared functions, then a bare term that is a number.
    pub fn program(&self, notation: Notation) -> String {
        let mut generator = Generator { notation, choices: self.0.iter(), scope: Vec::new() };
        let mut text = String::new();
        for _ in 0..generator.pick(3) {
            let (name, domain, range) = (generator.name(), generator.ty(1), generator.ty(1));
            text += &format!("let {name} = {};\n", generator.function(&domain, &range, 4));
            generator.scope.push((name, arrow(domain, range)));
        }
        text + &generator.term(&Ty::Nat, 5)
    }
}

fn arrow(domain: Ty, range: Ty) -> Ty {
    Ty::Arrow(Box::new(domain), Box::new(range))
}

impl Generator<'_> {
    fn pick(&mut self, options: usize) -> usize {
        self.choices.next().map_or(0, |&byte| usize::from(byte) % options)
    }

    fn name(&mut self) -> &'static str {
        NAMES[self.pick(NAMES.len())]
    }

    fn has(&self, construct: Construct) -> bool {
        self.notation.has(construct)
    }

    fn ty(&mut self, depth: u32) -> Ty {
        match self.pick(6) {
            3 if self.has(Construct::Booleans) => Ty::Bool,
            4 if depth > 0 && self.has(Construct::Pairs) => {
                Ty::Product(Box::new(self.ty(depth - 1)), Box::new(self.ty(depth - 1)))
            }
            4 | 5 if depth > 0 => arrow(self.ty(depth - 1), self.ty(depth - 1)),
            _ => Ty::Nat,
        }
    }

    fn with(&mut self, name: &'static str, ty: &Ty, inside: impl FnOnce(&mut Self) -> String) -> String {
        self.scope.push((name, ty.clone()));
        let text = inside(self);
        self.scope.pop();
        text
    }

    fn term(&mut self, ty: &Ty, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty) };
        let text = match self.pick(10) {
            0 => self.leaf(ty),
            1 | 2 => {
                let domain = self.ty(1);
                format!(
                    "{} {}",
                    self.term(&arrow(domain.clone(), ty.clone()), depth),
                    self.term(&domain, depth)
                )
            }
            3 => {
                let (name, bound) = (self.name(), self.ty(2));
                format!(
                    "let {name} = {} in {}",
                    self.term(&bound, depth),
                    self.with(name, &bound, |this| this.term(ty, depth))
                )
            }
            4 => self.branch(ty, depth),
            5 if self.has(Construct::Pairs) => {
                let other = self.ty(1);
                format!("Proj2 {}", self.term(&Ty::Product(Box::new(other), Box::new(ty.clone())), depth))
            }
            6 if self.has(Construct::Binders) => self.countdown(ty, depth),
            _ => self.introduction(ty, depth),
        };
        format!("({text})")
    }

    fn leaf(&mut self, ty: &Ty) -> String {
        let visible = |name: &&str| {
            self.scope.iter().rfind(|(bound, _)| bound == name).is_some_and(|(_, found)| found == ty)
        };
        let names: Vec<&str> = NAMES.into_iter().filter(visible).collect();
        match ty {
            _ if !names.is_empty() && self.pick(4) < 3 => names[self.pick(names.len())].into(),
            Ty::Nat => ["0", "1", "2", "3", "5", "18446744073709551615"][self.pick(6)].into(),
            Ty::Bool => ["true", "false"][self.pick(2)].into(),
            _ => format!("({})", self.introduction(ty, 0)),
        }
    }

    fn branch(&mut self, ty: &Ty, depth: u32) -> String {
        if self.has(Construct::Prefix) {
            let (number, zero, name) = (self.term(&Ty::Nat, depth), self.term(ty, depth), self.name());
            return format!(
                "ifz({number}, {zero}, {name}, {})",
                self.with(name, &Ty::Nat, |this| this.term(ty, depth))
            );
        }
        let (word, test) = if self.has(Construct::Booleans) { ("if", Ty::Bool) } else { ("ifz", Ty::Nat) };
        format!(
            "{word} {} then {} else {}",
            self.term(&test, depth),
            self.term(ty, depth),
            self.term(ty, depth)
        )
    }

    /// A recursion of two parameters that is sure to end, in the sugar of `fd4`.
    fn countdown(&mut self, ty: &Ty, depth: u32) -> String {
        let less = if self.has(Construct::Minus) { "n - 1" } else { "subt n 1" };
        let (name, count, start) = (self.name(), self.pick(5), self.term(ty, depth));
        let [next, after] = [(); 2].map(|()| self.with(name, ty, |this| this.term(ty, depth.min(2))));
        let (result, again) = (written(ty), format!("go ({less}) {next}"));
        let again = if self.pick(2) == 0 { again } else { format!("let {name} = {again} in {after}") };
        format!(
            "let rec go (n : Nat) ({name} : {result}) : {result} = ifz n then {name} else {again} in go {count} {start}"
        )
    }

    fn introduction(&mut self, ty: &Ty, depth: u32) -> String {
        let nat = |this: &mut Self| this.term(&Ty::Nat, depth);
        match (ty, self.notation, self.pick(4)) {
            (Ty::Arrow(domain, range), _, 3) if self.notation != Notation::Stlc => {
                self.recursive(domain, range, depth)
            }
            (Ty::Arrow(domain, range), ..) => self.function(domain, range, depth),
            (Ty::Product(a, b), ..) => format!("<{}, {}>", self.term(a, depth), self.term(b, depth)),
            (Ty::Bool, Notation::Stlc, _) => format!("isZero({})", nat(self)),
            (Ty::Bool, ..) => format!("Eq? {} {}", nat(self), nat(self)),
            (_, Notation::Fd4, 0) => format!("print \"a\\t\\\"\\27\\49\" {}", nat(self)),
            (_, Notation::Fd4, 1) => format!("{} - {}", nat(self), nat(self)),
            (_, Notation::Pcf0, pick) => format!("{} {} {}", ["add", "subt"][pick % 2], nat(self), nat(self)),
            (_, Notation::Stlc, pick) => format!("{}({})", ["succ", "pred"][pick % 2], nat(self)),
            (_, Notation::Curry, _) => format!("s({})", nat(self)),
            _ => format!("{} + {}", nat(self), nat(self)),
        }
    }

    fn function(&mut self, domain: &Ty, range: &Ty, depth: u32) -> String {
        let name = self.name();
        let body = self.with(name, domain, |this| this.term(range, depth));
        match self.notation {
            Notation::Fd4 | Notation::Pcf0 => format!("fun ({name} : {}) -> {body}", written(domain)),
            Notation::Curry => format!("λ{name}. {body}"),
            _ => format!("λ{name}:{}. {body}", written(domain)),
        }
    }

    fn recursive(&mut self, domain: &Ty, range: &Ty, depth: u32) -> String {
        let (own, whole) = (self.name(), arrow(domain.clone(), range.clone()));
        let function = self.with(own, &whole, |this| this.function(domain, range, depth));
        match self.notation {
            Notation::Pcf => format!("fix (λ{own}:{}. {function})", written(&whole)),
            Notation::Curry => format!("fix({own}, {function})"),
            _ => function.replacen("fun", &format!("fix ({own} : {})", written(&whole)), 1),
        }
    }
}

fn written(ty: &Ty) -> String {
    match ty {
        Ty::Nat => "Nat".into(),
        Ty::Bool => "Bool".into(),
        Ty::Arrow(a, b) => format!("({} -> {})", written(a), written(b)),
        Ty::Product(a, b) => format!("({} * {})", written(a), written(b)),
    }
}
