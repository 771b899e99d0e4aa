//! Types. They share structure, so 80 synonyms that each double the last are 80 nodes.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::base::{Symbol, deep};

/// `==` and hashing go by identity. Whether two types are the same is for `unify` to say.
#[derive(Clone, Debug)]
pub struct Type(Rc<Node>);

#[derive(Debug)]
pub enum TypeKind {
    Nat,
    Bool,
    Arrow(Type, Type),
    Product(Type, Type),
    /// The name is kept for messages. The meaning is never itself a synonym.
    Synonym(Symbol, Type),
    Variable(u32),
}

#[derive(Debug)]
struct Node {
    kind: TypeKind,
    ground: bool,
}

impl Type {
    pub fn new(kind: TypeKind) -> Type {
        let ground = match &kind {
            TypeKind::Arrow(a, b) | TypeKind::Product(a, b) => a.is_ground() && b.is_ground(),
            TypeKind::Variable(_) => false,
            TypeKind::Nat | TypeKind::Bool | TypeKind::Synonym(..) => true,
        };
        Type(Rc::new(Node { kind, ground }))
    }

    pub fn arrow(domain: Type, range: Type) -> Type {
        Type::new(TypeKind::Arrow(domain, range))
    }

    pub fn kind(&self) -> &TypeKind {
        &self.0.kind
    }

    /// Whether it has no type variables.
    pub fn is_ground(&self) -> bool {
        self.0.ground
    }

    /// What a synonym stands for, or else the type itself.
    pub fn meaning(&self) -> &Type {
        match self.kind() {
            TypeKind::Synonym(_, meaning) => meaning,
            _ => self,
        }
    }

    pub fn as_arrow(&self) -> Option<(&Type, &Type)> {
        match self.meaning().kind() {
            TypeKind::Arrow(domain, range) => Some((domain, range)),
            _ => None,
        }
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Type) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state);
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        deep(|| self.kind = TypeKind::Nat);
    }
}
