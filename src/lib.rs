mod base;
mod syntax;
mod lang;
mod machine;
mod rewrite;
mod history;
mod trees;
mod debugger;
