//! From JavaScript values to Rust ones, by the rules of WebIDL.

use std::ops::Range;

use rquickjs::convert::{Coerced, List};
use rquickjs::{FromJs, Result, TypedArray, Value};
use stencil_gl::{
    Buffer, ElementType, Fence, Framebuffer, Image, Object, PowerPreference, Program, Query, Renderbuffer, Sampler,
    Shader, Texture, TransformFeedback, UniformLocation, VertexArray, gl,
};

use super::{Checked, Native, Realm, Refusal};
use crate::bitmap::Bitmap;

/// A type that an operation can take.
pub(super) trait FromIdl<'js>: Sized {
    /// A call may leave the argument out.
    const OPTIONAL: bool = false;

    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self>;
}

macro_rules! coerced {
    ($($target:ty: $through:ty => $narrow:expr;)*) => {$(
        impl<'js> FromIdl<'js> for $target {
            fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
                Coerced::<$through>::from_js(realm.ctx(), value).map(|wide| wide.0).map($narrow)
            }
        }
    )*};
}
coerced! {
    bool: bool => std::convert::identity;
    i32: i32 => std::convert::identity;
    u32: i32 => i32::cast_unsigned;
    i64: f64 => wrap_to_i64;
    u64: f64 => |number| wrap_to_i64(number).cast_unsigned();
    f32: f64 => |number| number as f32;
}

/// `long long`: the integer part modulo 2^64, and 0 for what is not finite.
fn wrap_to_i64(number: f64) -> i64 {
    (number % 2f64.powi(64)) as i128 as i64
}

impl<'js> FromIdl<'js> for String {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        Coerced::<rquickjs::String>::from_js(realm.ctx(), value)?.0.to_string_lossy()
    }
}

impl<'js> FromIdl<'js> for PowerPreference {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        match String::from_idl(realm, value)?.as_str() {
            "default" => Ok(Self::Default),
            "low-power" => Ok(Self::LowPower),
            "high-performance" => Ok(Self::HighPerformance),
            _ => Err(realm.type_error("The value is not a WebGLPowerPreference")),
        }
    }
}

impl<'js, T: FromIdl<'js>> FromIdl<'js> for Option<T> {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        let present = !value.is_null() && !value.is_undefined();
        present.then(|| T::from_idl(realm, value)).transpose()
    }
}

/// An argument at the end that a call may leave out.
pub(super) struct Optional<T>(pub Option<T>);

impl<T: Default> Optional<T> {
    pub fn or_zero(self) -> T {
        self.0.unwrap_or_default()
    }
}

impl<'js, T: FromIdl<'js>> FromIdl<'js> for Optional<T> {
    const OPTIONAL: bool = true;

    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        (!value.is_undefined()).then(|| T::from_idl(realm, value)).transpose().map(Self)
    }
}

/// The elements that an offset and a length pick among `count`, if they are there. A length of 0 means the rest.
pub(super) fn part(count: usize, offset: u64, length: u32) -> Option<Range<usize>> {
    let start = usize::try_from(offset).ok()?;
    let end = if length == 0 { count } else { start.checked_add(length as usize)? };
    (start <= end && end <= count).then_some(start..end)
}

impl<'js, T: FromIdl<'js>> FromIdl<'js> for Vec<T> {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        let items: Vec<Value> =
            if value.is_array() { Vec::from_js(realm.ctx(), value)? } else { realm.hook("toSequence", (value,))? };
        items.into_iter().map(|item| T::from_idl(realm, item)).collect()
    }
}

macro_rules! handles {
    ($($Handle:ident: $pattern:pat => $handle:ident;)*) => {$(
        impl<'js> FromIdl<'js> for $Handle {
            fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
                match Native::of(&value) {
                    Some($pattern) => Ok($handle),
                    _ => Err(realm.type_error(concat!("The argument is not a ", stringify!($Handle)))),
                }
            }
        }
    )*};
}
handles! {
    Buffer: Native::Object(Object::Buffer(handle)) => handle;
    Fence: Native::Object(Object::Fence(handle)) => handle;
    Framebuffer: Native::Object(Object::Framebuffer(handle)) => handle;
    Program: Native::Object(Object::Program(handle)) => handle;
    Query: Native::Object(Object::Query(handle)) => handle;
    Renderbuffer: Native::Object(Object::Renderbuffer(handle)) => handle;
    Sampler: Native::Object(Object::Sampler(handle)) => handle;
    Shader: Native::Object(Object::Shader(handle)) => handle;
    Texture: Native::Object(Object::Texture(handle)) => handle;
    TransformFeedback: Native::Object(Object::TransformFeedback(handle)) => handle;
    VertexArray: Native::Object(Object::VertexArray(handle)) => handle;
    UniformLocation: Native::Location(handle) => handle;
}

/// Lends out the bytes of a `Uint8Array`; a detached one has none. `action` must not run JavaScript or nest this call.
pub fn with_bytes<R>(array: &TypedArray<'_, u8>, action: impl FnOnce(&mut [u8]) -> R) -> R {
    match array.as_raw() {
        // SAFETY: `array` keeps the memory alive, and only JavaScript, which does not run during `action`, could
        // detach it, resize it or touch it otherwise.
        Some(mut bytes) => action(unsafe { bytes.as_mut() }),
        None => action(&mut []),
    }
}

