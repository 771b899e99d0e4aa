mod base;
mod syntax;
mod lang;
