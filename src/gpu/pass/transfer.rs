//! Uploads, copies and downloads: the steps of a batch that lie between its passes.
//!
//! Each runs ahead of the open pass, unless it is on an image that the pass uses; that ends the pass. A buffer knows
//! which of its bytes the pass has used, and so decides for itself.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use wgpu::{BufferUsages, TextureAspect};

use super::command::{Attachments, BufferSlice, ImageRows, Step};
use super::recorder::{Reach, Recorder};
use crate::format::Texels;
use crate::gpu::fault::Result;
use crate::gpu::memory::{CHUNK_BYTES, Download, Index, Mapping, Staged, Storage, Subresource};
use crate::state::{Rect, Size};

/// DX12 wants an image's rows to start at a multiple of this.
const IMAGE_ALIGNMENT: usize = 512;
const KEPT_DOWNLOAD_BYTES: u64 = 32 << 20;

/// The bytes from one row to the next in a copy between a buffer and an image.
fn pitch_of(format: wgpu::TextureFormat, aspect: TextureAspect, width: u32) -> u32 {
    let block_bytes = format.block_copy_size(Some(aspect)).expect("the aspect can be copied");
    (width.div_ceil(format.block_dimensions().0) * block_bytes).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT)
}

impl Recorder {
    /// Writes whole words; the last is filled up with zeros.
    pub(in crate::gpu) fn upload_buffer(&mut self, to: &wgpu::Buffer, offset: usize, bytes: &[u8]) -> Result<()> {
        for (piece, offset) in bytes.chunks(CHUNK_BYTES).zip((offset..).step_by(CHUNK_BYTES)) {
            self.submit_so_far_if_heavy()?;
            let staged = self.staging.push(&self.device, piece)?;
            self.push(Step::upload(staged, to, offset));
        }
        Ok(())
    }

    pub(in crate::gpu) fn clear_buffer(&mut self, buffer: &wgpu::Buffer, range: Range<usize>) {
        self.push(Step::ClearBuffer(buffer.clone(), range.start as u64..range.end as u64));
    }

    pub(in crate::gpu) fn copy_buffer(
        &mut self,
        from: &wgpu::Buffer,
        range: Range<usize>,
        to: Index,
        to_offset: usize,
    ) {
        self.push(Step::CopyBuffer {
            from: from.clone(),
            from_offset: range.start as u64,
            to: self.list.buffers[to].clone(),
            to_offset: to_offset as u64,
            len: range.len() as u64,
        });
    }

    /// Puts data where the draws of this batch can read it.
    #[inline]
    pub(in crate::gpu) fn push_transient(&mut self, bytes: &[u8]) -> Result<BufferSlice> {
        if bytes.len() > CHUNK_BYTES {
            return self.push_large(bytes);
        }
        self.fill_ring(bytes.len(), |room| room.copy_from_slice(bytes))
    }

    fn push_large(&mut self, bytes: &[u8]) -> Result<BufferSlice> {
        let slice = self.reserve_transient(bytes.len())?;
        self.upload_buffer(&self.list.buffers[slice.buffer].clone(), 0, bytes)?;
        Ok(slice)
    }

    /// Room there that a later step must fill.
    pub(in crate::gpu) fn reserve_transient(&mut self, len: usize) -> Result<BufferSlice> {
        if len <= CHUNK_BYTES {
            return self.fill_ring(len, |_| ());
        }
        let len = self.device.check_transient_size(len.next_multiple_of(4) as u64)?;
        let buffer = self.list.buffers.index_of(self.ring.large_buffer(&self.device, &self.budget, len as u64)?);
        Ok(BufferSlice { buffer, offset: 0 })
    }

    pub(in crate::gpu) fn is_attached(&self, storage: &Storage) -> bool {
        let mut images = self.pass.iter().flat_map(|pass| pass.target.images());
        images.any(|image| image.storage.texture == storage.texture)
    }

    pub(in crate::gpu) fn is_sampled(&self, storage: &Storage) -> bool {
        self.is_in_open_pass(storage.sampled_by.load(Ordering::Relaxed))
    }

