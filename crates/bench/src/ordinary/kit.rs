//! The GL calls that the ordinary programs make, without `unsafe`, and short forms of the usual sequences.
//!
//! A `Driver` keeps its context current. The cases are trusted, as any GL program is, to draw within their
//! arrays and to pass as many texels as they name.

use std::ffi::c_void;

use bytemuck::Pod;
use glow::*;

use super::geometry::{SIDE, Vertex};
use crate::gl::{self, Driver};
use crate::scene::UNIT_QUAD;

/// A texture's format and type, and the bytes of a texel.
#[derive(Clone, Copy)]
pub struct Format(pub u32, pub u32, pub u32);

pub const RGBA8: Format = Format(RGBA, UNSIGNED_BYTE, 4);

/// A square texture with a framebuffer that draws into it.
#[derive(Clone, Copy)]
pub struct Target {
    pub framebuffer: Framebuffer,
    pub texture: Texture,
    pub side: u32,
}

pub struct Gl {
    driver: Driver,
    picture: Framebuffer,
}

macro_rules! forward {
    ($($name:ident($($argument:ident: $ty:ty),*) $(-> $result:ty)?;)*) => {$(
        pub fn $name(&self, $($argument: $ty),*) $(-> $result)? {
            // SAFETY: see the module.
            unsafe { self.driver.glow().$name($($argument),*) }
        }
    )*};
}

macro_rules! create {
    ($($name:ident -> $object:ty;)*) => {$(
        pub fn $name(&self) -> $object {
            // SAFETY: see the module.
            unsafe { self.driver.glow().$name() }.expect("GL gives a name")
        }
    )*};
}

#[expect(clippy::too_many_arguments, reason = "these are GL's signatures")]
impl Gl {
    create! {
        create_buffer -> Buffer;
        create_framebuffer -> Framebuffer;
        create_query -> Query;
        create_renderbuffer -> Renderbuffer;
        create_vertex_array -> VertexArray;
    }

    forward! {
        active_texture(unit: u32);
        begin_query(target: u32, query: Query);
        begin_transform_feedback(mode: u32);
        bind_buffer(target: u32, buffer: Option<Buffer>);
        bind_buffer_base(target: u32, index: u32, buffer: Option<Buffer>);
        bind_buffer_range(target: u32, index: u32, buffer: Option<Buffer>, offset: i32, size: i32);
        bind_framebuffer(target: u32, framebuffer: Option<Framebuffer>);
        bind_renderbuffer(target: u32, renderbuffer: Option<Renderbuffer>);
        bind_texture(target: u32, texture: Option<Texture>);
        bind_vertex_array(array: Option<VertexArray>);
        blend_func(source: u32, destination: u32);
        blit_framebuffer(x0: i32, y0: i32, x1: i32, y1: i32, u0: i32, v0: i32, u1: i32, v1: i32, mask: u32, filter: u32);
        buffer_data_size(target: u32, size: i32, usage: u32);
        buffer_data_u8_slice(target: u32, data: &[u8], usage: u32);
        buffer_sub_data_u8_slice(target: u32, offset: i32, data: &[u8]);
        check_framebuffer_status(target: u32) -> u32;
        clear(mask: u32);
        clear_color(red: f32, green: f32, blue: f32, alpha: f32);
        clear_depth_f32(depth: f32);
        clear_stencil(value: i32);
        color_mask(red: bool, green: bool, blue: bool, alpha: bool);
        compressed_tex_image_2d(
            target: u32, level: i32, format: i32, width: i32, height: i32, border: i32, size: i32, data: &[u8]
        );
        compressed_tex_sub_image_2d(
            target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32,
            data: CompressedPixelUnpackData<'_>
        );
        copy_tex_image_2d(target: u32, level: i32, format: u32, x: i32, y: i32, width: i32, height: i32, border: i32);
        copy_tex_sub_image_2d(target: u32, level: i32, to_x: i32, to_y: i32, x: i32, y: i32, width: i32, height: i32);
        delete_buffer(buffer: Buffer);
        delete_framebuffer(framebuffer: Framebuffer);
        delete_texture(texture: Texture);
        depth_mask(write: bool);
        disable(capability: u32);
        disable_vertex_attrib_array(location: u32);
        draw_arrays(mode: u32, first: i32, count: i32);
        draw_arrays_instanced(mode: u32, first: i32, count: i32, instances: i32);
        draw_buffers(buffers: &[u32]);
        draw_elements(mode: u32, count: i32, ty: u32, offset: i32);
        draw_elements_instanced(mode: u32, count: i32, ty: u32, offset: i32, instances: i32);
        enable(capability: u32);
        enable_vertex_attrib_array(location: u32);
        end_query(target: u32);
        end_transform_feedback();
        flush();
        framebuffer_renderbuffer(target: u32, attachment: u32, kind: u32, renderbuffer: Option<Renderbuffer>);
        framebuffer_texture_2d(target: u32, attachment: u32, face: u32, texture: Option<Texture>, level: i32);
        generate_mipmap(target: u32);
        get_error() -> u32;
        get_parameter_i32(name: u32) -> i32;
        get_parameter_i32_slice(name: u32, out: &mut [i32]);
        get_query_parameter_u32(query: Query, name: u32) -> u32;
        get_uniform_location(program: Program, name: &str) -> Option<UniformLocation>;
        is_enabled(capability: u32) -> bool;
        link_program(program: Program);
        polygon_offset(factor: f32, units: f32);
        read_pixels(x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32, pixels: PixelPackData<'_>);
        renderbuffer_storage_multisample(target: u32, samples: i32, format: u32, width: i32, height: i32);
        scissor(x: i32, y: i32, width: i32, height: i32);
        stencil_func(function: u32, reference: i32, mask: u32);
        stencil_func_separate(face: u32, function: u32, reference: i32, mask: u32);
        stencil_mask(mask: u32);
        stencil_op(fail: u32, depth_fail: u32, pass: u32);
        stencil_op_separate(face: u32, fail: u32, depth_fail: u32, pass: u32);
        tex_image_2d(
            target: u32, level: i32, internal: i32, width: i32, height: i32, border: i32, format: u32, ty: u32,
            texels: PixelUnpackData<'_>
        );
        tex_parameter_i32(target: u32, name: u32, value: i32);
        tex_sub_image_2d(
            target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32, ty: u32,
            texels: PixelUnpackData<'_>
        );
        transform_feedback_varyings(program: Program, varyings: &[&str], mode: u32);
        uniform_1_i32(location: Option<&UniformLocation>, value: i32);
        uniform_4_f32_slice(location: Option<&UniformLocation>, values: &[f32]);
        use_program(program: Option<Program>);
        vertex_attrib_4_f32_slice(location: u32, value: &[f32]);
        vertex_attrib_divisor(location: u32, divisor: u32);
        vertex_attrib_pointer_f32(location: u32, size: i32, ty: u32, normalized: bool, stride: i32, offset: i32);
        viewport(x: i32, y: i32, width: i32, height: i32);
    }
}

impl Gl {
    pub fn new(driver: Driver) -> crate::Result<Self> {
        let picture = driver.bind_target(SIDE)?;
        Ok(Self { driver, picture })
    }

