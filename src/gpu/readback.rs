//! Reading images back. Each read submits the batch and waits for it.

use std::sync::mpsc;

use wgpu::{BufferUsages, TextureFormat};

use super::storage::extent;
use super::tools::Tool;
use super::{Gpu, Result, Slot};
use crate::state::{Rect, Size};

/// A large image is read in bands of at most this many bytes.
const BAND_BYTES: u32 = 32 << 20;

impl Gpu {
    /// Calls `row` with the number and the RGBA texels of each row of `rect`, from the bottom.
    pub fn read_color(&mut self, slot: &Slot, rect: Rect, mut row: impl FnMut(u32, &[u8])) -> Result<()> {
        let format = match slot.format() {
            TextureFormat::Bgra8Unorm => TextureFormat::Rgba8Unorm,
            TextureFormat::Bgra8UnormSrgb => TextureFormat::Rgba8UnormSrgb,
            format => format,
        };
        if format != slot.format() || !slot.storage.texture.usage().contains(wgpu::TextureUsages::COPY_SRC) {
            let copy = self.extract(Tool::Copy, slot, rect, format)?;
            return self.read_bands(&copy, Rect::whole(rect.size), &mut row);
        }
        self.read_bands(slot, rect, &mut row)
    }

    /// The same for stencil bytes. Of a multisampled buffer it reads sample 0.
    pub fn read_stencil(&mut self, slot: &Slot, rect: Rect, mut row: impl FnMut(u32, &[u8])) -> Result<()> {
        if slot.storage.spec.samples > 1 {
            let copy = self.extract(Tool::FirstStencilSample, slot, rect, TextureFormat::R8Unorm)?;
            return self.read_bands(&copy, Rect::whole(rect.size), &mut row);
        }
        // A stencil aspect can be copied only whole.
        let source = wgpu::TexelCopyTextureInfo { aspect: wgpu::TextureAspect::StencilOnly, ..slot.at(0, 0) };
        self.recorder.reads(&slot.storage);
        self.read_rows(source, slot.size(), 1, &mut |y, bytes| {
            if let Some(y) = y.checked_sub(rect.y as u32).filter(|&y| y < rect.size.height) {
                row(y, &bytes[rect.x as usize..][..rect.size.width as usize]);
            }
        })
    }

    fn read_bands(&mut self, slot: &Slot, rect: Rect, row: &mut dyn FnMut(u32, &[u8])) -> Result<()> {
        let texel_bytes = slot.format().block_copy_size(None).unwrap_or(4);
        let band = BAND_BYTES / (rect.size.width * texel_bytes);
        for first in (0..rect.size.height).step_by(band as usize) {
            let size = Size::new(rect.size.width, band.min(rect.size.height - first));
            self.recorder.reads(&slot.storage);
            let source = slot.at(rect.x, rect.y + first as i32);
            self.read_rows(source, size, texel_bytes, &mut |y, bytes| row(first + y, bytes))?;
        }
        Ok(())
    }

    fn read_rows(
        &mut self,
        source: wgpu::TexelCopyTextureInfo<'_>,
        size: Size,
        texel_bytes: u32,
        row: &mut dyn FnMut(u32, &[u8]),
    ) -> Result<()> {
        let row_bytes = size.width * texel_bytes;
        let pitch = row_bytes.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let len = u64::from(pitch) * u64::from(size.height);
        let buffer = match self.readback.take().filter(|buffer| buffer.size() >= len) {
            Some(buffer) => buffer,
            None => self.device.create_buffer("GL readback", len, BufferUsages::MAP_READ | BufferUsages::COPY_DST)?,
        };
        let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row: Some(pitch), rows_per_image: None };
        let destination = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
        self.recorder.encoder(&self.device).0.copy_texture_to_buffer(source, destination, extent(size, 1));
        self.flush()?;
        self.read_buffer(&buffer, len, |bytes| {
            (0..).zip(bytes.chunks_exact(pitch as usize)).for_each(|(y, bytes)| row(y, &bytes[..row_bytes as usize]));
        })?;
        self.readback = (len <= u64::from(BAND_BYTES)).then_some(buffer);
        Ok(())
    }

    /// Waits for the submitted work, and shows `read` the first `len` bytes of `buffer`.
    pub(super) fn read_buffer(&mut self, buffer: &wgpu::Buffer, len: u64, read: impl FnOnce(&[u8])) -> Result<()> {
        let (sender, receiver) = mpsc::channel();
        self.device.guard(|_| buffer.map_async(wgpu::MapMode::Read, ..len, move |result| drop(sender.send(result))))?;
        self.recorder.wait(&self.device)?;
        // On a shared device, another thread's poll may be the one that runs the callback.
        let mapped = receiver.try_recv().or_else(|_| {
            self.device.poll(wgpu::PollType::wait_indefinitely())?;
            receiver.recv().map_err(|error| self.device.silent_fault(&error.to_string()))
        })?;
        mapped.map_err(|error| self.device.silent_fault(&error.to_string()))?;
        read(&buffer.get_mapped_range(..len).map_err(|error| self.device.silent_fault(&error.to_string()))?);
        self.device.guard(|_| buffer.unmap())
    }
}
