//! Formats, textures and samplers.

mod compressed;
mod formats;
mod layers;
mod levels;
mod samplers;
mod setup;
mod unpacking;