    /// Ends the open pass if it has written `storage`.
    pub(in crate::gpu) fn before_reading(&mut self, storage: &Storage) {
        self.uses_shared_storage |= storage.is_shared();
        let Some(pass) = &self.pass else { return };
        let is_it = |image: Option<&Subresource>| image.is_some_and(|image| image.storage.texture == storage.texture);
        let colors = 0..pass.target.formats.colors.len();
        let writes_color = colors.filter(|&at| pass.writes().has_color(at)).any(|at| is_it(pass.target.color(at)));
        let resolves = pass.writes().has_color(0) && is_it(pass.target.resolve());
        if writes_color
            || resolves
            || (!Attachments::COLORS.contains(pass.writes()) && is_it(pass.target.depth_stencil()))
        {
            self.end_pass();
        }
    }

    /// Whether `image` is what `samples` resolve to, or will be when the open pass ends.
    pub(in crate::gpu) fn resolves_to(&mut self, samples: &Subresource, image: &Subresource) -> bool {
        let open = self.pass.as_ref().map(|pass| &pass.target);
        if open.is_some_and(|target| target.color(0) == Some(samples) && target.resolve() == Some(image)) {
            return true;
        }
        if self.is_attached(&image.storage) {
            self.end_pass();
        }
        image.is_resolved_from(samples)
    }

    fn before_writing(&mut self, image: &Subresource, rect: Rect) {
        self.uses_shared_storage |= image.storage.is_shared();
        // The pass may sample a shared texture through another storage.
        if image.storage.is_shared() || self.is_sampled(&image.storage) || self.is_attached(&image.storage) {
            self.end_pass();
        }
        // After the pass, whose resolve this write supersedes.
        image.add_damage(rect);
    }

    /// Writes a rectangle of a colour image, in bands that fit a chunk.
    pub(in crate::gpu) fn upload_image(&mut self, image: &Subresource, rect: Rect, texels: &dyn Texels) -> Result<()> {
        self.before_writing(image, rect);
        let pitch = pitch_of(image.format(), TextureAspect::All, rect.size.width) as usize;
        let band_height = (CHUNK_BYTES / pitch) as u32 * image.format().block_dimensions().1;
        let mut bands = (0..rect.size.height).step_by(band_height as usize).map(|first| Rect {
            y: rect.y + first as i32,
            size: Size::new(rect.size.width, band_height.min(rect.size.height - first)),
            ..rect
        });
        let mut band = Ok(None);
        let mut offset = 0;
        texels.for_each_row(image.format(), &mut |row| {
            if matches!(band, Ok(None)) {
                band = self.begin_band(image, bands.next().expect("the rows are the rectangle's"), pitch).map(Some);
                offset = 0;
            }
            if let Ok(Some(view)) = &mut band {
                view.slice(offset..offset + row.len()).copy_from_slice(row);
                offset += pitch;
                if offset == view.len() {
                    band = Ok(None);
                }
            }
        });
        band.map(drop)
    }

    /// Records the upload of a band, and returns the room for its rows.
    fn begin_band(&mut self, image: &Subresource, rect: Rect, pitch: usize) -> Result<wgpu::BufferViewMut> {
        self.submit_so_far_if_heavy()?;
        self.uses_shared_storage |= image.storage.is_shared();
        let len = pitch * rect.size.height.div_ceil(image.format().block_dimensions().1) as usize;
        let Staged { buffer, offset, view } = self.staging.reserve(&self.device, len, IMAGE_ALIGNMENT)?;
        let aspect = TextureAspect::All;
        let image = image.clone();
        self.push(Step::Upload(ImageRows { buffer, offset, pitch: pitch as u32, image, aspect, rect }));
        Ok(view)
    }

    /// Writes a rectangle of colours from rows that are `pitch` bytes apart. All rows start at multiples of 4 and of
    /// the texel's size.
    pub(in crate::gpu) fn copy_buffer_to_image(
        &mut self,
        buffer: &wgpu::Buffer,
        offset: u64,
        pitch: u64,
        (image, rect): (&Subresource, Rect),
    ) {
        self.before_writing(image, rect);
        let aspect = TextureAspect::All;
        let rows = |offset, pitch, rect| ImageRows {
            buffer: buffer.clone(),
            offset,
            pitch,
            image: image.clone(),
            aspect,
            rect,
        };
        let row_bytes = rect.size.width * image.format().block_copy_size(None).expect("it is a colour format");
        if pitch >= row_bytes.into() && self.device.caps.copies_at_pitch(image.format(), pitch) {
            return self.push(Step::Upload(rows(offset, pitch as u32, rect)));
        }
        // One row has no pitch to align.
        let aligned = pitch_of(image.format(), aspect, rect.size.width);
        for row in 0..rect.size.height {
            let rect = Rect { y: rect.y + row as i32, size: Size::new(rect.size.width, 1), ..rect };
            self.push(Step::Upload(rows(offset + u64::from(row) * pitch, aligned, rect)));
        }
    }

