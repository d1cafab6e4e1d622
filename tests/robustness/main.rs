//! Nothing that a program does brings the library down, or shows it what it did not write.

#[path = "../common/mod.rs"]
mod common;

mod driver;
mod es3_driver;
mod es3_vocabulary;
mod input;
mod isolation;
mod limits;
mod loss;
mod sequences;
mod vocabulary;
