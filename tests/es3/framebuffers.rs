//! Framebuffers, clears, blits and reads.