    /// Copies between images of one format. A depth or stencil image can be copied only whole.
    pub(in crate::gpu) fn copy_image(&mut self, from: &Subresource, rect: Rect, to: &Subresource, corner: [i32; 2]) {
        self.before_reading(&from.storage);
        self.before_writing(to, Rect { x: corner[0], y: corner[1], size: rect.size });
        self.push(Step::CopyImage { from: from.clone(), rect, to: to.clone(), corner });
    }

    /// Copies every image to storage of the same spec.
    pub(in crate::gpu) fn copy_storage(&mut self, from: &Arc<Storage>, to: &Arc<Storage>) {
        for level in 0..from.spec.levels {
            for layer in 0..from.spec.layers_at(level) {
                let image = from.subresource(level, layer);
                self.copy_image(&image, Rect::whole(image.size()), &to.subresource(level, layer), [0, 0]);
            }
        }
    }

    fn new_download(&mut self, len: u64) -> Result<Download> {
        self.device.check_buffer_size(len)?;
        let usage = BufferUsages::MAP_READ | BufferUsages::COPY_DST;
        let buffer = match self.spare_download.take_if(|buffer| (len..=4 * len + (64 << 10)).contains(&buffer.size())) {
            Some(buffer) => buffer,
            None => self.device.create_buffer("GL readback", len, usage)?,
        };
        let mapping = Mapping::new(buffer);
        self.downloads.push(mapping.clone());
        Ok(Download { mapping, len })
    }

    /// Submits, waits, and shows `read` the bytes.
    pub(in crate::gpu) fn finish_download<T>(
        &mut self,
        download: Download,
        read: impl FnOnce(&[u8]) -> T,
    ) -> Result<T> {
        if !download.is_submitted() {
            self.submit_so_far(Reach::Done)?;
        }
        let value = download.read(&self.device, read)?;
        self.recycle(download);
        Ok(value)
    }

    /// Keeps the buffer of a download that has been read, for the next.
    pub(in crate::gpu) fn recycle(&mut self, download: Download) {
        self.spare_download = Some(download.mapping.buffer).filter(|buffer| buffer.size() <= KEPT_DOWNLOAD_BYTES);
    }

    /// `range` is of whole words.
    pub(in crate::gpu) fn download_buffer(&mut self, from: &wgpu::Buffer, range: Range<usize>) -> Result<Download> {
        let len = range.len() as u64;
        let download = self.new_download(len)?;
        let to = download.mapping.buffer.clone();
        self.push(Step::CopyBuffer { from: from.clone(), from_offset: range.start as u64, to, to_offset: 0, len });
        Ok(download)
    }

    /// Returns the download, and the bytes from one of its rows to the next.
    pub(in crate::gpu) fn download_image(
        &mut self,
        image: &Subresource,
        aspect: TextureAspect,
        rect: Rect,
    ) -> Result<(Download, usize)> {
        self.before_reading(&image.storage);
        let pitch = pitch_of(image.format(), aspect, rect.size.width);
        let download = self.new_download(u64::from(pitch) * u64::from(rect.size.height))?;
        let buffer = download.mapping.buffer.clone();
        self.push(Step::Download(ImageRows { buffer, offset: 0, pitch, image: image.clone(), aspect, rect }));
        Ok((download, pitch as usize))
    }

    pub(in crate::gpu) fn write_timestamp(&mut self, queries: &wgpu::QuerySet, index: u32) {
        self.end_pass();
        self.push(Step::Timestamp(queries.clone(), index));
    }

    /// Brings back the first `count` results, by way of `resolved`.
    pub(in crate::gpu) fn download_queries(
        &mut self,
        queries: &wgpu::QuerySet,
        count: u32,
        resolved: &wgpu::Buffer,
    ) -> Result<Download> {
        self.push(Step::ResolveQueries(queries.clone(), 0..count, resolved.clone()));
        self.download_buffer(resolved, 0..8 * count as usize)
    }
}
