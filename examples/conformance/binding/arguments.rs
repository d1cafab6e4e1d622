//! From JavaScript values to Rust ones, by the rules of WebIDL.

use rquickjs::convert::{Coerced, List};
use rquickjs::{FromJs, Result, TypedArray, Value};
use stencil_gl::{
    Buffer, ElementType, Framebuffer, Image, Object, PowerPreference, Program, Query, Renderbuffer, Shader, Texture,
    UniformLocation, VertexArray,
};

use super::{Native, Realm};
use crate::bitmap::Bitmap;

/// A type that an operation can take.
pub(super) trait FromIdl<'js>: Sized {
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
                    _ => Err(realm.type_error(concat!("The argument is not a WebGL", stringify!($Handle)))),
                }
            }
        }
    )*};
}
handles! {
    Buffer: Native::Object(Object::Buffer(handle)) => handle;
    Framebuffer: Native::Object(Object::Framebuffer(handle)) => handle;
    Program: Native::Object(Object::Program(handle)) => handle;
    Query: Native::Object(Object::Query(handle)) => handle;
    Renderbuffer: Native::Object(Object::Renderbuffer(handle)) => handle;
    Shader: Native::Object(Object::Shader(handle)) => handle;
    Texture: Native::Object(Object::Texture(handle)) => handle;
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
    bytes: TypedArray<'js, u8>,
}

impl<'js> BufferSource<'js> {
    fn recognise(realm: &Realm<'js>, value: Value<'js>) -> Result<Option<Self>> {
        let found: Option<List<(String, TypedArray<u8>)>> = realm.hook("bytesOf", (value,))?;
        Ok(found.map(|List((class, bytes))| {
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
            Self { element, bytes }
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
    pub bytes: TypedArray<'js, u8>,
}

impl View<'_> {
    /// Lends out a nullable view in the form that the library's `_typed` calls take.
    pub fn with_typed(view: Option<Self>, action: impl FnOnce(Option<(ElementType, &mut [u8])>)) {
        match view {
            Some(view) => with_bytes(&view.bytes, |bytes| action(Some((view.element, bytes)))),
            None => action(None),
        }
    }
}

impl<'js> FromIdl<'js> for View<'js> {
    fn from_idl(realm: &Realm<'js>, value: Value<'js>) -> Result<Self> {
        match BufferSource::recognise(realm, value)? {
            Some(BufferSource { element: Some(element), bytes }) => Ok(Self { element, bytes }),
            _ => Err(realm.type_error("The argument is not an ArrayBufferView")),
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
