//! Terms and types, in the notation and with the sugar that the user wrote.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use pretty::{Arena, DocAllocator};

use super::layout::{Doc, Note, render};
use super::{Line, Role};
use crate::base::{Nat, deep};
use crate::history::Snapshot;
use crate::lang::{
    BinOp, Binder, Mark, Program, Scope, Shape, Spelling, Sugar, Term, Test, Type, TypeKind, UnOp,
};
use crate::syntax::tree::{Brackets, Grouping, Recursion};
use crate::syntax::{Construct, Notation};

pub struct Printer<'a> {
    pub program: &'a Program,
    /// Past this many nodes, a term or a type is cut short with `…`. A marked part has its own allowance.
    nodes: u32,
    number: fn(&Nat) -> String,
    /// That of the run whose closures are to be told apart. Without one, a closure has only its written name.
    pub(super) run_scope: Option<Scope>,
    /// Type variables are lettered in order of appearance, across all that one printer prints.
    variables: RefCell<HashMap<u32, usize>>,
}

/// How tightly a form holds together, and so where it needs parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    OpenEnded,
    Sum,
    /// A keyword with its operands, such as `print "m" x`.
    Prefixed,
    Application,
    Atom,
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program, nodes: u32) -> Self {
        Printer { program, nodes, number: Nat::brief, run_scope: None, variables: RefCell::default() }
    }

    /// Cuts nothing, not even a number of a million digits.
    pub fn exact(program: &'a Program) -> Self {
        Printer::new(program, u32::MAX).with_whole_numbers()
    }

    pub fn with_whole_numbers(self) -> Self {
        Printer { number: Nat::to_string, ..self }
    }

    pub fn for_run(run: &'a Snapshot, nodes: u32) -> Self {
        Printer { run_scope: Some(run.semantics().scope), ..Printer::new(run.program(), nodes) }
    }

    pub fn flat(&self, term: &Term) -> Line {
        self.layout(term, usize::MAX / 4).remove(0)
    }

    /// At least one line. A line is too wide only if it has no place to break.
    pub fn layout(&self, term: &Term, width: usize) -> Vec<Line> {
        let arena = Arena::new();
        render(self.writer(&arena).term(term, Precedence::OpenEnded), width)
    }

    pub fn type_line(&self, shown: &Type) -> Line {
        let arena = Arena::new();
        render(self.writer(&arena).type_doc(shown), usize::MAX / 4).remove(0)
    }

    pub fn number(&self, number: &Nat) -> String {
        (self.number)(number)
    }

    fn writer<'d>(&'d self, arena: &'d Arena<'d, Note>) -> Writer<'d> {
        Writer { printer: self, arena, notation: self.program.notation, nodes_left: Cell::new(self.nodes) }
    }
}

struct Writer<'d> {
    printer: &'d Printer<'d>,
    arena: &'d Arena<'d, Note>,
    notation: Notation,
    nodes_left: Cell<u32>,
}

