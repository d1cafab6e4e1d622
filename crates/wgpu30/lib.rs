// The root's `src/lib.rs`, as `build.rs` has prepared it.

#![doc = include_str!(concat!(env!("OUT_DIR"), "/library.md"))]

include!(concat!(env!("OUT_DIR"), "/library.rs"));
library!();
