//! Formats, textures and samplers.
