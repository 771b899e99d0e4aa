//! From the tree as typed to core terms: sugar is expanded and every name finds its binder.

use std::collections::HashMap;
use std::rc::Rc;

use super::top_level::{BOOL_SPELLINGS, NAT_SPELLINGS};
use super::{Binder, Function, Global, GlobalId, GlobalKind, NameHint, Problem, Program, ProgramError};
use super::{Referent, Shape, Site, Slot, Sugar, Surroundings, Term, Type, TypeKind, Which, hints};
use crate::base::{Limit, Nat, Symbol, deep, limits};
use crate::syntax::tree::{
    self, Binding, Declaration, Expr, ExprKind, Grouping, Ident, Param, Recursion, TypeExpr,
};
use crate::syntax::{Construct, Declarations, Notation, Source, Span};

const MOST_ERRORS: usize = 20;

pub struct Elaborator<'a> {
    pub source: Rc<Source>,
    pub errors: Vec<ProgramError>,
    pub unbound: usize,
    program: &'a mut Program,
    /// For each name, the depths of the forms that bind it.
    locals: HashMap<Symbol, Vec<(u32, Which)>>,
    depth: u32,
    globals: HashMap<Symbol, GlobalId>,
    /// For a term typed at the debugger: the local names of the run, and where the running code stands.
    outer: HashMap<Symbol, Slot>,
    site: Site,
    /// The `let`s whose right-hand sides are being read, and the hint for using one too soon.
    defining: Vec<(Symbol, NameHint)>,
    declared_later: Vec<Ident>,
    numeral_nodes: u64,
}

/// What is known about a function from outside it.
#[derive(Clone, Copy, Default)]
struct Naming {
    function: Function,
    /// In `fix (λf. …)`, the first `λ` only names the function.
    under_fix: bool,
}

impl<'a> Elaborator<'a> {
    pub fn new(program: &'a mut Program) -> Self {
        Elaborator {
            source: program.source.clone(),
            errors: Vec::new(),
            unbound: 0,
            program,
            locals: HashMap::new(),
            depth: 0,
            globals: HashMap::new(),
            outer: HashMap::new(),
            site: Site::END,
            defining: Vec::new(),
            declared_later: Vec::new(),
            numeral_nodes: 0,
        }
    }

    pub fn assume(&mut self, name: Ident, annotation: &TypeExpr) {
        let annotation = self.type_expr(annotation);
        self.program.assumed.push((name.name, annotation));
    }

    pub fn whole_program(&mut self, tree: &tree::Program) {
        let lets = tree.declarations.iter().rev().filter_map(|declaration| match declaration {
            Declaration::Let(binding, _) => Some(binding.name),
            Declaration::Type(..) => None,
        });
        self.declared_later = lets.collect();
        for declaration in &tree.declarations {
            match declaration {
                Declaration::Type(ident, written) => {
                    let meaning = self.type_expr(written).meaning().clone();
                    let synonym = Type::new(TypeKind::Synonym(ident.name, meaning));
                    self.program.synonyms.declare(ident.name, written.span.end, synonym);
                }
                Declaration::Let(binding, span) => {
                    self.declared_later.pop();
                    let (binder, term) = self.binding(binding);
                    let kind = match self.program.notation.table().declarations {
                        Declarations::Evaluated => GlobalKind::Evaluated,
                        Declarations::Macros => GlobalKind::Macro,
                    };
                    let id = self.declare(Global { binder, term, kind, span: *span });
                    self.program.declared.declare(binding.name.name, span.end, id);
                }
            }
        }
        self.program.bare = tree.bare.as_ref().map(|bare| self.term(bare));
    }

    pub fn term_within(&mut self, expr: &Expr, surroundings: &Surroundings) -> Term {
        self.site = surroundings.site;
        for &(name, referent) in &surroundings.names {
            match referent {
                Referent::Local { slot, .. } => drop(self.outer.insert(name, slot)),
                Referent::Declaration(id) => drop(self.globals.insert(name, id)),
            }
        }
        self.term(expr)
    }

    fn declare(&mut self, global: Global) -> GlobalId {
        let id = GlobalId(self.program.globals.len() as u32);
        self.globals.insert(global.binder.name, id);
        self.program.globals.push(global);
        id
    }

    fn term(&mut self, expr: &Expr) -> Term {
        self.named_term(expr, Naming::default())
    }

    fn named_term(&mut self, expr: &Expr, naming: Naming) -> Term {
        let shape = deep(|| self.shape(expr, naming));
        self.program.add(expr.span, shape)
    }

