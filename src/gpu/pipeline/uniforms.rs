//! A program's uniform values, and the way that they take to its shaders.
//!
//! Immediates are the cheapest way, but hold only a few rows. They get the rows that no shader indexes, if all of
//! those fit. The choice is made once, at the link, because another would need other pipelines.

use arrayvec::ArrayVec;

use crate::glsl;
use crate::gpu::fault::Result;
use crate::gpu::memory::{Index, UniformBlock};
use crate::gpu::pass::Recorder;

/// Where the block lies in a batch.
#[derive(Clone, Copy)]
struct Uploaded {
    batch: u64,
    block: UniformBlock,
    group: Index,
    offset: u32,
}

pub(crate) struct Uniforms {
    rows: Vec<[u32; 4]>,
    is_immediate: Vec<bool>,
    pub(super) immediates: ArrayVec<u16, 16>,
    immediates_changed: bool,
    /// `None` once a row of the block has changed.
    uploaded: Option<Uploaded>,
}

impl Uniforms {
    /// For a program's `rows`, and `added` more that always lie in the block.
    pub(super) fn new(rows: &[glsl::Row], added: usize, capacity: usize) -> Self {
        let direct = (0u16..).zip(rows).filter(|(_, row)| (row.vertex || row.fragment) && !row.indexed);
        let direct: Vec<u16> = direct.map(|(index, _)| index).collect();
        let immediates: ArrayVec<_, 16> =
            if direct.len() <= capacity { direct.into_iter().collect() } else { ArrayVec::new() };
        let len = rows.len() + added;
        Self {
            rows: vec![[0; 4]; len],
            is_immediate: (0..len as u16).map(|row| immediates.contains(&row)).collect(),
            immediates,
            immediates_changed: true,
            uploaded: None,
        }
    }

    pub fn words(&self) -> &[u32] {
        self.rows.as_flattened()
    }

    /// Writes up to four words, from word `offset` on.
    #[inline(always)]
    pub fn write(&mut self, offset: u32, words: impl ExactSizeIterator<Item = u32>) {
        let first = offset as usize;
        let count = words.len();
        let mut changed = false;
        for (old, new) in self.rows.as_flattened_mut()[first..][..count].iter_mut().zip(words) {
            changed |= *old != new;
            *old = new;
        }
        if changed {
            self.note_change(first / 4);
            self.note_change((first + count - 1) / 4);
        }
    }

    /// Writes any number of words, from word `offset` on.
    pub fn write_run(&mut self, offset: u32, words: &[u32]) {
        let range = offset as usize..offset as usize + words.len();
        let old = &mut self.rows.as_flattened_mut()[range.clone()];
        if old != words {
            old.copy_from_slice(words);
            let rows = &self.is_immediate[range.start / 4..range.end.div_ceil(4)];
            self.immediates_changed |= rows.contains(&true);
            self.uploaded.take_if(|_| rows.contains(&false));
        }
    }

    #[inline]
    fn note_change(&mut self, row: usize) {
        if self.is_immediate[row] {
            self.immediates_changed = true;
        } else {
            self.uploaded = None;
        }
    }

    /// Gives the open pass the immediates, unless it has them. `shaders` are those of its pipeline.
    #[inline]
    pub(in crate::gpu) fn set_immediates(&mut self, recorder: &mut Recorder, shaders: u64) {
        let mut pass = recorder.pass();
        if self.immediates_changed || !pass.has_immediates_of(shaders) {
            pass.set_immediates(shaders, self.immediates.iter().map(|&row| self.rows[usize::from(row)]));
            self.immediates_changed = false;
        }
    }

    /// The bind group and the offset at which the block's current values lie in this batch.
    #[inline]
    pub(in crate::gpu) fn upload(&mut self, recorder: &mut Recorder, block: UniformBlock) -> Result<(Index, u32)> {
        let batch = recorder.batch();
        if let Some(uploaded) = self.uploaded.filter(|uploaded| uploaded.batch == batch && uploaded.block == block) {
            return Ok((uploaded.group, uploaded.offset));
        }
        let (group, offset) =
            recorder.push_uniforms(block, &bytemuck::cast_slice(&self.rows)[..block.bytes as usize])?;
        self.uploaded = Some(Uploaded { batch, block, group, offset });
        Ok((group, offset))
    }
}
