//! Mipmaps of small images that have only just been uploaded, made from a copy in ordinary memory.
//!
//! On the GPU each level takes a render pass, and a small texture's passes cost several times what its texels do.

use std::ops::Range;

use wgpu::TextureFormat;

use crate::format::Texels;
use crate::gpu::fault::Result;
use crate::gpu::memory::Subresource;
use crate::gpu::pass::Recorder;
use crate::state::{Rect, Size};

const IMAGE_BYTES: u64 = 1 << 20;
/// The faces of a cube map.
const IMAGES: usize = 6;

/// Texels as they are stored, with no gap between rows.
pub(super) struct Level {
    size: Size,
    bytes: Vec<u8>,
}

/// The images of one storage that the latest operations have defined.
#[derive(Default)]
pub(crate) struct FreshImages {
    storage: u64,
    /// They hold while the recorder's count of operations is this.
    operations: u64,
    layers: Vec<(u32, Range<usize>)>,
    bytes: Vec<u8>,
}

struct Rows<'a>(&'a [u8], Size);

impl Texels for Rows<'_> {
    fn for_each_row(&self, _: TextureFormat, sink: &mut dyn FnMut(&[u8])) {
        self.0.chunks_exact(self.0.len() / self.1.height as usize).for_each(sink);
    }
}

impl FreshImages {
    /// Whether an image is worth keeping, and can be halved by taking means of bytes.
    pub(super) fn takes(image: &Subresource) -> bool {
        let size = image.size();
        let bytes =
            matches!(image.format(), TextureFormat::R8Unorm | TextureFormat::Rg8Unorm | TextureFormat::Rgba8Unorm);
        let small = size.area() * u64::from(image.format().components()) <= IMAGE_BYTES;
        image.level == 0 && bytes && small && size.is_power_of_two()
    }

    fn hold(&self, recorder: &Recorder, image: &Subresource) -> bool {
        self.storage == image.storage.id() && self.operations == recorder.operations() && !image.storage.is_shared()
    }

    /// Writes the whole of an image that it [takes](Self::takes), and keeps the texels.
    pub(super) fn upload(&mut self, recorder: &mut Recorder, image: &Subresource, texels: &dyn Texels) -> Result<()> {
        if !self.hold(recorder, image) || self.layers.len() == IMAGES {
            self.layers.clear();
            self.bytes.clear();
        }
        let start = self.bytes.len();
        texels.for_each_row(image.format(), &mut |row| self.bytes.extend_from_slice(row));
        recorder.upload_image(image, Rect::whole(image.size()), &Rows(&self.bytes[start..], image.size()))?;
        self.layers.push((image.layer, start..self.bytes.len()));
        self.storage = image.storage.id();
        self.operations = recorder.operations();
        Ok(())
    }

    /// The level below `image`, if its texels are known.
    pub(super) fn next_level(&self, recorder: &Recorder, image: &Subresource) -> Option<Level> {
        let (_, range) = self.layers.iter().rfind(|(layer, _)| *layer == image.layer)?;
        (image.level == 0 && self.hold(recorder, image)).then(|| halve(&self.bytes[range.clone()], image.size()))
    }
}

impl Level {
    pub fn upload(&self, recorder: &mut Recorder, image: &Subresource) -> Result<()> {
        recorder.upload_image(image, Rect::whole(self.size), &Rows(&self.bytes, self.size))
    }

    pub fn next(&self) -> Self {
        halve(&self.bytes, self.size)
    }
}

fn halve(bytes: &[u8], from: Size) -> Level {
    let size = from.at_level(1);
    let pitch = bytes.len() / from.height as usize;
    let texel_bytes = pitch / from.width as usize;
    let mut halved = vec![0; size.area() as usize * texel_bytes];
    for (rows, out) in bytes.chunks(2 * pitch).zip(halved.chunks_exact_mut(size.width as usize * texel_bytes)) {
        let rows = [&rows[..pitch], &rows[rows.len() - pitch..]];
        match texel_bytes {
            _ if from.width == 1 => halve_column(rows, out),
            1 => halve_rows::<1>(rows, out),
            2 => halve_rows::<2>(rows, out),
            _ => halve_rows::<4>(rows, out),
        }
    }
    Level { size, bytes: halved }
}

fn halve_column([upper, lower]: [&[u8]; 2], out: &mut [u8]) {
    for (out, (&upper, &lower)) in out.iter_mut().zip(upper.iter().zip(lower)) {
        *out = (u16::from(upper) + u16::from(lower)).div_ceil(2) as u8;
    }
}

/// Sums two channels at a time, in the halves of a word.
fn halve_rows<const N: usize>(rows: [&[u8]; 2], out: &mut [u8]) {
    const EVERY_OTHER: u32 = 0x00FF_00FF;
    let word = |texel: [u8; N]| {
        let mut bytes = [0; 4];
        bytes[..N].copy_from_slice(&texel);
        u32::from_le_bytes(bytes)
    };
    let [upper, lower] = rows.map(|row| row.as_chunks::<N>().0.as_chunks::<2>().0);
    for (out, (upper, lower)) in out.as_chunks_mut::<N>().0.iter_mut().zip(upper.iter().zip(lower)) {
        let mean = |shift: u32| {
            let part = |texel| word(texel) >> shift & EVERY_OTHER;
            let sum = part(upper[0]) + part(upper[1]) + part(lower[0]) + part(lower[1]);
            ((sum + 0x0002_0002) >> 2 & EVERY_OTHER) << shift
        };
        out.copy_from_slice(&(mean(0) | mean(8)).to_le_bytes()[..N]);
    }
}