    fn shape(&mut self, expr: &Expr, naming: Naming) -> Shape {
        let own_name = |own: Ident| {
            let outer = naming.function.name.filter(|_| naming.function.earlier == 0);
            Function { name: Some(own), alias: outer, earlier: 0 }
        };
        // A macro is known by its own name, whatever its `fix` calls it.
        let macro_name = |own: Ident| {
            let function = own_name(own);
            Function { name: function.alias.or(function.name), alias: function.name, earlier: 0 }
        };
        let named = |function| Naming { function, under_fix: false };
        match &*expr.kind {
            ExprKind::Name(name) => self.name(*name, expr.span),
            ExprKind::Numeral(n, _) if self.program.notation.has(Construct::Church) => {
                self.church(n, expr.span)
            }
            ExprKind::Numeral(n, spelling) => Shape::Num(n.clone(), *spelling),
            ExprKind::Bool(truth) => Shape::Bool(*truth),
            ExprKind::Fun(params, body) if naming.under_fix && params.len() == 1 => {
                let own = self.param(&params[0], Sugar::None);
                let function = macro_name(params[0].ident);
                Shape::Fun(own.clone(), self.under(&[&own], |this| this.named_term(body, named(function))))
            }
            ExprKind::Fun(params, body) => {
                let params = self.params(params, naming.function);
                self.curried(None, &params, body, expr.span)
            }
            ExprKind::Fix(own, params, body) => {
                let (function, own) = (own_name(own.ident), self.param(own, Sugar::None));
                let params = self.params(params, function);
                self.curried(Some(own), &params, body, expr.span)
            }
            ExprKind::Mu(own, body) => {
                let (own, function) = (plain(*own), macro_name(*own));
                Shape::Mu(own.clone(), self.under(&[&own], |this| this.named_term(body, named(function))))
            }
            ExprKind::FixConstant(fixed) => {
                Shape::FixConstant(fixed.as_ref().map(|fixed| self.type_expr(fixed)))
            }
            ExprKind::App(function, argument) => {
                let under_fix = matches!(*function.kind, ExprKind::FixConstant(_));
                let naming = if under_fix { Naming { under_fix, ..naming } } else { Naming::default() };
                Shape::App(self.term(function), self.named_term(argument, naming))
            }
            ExprKind::Binary(op, left, right) => Shape::Binary(*op, self.term(left), self.term(right)),
            ExprKind::Unary(op, operand) => Shape::Unary(*op, self.term(operand)),
            ExprKind::If(test, c, yes, no) => Shape::If(*test, self.term(c), self.term(yes), self.term(no)),
            ExprKind::NatCase(number, zero, w, otherwise) => {
                let (number, zero, w) = (self.term(number), self.term(zero), plain(*w));
                Shape::NatCase(number, zero, w.clone(), self.under(&[&w], |this| this.term(otherwise)))
            }
            ExprKind::Let(binding, body) => {
                let (binder, value) = self.binding(binding);
                Shape::Let(binder.clone(), value, self.under(&[&binder], |this| this.term(body)))
            }
            ExprKind::Print(message, Some(operand)) => Shape::Print(message.clone(), self.term(operand)),
            ExprKind::Print(message, None) => {
                let (name, span, annotation) = (Symbol::new("x"), expr.span, Some(Type::new(TypeKind::Nat)));
                let x = self.program.add(span, Shape::Var(name, Slot { hops: 0, which: Which::Bound }));
                let body = self.program.add(span, Shape::Print(message.clone(), x));
                Shape::Fun(Rc::new(Binder { name, span, annotation, sugar: Sugar::PrintArgument }), body)
            }
        }
    }

