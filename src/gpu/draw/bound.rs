//! What a program reads in a draw, and giving it to the pass.

use super::blocks::BlockGroups;
use super::input::{Buffers, Draw};
use super::vertices::Streams;
use crate::gpu::bindings::TextureSet;
use crate::gpu::fault::Result;
use crate::gpu::memory::Index;
use crate::gpu::pass::{BlockBinding, Recorder};
use crate::gpu::pipeline::{DriverRow, GpuProgram, Shaders};

/// Where a program's uniforms lie in the batch.
pub(super) struct PlacedUniforms {
    plain: Option<(Index, u32)>,
    blocks: Option<BlockBinding>,
}

/// What a program reads.
pub(super) struct Bound<'a> {
    pub textures: &'a TextureSet,
    pub streams: &'a Streams,
    pub uniforms: PlacedUniforms,
}

impl Bound<'_> {
    #[inline]
    pub fn set(&self, recorder: &mut Recorder) {
        let mut pass = recorder.pass();
        for (slot, stream) in self.streams.bound.iter().enumerate() {
            pass.set_vertices(slot, stream.slice);
        }
        if let Some((group, offset)) = self.uniforms.plain {
            pass.set_uniforms(group, offset);
        }
        if let Some(blocks) = &self.uniforms.blocks {
            pass.set_blocks(blocks);
        }
        if let Some(group) = &self.textures.group {
            recorder.set_textures(group, self.textures.sampled.iter().map(|sampled| &sampled.storage));
        }
    }
}

impl Draw<'_> {
    /// For a draw in which element 0 of the streams is the vertex `base`.
    #[inline]
    pub(super) fn fetch_uniforms(
        &self,
        recorder: &mut Recorder,
        groups: &mut BlockGroups,
        program: &mut GpuProgram,
        shaders: &Shaders,
        buffers: &mut impl Buffers,
        base: u32,
    ) -> Result<PlacedUniforms> {
        self.write_built_in_uniforms(program, base);
        let blocks = match &shaders.blocks {
            Some(layout) => {
                Some(groups.fetch(recorder, buffers, self.state, program, (shaders.stages.id(), layout))?)
            }
            None => None,
        };
        let plain = shaders.block.map(|block| program.uniforms.upload(recorder, block)).transpose()?;
        Ok(PlacedUniforms { plain, blocks })
    }

    /// For shaders that discard a face: the plain uniforms with which they keep the front, and the back.
    #[cold]
    pub(super) fn uniforms_of_each_face(
        &self,
        recorder: &mut Recorder,
        program: &mut GpuProgram,
        shaders: &Shaders,
        base: u32,
    ) -> Result<[(Index, u32); 2]> {
        self.write_built_in_uniforms(program, base);
        let scissor = self.state.region.scissor;
        let mut keeping = |front: bool| {
            program.write_driver_row(
                DriverRow::Discards,
                [scissor.x as f32, scissor.y as f32, f32::from(u8::from(front))],
            );
            program.uniforms.upload(recorder, shaders.block.expect("the row lies in the block"))
        };
        Ok([keeping(true)?, keeping(false)?])
    }

    #[inline]
    fn write_built_in_uniforms(&self, program: &mut GpuProgram, base: u32) {
        if let Some(offset) = program.linked.depth_range {
            let depth = self.state.depth();
            program
                .uniforms
                .write(offset, [depth.near, depth.far, depth.far - depth.near].map(f32::to_bits).into_iter());
        }
        if program.reads.ids {
            program.write_driver_row(DriverRow::Ids, [base, self.id]);
        }
    }
}
