//! The pass that draws are being added to. It knows what is set in it, and drops a command that changes nothing.

use std::sync::Arc;

use arrayvec::ArrayVec;

use super::command::{Attachments, BufferSlice, Command, CommandList, DrawRange, Loads, Pass};
use super::target::Target;
use crate::gpu::memory::{Index, Listed};
use crate::lower::ends_in_batch_of_nine;
use crate::state::{MAX_ATTRIBUTES, Rect};

/// What a draw does to its target.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Access {
    pub writes: Attachments,
    /// The aspects that must be read-only, because the draw samples the depth buffer.
    pub read_only: Attachments,
}

/// How many uniform blocks can have dynamic offsets: wgpu's 8 on every back end, less that of the plain uniforms.
pub(crate) const DYNAMIC_BLOCKS: usize = 7;

/// The bind group of a draw's uniform blocks, with its dynamic offsets.
#[derive(Clone, PartialEq)]
pub(crate) struct BlockBinding {
    pub group: Index,
    pub offsets: ArrayVec<u32, DYNAMIC_BLOCKS>,
}

#[derive(Default)]
struct Bound {
    pipeline: Option<Index>,
    /// The shaders whose immediates were set last.
    immediates: u64,
    uniforms: Option<(Index, u32)>,
    textures: Option<Index>,
    blocks: Option<BlockBinding>,
    vertices: [Option<BufferSlice>; MAX_ATTRIBUTES],
    indices: Option<(Index, wgpu::IndexFormat)>,
    viewport: Option<(Rect, [f32; 2])>,
    scissor: Option<Rect>,
    reference: u8,
    blend_constant: Option<[f32; 4]>,
    debug_groups: Vec<Arc<str>>,
}

pub(super) struct OpenPass {
    pub target: Arc<Target>,
    loads: Loads,
    /// The union over the loads and all draws.
    access: Access,
    /// The hull of the pixels that may have been written.
    damage: Option<Rect>,
    /// Whether `damage` may lack some of the bound region.
    region_is_undamaged: bool,
    first_command: usize,
    bound: Bound,
    /// The query that its draws count for just now; 0 for none.
    pub counting: u64,
    pub occlusion: Option<wgpu::QuerySet>,
}

impl OpenPass {
    pub fn new(target: Arc<Target>, list: &CommandList) -> Self {
        Self {
            target,
            loads: Loads::default(),
            access: Access::default(),
            damage: None,
            region_is_undamaged: false,
            first_command: list.commands.len(),
            bound: Bound::default(),
            counting: 0,
            occlusion: None,
        }
    }

    pub fn has_commands(&self, list: &CommandList) -> bool {
        list.commands.len() > self.first_command
    }

    pub fn writes(&self) -> Attachments {
        self.access.writes
    }

    /// Whether a draw with this access can join the pass.
    #[inline]
    pub fn admits(&self, access: Access) -> bool {
        !(self.access.writes | access.writes).intersects(self.access.read_only | access.read_only)
    }

    #[inline]
    pub fn add_access(&mut self, access: Access) {
        self.access.writes |= access.writes;
        self.access.read_only |= access.read_only;
    }

    /// For a pass that has no commands yet.
    pub fn add_loads(&mut self, loads: &Loads) {
        for (old, new) in self.loads.colors.iter_mut().zip(loads.colors) {
            *old = new.or(*old);
        }
        self.loads.depth = loads.depth.or(self.loads.depth);
        self.loads.stencil = loads.stencil.or(self.loads.stencil);
        self.access.writes |= loads.cleared();
        self.damage = Some(Rect::whole(self.target.size));
    }