    fn binding(&mut self, binding: &Binding) -> (Rc<Binder>, Term) {
        let Binding { recursion, name: Ident { name, span }, brackets, .. } = *binding;
        let function = Function { name: Some(binding.name), ..Function::default() };
        let mut params = self.params(&binding.params, function);
        if let Some(first) = params.first_mut() {
            // It follows the name, and has no `fun` of its own.
            Rc::make_mut(first).sugar = Sugar::Param(Grouping::NewGroup, function);
        }
        let result = binding.result.as_ref().map(|result| self.type_expr(result));
        let annotation = params
            .iter()
            .rev()
            .fold(result.clone(), |range, param| Some(Type::arrow(param.annotation.clone()?, range?)));
        let hint = if params.is_empty() { NameHint::NotRecursive(span) } else { NameHint::MissingRec(span) };
        self.defining.push((name, hint));
        let value = if params.is_empty() {
            self.named_term(&binding.value, Naming { function, under_fix: false })
        } else {
            let own = || Rc::new(Binder { name, span, annotation: annotation.clone(), sugar: Sugar::None });
            let whole = span.to(binding.value.span);
            let shape =
                self.curried((recursion == Recursion::Recursive).then(own), &params, &binding.value, whole);
            self.program.add(whole, shape)
        };
        self.defining.pop();
        let sugar = Sugar::Let { recursion, params: params.len(), result, brackets };
        (Rc::new(Binder { name, span, annotation, sugar }), value)
    }

    fn params(&mut self, params: &[Param], function: Function) -> Vec<Rc<Binder>> {
        let mut binders: Vec<Rc<Binder>> = Vec::new();
        for (param, earlier) in params.iter().zip(function.earlier..) {
            let sugar = Sugar::Param(param.grouping, Function { earlier, ..function });
            binders.push(match binders.last().filter(|_| param.grouping == Grouping::SameGroup) {
                Some(last) => {
                    let Ident { name, span } = param.ident;
                    Rc::new(Binder { name, span, annotation: last.annotation.clone(), sugar })
                }
                None => self.param(param, sugar),
            });
        }
        binders
    }

    fn param(&mut self, param: &Param, sugar: Sugar) -> Rc<Binder> {
        let annotation = param.annotation.as_ref().map(|annotation| self.type_expr(annotation));
        Rc::new(Binder { name: param.ident.name, span: param.ident.span, annotation, sugar })
    }

    /// One function for each parameter, all with the span of the whole.
    fn curried(&mut self, own: Option<Rc<Binder>>, params: &[Rc<Binder>], body: &Expr, span: Span) -> Shape {
        let (first, rest) = (&params[0], &params[1..]);
        let binders: Vec<_> = own.iter().chain([first]).collect();
        let inner = self.under(&binders, |this| match first.sugar {
            _ if !rest.is_empty() => {
                let shape = deep(|| this.curried(None, rest, body, span));
                this.program.add(span, shape)
            }
            // `λx. λy. M` is one function of two parameters.
            Sugar::Param(Grouping::First, function) => {
                let function = Function { earlier: function.earlier + 1, ..function };
                let continues = matches!(*body.kind, ExprKind::Fun(..));
                this.named_term(
                    body,
                    if continues { Naming { function, under_fix: false } } else { Naming::default() },
                )
            }
            _ => this.term(body),
        });
        match own {
            Some(own) => Shape::Fix(own, first.clone(), inner),
            None => Shape::Fun(first.clone(), inner),
        }
    }

    /// Reads the inside of one binding form. Of two binders, the first is a `fix`'s own name.
    fn under(&mut self, binders: &[&Rc<Binder>], read: impl FnOnce(&mut Self) -> Term) -> Term {
        self.depth += 1;
        for (index, binder) in binders.iter().enumerate() {
            let which = if index + 1 < binders.len() { Which::Itself } else { Which::Bound };
            self.locals.entry(binder.name).or_default().push((self.depth, which));
        }
        let term = read(self);
        for binder in binders {
            self.locals.entry(binder.name).or_default().pop();
        }
        self.depth -= 1;
        term
    }

    fn name(&mut self, name: Symbol, span: Span) -> Shape {
        if let Some(&(depth, which)) = self.locals.get(&name).and_then(|binders| binders.last()) {
            return Shape::Var(name, Slot { hops: self.depth - depth, which });
        }
        if let Some(slot) = self.outer.get(&name) {
            return Shape::Var(name, Slot { hops: self.depth + slot.hops, ..*slot });
        }
        if let Some(&id) = self.globals.get(&name) {
            return Shape::Global(name, id);
        }
        self.program.free_names.insert(name);
        let assumed = self.program.assumed.iter().any(|&(assumed, _)| assumed == name);
        if !assumed && self.program.notation != Notation::Lambda {
            self.report(span, |this| Problem::Unbound(name, this.hint(name)));
        }
        Shape::Free(name)
    }

