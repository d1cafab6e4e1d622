//! Pure functions from GL state to small keys, and from keys to wgpu's descriptors.
//!
//! Every distinct key costs a pipeline compile, so keys are canonical: states that cannot be told
//! apart by their pixels get the same key. What wgpu sets dynamically (the stencil reference, the
//! blend constant, viewport and scissor) stays out of them.

mod assembly;
mod blend;
mod depth;
mod expansion;
mod face_function;
mod line;
mod pipeline;
mod sampler;
mod stencil;
mod stencil_plan;
#[cfg(test)]
mod stencil_tests;
mod stretch;
mod vertex;
mod vertex_format;

pub(crate) use assembly::{
    Assembly, Indexing, Order, ends_in_batch_of_nine, quad_corner, reorder, segment_ends, split_at_restarts,
    triangle_corners,
};
pub(crate) use blend::BlendConstant;
pub(crate) use depth::DepthKey;
pub(crate) use expansion::Expansion;
pub(crate) use line::{LineViewport, MAX_LINE_WIDTH, line_width};
pub(crate) use pipeline::{
    ColorFormat, FixedKey, PipelineKey, Scalar, TargetFormats, Topology, depth_bias, sample_mask,
};
pub(crate) use sampler::SamplerKey;
pub(crate) use stencil::{Coverage, StencilKey, StencilPass};
pub(crate) use stencil_plan::{MOST_PASSES, Sequence, StencilPlan};
pub(crate) use stretch::{Corners, Stretch};
pub(crate) use vertex::{Rows, StreamSource, VertexKey, VertexLayout, VertexLimits, VertexReads};
pub(crate) use vertex_format::padded_bytes;
