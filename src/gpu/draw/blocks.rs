//! Puts a draw's uniform blocks where the GPU finds them.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::input::Buffers;
use crate::gpu::fault::Result;
use crate::gpu::memory::Index;
use crate::gpu::pass::{BlockBinding, Recorder};
use crate::gpu::pipeline::{BlockLayout, GpuProgram};
use crate::state::State;

/// The buffer of each block in the batch, and its fixed offset.
type Places = SmallVec<[(Index, u32); 4]>;

/// The bind groups of one batch. Small buffers are streamed through the ring, so most draws share a few.
#[derive(Default)]
pub(super) struct BlockGroups {
    batch: u64,
    /// By the shaders too.
    groups: FxHashMap<(u64, Places), Index>,
    /// Room for the key of the next draw.
    key: (u64, Places),
}

impl BlockGroups {
    pub fn fetch(
        &mut self,
        recorder: &mut Recorder,
        buffers: &mut impl Buffers,
        state: &State,
        program: &GpuProgram,
        (shaders, layout): (u64, &BlockLayout),
    ) -> Result<BlockBinding> {
        let mut binding = BlockBinding { group: 0, offsets: Default::default() };
        self.key.0 = shaders;
        let places = &mut self.key.1;
        places.clear();
        for (block, &point) in program.linked.blocks.iter().zip(&program.block_bindings) {
            let bound = state.uniform_buffers[usize::from(point)];
            let len = block.bytes as usize;
            let mut slice = match bound.buffer {
                Some(buffer) => buffers.store(buffer).fetch_uniforms(recorder, bound.offset, len)?,
                None => {
                    recorder.fill_ring_aligned(len, recorder.device.caps.uniform_alignment(), |room| room.fill(0))?
                }
            };
            if places.len() < layout.dynamic {
                binding.offsets.push(std::mem::take(&mut slice.offset));
            }
            places.push((slice.buffer, slice.offset));
        }

        if self.batch != recorder.batch() {
            self.batch = recorder.batch();
            self.groups.clear();
        }
        binding.group = match self.groups.get(&self.key) {
            Some(&group) => group,
            None => {
                let places = self.key.1.iter().map(|&(buffer, offset)| (recorder.listed_buffer(buffer), offset));
                let group = recorder.device.guard(|device| layout.group(device, places))?;
                *self.groups.entry(self.key.clone()).or_insert(recorder.list_new_group(group))
            }
        };
        Ok(binding)
    }
}
