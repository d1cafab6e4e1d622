//! Puts a draw's indices where the GPU finds them, and generates those that wgpu needs and GL does not.

use std::sync::Arc;

use wgpu::IndexFormat;

use super::input::{Buffers, Elements, IndexData};
use crate::gpu::backend::Gpu;
use crate::gpu::copies::{Recipe, Rewritten};
use crate::gpu::fault::Result;
use crate::gpu::memory::Index;
use crate::gpu::pass::{BufferSlice, Recorder};
use crate::gpu::resource::ElementLayout;
use crate::lower::{Assembly, Indexing, quad_corner, reorder, split_at_restarts, triangle_corners};
use crate::state::{IndexType, Mode, Provoking};

/// Triangles without indices share those of the next power of two between these.
const SHARED_VERTICES: [u32; 2] = [256, 1 << 16];
/// Reordered triangles of up to this many vertices get indices of their own, so that a run of them becomes one wgpu draw.
const FEW_VERTICES: u32 = 24;

pub(super) struct Indices {
    pub buffer: Index,
    pub format: IndexFormat,
    pub first: u32,
    /// What the GPU must add to each.
    pub base_vertex: u32,
}

/// `None` if the wgpu draw has no indices.
#[inline]
pub(super) fn fetch(
    gpu: &mut Gpu,
    buffers: &mut impl Buffers,
    mode: Mode,
    elements: &Elements<'_>,
    assembly: &Assembly,
) -> Result<Option<Indices>> {
    let Some(format) = assembly.indexing.format() else { return Ok(None) };
    let slice = match (assembly.indexing, elements.indices) {
        (Indexing::Given(_), Some((ty, data))) => given(gpu, buffers, ty, data, assembly.count as usize, format)?,
        (Indexing::Quads, _) => quads(gpu, assembly.count)?,
        (Indexing::Reordered(provoking), _) if mode.is_triangles() && elements.count <= FEW_VERTICES => {
            return few(&mut gpu.recorder, buffers, mode, elements, provoking).map(Some);
        }
        (Indexing::Reordered(provoking), _) => reordered(gpu, buffers, mode, *elements, assembly.count, provoking)?,
        (Indexing::None | Indexing::Given(_), _) => return Ok(None),
    };
    let base_vertex =
        if elements.indices.is_none() && assembly.indexing != Indexing::Quads { elements.range[0] } else { 0 };
    Ok(Some(Indices { buffer: slice.buffer, format, first: slice.offset / format.byte_size(), base_vertex }))
}

#[inline]
fn few(
    recorder: &mut Recorder,
    buffers: &mut impl Buffers,
    mode: Mode,
    elements: &Elements<'_>,
    provoking: Option<Provoking>,
) -> Result<Indices> {
    let given = elements.index_bytes(recorder, buffers)?.unwrap_or_default();
    let slice = recorder.fill_ring(12 * mode.primitives(elements.count) as usize, |room| {
        for (triangle, out) in (0..).zip(room.as_chunks_mut::<12>().0) {
            let [a, b, c] = triangle_corners(mode, triangle, provoking);
            let vertex = |position| elements.vertex_at(&given, position);
            *out = bytemuck::cast([vertex(a), vertex(b), vertex(c)]);
        }
    })?;
    Ok(Indices { buffer: slice.buffer, format: IndexFormat::Uint32, first: slice.offset / 4, base_vertex: 0 })
}

#[inline]
fn given(
    gpu: &mut Gpu,
    buffers: &mut impl Buffers,
    ty: IndexType,
    data: IndexData<'_>,
    count: usize,
    format: IndexFormat,
) -> Result<BufferSlice> {
    let layout = ElementLayout { bytes: ty.bytes(), stride: ty.bytes(), new_stride: format.byte_size() as usize };
    let as_wide = layout.stride == layout.new_stride;
    let Gpu { recorder, copies, .. } = gpu;
    let slice = match data {
        IndexData::Buffer(buffer, offset) if as_wide && offset.is_multiple_of(ty.bytes()) => {
            buffers.store(buffer).fetch(recorder, offset..offset + count * ty.bytes())?.at(offset as u64)
        }
        IndexData::Buffer(buffer, offset) => {
            buffers.store(buffer).fetch_repacked(recorder, &mut copies.scratch, layout, offset, 0..count)?.at(0)
        }
        IndexData::Rewritten(made) => {
            let mut recipe = Recipe::default();
            recipe.add(&[0, u64::MAX]);
            recipe.add_buffer((made.identity.id(), 0));
            Some(copies.geometry(recorder, recipe, 4 * count as u64, |_, out| {
                out.copy_from_slice(bytemuck::cast_slice(&made.indices));
                Ok(())
            })?)
        }
        IndexData::Client(bytes) if as_wide => Some(recorder.push_transient(&bytes[..count * ty.bytes()])?),
        IndexData::Client(bytes) => {
            recorder.device.check_transient_size((count * layout.new_stride) as u64)?;
            layout.spread(bytes, count, &mut copies.scratch);
            Some(recorder.push_transient(&copies.scratch)?)
        }
    };
    Ok(slice.expect("the placement has the first index"))
}

