//! Properties of stencil keys.