    fn hint(&self, name: Symbol) -> Option<NameHint> {
        if let Some((_, hint)) = self.defining.iter().rfind(|(defined, _)| *defined == name) {
            return Some(hint.clone());
        }
        if let Some(later) = self.declared_later.iter().rfind(|ident| ident.name == name) {
            return Some(NameHint::DeclaredLater(later.span));
        }
        if let Some(id) = self.program.declaration_named(name, Site::END) {
            return Some(NameHint::OutOfScope(self.program.source.line_of(self.program[id].span.start)));
        }
        let locals = self.locals.iter().filter(|(_, binders)| !binders.is_empty()).map(|(name, _)| name);
        let known: Vec<Symbol> =
            locals.chain(self.outer.keys()).chain(self.globals.keys()).copied().collect();
        hints::for_name(name, &known, self.program.notation)
    }

    /// `λf x. f (… (f x))`, declared once under its digits so that it stays folded until needed.
    fn church(&mut self, number: &Nat, span: Span) -> Shape {
        let count = if let Nat::Small(count) = *number { count } else { u64::MAX };
        let name = Symbol::new(&count.to_string());
        if let Some(&id) = self.globals.get(&name) {
            return Shape::Global(name, id);
        }
        self.numeral_nodes = self.numeral_nodes.saturating_add(count.saturating_mul(2)).saturating_add(3);
        if self.numeral_nodes > limits::TERM_NODES.into() {
            self.errors.push(ProgramError {
                source: self.source.clone(),
                span,
                problem: Problem::Limit(Limit::TermSize),
            });
            return Shape::Free(name);
        }
        let (f, x) = (Symbol::new("f"), Symbol::new("x"));
        let mut body = self.program.add(span, Shape::Var(x, Slot { hops: 0, which: Which::Bound }));
        for _ in 0..count {
            let function = self.program.add(span, Shape::Var(f, Slot { hops: 1, which: Which::Bound }));
            body = self.program.add(span, Shape::App(function, body));
        }
        for (param, grouping, earlier) in [(x, Grouping::SameGroup, 1), (f, Grouping::First, 0)] {
            let sugar =
                Sugar::Param(grouping, Function { name: Some(Ident { name, span }), alias: None, earlier });
            body = self
                .program
                .add(span, Shape::Fun(Rc::new(Binder { name: param, span, annotation: None, sugar }), body));
        }
        let binder = plain(Ident { name, span });
        Shape::Global(name, self.declare(Global { binder, term: body, kind: GlobalKind::Numeral, span }))
    }

    fn type_expr(&mut self, written: &TypeExpr) -> Type {
        deep(|| match &*written.kind {
            tree::TypeKind::Arrow(a, b) => Type::arrow(self.type_expr(a), self.type_expr(b)),
            tree::TypeKind::Product(a, b) => {
                Type::new(TypeKind::Product(self.type_expr(a), self.type_expr(b)))
            }
            tree::TypeKind::Name(name) => self.type_name(*name, written.span),
        })
    }

    fn type_name(&mut self, name: Symbol, span: Span) -> Type {
        if let Some(synonym) = self.program.synonyms.look_up(name, self.site) {
            return synonym.clone();
        }
        let notation = self.program.notation;
        match name.as_str() {
            word if NAT_SPELLINGS.contains(&word) => {}
            word if BOOL_SPELLINGS.contains(&word) && notation.has(Construct::Booleans) => {
                return Type::new(TypeKind::Bool);
            }
            word if BOOL_SPELLINGS.contains(&word) => {
                let hint = NameHint::Foreign(Notation::all_with(Construct::Booleans));
                self.report(span, |_| Problem::UnknownType(name, Some(hint)));
            }
            _ => self.report(span, |this| {
                let nat = Symbol::new(notation.table().nat);
                let synonyms = &this.program.synonyms;
                let in_scope = synonyms.names().filter(|&known| synonyms.look_up(known, this.site).is_some());
                let known: Vec<Symbol> = in_scope.chain([nat]).collect();
                let number = matches!(name.as_str(), "Int" | "int" | "Integer").then_some(nat);
                Problem::UnknownType(name, hints::nearest(name, &known).or(number).map(NameHint::Near))
            }),
        }
        Type::new(TypeKind::Nat)
    }

    fn report(&mut self, span: Span, problem: impl FnOnce(&Self) -> Problem) {
        self.unbound += 1;
        if self.errors.len() < MOST_ERRORS {
            self.errors.push(ProgramError { source: self.source.clone(), span, problem: problem(self) });
        }
    }
}

fn plain(ident: Ident) -> Rc<Binder> {
    Rc::new(Binder { name: ident.name, span: ident.span, annotation: None, sugar: Sugar::None })
}
