//! What `getParameter` says of textures, samplers and the pixel store.

use crate::context::scope::Scope;
use crate::context::value::Value;
use crate::gl;
use crate::object::{max_array_layers, max_texture_size};
use crate::state::TextureKind;

/// wgpu does not tell. Direct3D, Metal and the usual Vulkan drivers all reach this.
const MAX_LOD_BIAS: f32 = 15.0;

impl Scope<'_> {
    pub(super) fn texture_state(&self, pname: u32) -> Option<Value> {
        let state = &self.state;
        let store = &state.pixel_store;
        let promoted = self.api().has_promoted();
        let texture = |kind: TextureKind| Value::binding(state.texture(state.active_unit, kind));
        Some(match pname {
            gl::ACTIVE_TEXTURE => Value::UInt(gl::TEXTURE0 + state.active_unit as u32),
            gl::PACK_ALIGNMENT => Value::Int(store.pack.alignment as i32),
            gl::PACK_ROW_LENGTH if promoted => Value::Int(store.pack.row_length as i32),
            gl::PACK_SKIP_PIXELS if promoted => Value::Int(store.pack.skip_pixels as i32),
            gl::PACK_SKIP_ROWS if promoted => Value::Int(store.pack.skip_rows as i32),
            gl::UNPACK_ALIGNMENT => Value::Int(store.unpack.alignment as i32),
            gl::UNPACK_ROW_LENGTH if promoted => Value::Int(store.unpack.row_length as i32),
            gl::UNPACK_SKIP_PIXELS if promoted => Value::Int(store.unpack.skip_pixels as i32),
            gl::UNPACK_SKIP_ROWS if promoted => Value::Int(store.unpack.skip_rows as i32),
            gl::UNPACK_COLORSPACE_CONVERSION_WEBGL if self.api().webgl => Value::UInt(store.colorspace_conversion),
            gl::UNPACK_FLIP_Y_WEBGL if self.api().webgl => Value::Bool(store.flip_y),
            gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL if self.api().webgl => Value::Bool(store.premultiply),
            gl::TEXTURE_BINDING_2D => texture(TextureKind::Flat),
            gl::TEXTURE_BINDING_CUBE_MAP => texture(TextureKind::Cube),
            gl::COMPRESSED_TEXTURE_FORMATS => {
                Value::UInts(self.compressed_formats().map(|(format, _)| format.name()).collect())
            }
            gl::MAX_CUBE_MAP_TEXTURE_SIZE => Value::Int(max_texture_size(self.caps(), TextureKind::Cube) as i32),
            _ if !self.api().is_es3() => return None,
            gl::UNPACK_IMAGE_HEIGHT => Value::Int(store.unpack_image_height as i32),
            gl::UNPACK_SKIP_IMAGES => Value::Int(store.unpack_skip_images as i32),
            gl::TEXTURE_BINDING_3D => texture(TextureKind::Volume),
            gl::TEXTURE_BINDING_2D_ARRAY => texture(TextureKind::Array),
            gl::SAMPLER_BINDING => Value::binding(state.sampler(state.active_unit)),
            gl::MAX_3D_TEXTURE_SIZE => Value::Int(max_texture_size(self.caps(), TextureKind::Volume) as i32),
            gl::MAX_ARRAY_TEXTURE_LAYERS => Value::Int(max_array_layers(self.caps()) as i32),
            gl::MAX_TEXTURE_LOD_BIAS => Value::Float(MAX_LOD_BIAS),
            _ => return None,
        })
    }
}