    pub fn finish(self, list: &mut CommandList) -> Pass {
        list.commands.extend((self.counting != 0).then_some(Command::EndOcclusion));
        list.commands.extend(self.bound.debug_groups.iter().map(|_| Command::PopDebugGroup));
        let writes = self.access.writes;
        let colors =
            (0..self.target.colors.len()).filter(|&at| writes.has_color(at)).filter_map(|at| self.target.color(at));
        let depth_stencil = self.target.depth_stencil().filter(|_| !Attachments::COLORS.contains(writes));
        if let Some(damage) = self.damage {
            colors.chain(depth_stencil).for_each(|image| image.add_damage(damage));
            if let Some((resolve, samples)) = self.target.resolve().zip(self.target.color(0)) {
                resolve.add_damage(damage);
                resolve.set_resolved_from(samples);
            }
        }
        let mut read_only = self.access.read_only;
        if !read_only.is_empty() && !writes.contains(Attachments::STENCIL) {
            read_only |= Attachments::STENCIL;
        }
        Pass {
            target: self.target,
            loads: self.loads,
            read_only,
            commands: self.first_command..list.commands.len(),
            occlusion: self.occlusion,
        }
    }
}

/// Adds commands to the open pass.
pub(crate) struct PassWriter<'a> {
    pub(super) pass: &'a mut OpenPass,
    pub(super) list: &'a mut CommandList,
}

/// Stores `new`, and returns whether that made a difference.
#[inline]
fn changes<T: PartialEq>(bound: &mut Option<T>, new: T) -> bool {
    let differs = bound.as_ref() != Some(&new);
    *bound = Some(new);
    differs
}

