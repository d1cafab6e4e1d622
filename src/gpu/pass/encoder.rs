//! The command list as wgpu's commands. It needs nothing but the list.

use arrayvec::ArrayVec;

use super::command::{Attachments, Command, CommandList, DrawRange, ImageRows, Pass, Step};
use super::pacing::Pacer;
use crate::gpu::fault::Result;
use crate::gpu::memory::extent;
use crate::state::MAX_DRAW_BUFFERS;

/// A pipeline that cannot be compiled is an error, which costs only its own draws.
pub(super) fn encode(
    list: &CommandList,
    scene_ends: Option<&wgpu::QuerySet>,
    encoder: &mut wgpu::CommandEncoder,
) -> Result<()> {
    let mut result = Ok(());
    for step in &list.steps {
        match step {
            Step::Pass(pass) => {
                result = result.and(encode_commands(list, pass, scene_ends, &mut begin_pass(pass, encoder)))
            }
            Step::CopyBuffer { from, from_offset, to, to_offset, len } => {
                encoder.copy_buffer_to_buffer(from, *from_offset, to, *to_offset, *len);
            }
            Step::ClearBuffer(buffer, range) => {
                encoder.clear_buffer(buffer, range.start, Some(range.end - range.start))
            }
            Step::Upload(rows) => encoder.copy_buffer_to_texture(rows.in_buffer(), rows.in_image(), rows.extent()),
            Step::Download(rows) => encoder.copy_texture_to_buffer(rows.in_image(), rows.in_buffer(), rows.extent()),
            Step::CopyImage { from, rect, to, corner: [x, y] } => {
                let size = extent(from.storage.spec.in_blocks(rect.size), 1);
                encoder.copy_texture_to_texture(from.copy_origin(rect.x, rect.y), to.copy_origin(*x, *y), size);
            }
            Step::Dispatch(pipeline, group, [columns, rows]) => {
                let descriptor = wgpu::ComputePassDescriptor { label: Some("GL gather"), timestamp_writes: None };
                let mut pass = encoder.begin_compute_pass(&descriptor);
                pass.set_pipeline(pipeline);
                pass.set_bind_group(0, group, &[]);
                pass.dispatch_workgroups(*columns, *rows, 1);
            }
            // An empty pass is the one place for a timestamp that every adapter with timestamps has.
            Step::Timestamp(query_set, index) => drop(encoder.begin_compute_pass(&wgpu::ComputePassDescriptor {
                label: Some("GL timestamp"),
                timestamp_writes: Some(wgpu::ComputePassTimestampWrites {
                    query_set,
                    beginning_of_pass_write_index: None,
                    end_of_pass_write_index: Some(*index),
                }),
            })),
            Step::ResolveQueries(queries, range, to) => encoder.resolve_query_set(queries, range.clone(), to, 0),
        }
    }
    result
}

impl ImageRows {
    fn in_buffer(&self) -> wgpu::TexelCopyBufferInfo<'_> {
        let layout =
            wgpu::TexelCopyBufferLayout { offset: self.offset, bytes_per_row: Some(self.pitch), rows_per_image: None };
        wgpu::TexelCopyBufferInfo { buffer: &self.buffer, layout }
    }

    fn in_image(&self) -> wgpu::TexelCopyTextureInfo<'_> {
        wgpu::TexelCopyTextureInfo { aspect: self.aspect, ..self.image.copy_origin(self.rect.x, self.rect.y) }
    }

    fn extent(&self) -> wgpu::Extent3d {
        extent(self.image.storage.spec.in_blocks(self.rect.size), 1)
    }
}

fn color(rgba: [f32; 4]) -> wgpu::Color {
    let [r, g, b, a] = rgba.map(f64::from);
    wgpu::Color { r, g, b, a }
}

fn operations<V>(clear: Option<V>) -> wgpu::Operations<V> {
    wgpu::Operations { load: clear.map_or(wgpu::LoadOp::Load, wgpu::LoadOp::Clear), store: wgpu::StoreOp::Store }
}

