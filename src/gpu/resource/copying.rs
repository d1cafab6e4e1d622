//! Writes to a buffer that the GPU makes: from another buffer, from an image, or from captured vertices.

use std::ops::Range;

use super::buffer::BufferStore;
use super::contents::whole_words;
use crate::format::Encoding;
use crate::gpu::fault::Result;
use crate::gpu::memory::{StorageSpec, Subresource};
use crate::gpu::pass::Recorder;
use crate::state::{Rect, Size};

/// Up to this many bytes are copied on the CPU, if it still has them.
const COPIED_BY_CPU: usize = 64 << 10;
/// The side of the image through which bytes are shifted.
const SHIFT_SIDE: usize = 1024;

/// Bytes on their way from one buffer to another.
pub(crate) enum CopySource {
    Bytes(Vec<u8>),
    Resident(wgpu::Buffer, Range<usize>),
}

impl BufferStore {
    /// For [`write_copy`](Self::write_copy), which must come next. `range` is not empty. With `for_cpu`, the CPU is
    /// likely to read the copy.
    pub fn copy_source(&mut self, recorder: &mut Recorder, range: Range<usize>, for_cpu: bool) -> Result<CopySource> {
        if let Some(bytes) = self.pending(&range).filter(|bytes| for_cpu || bytes.len() <= COPIED_BY_CPU) {
            return Ok(CopySource::Bytes(bytes.to_vec()));
        }
        if for_cpu && self.is_at_hand(&range) {
            return Ok(CopySource::Bytes(self.read(recorder, range)?.into_owned()));
        }
        Ok(CopySource::Resident(self.lend_for_reading(recorder, range.clone())?, range))
    }

    pub fn write_copy(&mut self, recorder: &mut Recorder, offset: usize, source: CopySource) -> Result<()> {
        let (from, range) = match source {
            CopySource::Bytes(bytes) => return self.write(recorder, offset, &bytes),
            CopySource::Resident(from, range) => (from, range),
        };
        if (range.start | range.end | offset).is_multiple_of(4) {
            return self.write_words(recorder, offset, &from, range);
        }
        let row = SHIFT_SIDE.min(range.len());
        let size = Size::new(row as u32, (range.len() / row).min(SHIFT_SIDE) as u32);
        let spec = StorageSpec::flat(size, Encoding::plain(wgpu::TextureFormat::R8Unorm));
        let image = recorder.create_storage("GL buffer copy", spec)?.subresource(0, 0);
        let mut done = 0;
        while done < range.len() {
            let width = row.min(range.len() - done);
            let size = Size::new(width as u32, ((range.len() - done) / width).min(SHIFT_SIDE) as u32);
            self.write_shifted(recorder, offset + done, (&from, range.start + done), &image, size)?;
            done += size.area() as usize;
        }
        Ok(())
    }

    /// Copies whole words.
    pub(in crate::gpu) fn write_words(
        &mut self,
        recorder: &mut Recorder,
        offset: usize,
        from: &wgpu::Buffer,
        range: Range<usize>,
    ) -> Result<()> {
        let len = range.len();
        let scratch = self.lies_in(from).then(|| recorder.scratch(len)).transpose()?;
        let to = self.lend_for_writing(recorder, offset..offset + len, false)?;
        let Some(scratch) = scratch else {
            recorder.copy_words(from, range, &to, offset);
            return Ok(());
        };
        recorder.copy_words(from, range, &scratch, 0);
        recorder.copy_words(&scratch, 0..len, &to, offset);
        Ok(())
    }

    /// A copy between buffers moves only whole words, but one to or from an image of bytes may start anywhere. wgpu
    /// keeps track of what is written by words, so those copies see only a scratch buffer that is written already.
    fn write_shifted(
        &mut self,
        recorder: &mut Recorder,
        offset: usize,
        (from, start): (&wgpu::Buffer, usize),
        image: &Subresource,
        size: Size,
    ) -> Result<()> {
        let len = size.area() as usize;
        let rect = Rect::whole(size);
        let scratch = recorder.scratch(len + 8)?;
        let words = whole_words(&(offset..offset + len));
        let to = self.lend_for_writing(recorder, words.clone(), true)?;
        recorder.copy_words(from, whole_words(&(start..start + len)), &scratch, 0);
        recorder.copy_rows_to_image((&scratch, start % 4, SHIFT_SIDE), image, rect);
        recorder.copy_words(&to, words.clone(), &scratch, 0);
        recorder.copy_rows_to_buffer(image, rect, (&scratch, offset % 4, SHIFT_SIDE));
        recorder.copy_words(&scratch, 0..words.len(), &to, words.start);
        Ok(())
    }

    /// Writes the rows of a colour image, `pitch` bytes apart. Returns false, and does nothing, unless they are words.
    pub fn write_image(
        &mut self,
        recorder: &mut Recorder,
        image: &Subresource,
        rect: Rect,
        offset: usize,
        pitch: usize,
    ) -> Result<bool> {
        const ROW_ALIGNMENT: usize = wgpu::COPY_BYTES_PER_ROW_ALIGNMENT as usize;
        let texel = image.format().block_copy_size(None).expect("it is a colour format") as usize;
        let row = rect.size.width as usize * texel;
        let rows = rect.size.height as usize;
        if !(offset | pitch | row).is_multiple_of(4) || pitch < row {
            return Ok(false);
        }
        let padded = row.next_multiple_of(ROW_ALIGNMENT);
        let direct = offset.is_multiple_of(texel)
            && (rows == 1 || recorder.device.caps.copies_at_pitch(image.format(), pitch as u64));
        let scratch = if direct { None } else { Some(recorder.scratch(padded * rows)?) };
        let to = self.lend_for_writing(recorder, offset..offset + pitch * (rows - 1) + row, pitch > row)?;
        match scratch {
            None => recorder.copy_rows_to_buffer(image, rect, (&to, offset, if rows == 1 { padded } else { pitch })),
            Some(scratch) => {
                recorder.copy_rows_to_buffer(image, rect, (&scratch, 0, padded));
                for index in 0..rows {
                    recorder.copy_words(&scratch, index * padded..index * padded + row, &to, offset + index * pitch);
                }
            }
        }
        Ok(true)
    }
}
