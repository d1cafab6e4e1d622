//! A draw of the library's own: one of its shaders over a rectangle of a target.

use std::sync::Arc;

use crate::gpu::backend::Gpu;
use crate::gpu::fault::Result;
use crate::gpu::memory::Subresource;
use crate::gpu::pass::{Access, Attachments, DrawRange, Target};
use crate::gpu::pipeline::Builtin;
use crate::lower::{FixedKey, PipelineKey, StencilKey, Topology, VertexKey};
use crate::state::{Rect, Size};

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
    pub fn record(self, gpu: &mut Gpu) -> Result<()> {
        gpu.make_room()?;
        let Gpu { recorder, builtins, pipelines, .. } = gpu;
        let writes =
            Attachments::new(self.fixed.written_colors(), self.fixed.writes_depth(), self.stencil.write_mask != 0);
        let places_itself = self.shader.places_itself();
        let stages = builtins.stages(recorder, self.shader)?;
        let key = PipelineKey {
            shaders: stages.id(),
            stencil: self.stencil,
            cull: None,
            topology: Topology::TRIANGLES,
            fixed: self.fixed,
            vertex: if places_itself {
                VertexKey::per_instance(2)
            } else {
                VertexKey::constants(self.arguments.len() as u8)
            },
        };
        let (pipeline, _) = pipelines.get(recorder, &key, stages)?;
        let source = self.source.map(|image| builtins.source_group(recorder, self.shader, image)).transpose()?;
        let mut range = DrawRange { first: 0, count: 3, first_instance: 0, instances: 1, base_vertex: None };
        let arguments = match self.arguments {
            [] => None,
            &[color] if places_itself => {
                let (stream, instance) =
                    recorder.push_element(bytemuck::bytes_of(&[color, clip_edges(self.rect, self.target.size)]))?;
                range = DrawRange { count: 6, first_instance: instance, ..range };
                Some(stream)
            }
            arguments => Some(recorder.push_transient(bytemuck::cast_slice(arguments))?),
        };

        let mut pass = recorder.begin_pass(self.target, Access { writes, read_only: Attachments::empty() });
        pass.set_debug_groups(self.debug_groups);
        pass.set_pipeline(pipeline);
        pass.set_immediates(key.shaders, std::iter::empty());
        pass.set_stencil_reference(self.reference);
        let depth = self.depth.map_or([0.0, 1.0], |depth| [depth; 2]);
        if places_itself {
            pass.set_whole_region(depth, self.rect);
        } else {
            // Clipping to the viewport also makes the edges exact where the scissor leaks.
            pass.set_region(self.rect, depth, self.rect);
        }
        if let Some(arguments) = arguments {
            pass.set_vertices(0, arguments);
        }
        if let Some(group) = source {
            recorder.set_textures(group, self.source.iter().map(|image| &image.storage));
        }
        recorder.draw_list(range);
        recorder.end_draw();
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
