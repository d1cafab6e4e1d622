//! Vertex attributes.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{VertexArrayObject, attribute_index};
use crate::state::{
    Attribute, AttributeFormat, BufferTarget, Component, Extension, Numbers, Result, bad_enum, parse_among,
    unknown_name,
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

macro_rules! integer_setters {
    ($($numbers:ident $ty:ty: $scalars:ident $name:literal $gl:literal, $slice:ident $name_v:literal $gl_v:literal;)*) => {$(
        /// As [`vertex_attrib4f`](Self::vertex_attrib4f), for an attribute of integers.
        ///
        /// [WebGL 2.0, 3.7.8](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.8)
        #[doc(alias = $name, alias = $gl)]
        pub fn $scalars(&mut self, index: u32, x: $ty, y: $ty, z: $ty, w: $ty) {
            self.call($name, |ctx| ctx.set_integers(index, Numbers::$numbers, bytemuck::cast_slice(&[x, y, z, w])));
        }

        /// As [`vertex_attrib4fv`](Self::vertex_attrib4fv), for an attribute of integers.
        #[doc(alias = $name_v, alias = $gl_v)]
        pub fn $slice(&mut self, index: u32, values: &[$ty]) {
            self.call($name_v, |ctx| ctx.set_integers(index, Numbers::$numbers, bytemuck::cast_slice(values)));
        }
    )*};
}

#[inline]
fn parse_size(size: i32) -> Result<u8> {
    ensure!((1..=4).contains(&size), INVALID_VALUE, "size is {size}, but must be 1, 2, 3 or 4");
    Ok(size as u8)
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
            attribute_index(index)?;
            let component = parse_among("type", ty, |component: Component| component.exists_in(ctx.api()))?;
            let format = AttributeFormat { component, size: parse_size(size)?, normalized, numbers: Numbers::Floats };
            ensure!(size == 4 || !component.is_packed(), INVALID_OPERATION, "size is {size}, but a packed type has 4");
            ctx.point(index, format, stride, offset)
        });
    }

    /// As [`vertex_attrib_pointer`](Self::vertex_attrib_pointer), for an attribute of integers.
    ///
    /// [WebGL 2.0, 3.7.8](https://registry.khronos.org/webgl/specs/latest/2.0/#3.7.8)
    #[doc(alias = "vertexAttribIPointer", alias = "glVertexAttribIPointer")]
    pub fn vertex_attrib_i_pointer(&mut self, index: u32, size: i32, ty: u32, stride: i32, offset: i64) {
        self.call("vertexAttribIPointer", |ctx| {
            ctx.api().require_es3()?;
            attribute_index(index)?;
            let component = parse_among("type", ty, |component: Component| component.as_integer() != Numbers::Floats)?;
            let numbers = component.as_integer();
            ctx.point(
                index,
                AttributeFormat { component, size: parse_size(size)?, normalized: false, numbers },
                stride,
                offset,
            )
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

    integer_setters! {
        Signed i32: vertex_attrib_i4i "vertexAttribI4i" "glVertexAttribI4i", vertex_attrib_i4iv "vertexAttribI4iv" "glVertexAttribI4iv";
        Unsigned u32: vertex_attrib_i4ui "vertexAttribI4ui" "glVertexAttribI4ui", vertex_attrib_i4uiv "vertexAttribI4uiv" "glVertexAttribI4uiv";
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
                gl::CURRENT_VERTEX_ATTRIB => {
                    let bits = ctx.state.constants()[index as usize];
                    match ctx.state.constant_numbers(index as usize) {
                        Numbers::Floats => Value::Floats(bits.map(f32::from_bits).into()),
                        Numbers::Signed => Value::Ints(bits.map(u32::cast_signed).into()),
                        Numbers::Unsigned => Value::UInts(bits.into()),
                    }
                }
                gl::VERTEX_ATTRIB_ARRAY_INTEGER if ctx.api().is_es3() => {
                    Value::Bool(attribute.format.numbers != Numbers::Floats)
                }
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
        self.state.set_constant(index, Numbers::Floats, value.map(f32::to_bits));
        Ok(())
    }

    fn set_integers(&mut self, index: u32, numbers: Numbers, values: &[u32]) -> Result<()> {
        self.api().require_es3()?;
        let index = attribute_index(index)?;
        let bits = values
            .first_chunk()
            .ok_or_else(|| error!(INVALID_VALUE, "{} values were given, but 4 are needed", values.len()))?;
        self.state.set_constant(index, numbers, *bits);
        Ok(())
    }

    #[inline]
    fn point(&mut self, index: u32, format: AttributeFormat, stride: i32, offset: i64) -> Result<()> {
        let api = self.api();
        let buffer = self.state.buffer(BufferTarget::Array);
        ensure!(
            !api.is_es3() || buffer.is_some() || offset == 0 || self.state.vertex_array().is_none(),
            INVALID_OPERATION,
            "no buffer is bound to ARRAY_BUFFER, and only the default vertex array takes client-side arrays"
        );
        self.change_attribute(index, |old| VertexArrayObject::pointed(old, api, buffer, format, stride, offset))
    }
}
