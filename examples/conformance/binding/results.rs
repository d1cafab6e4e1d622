//! From the library's results to the JavaScript values that WebGL specifies.

use rquickjs::{Array, IntoJs, Result, TypedArray, Value};
use stencil_gl::{
    ActiveInfo, Attributes, Buffer, Fence, Framebuffer, Object, PowerPreference, PrecisionFormat, Profile, Program,
    Query, Renderbuffer, Sampler, Shader, Texture, TransformFeedback, UniformLocation, VertexArray,
};

use super::{Checked, Native, Realm, Refusal};
use crate::bitmap::Bitmap;

/// A type that an operation can return.
pub(super) trait IntoIdl {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>>;

    /// The GL error that the binding has to raise.
    fn gl_error(&self) -> Option<u32> {
        None
    }
}

impl IntoIdl for Checked {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>> {
        match self {
            Err(Refusal::NoOverload) => Err(realm.type_error("No overload takes these arguments")),
            _ => ().into_idl(realm),
        }
    }

    fn gl_error(&self) -> Option<u32> {
        match self {
            Err(Refusal::Gl(error)) => Some(*error),
            _ => None,
        }
    }
}

/// A result whose list of numbers is a plain array, not a typed one.
pub(super) struct Sequence(pub stencil_gl::Value);

impl IntoIdl for Sequence {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>> {
        match self.0 {
            stencil_gl::Value::Ints(values) => values.into_idl(realm),
            stencil_gl::Value::UInts(values) => values.into_idl(realm),
            other => other.into_idl(realm),
        }
    }
}

macro_rules! convert {
    ($($($Type:ty),+ => |$value:ident, $realm:ident| $body:expr;)*) => {$($(
        impl IntoIdl for $Type {
            fn into_idl<'js>(self, $realm: &Realm<'js>) -> Result<Value<'js>> {
                let $value = self;
                $body
            }
        }
    )+)*};
}
convert! {
    (), bool, i32, &str, String, Bitmap => |value, realm| value.into_js(realm.ctx());
    // rquickjs's own conversion makes a `u32` with its top bit set negative.
    u32, i64, u64 => |value, realm| Ok(Value::new_number(realm.ctx().clone(), value as f64));
    f32 => |value, realm| Ok(Value::new_float(realm.ctx().clone(), value.into()));
    Buffer, Fence, Framebuffer, Program, Query, Renderbuffer, Sampler, Shader, Texture, TransformFeedback,
    VertexArray =>
        |handle, realm| Object::from(handle).into_idl(realm);
    UniformLocation => |location, realm| Native::Location(location).wrap(realm.prototype("WebGLUniformLocation")?);
    ActiveInfo => |info, realm| realm.hook("activeInfo", (info.name, info.size, info.ty));
    PrecisionFormat =>
        |format, realm| realm.hook("precisionFormat", (format.range_min, format.range_max, format.precision));
}

impl<T: IntoIdl> IntoIdl for Option<T> {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>> {
        match self {
            Some(value) => value.into_idl(realm),
            None => Ok(Value::new_null(realm.ctx().clone())),
        }
    }
}

impl<T: IntoIdl> IntoIdl for Vec<T> {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>> {
        let array = Array::new(realm.ctx().clone())?;
        for (index, item) in self.into_iter().enumerate() {
            array.set(index, item.into_idl(realm)?)?;
        }
        Ok(array.into_value())
    }
}

impl IntoIdl for Object {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>> {
        if let Some(wrapper) = realm.wrappers.borrow().get(&self) {
            return Ok(wrapper.clone());
        }
        let is_webgl2 = realm.answering.get() == Profile::WebGl2;
        let interface = match self {
            Self::Buffer(_) => "WebGLBuffer",
            Self::Fence(_) => "WebGLSync",
            Self::Framebuffer(_) => "WebGLFramebuffer",
            Self::Program(_) => "WebGLProgram",
            Self::Query(_) if is_webgl2 => "WebGLQuery",
            Self::Query(_) => "WebGLTimerQueryEXT",
            Self::Renderbuffer(_) => "WebGLRenderbuffer",
            Self::Sampler(_) => "WebGLSampler",
            Self::Shader(_) => "WebGLShader",
            Self::Texture(_) => "WebGLTexture",
            Self::TransformFeedback(_) => "WebGLTransformFeedback",
            Self::VertexArray(_) if is_webgl2 => "WebGLVertexArrayObject",
            Self::VertexArray(_) => "WebGLVertexArrayObjectOES",
            _ => return Err(realm.type_error("WebGL has no interface for this object")),
        };
        let wrapper = Native::Object(self).wrap(realm.prototype(interface)?)?;
        realm.wrappers.borrow_mut().insert(self, wrapper.clone());
        Ok(wrapper)
    }
}

impl IntoIdl for stencil_gl::Value {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>> {
        let ctx = realm.ctx().clone();
        match self {
            Self::Null => Ok(Value::new_null(ctx)),
            Self::Bool(value) => value.into_idl(realm),
            Self::Int(value) => value.into_idl(realm),
            Self::UInt(value) => value.into_idl(realm),
            Self::Int64(value) => value.into_idl(realm),
            Self::UInt64(value) => value.into_idl(realm),
            Self::Float(value) => value.into_idl(realm),
            Self::String(value) => value.into_idl(realm),
            Self::Bools(values) => values.into_idl(realm),
            Self::Ints(values) => TypedArray::<i32>::new_copy(ctx, values).map(TypedArray::into_value),
            Self::UInts(values) => TypedArray::<u32>::new_copy(ctx, values).map(TypedArray::into_value),
            Self::Floats(values) => TypedArray::<f32>::new_copy(ctx, values).map(TypedArray::into_value),
            Self::Object(object) => object.into_idl(realm),
            _ => Err(realm.type_error("WebGL has no type for this value")),
        }
    }
}

impl IntoIdl for Attributes {
    fn into_idl<'js>(self, realm: &Realm<'js>) -> Result<Value<'js>> {
        let dictionary = rquickjs::Object::new(realm.ctx().clone())?;
        for (name, value) in [
            ("alpha", self.alpha),
            ("antialias", self.antialias),
            ("depth", self.depth),
            ("desynchronized", false),
            ("failIfMajorPerformanceCaveat", self.fail_if_major_performance_caveat),
            ("premultipliedAlpha", self.premultiplied_alpha),
            ("preserveDrawingBuffer", self.preserve_drawing_buffer),
            ("stencil", self.stencil),
        ] {
            dictionary.set(name, value)?;
        }
        let preference = match self.power_preference {
            PowerPreference::LowPower => "low-power",
            PowerPreference::HighPerformance => "high-performance",
            _ => "default",
        };
        dictionary.set("powerPreference", preference)?;
        Ok(dictionary.into_value())
    }
}
