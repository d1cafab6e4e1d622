//! Writing texels so that they arrive after the draws recorded so far, and before the next.

use super::blit::Mapping;
use super::ring::CHUNK_BYTES;
use super::storage::extent;
use super::tools::Tool;
use super::{Gpu, Result, Slot, StorageSpec};
use crate::state::{Rect, Size};

/// A write to the queue needs staging memory of its own size, so a large one goes in bands.
const BAND_BYTES: usize = 16 << 20;

impl Gpu {
    /// Writes tightly packed colour texels.
    pub(super) fn upload(&mut self, slot: &Slot, rect: Rect, texels: &[u8]) -> Result<()> {
        self.upload_aspect(slot, wgpu::TextureAspect::All, rect, texels)
    }

    fn upload_aspect(&mut self, slot: &Slot, aspect: wgpu::TextureAspect, rect: Rect, texels: &[u8]) -> Result<()> {
        let (storage, batch) = (&slot.storage, self.recorder.batch());
        let row_bytes = texels.len() / rect.size.height as usize;
        let destination = |y| wgpu::TexelCopyTextureInfo { aspect, ..slot.at(rect.x, y) };
        let layout = |offset, pitch: usize| wgpu::TexelCopyBufferLayout {
            offset,
            bytes_per_row: Some(pitch as u32),
            rows_per_image: None,
        };

        if storage.used.is(batch) || storage.staged.is(batch) {
            let pitch = row_bytes.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT as usize);
            let len = pitch * rect.size.height as usize;
            if len <= CHUNK_BYTES {
                let (span, room) = self.recorder.ring.allocate(&self.device, len as u64, 512)?;
                for (room, row) in room.chunks_mut(pitch).zip(texels.chunks(row_bytes)) {
                    room[..row_bytes].copy_from_slice(row);
                }
                let (encoder, ring) = if storage.used.is(batch) {
                    self.recorder.writes(storage);
                    self.recorder.encoder(&self.device)
                } else {
                    self.recorder.prelude(&self.device)
                };
                let layout = layout(span.offset.into(), pitch);
                let source = wgpu::TexelCopyBufferInfo { buffer: ring.buffer(span), layout };
                encoder.copy_buffer_to_texture(source, destination(rect.y), extent(rect.size, 1));
                return Ok(());
            }
            self.flush()?;
        }

        // A stencil aspect can be written only whole.
        let band_rows = if aspect == wgpu::TextureAspect::All { BAND_BYTES / row_bytes } else { texels.len() };
        for (index, band) in texels.chunks(band_rows.saturating_mul(row_bytes)).enumerate() {
            self.make_room()?;
            let size = extent(Size::new(rect.size.width, (band.len() / row_bytes) as u32), 1);
            let destination = destination(rect.y + (index * band_rows) as i32);
            self.device.guard(|_| self.device.queue.write_texture(destination, band, layout(0, row_bytes), size))?;
            self.recorder.weigh(band.len() as u64 + super::recorder::DRAW_WEIGHT);
            if storage.is_shared() {
                self.recorder.stages(storage);
            }
        }
        Ok(())
    }

    /// Writes depth values, and stencil values if the image has both.
    pub fn upload_depth(&mut self, slot: &Slot, rect: Rect, depth: &[f32], stencil: Option<&[u8]>) -> Result<()> {
        let spec = StorageSpec::flat(rect.size, wgpu::TextureFormat::R32Float);
        let (values, whole) = (self.create_storage("GL depth upload", spec)?.slot(0, 0), Rect::whole(rect.size));
        self.upload(&values, whole, bytemuck::cast_slice(depth))?;
        self.blit(Tool::WriteDepth, &values, slot, rect, Mapping::shift(whole, rect), [0.0; 4])?;
        let Some(stencil) = stencil else { return Ok(()) };

        let (whole, width) = (Rect::whole(slot.size()), slot.size().width as usize);
        let mut merged = Vec::new();
        self.read_stencil(slot, whole, |_, row| merged.extend_from_slice(row))?;
        for (row, new) in merged.chunks_mut(width).skip(rect.y as usize).zip(stencil.chunks(rect.size.width as usize)) {
            row[rect.x as usize..][..new.len()].copy_from_slice(new);
        }
        self.upload_aspect(slot, wgpu::TextureAspect::StencilOnly, whole, &merged)
    }
}
