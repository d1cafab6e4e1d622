//! A draw of the library's own: one of its shaders over a rectangle of a target.

use std::sync::Arc;

use crate::gpu::backend::Gpu;
use crate::gpu::fault::Result;
use crate::gpu::memory::Subresource;
use crate::gpu::pass::{Access, Attachments, DrawRange, Target};
use crate::gpu::pipeline::Builtin;
use crate::lower::{FixedKey, PipelineKey, StencilKey, Topology, VertexKey};
use crate::state::{Rect, Size};

const TRIANGLE: DrawRange = DrawRange { first: 0, count: 3, first_instance: 0, instances: 1, base_vertex: None };

pub(super) struct RectangleDraw<'a> {
    pub shader: Builtin,
    pub target: &'a Arc<Target>,
    pub rect: Rect,
    pub fixed: FixedKey,
    pub stencil: StencilKey,
    pub reference: u8,
    /// The depth of every fragment, unless the shader gives its own.
    pub depth: Option<f32>,
    /// The shader's vertex inputs, the same at each corner.
    pub arguments: &'a [[f32; 4]],
    pub source: Option<&'a Subresource>,
    pub debug_groups: &'a [Arc<str>],
}

impl RectangleDraw<'_> {
    /// For a shader whose one triangle covers the viewport.
    pub fn record(self, gpu: &mut Gpu) -> Result<()> {
        gpu.make_room()?;
        let Self { shader, rect, source, .. } = self;
        let depth = self.depth_range();
        let arguments = match self.arguments {
            [] => None,
            arguments => Some(gpu.recorder.push_transient(bytemuck::cast_slice(arguments))?),
        };
        let vertex = VertexKey::constants(self.arguments.len() as u8);
        self.begin(gpu, vertex)?;
        let Gpu { recorder, builtins, .. } = gpu;
        // Clipping to the viewport also makes the edges exact where the scissor leaks.
        recorder.pass().set_region(rect, depth, rect);
        if let Some(arguments) = arguments {
            recorder.pass().set_vertices(0, arguments);
        }
        if let Some(image) = source {
            let group = builtins.source_group(recorder, shader, image)?;
            recorder.set_textures(group, std::iter::once(&image.storage));
        }
        recorder.draw_list(TRIANGLE);
        recorder.end_draw();
        Ok(())
    }

    /// For a colour clear, whose rectangle is an instance's first vertex input. A run of them is one wgpu draw.
    pub fn record_as_instance(self, gpu: &mut Gpu) -> Result<()> {
        let rect = self.rect;
        let depth = self.depth_range();
        let mut inputs = [clip_edges(rect, self.target.size); 4];
        inputs[1..][..self.arguments.len()].copy_from_slice(self.arguments);
        let count = (1 + self.arguments.len()).next_power_of_two();
        let (stream, first_instance) = gpu.recorder.push_element(bytemuck::cast_slice(&inputs[..count]))?;
        self.begin(gpu, VertexKey::per_instance(count as u8))?;
        let mut pass = gpu.recorder.pass();
        pass.set_whole_region(depth, rect);
        pass.set_vertices(0, stream);
        gpu.recorder.draw_list(DrawRange { count: 6, first_instance, ..TRIANGLE });
        gpu.recorder.end_draw();
        Ok(())
    }

    fn depth_range(&self) -> [f32; 2] {
        self.depth.map_or([0.0, 1.0], |depth| [depth; 2])
    }

    /// Has a pass open afterwards, with the pipeline and the stencil reference.
    fn begin(self, Gpu { recorder, builtins, pipelines, .. }: &mut Gpu, vertex: VertexKey) -> Result<()> {
        let writes =
            Attachments::new(self.fixed.written_colors(), self.fixed.writes_depth(), self.stencil.write_mask != 0);
        let stages = builtins.stages(recorder, self.shader, self.source)?;
        let key = PipelineKey {
            shaders: stages.id(),
            stencil: self.stencil,
            cull: None,
            topology: Topology::TRIANGLES,
            fixed: self.fixed,
            vertex,
        };
        let (pipeline, _) = pipelines.get(recorder, &key, stages)?;
        let mut pass = recorder.begin_pass(self.target, Access { writes, read_only: Attachments::empty() });
        pass.set_debug_groups(self.debug_groups);
        pass.set_pipeline(pipeline);
        pass.set_immediates(key.shaders, std::iter::empty());
        pass.set_stencil_reference(self.reference);
        Ok(())
    }
}

/// The rectangle's least x and y and its greatest, in wgpu's clip space, where row 0 is at the top.
fn clip_edges(rect: Rect, target: Size) -> [f32; 4] {
    let [x, y, width, height] = rect.to_array().map(|value| value as f32);
    let column = |x: f32| 2.0 * x / target.width as f32 - 1.0;
    let row = |y: f32| 1.0 - 2.0 * y / target.height as f32;
    [column(x), row(y + height), column(x + width), row(y)]
}
