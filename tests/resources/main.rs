//! The layer under the calls: buffers and images that change while draws use them, caches, and the budget.

#[path = "../common/mod.rs"]
mod common;

mod batches;
mod budget;
mod buffers;
mod caches;
mod images;