    pub fn renderer(&self) -> String {
        self.driver.renderer()
    }

    /// Links a program whose attributes `position`, `color` and `shift` have the locations 0, 1 and 2.
    pub fn link(&self, vertex: &str, fragment: &str) -> Program {
        gl::program(self.driver.glow(), [vertex, fragment], &["position", "color", "shift"]).expect("the program links")
    }

    /// Reads a square as RGBA.
    pub fn read(&self, [x, y]: [u32; 2], side: u32, pixels: &mut [u8]) {
        assert_eq!(pixels.len() as u32, side * side * 4);
        let [x, y, side] = [x, y, side].map(|value| value as i32);
        let pixels = PixelPackData::Slice(Some(pixels));
        // SAFETY: see the module.
        unsafe { self.driver.glow().read_pixels(x, y, side, side, RGBA, UNSIGNED_BYTE, pixels) }
    }

    /// Makes and binds a buffer.
    pub fn buffer<T: Pod>(&self, target: u32, data: &[T], usage: u32) -> Buffer {
        let buffer = self.create_buffer();
        self.bind_buffer(target, Some(buffer));
        self.buffer_data_u8_slice(target, bytemuck::cast_slice(data), usage);
        buffer
    }

    /// Overwrites the bound buffer from element `first` on.
    pub fn write<T: Pod>(&self, target: u32, first: u32, data: &[T]) {
        self.buffer_sub_data_u8_slice(target, first as i32 * size_of::<T>() as i32, bytemuck::cast_slice(data));
    }

    /// The same through a mapping, whose old bytes are not needed.
    pub fn write_mapped<T: Pod>(&self, target: u32, first: u32, data: &[T], access: u32) {
        let bytes: &[u8] = bytemuck::cast_slice(data);
        let gl = self.driver.glow();
        // SAFETY: see the module. The mapping is as long as `bytes`.
        unsafe {
            let offset = first as i32 * size_of::<T>() as i32;
            let mapped = gl.map_buffer_range(target, offset, bytes.len() as i32, MAP_WRITE_BIT | access);
            assert!(!mapped.is_null());
            mapped.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            gl.unmap_buffer(target);
        }
    }

    /// Feeds an attribute from the bound buffer. Unsigned bytes are colours, and so normalised.
    pub fn attribute(&self, location: u32, size: i32, ty: u32, stride: u32, offset: u32) {
        self.vertex_attrib_pointer_f32(location, size, ty, ty == UNSIGNED_BYTE, stride as i32, offset as i32);
        self.enable_vertex_attrib_array(location);
    }

