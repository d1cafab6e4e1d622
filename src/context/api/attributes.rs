//! Vertex attributes.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{VertexArrayObject, attribute_index};
use crate::state::{
    Attribute, AttributeFormat, BufferTarget, Component, Extension, Result, bad_enum, parse_among, unknown_name,
};

macro_rules! constant_setters {
    ($($count:literal: $scalars:ident $name:literal $gl:literal ($($value:ident),*), $slice:ident $name_v:literal $gl_v:literal;)*) => {$(
        /// Sets the value that an attribute has while its array is off; the rest of it is from (0, 0, 0, 1).
        ///
        /// # Errors
        /// `INVALID_VALUE` for an `index` past `MAX_VERTEX_ATTRIBS`.
        ///
        /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
        #[doc(alias = $name, alias = $gl)]
        pub fn $scalars(&mut self, index: u32, $($value: f32),*) {
            self.call($name, |ctx| ctx.set_constant(index, $count, &[$($value),*]));
        }

        #[doc = concat!("As [`", stringify!($scalars), "`](Self::", stringify!($scalars), "), from the start of a slice.")]
        ///
        /// # Errors
        /// Also `INVALID_VALUE` if the slice is too short.
        #[doc(alias = $name_v, alias = $gl_v)]
        pub fn $slice(&mut self, index: u32, values: &[f32]) {
            self.call($name_v, |ctx| ctx.set_constant(index, $count, values));
        }
    )*};
}

impl Context {
    /// Makes an attribute read from its array.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `MAX_VERTEX_ATTRIBS`.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "enableVertexAttribArray", alias = "glEnableVertexAttribArray")]
    pub fn enable_vertex_attrib_array(&mut self, index: u32) {
        self.call("enableVertexAttribArray", |ctx| {
            ctx.change_attribute(index, |old| Ok(Attribute { enabled: true, ..old }))
        });
    }

    /// Makes an attribute read its constant value.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `MAX_VERTEX_ATTRIBS`.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "disableVertexAttribArray", alias = "glDisableVertexAttribArray")]
    pub fn disable_vertex_attrib_array(&mut self, index: u32) {
        self.call("disableVertexAttribArray", |ctx| {
            ctx.change_attribute(index, |old| Ok(Attribute { enabled: false, ..old }))
        });
    }

    /// Says where an attribute's array lies in the buffer that is bound to `ARRAY_BUFFER`: `size`
    /// components of type `ty`, every `stride` bytes (0: tightly packed) from `offset` on.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `ty`; `INVALID_VALUE` for an argument out of range. In WebGL,
    /// `INVALID_OPERATION` if `stride` or `offset` is no multiple of the type's size, or for an `offset`
    /// with no buffer bound.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "vertexAttribPointer", alias = "glVertexAttribPointer")]
    pub fn vertex_attrib_pointer(
        &mut self,
        index: u32,
        size: i32,
        ty: u32,
        normalized: bool,
        stride: i32,
        offset: i64,
    ) {
        self.call("vertexAttribPointer", |ctx| {
            let api = ctx.api();
            let buffer = ctx.state.buffer(BufferTarget::Array);
            ctx.change_attribute(index, |old| {
                let component = parse_among("type", ty, |component| !api.webgl || component != Component::Fixed)?;
                ensure!((1..=4).contains(&size), INVALID_VALUE, "size is {size}, but must be 1, 2, 3 or 4");
                let format = AttributeFormat { component, size: size as u8, normalized };
                VertexArrayObject::pointed(old, api, buffer, format, stride, offset)
            })
        });
    }

    /// Makes an attribute advance once every `divisor` instances, or with 0 once every vertex.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `MAX_VERTEX_ATTRIBS`, `INVALID_OPERATION` while the extension is off.
    ///
    /// [`ANGLE_instanced_arrays`](https://registry.khronos.org/webgl/extensions/ANGLE_instanced_arrays/)
    #[doc(alias = "vertexAttribDivisorANGLE", alias = "glVertexAttribDivisorANGLE")]
    pub fn vertex_attrib_divisor(&mut self, index: u32, divisor: u32) {
        self.call("vertexAttribDivisorANGLE", |ctx| {
            ctx.api().require(Extension::InstancedArrays)?;
            ctx.change_attribute(index, |old| Ok(Attribute { divisor, ..old }))
        });
    }

