//! What is said in sentences, and the words of each locale.

pub mod account;
pub mod diagnostic;
pub mod explain;
pub mod grades;
pub mod guesses;
pub mod notice;
pub mod trial;
pub mod verdict;
pub mod words;