/// Adds the draw's indices, or their number if it has none, to what some geometry depends on.
pub(super) fn add_to_recipe(
    recipe: &mut Recipe,
    recorder: &Recorder,
    buffers: &mut impl Buffers,
    elements: &Elements<'_>,
) {
    recipe.add(&[elements.count.into()]);
    match elements.indices {
        None => {}
        Some((_, IndexData::Client(_))) => recipe.volatile = true,
        Some((_, IndexData::Rewritten(made))) => recipe.add_buffer((made.identity.id(), 0)),
        Some((ty, IndexData::Buffer(buffer, offset))) => {
            recipe.add(&[ty as u64, offset as u64]);
            recipe.add_buffer(buffers.store(buffer).version(recorder));
        }
    }
}

/// The indices of a draw that restarts, as separate primitives.
pub(super) fn split(
    gpu: &mut Gpu,
    buffers: &mut impl Buffers,
    mode: Mode,
    elements: &Elements<'_>,
    provoking: Provoking,
) -> Result<Arc<Rewritten>> {
    gpu.device().check_transient_size(12 * u64::from(elements.count))?;
    let mut recipe = Recipe::default();
    recipe.add(&[mode as u64, provoking as u64]);
    add_to_recipe(&mut recipe, &gpu.recorder, buffers, elements);
    gpu.copies.rewritten(&mut gpu.recorder, recipe, |recorder| {
        let bytes = elements.index_bytes(recorder, buffers)?.unwrap_or_default();
        let indices: Vec<u32> = (0..elements.count).map(|position| elements.vertex_at(&bytes, position)).collect();
        let restart = elements.indices.map_or(u32::MAX, |(ty, _)| ty.restart_index());
        Ok(split_at_restarts(mode, &indices, restart, provoking))
    })
}

fn quads(gpu: &mut Gpu, count: u64) -> Result<BufferSlice> {
    let shared = count <= SHARED_VERTICES[1].into();
    let count = if shared { count.next_power_of_two().max(2 * u64::from(SHARED_VERTICES[0])) } else { count };
    let mut recipe = Recipe::default();
    recipe.add(&[0, Mode::Lines as u64, count]);
    gpu.copies.geometry(&mut gpu.recorder, recipe, 4 * count, |_, out| {
        for (index, out) in (0..).zip(out.as_chunks_mut().0) {
            *out = quad_corner(index).to_ne_bytes();
        }
        Ok(())
    })
}

fn reordered(
    gpu: &mut Gpu,
    buffers: &mut impl Buffers,
    mode: Mode,
    mut elements: Elements<'_>,
    mut count: u64,
    provoking: Option<Provoking>,
) -> Result<BufferSlice> {
    if elements.indices.is_none() {
        elements.range[0] = 0;
        if mode.is_triangles() && elements.count <= SHARED_VERTICES[1] {
            elements.count = elements.count.next_power_of_two().max(SHARED_VERTICES[0]);
            count = 3 * u64::from(mode.primitives(elements.count));
        }
    }
    let mut recipe = Recipe::default();
    // No recipe of vertices starts with 0, for it has at least one attribute.
    recipe.add(&[0, mode as u64, provoking.map_or(0, |provoking| 1 + provoking as u64)]);
    add_to_recipe(&mut recipe, &gpu.recorder, buffers, &elements);
    gpu.copies.geometry(&mut gpu.recorder, recipe, 4 * count, |recorder, out| {
        let indices = elements.index_bytes(recorder, buffers)?.unwrap_or_default();
        for (index, out) in (0..).zip(out.as_chunks_mut().0) {
            *out = elements.vertex_at(&indices, reorder(mode, index, elements.count, provoking)).to_ne_bytes();
        }
        Ok(())
    })
}