fn begin_pass<'a>(pass: &Pass, encoder: &'a mut wgpu::CommandEncoder) -> wgpu::RenderPass<'a> {
    let Pass { target, loads, read_only, .. } = pass;
    let colors = target.colors.iter().zip(loads.colors).enumerate().map(|(index, (view, clear))| {
        view.as_ref().map(|view| wgpu::RenderPassColorAttachment {
            view: &view.raw,
            depth_slice: view.depth_slice(),
            resolve_target: target.resolve.as_ref().filter(|_| index == 0).map(|(_, view)| view),
            ops: operations(clear.map(color)),
        })
    });
    let depth_stencil_attachment = target.depth_stencil.as_ref().map(|view| {
        let writes_depth = view.image.format().has_depth_aspect() && !read_only.contains(Attachments::DEPTH);
        let writes_stencil = view.image.format().has_stencil_aspect() && !read_only.contains(Attachments::STENCIL);
        wgpu::RenderPassDepthStencilAttachment {
            view: &view.raw,
            depth_ops: writes_depth.then(|| operations(loads.depth)),
            stencil_ops: writes_stencil.then(|| operations(loads.stencil.map(u32::from))),
        }
    });
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(&target.label),
        color_attachments: &colors.collect::<ArrayVec<_, MAX_DRAW_BUFFERS>>(),
        depth_stencil_attachment,
        occlusion_query_set: pass.occlusion.as_ref(),
        ..Default::default()
    })
}

fn encode_commands(
    list: &CommandList,
    pass: &Pass,
    scene_ends: Option<&wgpu::QuerySet>,
    raw: &mut wgpu::RenderPass<'_>,
) -> Result<()> {
    let mut pacer = Pacer::default();
    let mut result = Ok(());
    let mut has_pipeline = false;
    for &command in &list.commands[pass.commands.clone()] {
        match command {
            Command::Pipeline(pipeline) => {
                let set = list.pipelines[pipeline].get().map(|pipeline| raw.set_pipeline(pipeline));
                has_pipeline = set.is_ok();
                result = result.and(set);
            }
            Command::Immediates { .. } | Command::Draw(_) if !has_pipeline => {}
            Command::Uniforms { group, offset } => raw.set_bind_group(0, &list.groups[group], &[offset]),
            Command::Textures(group) => raw.set_bind_group(1, &list.groups[group], &[]),
            Command::Blocks { group, first, count } => {
                raw.set_bind_group(2, &list.groups[group], &list.offsets[first as usize..][..count as usize])
            }
            Command::Captures(group) => raw.set_bind_group(3, &list.groups[group], &[]),
            Command::BeginOcclusion(slot) => raw.begin_occlusion_query(slot),
            Command::EndOcclusion => raw.end_occlusion_query(),
            Command::Immediates { first, count } => {
                raw.set_immediates(0, bytemuck::cast_slice(&list.immediates[first as usize..][..count as usize]));
            }
            Command::Vertices(slot, slice) => {
                raw.set_vertex_buffer(slot.into(), list.buffers[slice.buffer].slice(u64::from(slice.offset)..));
            }
            Command::Indices(buffer, format) => raw.set_index_buffer(list.buffers[buffer].slice(..), format),
            Command::Viewport(rect, [near, far]) => {
                let [x, y, width, height] = rect.to_array().map(|value| value as f32);
                raw.set_viewport(x, y, width, height, near, far);
            }
            Command::Scissor(rect) => {
                raw.set_scissor_rect(rect.x as u32, rect.y as u32, rect.size.width, rect.size.height)
            }
            Command::StencilReference(reference) => raw.set_stencil_reference(reference.into()),
            Command::BlendConstant(rgba) => raw.set_blend_constant(color(rgba)),
            Command::PushDebugGroup(name) => raw.push_debug_group(&list.group_names[name as usize]),
            Command::PopDebugGroup => raw.pop_debug_group(),
            Command::Draw(DrawRange { first, count, first_instance, instances, base_vertex }) => {
                let instances = first_instance..first_instance + instances;
                match base_vertex {
                    Some(base_vertex) => raw.draw_indexed(first..first + count, base_vertex, instances),
                    None => raw.draw(first..first + count, instances),
                }
            }
        }
        if let Some(timestamps) = scene_ends
            && let Some(index) = pacer.after(&command)
        {
            raw.write_timestamp(timestamps, index);
        }
    }
    result
}
