//! The pixel loops behind the stand-ins for images and the 2D canvas, which would be slow in JavaScript.

use std::hash::{DefaultHasher, Hash, Hasher};

use rquickjs::{Ctx, FromJs, Function, IntoJs, Object, Result, TypedArray, Value};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{bytestream::ZCursor, colorspace::ColorSpace, options::DecoderOptions};

use crate::binding::with_bytes;

/// RGBA8 pixels, top row first.
#[derive(Hash)]
pub struct Bitmap {
    pub width: u32,
    pub height: u32,
    pub data: Vec<u8>,
    pub premultiplied: bool,
}

impl<'js> FromJs<'js> for Bitmap {
    fn from_js(ctx: &Ctx<'js>, value: Value<'js>) -> Result<Self> {
        let object = Object::from_js(ctx, value)?;
        Ok(Self {
            width: object.get("width")?,
            height: object.get("height")?,
            data: with_bytes(&object.get("data")?, |bytes| bytes.to_vec()),
            premultiplied: object.get("premultiplied")?,
        })
    }
}

impl<'js> IntoJs<'js> for Bitmap {
    fn into_js(self, ctx: &Ctx<'js>) -> Result<Value<'js>> {
        let object = Object::new(ctx.clone())?;
        object.set("width", self.width)?;
        object.set("height", self.height)?;
        object.set("data", TypedArray::new(ctx.clone(), self.data)?)?;
        object.set("premultiplied", self.premultiplied)?;
        Ok(object.into_value())
    }
}

/// Adds this module's functions to the stand-in's `host` object.
pub fn install(host: &Object<'_>) -> Result<()> {
    let ctx = host.ctx();
    let decode = |file: TypedArray<u8>| with_bytes(&file, |bytes| decode_png(bytes).or_else(|| decode_jpeg(bytes)));
    host.set("decodeImage", Function::new(ctx.clone(), decode)?)?;
    host.set("digest", Function::new(ctx.clone(), digest)?)?;
    host.set("paint", Function::new(ctx.clone(), paint)?)
}

/// The samples as stored: gamma and colour profiles are not applied.
fn decode_png(file: &[u8]) -> Option<Bitmap> {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let mut samples = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut samples).ok()?;
    let data = samples[..frame.buffer_size()]
        .chunks_exact(frame.color_type.samples())
        .flat_map(|pixel| match *pixel {
            [grey] => [grey, grey, grey, 255],
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, 255],
            _ => [pixel[0], pixel[1], pixel[2], pixel[3]],
        })
        .collect();
    Some(Bitmap { width: frame.width, height: frame.height, data, premultiplied: false })
}

fn decode_jpeg(file: &[u8]) -> Option<Bitmap> {
    let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGBA);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options);
    let data = decoder.decode().ok()?;
    let info = decoder.info()?;
    Some(Bitmap { width: info.width.into(), height: info.height.into(), data, premultiplied: false })
}

fn digest(bitmap: Bitmap) -> String {
    let mut hasher = DefaultHasher::new();
    bitmap.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// A rectangle's extent along one axis. A negative length mirrors it.
#[derive(Clone, Copy)]
struct Span {
    start: f64,
    length: f64,
}

/// `[x, y, width, height]` in JavaScript.
struct Rect([Span; 2]);

impl<'js> FromJs<'js> for Rect {
    fn from_js(ctx: &Ctx<'js>, value: Value<'js>) -> Result<Self> {
        let array = rquickjs::Array::from_js(ctx, value)?;
        let span = |axis| -> Result<Span> {
            let (start, length) = (array.get(axis)?, array.get(axis + 2)?);
            Ok(Span { start, length })
        };
        Ok(Self([span(0)?, span(1)?]))
    }
}

/// Pairs each target pixel whose centre is in `to` with the nearest source pixel of `from`.
fn nearest(to: Span, target_size: u32, from: Span, source_size: u32) -> Vec<(usize, usize)> {
    (0..target_size)
        .filter_map(|target| {
            let along = (f64::from(target) + 0.5 - to.start) / to.length;
            let source = from.start + along * from.length;
            let inside = (0.0..1.0).contains(&along) && (0.0..f64::from(source_size)).contains(&source);
            inside.then_some((target as usize, source as usize))
        })
        .collect()
}

/// Scales a rectangle of `source` onto one of `target`, either over what is there or in its place.
fn paint(target: Object<'_>, to: Rect, source: Bitmap, from: Rect, blend: bool) -> Result<()> {
    let (width, height): (u32, u32) = (target.get("width")?, target.get("height")?);
    let premultiplied: bool = target.get("premultiplied")?;
    let columns = nearest(to.0[0], width, from.0[0], source.width);
    let rows = nearest(to.0[1], height, from.0[1], source.height);
    let (source_pixels, _) = source.data.as_chunks::<4>();
    with_bytes(&target.get("data")?, |bytes| {
        let (target_pixels, _) = bytes.as_chunks_mut::<4>();
        for (target_y, source_y) in rows {
            for &(target_x, source_x) in &columns {
                let pixel = source_pixels[source_y * source.width as usize + source_x];
                let pixel = match (source.premultiplied, premultiplied) {
                    (false, true) => premultiply(pixel),
                    (true, false) => unpremultiply(pixel),
                    _ => pixel,
                };
                let below = &mut target_pixels[target_y * width as usize + target_x];
                *below = if blend { over(pixel, *below) } else { pixel };
            }
        }
    });
    Ok(())
}

fn scale(value: u8, numerator: u8, denominator: u8) -> u8 {
    let scaled = u32::from(value) * u32::from(numerator) + u32::from(denominator / 2);
    let quotient = scaled.checked_div(denominator.into()).unwrap_or(0);
    u8::try_from(quotient).unwrap_or(u8::MAX)
}

fn premultiply([r, g, b, a]: [u8; 4]) -> [u8; 4] {
    [scale(r, a, 255), scale(g, a, 255), scale(b, a, 255), a]
}

fn unpremultiply([r, g, b, a]: [u8; 4]) -> [u8; 4] {
    [scale(r, 255, a), scale(g, 255, a), scale(b, 255, a), a]
}

fn over(top: [u8; 4], below: [u8; 4]) -> [u8; 4] {
    std::array::from_fn(|i| top[i].saturating_add(scale(below[i], 255 - top[3], 255)))
}