impl<'d> Writer<'d> {
    fn term(&self, term: &Term, least: Precedence) -> Doc<'d> {
        if !self.spend() && !term.has_mark {
            return self.token(Role::Dim, "…");
        }
        let doc = deep(|| self.form(term));
        if self.precedence(term) < least { self.plain("(").append(doc.align()).append(")") } else { doc }
    }

    fn precedence(&self, term: &Term) -> Precedence {
        match &term.shape {
            Shape::Marked(_, inner) => self.precedence(inner),
            Shape::Fun(..) | Shape::Fix(..) | Shape::If(..) | Shape::Let(..) => Precedence::OpenEnded,
            Shape::Binary(BinOp::Add | BinOp::Sub, ..) if !self.notation.has(Construct::AddSubt) => {
                Precedence::Sum
            }
            Shape::Binary(BinOp::Pair, ..) => Precedence::Atom,
            Shape::Binary(..) | Shape::Print(..) | Shape::Unary(UnOp::First | UnOp::Second, _) => {
                Precedence::Prefixed
            }
            Shape::App(..) => Precedence::Application,
            _ => Precedence::Atom,
        }
    }

    fn form(&self, term: &Term) -> Doc<'d> {
        let whole = |term| self.term(term, Precedence::OpenEnded);
        let curry = self.notation.has(Construct::Prefix);
        match &term.shape {
            Shape::Global(name, _) if name.as_str().starts_with(|c: char| c.is_ascii_digit()) => {
                self.token(Role::Number, name)
            }
            Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name) => self.plain(name),
            Shape::Num(_, Spelling::Word) => self.token(Role::Number, if curry { "z" } else { "zero" }),
            Shape::Num(number, _) => {
                // A long numeral takes as much of the budget as a term of its length.
                let digits = self.printer.number(number);
                self.nodes_left.set(self.nodes_left.get().saturating_sub((digits.len() / 4) as u32));
                self.token(Role::Number, digits)
            }
            Shape::Bool(truth) => self.token(Role::Number, truth),
            Shape::Fun(param, body) => match (&param.sugar, &body.shape) {
                (Sugar::PrintArgument, Shape::Print(message, _)) => self.print(message),
                _ => self.function(None, term),
            },
            Shape::Fix(own, ..) => self.function(Some(own), term),
            Shape::Mu(own, body) => self.tuple("fix", [self.plain(own.name), whole(body)]),
            Shape::FixConstant(None) => self.keyword("fix"),
            Shape::FixConstant(Some(fixed)) => self.keyword("fix").append(self.type_doc(fixed).brackets()),
            Shape::App(function, argument) => {
                self.applied(self.term(function, Precedence::Application), [argument])
            }
            Shape::Binary(op, left, right) => match (op, self.notation.has(Construct::AddSubt)) {
                (BinOp::Pair, _) => whole(left)
                    .append(",")
                    .append(self.arena.line())
                    .append(whole(right))
                    .align()
                    .angles()
                    .group(),
                (BinOp::Eq, _) => self.applied(self.keyword("Eq?"), [left, right]),
                (BinOp::Add, true) => self.applied(self.keyword("add"), [left, right]),
                (BinOp::Sub, true) => self.applied(self.keyword("subt"), [left, right]),
                (_, false) => {
                    let left = self.term(left, Precedence::Sum).append(self.arena.line());
                    left.append(if *op == BinOp::Add { "+ " } else { "- " })
                        .append(self.term(right, Precedence::Prefixed))
                        .group()
                }
            },
            Shape::Unary(UnOp::First, pair) => self.applied(self.keyword("Proj1"), [pair]),
            Shape::Unary(UnOp::Second, pair) => self.applied(self.keyword("Proj2"), [pair]),
            Shape::Unary(UnOp::Succ, operand) => {
                self.tuple(if curry { "s" } else { "succ" }, [whole(operand)])
            }
            Shape::Unary(UnOp::Pred, operand) => self.tuple("pred", [whole(operand)]),
            Shape::Unary(UnOp::IsZero, operand) => self.tuple("isZero", [whole(operand)]),
            Shape::If(test, condition, yes, no) => {
                let part = |word, term| self.keyword(word).append(" ").append(whole(term).nest(2));
                let test = part(if *test == Test::Zero { "ifz" } else { "if" }, condition);
                let parts =
                    [test.append(self.arena.line()).append(part("then", yes)).group(), part("else", no)];
                self.arena.intersperse(parts, self.arena.line()).group()
            }
            Shape::NatCase(number, zero, w, other) => {
                self.tuple("ifz", [whole(number), whole(zero), self.plain(w.name), whole(other)])
            }
            Shape::Let(binder, value, body) => {
                let bound = self.binding(binder, value).append(" ").append(self.keyword("in"));
                bound.append(self.arena.line()).append(whole(body)).group()
            }
            Shape::Print(message, operand) => self.applied(self.print(message), [operand]),
            Shape::Label(text) => match text.chars().next() {
                Some('□') => self.token(Role::Hole, text),
                Some('…') => self.token(Role::Dim, text),
                Some('0'..='9') => self.token(Role::Number, text),
                _ => self.token(Role::Closure, text),
            },
            Shape::Marked(mark, inner) => {
                let outside = self.nodes_left.replace(self.printer.nodes);
                let doc = whole(inner).annotate(Note::Mark(if *mark == Mark::Focus {
                    Role::Focus
                } else {
                    Role::Result
                }));
                self.nodes_left.set(outside);
                let bracket = |text| self.plain(text).annotate(Note::Bracket);
                bracket("⟦").append(doc).append(bracket("⟧"))
            }
        }
    }

    fn function(&self, own: Option<&Binder>, term: &Term) -> Doc<'d> {
        let (params, body) = written_together(term, usize::MAX);
        let head = if self.notation.has(Construct::Binders) {
            let (gap, arrow) = if self.notation == Notation::Pcf0 { ("", ".") } else { (" ", " ->") };
            let own = own.map(|own| {
                let fixed = own.annotation.as_ref().or(self.printer.program.type_of(term.id));
                self.plain(gap).append(self.annotated(self.plain(own.name), fixed).parens())
            });
            let word = self.keyword(if own.is_some() { "fix" } else { "fun" });
            word.append(own).append(self.groups(&params, gap)).append(arrow)
        } else {
            let names = self.arena.intersperse(params.iter().map(|param| self.plain(param.name)), " ");
            self.keyword("λ").append(self.annotated(names, params[0].annotation.as_ref())).append(".")
        };
        head.append(self.arena.line().append(self.term(body, Precedence::OpenEnded)).nest(2)).group()
    }

    /// `(x y : A) (z : B)`, each group after a `gap`.
    fn groups(&self, params: &[&Binder], gap: &'static str) -> Doc<'d> {
        let groups = params.chunk_by(|_, next| matches!(next.sugar, Sugar::Param(Grouping::SameGroup, _)));
        self.arena.concat(groups.map(|group| {
            let names = self.arena.intersperse(group.iter().map(|param| self.plain(param.name)), " ");
            self.plain(gap).append(self.annotated(names, group[0].annotation.as_ref()).parens())
        }))
    }

    fn binding(&self, binder: &Binder, value: &Term) -> Doc<'d> {
        let (mut head, mut word) =
            (self.annotated(self.plain(binder.name), binder.annotation.as_ref()), "let");
        let (mut value, mut bracketed) =
            (value, self.notation == Notation::Pcf0 && binder.annotation.is_some());
        if let Sugar::Let { recursion, params: count, result, brackets } = &binder.sugar {
            bracketed |= *brackets == Brackets::With;
            let (params, body) = written_together(value, *count);
            // Once the function has been replaced by a hole or renamed, the sugar no longer fits.
            let is_intact = match (&value.shape, recursion) {
                (Shape::Fix(own, ..), Recursion::Recursive) => own.name == binder.name,
                (shape, _) => matches!(shape, Shape::Fun(..)),
            };
            if *count > 0 && params.len() == *count && is_intact {
                head = self
                    .annotated(self.plain(binder.name).append(self.groups(&params, " ")), result.as_ref());
                (value, word) = (body, if *recursion == Recursion::Recursive { "let rec" } else { "let" });
            }
        }
        let head = self.keyword(word).append(" ").append(if bracketed { head.parens() } else { head });
        let equals = if self.notation == Notation::Pcf0 { " :=" } else { " =" };
        head.append(equals)
            .append(self.arena.line().append(self.term(value, Precedence::OpenEnded)).nest(2))
            .group()
    }

    fn annotated(&self, names: Doc<'d>, annotation: Option<&Type>) -> Doc<'d> {
        let colon = if self.notation == Notation::Fd4 { " : " } else { ":" };
        names.append(annotation.map(|annotation| self.plain(colon).append(self.type_doc(annotation))))
    }

    fn print(&self, message: &str) -> Doc<'d> {
        let mut quoted = String::from("\"");
        let mut after_code = false;
        for c in message.chars().take(self.printer.nodes.saturating_mul(20) as usize) {
            // A digit right after `\27` would read as more of that code.
            after_code = c.is_control() && !"\n\t\r".contains(c) || after_code && c.is_ascii_digit();
            match c {
                _ if after_code => quoted += &format!("\\{}", c as u32),
                '"' | '\\' | '\n' | '\t' | '\r' => quoted.extend(c.escape_default()),
                _ => quoted.push(c),
            }
        }
        self.keyword("print").append(
            (!message.is_empty()).then(|| self.plain(" ").append(self.token(Role::Message, quoted + "\""))),
        )
    }

    fn applied<const N: usize>(&self, head: Doc<'d>, arguments: [&Term; N]) -> Doc<'d> {
        let arguments =
            arguments.map(|argument| self.arena.line().append(self.term(argument, Precedence::Atom)));
        head.append(self.arena.concat(arguments).nest(2)).group()
    }

    fn tuple<const N: usize>(&self, word: &'static str, parts: [Doc<'d>; N]) -> Doc<'d> {
        let inside = self.arena.intersperse(parts, self.plain(",").append(self.arena.line()));
        self.keyword(word).append(inside.nest(2).parens()).group()
    }

    fn type_doc(&self, shown: &Type) -> Doc<'d> {
        let mut text = String::new();
        let outside = self.nodes_left.replace(self.printer.nodes.min(200_000));
        self.write_type(shown, Precedence::OpenEnded, &mut text);
        self.nodes_left.set(outside);
        self.token(Role::Type, text)
    }

    fn write_type(&self, shown: &Type, least: Precedence, text: &mut String) {
        let (a, b, operator, precedence, left) = match shown.kind() {
            _ if !self.spend() => return text.push('…'),
            TypeKind::Nat => return text.push_str(self.notation.table().nat),
            TypeKind::Bool => return text.push_str(self.notation.table().bool),
            TypeKind::Synonym(name, _) => return text.push_str(name.as_str()),
            TypeKind::Variable(variable) => {
                let mut variables = self.printer.variables.borrow_mut();
                let count = variables.len();
                let index = *variables.entry(*variable).or_insert(count);
                text.push((b'a' + (index % 26) as u8) as char);
                return text.extend((index >= 26).then(|| (index / 26).to_string()));
            }
            TypeKind::Arrow(a, b) => (a, b, " -> ", Precedence::OpenEnded, Precedence::Sum),
            TypeKind::Product(a, b) => (a, b, " * ", Precedence::Sum, Precedence::Atom),
        };
        text.extend((precedence < least).then_some('('));
        deep(|| {
            self.write_type(a, left, text);
            text.push_str(operator);
            self.write_type(b, precedence, text);
        });
        text.extend((precedence < least).then_some(')'));
    }

    fn spend(&self) -> bool {
        self.nodes_left.replace(self.nodes_left.get().saturating_sub(1)) > 0
    }

    fn plain(&self, text: impl ToString) -> Doc<'d> {
        self.arena.text(text.to_string())
    }

    fn token(&self, role: Role, text: impl ToString) -> Doc<'d> {
        self.plain(text).annotate(Note::Role(role))
    }

    fn keyword(&self, word: &'static str) -> Doc<'d> {
        self.token(Role::Keyword, word)
    }
}

/// Up to `most` parameters that were written in one list, and the body after them.
fn written_together(term: &Term, most: usize) -> (Vec<&Binder>, &Term) {
    let (mut params, mut body) = (Vec::new(), term);
    while let Some((param, inner)) = body.as_function()
        && params.len() < most
    {
        let follows = matches!(
            (&body.shape, &param.sugar),
            (Shape::Fun(..), Sugar::Param(Grouping::NewGroup | Grouping::SameGroup, _))
        );
        // Substitution can put a function from elsewhere right under this one.
        let is_own = body.span == term.span && body.id.0 + params.len() as u32 == term.id.0;
        if !(params.is_empty() || follows && is_own) {
            break;
        }
        params.push(param);
        body = inner;
    }
    (params, body)
}
