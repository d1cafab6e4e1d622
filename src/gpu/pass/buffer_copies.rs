//! Copies on the GPU that end in a buffer, and the scratch buffer that some go through.

use std::ops::Range;

use wgpu::BufferUsages;

use super::command::{ImageRows, Step};
use super::recorder::Recorder;
use crate::gpu::fault::{Fault, Result};
use crate::gpu::memory::Subresource;
use crate::state::Rect;

const LEAST_SCRATCH_BYTES: u64 = 64 << 10;

/// A buffer, where the first row lies in it, and the bytes from one row to the next.
type Rows<'a> = (&'a wgpu::Buffer, usize, usize);

fn image_rows((buffer, offset, pitch): Rows<'_>, image: &Subresource, rect: Rect) -> ImageRows {
    let aspect = wgpu::TextureAspect::All;
    ImageRows { buffer: buffer.clone(), offset: offset as u64, pitch: pitch as u32, image: image.clone(), aspect, rect }
}

impl Recorder {
    /// A buffer of at least `len` bytes for the steps that follow, up to the next call.
    pub(in crate::gpu) fn scratch(&mut self, len: usize) -> Result<wgpu::Buffer> {
        let len = self.device.check_buffer_size(len as u64)? as u64;
        self.scratch.take_if(|(buffer, _)| buffer.size() < len);
        if let Some((buffer, _)) = &self.scratch {
            return Ok(buffer.clone());
        }
        let size = (len + len / 4).next_multiple_of(LEAST_SCRATCH_BYTES).min(self.device.caps.max_buffer_bytes);
        let charge = self.budget.charge_copy(size).ok_or(Fault::OverBudget(size))?;
        let usage = BufferUsages::STORAGE | BufferUsages::COPY_SRC | BufferUsages::COPY_DST;
        let buffer = self.device.create_buffer("GL scratch", size, usage)?;
        self.add_weight(size);
        self.scratch = Some((buffer.clone(), charge));
        Ok(buffer)
    }

    pub(in crate::gpu) fn copy_words(
        &mut self,
        from: &wgpu::Buffer,
        range: Range<usize>,
        to: &wgpu::Buffer,
        offset: usize,
    ) {
        self.push(Step::CopyBuffer {
            from: from.clone(),
            from_offset: range.start as u64,
            to: to.clone(),
            to_offset: offset as u64,
            len: range.len() as u64,
        });
    }

    /// Runs a compute shader on a grid of workgroups.
    pub(in crate::gpu) fn dispatch(
        &mut self,
        pipeline: &wgpu::ComputePipeline,
        group: wgpu::BindGroup,
        grid: [u32; 2],
    ) {
        self.push(Step::Dispatch(pipeline.clone(), group, grid));
    }

    pub(in crate::gpu) fn copy_rows_to_buffer(&mut self, image: &Subresource, rect: Rect, rows: Rows<'_>) {
        self.before_reading(&image.storage);
        self.push(Step::Download(image_rows(rows, image, rect)));
    }

    /// For an image that no pass uses.
    pub(in crate::gpu) fn copy_rows_to_image(&mut self, rows: Rows<'_>, image: &Subresource, rect: Rect) {
        self.push(Step::Upload(image_rows(rows, image, rect)));
    }
}
