//! The pipeline that a program which has just been linked is likely to need first.
//!
//! It is that of triangles in the present state, drawn to RGBA bytes with depth and stencil. A wrong guess still has the
//! shader modules made, and leaves a driver that keeps compiled shaders with less to do.

use wgpu::TextureFormat;

use super::lowered::vertex_limits;
use crate::glsl::Variant;
use crate::gpu::backend::Gpu;
use crate::gpu::fault::Result;
use crate::gpu::pipeline::{GpuProgram, is_manual};
use crate::lower::{
    ColorFormat, Expansion, FixedKey, PipelineKey, Scalar, StencilPlan, TargetFormats, Topology, VertexLayout,
};
use crate::state::{Attribute, MAX_ATTRIBUTES, Mode, Numbers, State, locations};

/// Far enough apart that no two arrays seem to be interleaved.
const ARRAY_DISTANCE: u64 = 1 << 16;

/// `attributes` are those of the bound vertex array.
pub(crate) fn start_likely_pipeline(
    gpu: &mut Gpu,
    state: &State,
    attributes: &[Attribute; MAX_ATTRIBUTES],
    program: &mut GpuProgram,
) -> Result<()> {
    // These shaders depend too much on what is bound.
    if !gpu.recorder.has_worker() || program.reads.integers != 0 || program.linked.samplers.iter().any(is_manual) {
        return Ok(());
    }
    let color = ColorFormat { format: TextureFormat::Rgba8Unorm, has_alpha: true, drawn: true, scalar: Scalar::Float };
    let formats = TargetFormats {
        colors: [Some(color)].into_iter().collect(),
        depth_stencil: Some(TextureFormat::Depth24PlusStencil8),
        has_depth: true,
        has_stencil: true,
        samples: 1,
    };
    let linked = &program.linked;
    let dropped_outputs = formats.mismatched(&linked.outputs);
    let outputs = !dropped_outputs & if linked.broadcasts { 1 } else { linked.color_outputs };
    let fixed = FixedKey::new(state, &formats, outputs, Mode::Triangles);
    let plan = StencilPlan::plain(state.stencil(), fixed.coverage(state, &formats, Mode::Triangles))
        .unwrap_or(StencilPlan::NOTHING);
    let Some(pass) = plan.passes().first().filter(|_| state.blend().is_alike()) else { return Ok(()) };

    let attributes = likely_attributes(attributes, program);
    let layout = VertexLayout::new(&attributes, program.reads, Expansion::None, vertex_limits(&gpu.recorder));
    let variant = Variant {
        conversions: layout.conversions,
        color_targets: linked.broadcasts.into(),
        dropped_outputs,
        finite_coordinates: gpu.device().quirks.nan_coordinates_crash,
        ..program.plain_variant()
    };
    let stages = &program.shaders(&gpu.recorder, variant, 0)?.stages;
    let key = PipelineKey {
        shaders: stages.id(),
        stencil: pass.key,
        cull: pass.cull,
        topology: Topology::TRIANGLES,
        fixed,
        vertex: layout.key,
    };
    program.likely = gpu.pipelines.guess(&gpu.recorder.device, &key, stages);
    Ok(())
}

/// The bound arrays if they feed the whole program, or else an array of floats for each attribute.
fn likely_attributes(bound: &[Attribute; MAX_ATTRIBUTES], program: &GpuProgram) -> [Attribute; MAX_ATTRIBUTES] {
    let feeds = |at: usize| bound[at].enabled && bound[at].format.numbers == Numbers::Floats;
    if locations(program.reads.locations).all(feeds) {
        return *bound;
    }
    let mut attributes = [Attribute::default(); MAX_ATTRIBUTES];
    for declared in &program.linked.attributes {
        let (columns, rows) = declared.ty.shape();
        for location in declared.location..declared.location + columns as u32 {
            let attribute = &mut attributes[location as usize];
            attribute.enabled = true;
            attribute.format.size = rows as u8;
            attribute.offset = u64::from(location) * ARRAY_DISTANCE;
        }
    }
    attributes
}