/// `AllowSharedBufferSource`: an array buffer, or a view of one.
pub(super) struct BufferSource<'js> {
    /// `None` for a buffer itself.
    element: Option<ElementType>,
    element_size: usize,
    bytes: TypedArray<'js, u8>,
}

impl<'js> BufferSource<'js> {
    fn recognise(realm: &Realm<'js>, value: Value<'js>) -> Result<Option<Self>> {
        let found: Option<List<(String, usize, TypedArray<u8>)>> = realm.hook("bytesOf", (value,))?;
        Ok(found.map(|List((class, element_size, bytes))| {
            let element = match class.as_str() {
                "ArrayBuffer" => None,
                "Int8Array" => Some(ElementType::I8),
                "Uint8Array" => Some(ElementType::U8),
                "Uint8ClampedArray" => Some(ElementType::U8Clamped),
                "Int16Array" => Some(ElementType::I16),
                "Uint16Array" => Some(ElementType::U16),
                "Int32Array" => Some(ElementType::I32),
                "Uint32Array" => Some(ElementType::U32),
                "Float32Array" => Some(ElementType::F32),
                _ => Some(ElementType::Other),
            };
            Self { element, element_size, bytes }
        }))
    }

    pub fn with<R>(&self, action: impl FnOnce(&[u8]) -> R) -> R {
        with_bytes(&self.bytes, |bytes| action(bytes))
    }
}

impl<'js> FromIdl<'js> for BufferSource<'js> {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        Self::recognise(realm, value)?.ok_or_else(|| realm.type_error("The argument is not a BufferSource"))
    }
}

/// `ArrayBufferView`: a typed array or a `DataView`.
pub(super) struct View<'js> {
    element: ElementType,
    element_size: usize,
    bytes: TypedArray<'js, u8>,
}

impl<'js> View<'js> {
    fn recognise(realm: &Realm<'js>, value: Value<'js>) -> Result<Option<Self>> {
        Ok(BufferSource::recognise(realm, value)?.and_then(|BufferSource { element, element_size, bytes }| {
            Some(Self { element: element?, element_size, bytes })
        }))
    }

    /// Lends out the bytes of the elements that [`part`] picks.
    pub fn with_part(&self, offset: u64, length: u32, action: impl FnOnce(&mut [u8])) -> Checked {
        with_bytes(&self.bytes, |bytes| {
            let size = self.element_size;
            let elements = part(bytes.len() / size, offset, length).ok_or(Refusal::Gl(gl::INVALID_VALUE))?;
            action(&mut bytes[elements.start * size..elements.end * size]);
            Ok(())
        })
    }

    /// Lends out a nullable view, from the element at `offset` on, as the library's `_typed` calls take it.
    pub fn with_typed(view: Option<Self>, offset: u64, action: impl FnOnce(Option<(ElementType, &mut [u8])>)) {
        match view {
            Some(view) => with_bytes(&view.bytes, |bytes| {
                let start = offset.saturating_mul(view.element_size as u64).min(bytes.len() as u64);
                action(Some((view.element, &mut bytes[start as usize..])));
            }),
            None => action(None),
        }
    }
}

impl<'js> FromIdl<'js> for View<'js> {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        Self::recognise(realm, value)?.ok_or_else(|| realm.type_error("The argument is not an ArrayBufferView"))
    }
}

/// The argument that picks among WebGL 2's overloads of a call with pixels.
pub(super) enum Pixels<'js> {
    View(Option<View<'js>>),
    Source(ImageSource),
    /// The pixels are in a buffer.
    Number(i64),
}

impl<'js> FromIdl<'js> for Pixels<'js> {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        if value.is_null() || value.is_undefined() {
            Ok(Self::View(None))
        } else if let Some(view) = View::recognise(realm, value.clone())? {
            Ok(Self::View(Some(view)))
        } else if realm.hook("isImageSource", (value.clone(),))? {
            ImageSource::from_idl(realm, value).map(Self::Source)
        } else {
            i64::from_idl(realm, value).map(Self::Number)
        }
    }
}

/// The second argument of `bufferData`, which picks the overload.
pub(super) enum DataOrSize<'js> {
    Data(BufferSource<'js>),
    Size(i64),
}

impl<'js> FromIdl<'js> for DataOrSize<'js> {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        match BufferSource::recognise(realm, value.clone())? {
            Some(data) => Ok(Self::Data(data)),
            None => i64::from_idl(realm, value).map(Self::Size),
        }
    }
}

/// `TexImageSource`: an image, an `ImageData` or a canvas. `None` if it has no pixels to give.
pub(super) struct ImageSource(Option<Bitmap>);

impl ImageSource {
    pub fn image(&self) -> Option<Image<'_>> {
        let bitmap = self.0.as_ref()?;
        Some(Image::new(bitmap.width, bitmap.height, &bitmap.data).premultiplied(bitmap.premultiplied))
    }
}

impl<'js> FromIdl<'js> for ImageSource {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        realm.hook("bitmapOf", (value,)).map(Self)
    }
}