    /// Takes the bound buffer as an array of `Point`.
    pub fn point_layout(&self) {
        self.attribute(0, 2, FLOAT, 0, 0);
    }

    /// Takes the bound buffer as an array of `Vertex`, from element `first` on.
    pub fn vertex_layout(&self, first: u32) {
        let stride = size_of::<Vertex>() as u32;
        self.attribute(0, 2, FLOAT, stride, first * stride);
        self.attribute(1, 4, UNSIGNED_BYTE, stride, first * stride + 8);
    }

    pub fn bind_unit_quad(&self) {
        self.buffer(ARRAY_BUFFER, &UNIT_QUAD, STATIC_DRAW);
        self.point_layout();
    }

    /// Draws triangles from ordinary memory; with no `indices`, all of them. No buffer may be bound.
    pub fn draw_from_memory(&self, vertices: &[Vertex], indices: Option<&[u16]>) {
        type Pointer = unsafe extern "system" fn(u32, i32, u32, u8, i32, *const c_void);
        type DrawElements = unsafe extern "system" fn(u32, i32, u32, *const c_void);
        thread_local! {
            static FUNCTIONS: std::cell::OnceCell<[*const c_void; 2]> = const { std::cell::OnceCell::new() };
        }
        let load = || ["glVertexAttribPointer", "glDrawElements"].map(|name| self.driver.address_of(name));
        let [pointer, draw_elements] = FUNCTIONS.with(|functions| *functions.get_or_init(load));
        let start = vertices.as_ptr().cast::<c_void>();
        let stride = size_of::<Vertex>() as i32;
        // SAFETY: see the module. These are the functions' signatures; glow's take no address.
        unsafe {
            let pointer = std::mem::transmute::<*const c_void, Pointer>(pointer);
            let draw_elements = std::mem::transmute::<*const c_void, DrawElements>(draw_elements);
            pointer(0, 2, FLOAT, 0, stride, start);
            pointer(1, 4, UNSIGNED_BYTE, 1, stride, start.byte_add(8));
            match indices {
                Some(all) => draw_elements(TRIANGLES, all.len() as i32, UNSIGNED_SHORT, all.as_ptr().cast()),
                None => self.draw_arrays(TRIANGLES, 0, vertices.len() as i32),
            }
        }
    }

    /// Makes and binds a texture with no image, which is not filtered.
    pub fn texture(&self, target: u32) -> Texture {
        gl::texture(self.driver.glow(), target, NEAREST).expect("GL gives a name")
    }

    pub fn image(&self, target: u32, level: u32, size: [u32; 2], format: Format, texels: Option<&[u8]>) {
        let Format(channels, ty, bytes) = format;
        assert!(texels.is_none_or(|texels| texels.len() as u32 >= size[0] * size[1] * bytes));
        let [width, height] = size.map(|value| value as i32);
        let texels = PixelUnpackData::Slice(texels);
        self.tex_image_2d(target, level as i32, channels as i32, width, height, 0, channels, ty, texels);
    }

    /// Overwrites a rectangle in level 0.
    pub fn sub_image(&self, target: u32, corner: [u32; 2], size: [u32; 2], format: Format, texels: &[u8]) {
        let Format(channels, ty, bytes) = format;
        assert!(texels.len() as u32 >= size[0] * size[1] * bytes);
        let [[x, y], [width, height]] = [corner, size].map(|pair| pair.map(|value| value as i32));
        self.tex_sub_image_2d(target, 0, x, y, width, height, channels, ty, PixelUnpackData::Slice(Some(texels)));
    }

    /// Makes and binds a square RGBA texture.
    pub fn square_texture(&self, side: u32, texels: Option<&[u8]>) -> Texture {
        let texture = self.texture(TEXTURE_2D);
        self.image(TEXTURE_2D, 0, [side; 2], RGBA8, texels);
        texture
    }

    pub fn attach(&self, attachment: u32, texture: Texture) {
        self.framebuffer_texture_2d(FRAMEBUFFER, attachment, TEXTURE_2D, Some(texture), 0);
    }

    /// Makes, binds and clears a target. Its texture stays bound too.
    pub fn target(&self, side: u32) -> Target {
        let target = Target { framebuffer: self.create_framebuffer(), texture: self.square_texture(side, None), side };
        self.bind_target(target);
        self.attach(COLOR_ATTACHMENT0, target.texture);
        self.clear(COLOR_BUFFER_BIT);
        target
    }

    /// The viewport stays the picture's, so that positions are pixels in any target.
    pub fn bind_target(&self, target: Target) {
        self.bind_framebuffer(FRAMEBUFFER, Some(target.framebuffer));
    }

    pub fn bind_picture(&self) {
        self.bind_framebuffer(FRAMEBUFFER, Some(self.picture));
    }

    pub fn scissor_square(&self, [x, y]: [u32; 2], side: u32) {
        self.scissor(x as i32, y as i32, side as i32, side as i32);
    }
}