impl PassWriter<'_> {
    #[inline]
    pub fn set_pipeline(&mut self, pipeline: Index) {
        if changes(&mut self.pass.bound.pipeline, pipeline) {
            self.list.commands.push(Command::Pipeline(pipeline));
        }
    }

    /// Whether the immediates that the pass has are those of these shaders.
    #[inline]
    pub fn has_immediates_of(&self, shaders: u64) -> bool {
        self.pass.bound.immediates == shaders
    }

    /// Follows [`set_pipeline`](Self::set_pipeline), even for shaders that have no immediates.
    #[inline]
    pub fn set_immediates(&mut self, shaders: u64, rows: impl ExactSizeIterator<Item = [u32; 4]>) {
        self.pass.bound.immediates = shaders;
        if rows.len() > 0 {
            let first = self.list.immediates.len() as u32;
            self.list.commands.push(Command::Immediates { first, count: rows.len() as u32 });
            self.list.immediates.extend(rows);
        }
    }

    #[inline]
    pub fn set_uniforms(&mut self, group: Index, offset: u32) {
        if changes(&mut self.pass.bound.uniforms, (group, offset)) {
            self.list.commands.push(Command::Uniforms { group, offset });
        }
    }

    #[inline]
    pub fn set_blocks(&mut self, blocks: &BlockBinding) {
        if changes(&mut self.pass.bound.blocks, blocks.clone()) {
            let first = self.list.offsets.len() as u32;
            self.list.commands.push(Command::Blocks { group: blocks.group, first, count: blocks.offsets.len() as u32 });
            self.list.offsets.extend_from_slice(&blocks.offsets);
        }
    }

    pub fn set_captures(&mut self, group: Index) {
        self.list.commands.push(Command::Captures(group));
    }

    /// Returns whether the group is another than the pass had.
    #[inline]
    pub(super) fn set_textures(&mut self, group: &Listed<wgpu::BindGroup>) -> bool {
        let group = self.list.groups.index_of(group);
        let differs = changes(&mut self.pass.bound.textures, group);
        if differs {
            self.list.commands.push(Command::Textures(group));
        }
        differs
    }

    #[inline]
    pub fn set_vertices(&mut self, slot: usize, slice: BufferSlice) {
        if changes(&mut self.pass.bound.vertices[slot], slice) {
            self.list.commands.push(Command::Vertices(slot as u8, slice));
        }
    }

    #[inline]
    pub fn set_indices(&mut self, buffer: Index, format: wgpu::IndexFormat) {
        if changes(&mut self.pass.bound.indices, (buffer, format)) {
            self.list.commands.push(Command::Indices(buffer, format));
        }
    }

    /// `scissor` lies within the target.
    #[inline]
    pub fn set_region(&mut self, viewport: Rect, depth: [f32; 2], scissor: Rect) {
        if self.bind_region(viewport, depth, scissor) || self.pass.region_is_undamaged {
            let visible =
                viewport.within(self.pass.target.size).filter(|visible| visible.size.area() < scissor.size.area());
            self.add_damage(visible.unwrap_or(scissor));
            self.pass.region_is_undamaged = false;
        }
    }

    /// Opens the whole target to a draw that will write only `reached`.
    pub fn set_whole_region(&mut self, depth: [f32; 2], reached: Rect) {
        let whole = Rect::whole(self.pass.target.size);
        self.bind_region(whole, depth, whole);
        self.add_damage(reached);
        self.pass.region_is_undamaged = true;
    }

    #[inline]
    fn bind_region(&mut self, viewport: Rect, depth: [f32; 2], scissor: Rect) -> bool {
        let new_viewport = changes(&mut self.pass.bound.viewport, (viewport, depth));
        let new_scissor = changes(&mut self.pass.bound.scissor, scissor);
        if new_viewport {
            self.list.commands.push(Command::Viewport(viewport, depth));
        }
        if new_scissor {
            self.list.commands.push(Command::Scissor(scissor));
        }
        new_viewport || new_scissor
    }

    #[inline]
    fn add_damage(&mut self, reached: Rect) {
        self.pass.damage = Some(self.pass.damage.map_or(reached, |damage| damage.hull(reached)));
    }

    #[inline]
    pub fn set_stencil_reference(&mut self, reference: u8) {
        if self.pass.bound.reference != reference {
            self.pass.bound.reference = reference;
            self.list.commands.push(Command::StencilReference(reference));
        }
    }

    #[inline]
    pub fn set_blend_constant(&mut self, color: [f32; 4]) {
        if changes(&mut self.pass.bound.blend_constant, color) {
            self.list.commands.push(Command::BlendConstant(color));
        }
    }

    /// wgpu wants groups balanced in each pass, so every pass opens those that its draws are in.
    #[inline]
    pub fn set_debug_groups(&mut self, groups: &[Arc<str>]) {
        let open = &mut self.pass.bound.debug_groups;
        let kept = open.iter().zip(groups).take_while(|(old, new)| Arc::ptr_eq(old, new)).count();
        if kept == open.len() && kept == groups.len() {
            return;
        }
        self.list.commands.extend(open.drain(kept..).map(|_| Command::PopDebugGroup));
        for name in &groups[kept..] {
            self.list.commands.push(Command::PushDebugGroup(self.list.group_names.len() as Index));
            self.list.group_names.push(Arc::clone(name));
            open.push(Arc::clone(name));
        }
    }

    /// Returns whether it could. No draw without indices comes to end in a batch of nine vertices.
    #[inline]
    pub(super) fn extend_last_draw(&mut self, next: DrawRange) -> bool {
        let Some(Command::Draw(last)) = self.list.commands[self.pass.first_command..].last_mut() else { return false };
        let more_instances = DrawRange {
            first_instance: last.first_instance.wrapping_add(last.instances),
            instances: next.instances,
            ..*last
        };
        let more_indices = DrawRange { first: last.first.wrapping_add(last.count), count: next.count, ..*last };
        if next == more_instances {
            last.instances += next.instances;
        } else if next == more_indices
            && next.instances == 1
            && (next.base_vertex.is_some() || !ends_in_batch_of_nine(u64::from(last.count) + u64::from(next.count)))
        {
            last.count += next.count;
        } else {
            return false;
        }
        true
    }

    #[inline]
    pub(super) fn draw(&mut self, range: DrawRange) {
        self.list.commands.push(Command::Draw(range));
    }
}
