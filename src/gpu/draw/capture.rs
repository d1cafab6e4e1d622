//! Transform feedback, which wgpu lacks. A draw of points that are all clipped runs the vertex shader for each vertex,
//! and that stores its outputs in the scratch buffer. Copies take them from there to GL's buffers.

use std::sync::Arc;

use super::bound::Bound;
use super::input::{Buffers, Draw};
use super::lowered::Lowered;
use super::vertices::Streams;
use crate::format::Encoding;
use crate::glsl::Variant;
use crate::gpu::backend::Gpu;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::memory::StorageSpec;
use crate::gpu::pass::{Access, DrawRange, Target};
use crate::gpu::pipeline::{DriverRow, GpuProgram, capture_group};
use crate::lower::{DepthKey, Expansion, FixedKey, PipelineKey, StencilKey, Topology};
use crate::state::{Buffer, Mode, Rect, Size};

const LABEL: &str = "GL transform feedback";

/// A pass needs an attachment.
fn blank_target(gpu: &mut Gpu) -> Result<Arc<Target>> {
    let target = match gpu.capture_target.take() {
        Some(target) => target,
        None => {
            let spec = StorageSpec::flat(Size::ONE, Encoding::plain(wgpu::TextureFormat::R8Unorm));
            let image = gpu.recorder.create_storage(LABEL, spec)?.subresource(0, 0);
            Target::of_image(gpu.device(), LABEL, &image)?
        }
    };
    Ok(Arc::clone(gpu.capture_target.insert(target)))
}

impl Draw<'_> {
    /// For a list without indices. `destinations` has a buffer and an offset, with room, for each that the program has.
    pub fn capture(
        &self,
        gpu: &mut Gpu,
        lowered: &mut Lowered,
        program: &mut GpuProgram,
        buffers: &mut impl Buffers,
        destinations: &[(Buffer, u64)],
    ) -> Result<()> {
        gpu.make_room()?;
        let count = self.mode.primitives(self.input.elements.count) * self.mode.as_list().1;
        let vertices = u64::from(count) * u64::from(self.input.instances);
        let len = 4 * vertices * u64::from(program.linked.capture_strides.iter().sum::<u32>());
        let limit = gpu.device().caps.limits.max_storage_buffer_binding_size;
        if len > limit {
            return Err(Fault::OutOfMemory(format!(
                "the draw captures {len} bytes, and the device allows {limit}; split it"
            )));
        }
        let scratch = gpu.recorder.scratch(len as usize)?;
        let target = blank_target(gpu)?;

        let layout = self.vertex_layout(&gpu.recorder, program, Expansion::None);
        let variant = Variant { capture: true, ..self.vertex_variant(&gpu.recorder, program, &layout) };
        let shaders = Arc::clone(program.shaders(&gpu.recorder, variant, self.textures.unfilterable)?);
        let key = PipelineKey {
            shaders: shaders.stages.id(),
            stencil: StencilKey::OFF,
            cull: None,
            topology: Topology::new(wgpu::PrimitiveTopology::PointList),
            fixed: FixedKey::plain(&target.formats, 0, wgpu::ColorWrites::empty(), DepthKey::OFF),
            vertex: layout.key.clone(),
        };
        let (pipeline, _) = gpu.pipelines.get(&mut gpu.recorder, &key, &shaders.stages)?;

        gpu.recorder.end_pass();
        let mut streams = Streams::default();
        let base = streams.fetch(gpu, buffers, &layout, Mode::Points, &self.input, self.state.constants())?;
        let first = self.input.elements.range[0] - base;
        program.write_driver_row(DriverRow::Primitives, [first, count, vertices as u32]);
        let uniforms = self.fetch_uniforms(&mut gpu.recorder, &mut lowered.blocks, program, &shaders, buffers, base)?;
        let group = gpu.device().guard(|device| capture_group(device, &scratch, len))?;

        let recorder = &mut gpu.recorder;
        let group = recorder.list_new_group(group);
        let mut pass = recorder.begin_pass(&target, Access::default());
        pass.set_debug_groups(&self.state.debug_groups);
        pass.set_region(Rect::whole(Size::ONE), [0.0, 1.0], Rect::whole(Size::ONE));
        pass.set_pipeline(pipeline);
        pass.set_captures(group);
        Bound { textures: self.textures, streams: &streams, uniforms }.set(recorder);
        program.uniforms.set_immediates(recorder, key.shaders);
        recorder.draw(DrawRange {
            first,
            count,
            first_instance: 0,
            instances: self.input.instances,
            base_vertex: None,
        });
        recorder.end_draw();
        recorder.end_pass();

        let mut start = 0;
        for (&stride, &(buffer, offset)) in program.linked.capture_strides.iter().zip(destinations) {
            let end = start + 4 * vertices as usize * stride as usize;
            buffers.store(buffer).write_words(recorder, offset as usize, &scratch, start..end)?;
            start = end;
        }
        Ok(())
    }
}
