//! Reading colours and stencil values back.

#![expect(clippy::too_many_arguments, reason = "these are GL's signatures")]

use half::f16;

use super::error::{parse_among, size_of};
use super::extensions::Extension;
use super::pixels::Layout;
use super::{Context, ElementType, Result};
use crate::state::{Channels, GlEnum, Rect, Texel};

/// The part of `out` where row `row` of `inside` goes, when `out` is to hold all of `wanted`.
fn row_of(out: &mut [u8], layout: Layout, wanted: Rect, inside: Rect, row: u32) -> &mut [u8] {
    let pixel_bytes = (layout.row_bytes / u64::from(wanted.size.width)) as usize;
    let (x, y) = (inside.x.abs_diff(wanted.x) as usize, (inside.y.abs_diff(wanted.y) + row) as usize);
    &mut out[y * layout.pitch as usize + x * pixel_bytes..][..inside.size.width as usize * pixel_bytes]
}

impl Context {
    /// Reads a rectangle of the bound framebuffer into `out`, bottom row first, and waits for it. What
    /// lies outside the framebuffer leaves `out` as it is.
    ///
    /// `format` is `RGBA`; `ty` is `UNSIGNED_BYTE`, or `FLOAT` for a float framebuffer.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `format` or `ty`, `INVALID_VALUE` for a negative size,
    /// `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer, `INVALID_OPERATION` if it cannot be read
    /// in that format or `out` is too short.
    ///
    /// [WebGL 1.0, 5.14.12](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.12)
    #[doc(alias = "readPixels", alias = "glReadPixels")]
    pub fn read_pixels(&mut self, x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, out: &mut [u8]) {
        self.call("readPixels", |ctx| ctx.read_colors([x, y, width, height], format, ty, None, out));
    }

    /// As [`read_pixels`](Self::read_pixels), into a typed array whose kind must fit `ty`. `None` is
    /// `INVALID_VALUE`.
    pub fn read_pixels_typed(
        &mut self,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
        format: u32,
        ty: u32,
        out: Option<(ElementType, &mut [u8])>,
    ) {
        self.call("readPixels", |ctx| {
            let (kind, out) = out.ok_or_else(|| error!(INVALID_VALUE, "no array was given"))?;
            ctx.read_colors([x, y, width, height], format, ty, Some(kind), out)
        });
    }

    /// Reads a rectangle of the bound framebuffer's stencil buffer into `out`, and waits for it.
    ///
    /// GL has no such call. There is a byte for each pixel, bottom row first as in
    /// [`read_pixels`](Self::read_pixels), with no padding between rows. What lies outside the framebuffer
    /// leaves `out` as it is. Of a multisampled buffer it reads sample 0.
    ///
    /// # Errors
    /// `INVALID_VALUE` for a negative size, `INVALID_FRAMEBUFFER_OPERATION` for an incomplete framebuffer,
    /// `INVALID_OPERATION` if it has no stencil buffer or `out` is too short.
    pub fn read_stencil(&mut self, x: i32, y: i32, width: i32, height: i32, out: &mut [u8]) {
        self.call("readStencil", |ctx| ctx.read_stencil_rect(Rect { x, y, size: size_of(width, height)? }, out));
    }

    pub(super) fn read_stencil_rect(&mut self, wanted: Rect, out: &mut [u8]) -> Result<()> {
        let target = self.target()?;
        let slot = target.depth_stencil().filter(|_| target.formats.has_stencil).cloned();
        let slot = slot.ok_or_else(|| error!(INVALID_OPERATION, "the bound framebuffer has no stencil buffer"))?;
        let layout = Layout::new(wanted.size, 1, 1);
        layout.check(out.len())?;
        let Some(inside) = wanted.within(slot.size()) else { return Ok(()) };
        Ok(self
            .gpu
            .read_stencil(&slot, inside, |y, row| row_of(out, layout, wanted, inside, y).copy_from_slice(row))?)
    }

    fn read_colors(
        &mut self,
        [x, y, width, height]: [i32; 4],
        format: u32,
        ty: u32,
        kind: Option<ElementType>,
        out: &mut [u8],
    ) -> Result<()> {
        let wanted = Rect { x, y, size: size_of(width, height)? };
        let stored = self.color_source_format()?.texel;
        let channels =
            parse_among("format", format, |each| matches!(each, Channels::Alpha | Channels::Rgb | Channels::Rgba))?;
        let texel = parse_among("type", ty, |texel| match texel {
            Texel::U8 | Texel::Packed565 | Texel::Packed4444 | Texel::Packed5551 => true,
            Texel::Half => self.extensions.has(Extension::ColorBufferHalfFloat),
            Texel::Float => self.renders_floats(),
            _ => false,
        })?;
        let usual = if stored.is_float() { Texel::Float } else { Texel::U8 };
        ensure!(
            channels == Channels::Rgba && (texel == usual || (texel, stored) == (Texel::Half, Texel::Half)),
            INVALID_OPERATION,
            "this framebuffer is read as RGBA and {}",
            usual.name()
        );
        kind.map_or(Ok(()), |kind| kind.check(texel))?;
        let layout = Layout::new(wanted.size, texel.pixel_bytes(channels), self.state.pixel_store.pack_alignment);
        layout.check(out.len())?;

        let slot = self.color_source()?;
        let Some(inside) = wanted.within(slot.size()) else { return Ok(()) };
        Ok(self.gpu.read_color(&slot, inside, |y, row| {
            let out = row_of(out, layout, wanted, inside, y);
            if out.len() == row.len() {
                return out.copy_from_slice(row);
            }
            for (float, half) in out.chunks_exact_mut(4).zip(row.chunks_exact(2)) {
                float.copy_from_slice(&f16::from_ne_bytes([half[0], half[1]]).to_f32().to_ne_bytes());
            }
        })?)
    }
}