    constant_setters! {
        1: vertex_attrib1f "vertexAttrib1f" "glVertexAttrib1f" (x), vertex_attrib1fv "vertexAttrib1fv" "glVertexAttrib1fv";
        2: vertex_attrib2f "vertexAttrib2f" "glVertexAttrib2f" (x, y), vertex_attrib2fv "vertexAttrib2fv" "glVertexAttrib2fv";
        3: vertex_attrib3f "vertexAttrib3f" "glVertexAttrib3f" (x, y, z), vertex_attrib3fv "vertexAttrib3fv" "glVertexAttrib3fv";
        4: vertex_attrib4f "vertexAttrib4f" "glVertexAttrib4f" (x, y, z, w), vertex_attrib4fv "vertexAttrib4fv" "glVertexAttrib4fv";
    }

    /// A property of an attribute's array, or its `CURRENT_VERTEX_ATTRIB`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `MAX_VERTEX_ATTRIBS`, `INVALID_ENUM` for an unknown `pname`.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getVertexAttrib", alias = "glGetVertexAttribiv", alias = "glGetVertexAttribfv")]
    pub fn get_vertex_attrib(&mut self, index: u32, pname: u32) -> Value {
        self.call("getVertexAttrib", |ctx| {
            let attribute = ctx.attribute(index)?;
            Ok(match pname {
                gl::VERTEX_ATTRIB_ARRAY_BUFFER_BINDING => Value::binding(attribute.buffer),
                gl::VERTEX_ATTRIB_ARRAY_ENABLED => Value::Bool(attribute.enabled),
                gl::VERTEX_ATTRIB_ARRAY_SIZE => Value::Int(attribute.format.size.into()),
                gl::VERTEX_ATTRIB_ARRAY_STRIDE => Value::Int(attribute.stride as i32),
                gl::VERTEX_ATTRIB_ARRAY_TYPE => Value::named(attribute.format.component),
                gl::VERTEX_ATTRIB_ARRAY_NORMALIZED => Value::Bool(attribute.format.normalized),
                gl::CURRENT_VERTEX_ATTRIB => Value::Floats(ctx.state.current_attributes[index as usize].into()),
                gl::VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE if ctx.api().has(Extension::InstancedArrays) => {
                    Value::UInt(attribute.divisor)
                }
                _ => return Err(unknown_name(pname)),
            })
        })
    }

    /// The `offset` of an attribute's array; `pname` is `VERTEX_ATTRIB_ARRAY_POINTER`.
    ///
    /// # Errors
    /// `INVALID_VALUE` for an `index` past `MAX_VERTEX_ATTRIBS`, `INVALID_ENUM` for any other `pname`.
    ///
    /// [WebGL 1.0, 5.14.10](https://registry.khronos.org/webgl/specs/latest/1.0/#5.14.10)
    #[doc(alias = "getVertexAttribOffset", alias = "glGetVertexAttribPointerv")]
    pub fn get_vertex_attrib_offset(&mut self, index: u32, pname: u32) -> i64 {
        self.call("getVertexAttribOffset", |ctx| match (ctx.attribute(index)?, pname) {
            (attribute, gl::VERTEX_ATTRIB_ARRAY_POINTER) => Ok(attribute.offset as i64),
            _ => Err(bad_enum("pname", pname, "VERTEX_ATTRIB_ARRAY_POINTER")),
        })
    }
}

impl Scope<'_> {
    #[inline]
    fn attribute(&self, index: u32) -> Result<Attribute> {
        Ok(self.own.vertex_array(self.state).attributes()[attribute_index(index)?])
    }

    /// Programs set the same arrays before every draw, so a call that changes nothing leaves the array untouched.
    #[inline]
    fn change_attribute(&mut self, index: u32, change: impl FnOnce(Attribute) -> Result<Attribute>) -> Result<()> {
        let old = self.attribute(index)?;
        let new = change(old)?;
        if new != old {
            self.own.vertex_array_mut(self.state).set_attribute(&mut self.shared.buffers, index as usize, new);
        }
        Ok(())
    }

    fn set_constant(&mut self, index: u32, count: usize, values: &[f32]) -> Result<()> {
        let index = attribute_index(index)?;
        ensure!(values.len() >= count, INVALID_VALUE, "{} values were given, but {count} are needed", values.len());
        let mut value = [0.0, 0.0, 0.0, 1.0];
        value[..count].copy_from_slice(&values[..count]);
        self.state.current_attributes[index] = value;
        Ok(())
    }
}
