//! The library inside an application: on its device, with its textures, on its threads.

#[path = "../common/mod.rs"]
mod common;

mod adapters;
mod devices;
mod lifetimes;
mod sharing;
mod shortcuts;
mod textures;
mod worker;
