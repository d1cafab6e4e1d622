//! Turns bytes into a sequence of calls over the whole API, and checks what must hold for any sequence:
//! no panic, no wgpu error, and no query changed by a refused call. `fuzz/calls` runs it too.

use arbitrary::Unstructured;
use stencil_gl::{Builder, Context, ElementType, Image, Object, Profile, Value, gl};

use super::es3_vocabulary as es3;
use super::input::{Handles, Input};
use super::vocabulary::*;

const BUDGET: u64 = 16 << 20;

/// Runs the calls that `bytes` stand for on a context of `builder`. Returns how many draws reached the GPU.
pub fn run(builder: Builder, bytes: &[u8]) -> u64 {
    let mut input = Input(Unstructured::new(bytes));
    let profile = input.pick(&[Profile::WebGl1, Profile::Gles2, Profile::WebGl2, Profile::Gles3]);
    let builder = builder.profile(profile).memory_budget(BUDGET).antialias(input.flag()).alpha(input.flag());
    let mut ctx = builder.depth(!input.rarely()).stencil(!input.rarely()).build().unwrap();
    // A loss makes all handles foreign, and nothing else does so as cheaply.
    let foreign = Handles::new(&mut ctx);
    ctx.lose_context();
    ctx.restore_context();
    let mut driver = Driver { handles: foreign, input, ctx };
    driver.set_up();

    let (mut draws, mut before) = (0, driver.snapshot());
    while !driver.input.0.is_empty() {
        let (drawn, undivided) = (driver.ctx.stats().draws, driver.step());
        let refused = driver.ctx.get_error();
        let refusal = driver.ctx.last_refusal().cloned();
        let after = driver.snapshot();
        assert_eq!(driver.ctx.stats().device_errors, 0, "{refusal:?}");
        if undivided && refused != gl::NO_ERROR && refused != gl::CONTEXT_LOST_WEBGL {
            let change = before.iter().zip(&after).enumerate().find(|(_, (before, after))| before != after);
            assert!(before == after, "{refusal:?} changed the answer {change:?}");
        }
        draws += driver.ctx.stats().draws.saturating_sub(drawn);
        before = after;
    }
    driver.ctx.finish();
    assert_eq!(driver.ctx.stats().device_errors, 0, "{:?}", driver.ctx.last_refusal());
    draws
}

pub struct Driver<'a> {
    pub ctx: Context,
    pub input: Input<'a>,
    pub handles: Handles,
}

impl Driver<'_> {
    /// Gets to where a draw succeeds, which random calls alone would seldom do.
    fn set_up(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        for name in ctx.get_supported_extensions().into_iter().filter(|_| !input.rarely()) {
            ctx.get_extension(name);
        }
        handles.extend(ctx);
        ctx.bind_buffer(gl::ELEMENT_ARRAY_BUFFER, handles.buffers.last().copied());
        ctx.buffer_data(gl::ELEMENT_ARRAY_BUFFER, &[0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0].repeat(8), gl::STATIC_DRAW);
        handles.extend(ctx);
        ctx.bind_buffer(gl::ARRAY_BUFFER, handles.buffers.last().copied());
        ctx.buffer_data(
            gl::ARRAY_BUFFER,
            bytemuck::cast_slice(&[-1.0f32, -1.0, 1.0, -1.0, 0.0, 1.0].repeat(64)),
            gl::STATIC_DRAW,
        );
        ctx.vertex_attrib_pointer(0, 2, gl::FLOAT, false, 0, 0);
        ctx.enable_vertex_attrib_array(0);
        ctx.bind_texture(gl::TEXTURE_2D, handles.textures.last().copied());
        ctx.bind_renderbuffer(gl::RENDERBUFFER, handles.renderbuffers.last().copied());
        if self.is_es3() {
            self.set_up_es3();
        }
        self.link_and_use();
    }

    fn is_es3(&self) -> bool {
        matches!(self.ctx.profile(), Profile::WebGl2 | Profile::Gles3)
    }

    fn link_and_use(&mut self) {
        let (vertex, fragment) = match self.is_es3() && self.input.below(4) != 0 {
            true => (es3::VERTEX_SHADERS, es3::FRAGMENT_SHADERS),
            false => (VERTEX_SHADERS, FRAGMENT_SHADERS),
        };
        let (vertex, fragment) = (self.input.pick(vertex), self.input.pick(fragment));
        self.link_and_use_these(vertex, fragment);
    }

    pub fn link_and_use_these(&mut self, vertex: &str, fragment: &str) {
        let is_es3 = self.is_es3();
        let Self { ctx, input, handles, .. } = self;
        let program = ctx.create_program();
        for (ty, source) in [(gl::VERTEX_SHADER, vertex), (gl::FRAGMENT_SHADER, fragment)] {
            let shader = ctx.create_shader(ty).unwrap();
            ctx.shader_source(shader, source);
            ctx.compile_shader(shader);
            ctx.attach_shader(program, shader);
            handles.shaders.push(shader);
        }
        ctx.bind_attrib_location(program, 0, "a");
        if is_es3 && input.flag() {
            let mode = input.pick(&[gl::INTERLEAVED_ATTRIBS, gl::SEPARATE_ATTRIBS]);
            ctx.transform_feedback_varyings(program, input.pick(es3::CAPTURES), mode);
        }
        ctx.link_program(program);
        ctx.use_program(Some(program));
        handles.programs.push(program);
        handles.locations.extend(NAMES.iter().filter_map(|name| ctx.get_uniform_location(program, name)));
        let cube = ctx.get_uniform_location(program, "t");
        ctx.uniform1i(cube, 1);
    }

    /// Every query's answer.
    fn snapshot(&mut self) -> Vec<Answer> {
        let mut all = if self.is_es3() { self.snapshot_es3() } else { Vec::new() };
        let Self { ctx, handles, .. } = self;
        all.extend(PARAMETERS.iter().chain(CAPABILITIES).map(|&name| ctx.get_parameter(name)));
        for index in 0..4 {
            let names = [0x8622, 0x8623, 0x8624, 0x8625, 0x8626, 0x886A, 0x889F, 0x88FE];
            all.extend(names.map(|name| ctx.get_vertex_attrib(index, name)));
            all.push(Value::UInt64(ctx.get_vertex_attrib_offset(index, gl::VERTEX_ATTRIB_ARRAY_POINTER) as u64));
        }
        for (&buffer, &texture) in BUFFER_TARGETS.iter().zip(TEXTURE_TARGETS) {
            all.extend([gl::BUFFER_SIZE, gl::BUFFER_USAGE].map(|name| ctx.get_buffer_parameter(buffer, name)));
            all.extend(TEXTURE_PARAMETERS.iter().map(|&name| ctx.get_tex_parameter(texture, name)));
        }
        all.extend((0x8D42..=0x8D44).map(|name| ctx.get_renderbuffer_parameter(gl::RENDERBUFFER, name)));
        all.push(Value::UInt(ctx.check_framebuffer_status(gl::FRAMEBUFFER)));
        if let Some(Object::Framebuffer(_)) = ctx.get_parameter(gl::FRAMEBUFFER_BINDING).as_object() {
            let name = gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME;
            all.extend(
                POINTS.iter().map(|&point| ctx.get_framebuffer_attachment_parameter(gl::FRAMEBUFFER, point, name)),
            );
        }
        if let Some(Object::Program(program)) = ctx.get_parameter(gl::CURRENT_PROGRAM).as_object() {
            all.extend([gl::LINK_STATUS, gl::ATTACHED_SHADERS].map(|name| ctx.get_program_parameter(program, name)));
            all.extend(handles.locations.iter().rev().take(6).map(|&location| ctx.get_uniform(program, location)));
        }
        all.extend(handles.buffers.iter().map(|&buffer| Value::Bool(ctx.is_buffer(buffer))));
        all.extend(handles.textures.iter().map(|&texture| Value::Bool(ctx.is_texture(texture))));
        all.extend(handles.queries.iter().map(|&query| Value::Bool(ctx.is_query(query))));
        while ctx.get_error() != gl::NO_ERROR {}
        all.into_iter().map(Answer).collect()
    }

    /// Makes a call, or a few that belong together. Returns whether it was one.
    fn step(&mut self) -> bool {
        let is_new_call = if self.is_es3() { self.input.flag() } else { self.input.rarely() };
        if is_new_call {
            return self.step_es3();
        }
        match self.input.below(18) {
            0..4 => self.draw(),
            4..6 => self.fixed_state(),
            6..8 => self.vertices(),
            8..10 => self.textures(),
            10 => self.framebuffers(),
            11 => self.programs(),
            12 => self.reads(),
            13 => self.others(),
            16 | 17 => self.beyond_webgl(),
            _ => {
                self.several();
                return false;
            }
        }
        true
    }

    fn several(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let ([format, ty], side) = (input.pick(PIXEL_FORMATS), input.pick(&[4, 1, 8, 3, 600]));
        match input.below(8) {
            0 => handles.extend(ctx),
            1 => self.link_and_use(),
            2 if input.rarely() => {
                ctx.lose_context();
                ctx.restore_context();
                self.set_up();
            }
            2 => {
                for index in 1..11 {
                    let ty = input.pick(&[gl::FLOAT, gl::SHORT, gl::UNSIGNED_BYTE]);
                    ctx.vertex_attrib_pointer(
                        index,
                        1 + input.below(4) as i32,
                        ty,
                        input.flag(),
                        4 * input.below(6) as i32,
                        4 * input.below(9) as i64,
                    );
                    ctx.enable_vertex_attrib_array(index);
                }
            }
            3 => {
                ctx.active_texture(gl::TEXTURE1);
                ctx.bind_texture(gl::TEXTURE_CUBE_MAP, input.nullable(&handles.textures));
                for face in gl::TEXTURE_CUBE_MAP_POSITIVE_X..=gl::TEXTURE_CUBE_MAP_NEGATIVE_Z {
                    ctx.tex_image_2d(face, 0, format, side, side, 0, format, ty, None);
                }
                ctx.generate_mipmap(gl::TEXTURE_CUBE_MAP);
            }
            4 | 5 => {
                let texture = input.nullable(&handles.textures);
                ctx.active_texture(gl::TEXTURE0);
                ctx.bind_texture(gl::TEXTURE_2D, texture);
                ctx.tex_image_2d(gl::TEXTURE_2D, 0, format, side, side, 0, format, ty, None);
                ctx.tex_parameteri(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::NEAREST as i32);
                if input.flag() {
                    ctx.bind_framebuffer(gl::FRAMEBUFFER, input.nullable(&handles.framebuffers));
                    ctx.framebuffer_texture_2d(gl::FRAMEBUFFER, input.pick(POINTS), gl::TEXTURE_2D, texture, 0);
                }
            }
            _ => {
                let renderbuffer = input.nullable(&handles.renderbuffers);
                ctx.bind_framebuffer(gl::FRAMEBUFFER, input.nullable(&handles.framebuffers));
                ctx.bind_renderbuffer(gl::RENDERBUFFER, renderbuffer);
                ctx.renderbuffer_storage(gl::RENDERBUFFER, input.pick(RENDERBUFFER_FORMATS), side, side);
                ctx.framebuffer_renderbuffer(gl::FRAMEBUFFER, input.pick(POINTS), gl::RENDERBUFFER, renderbuffer);
            }
        }
    }

    fn draw(&mut self) {
        let Self { ctx, input, .. } = self;
        let mode = input.name(&[gl::TRIANGLES, 0, 1, 2, 3, 5, 6]);
        // A draw of billions of primitives is valid and merely takes its time, so only the mode that must
        // build indices, and runs out of memory first, gets any count.
        let huge = mode == gl::TRIANGLE_FAN && input.rarely();
        let count = if huge { i32::MAX - input.below(2) as i32 } else { input.pick(&[3, 6, 1, 0, 4, 24, -1, 300]) };
        let ty = input.name(&[gl::UNSIGNED_SHORT, gl::UNSIGNED_BYTE, gl::UNSIGNED_INT]);
        let instances = if count <= 0 { input.int() } else { input.pick(&[2, 1, 0, 5, -1]) };
        match input.below(6) {
            0 => ctx.clear(input.name(&[0x4500, gl::COLOR_BUFFER_BIT, gl::STENCIL_BUFFER_BIT, gl::DEPTH_BUFFER_BIT])),
            1 => ctx.draw_elements(mode, count, ty, input.offset()),
            2 => ctx.draw_arrays_instanced(mode, input.int(), count, instances),
            3 => ctx.draw_elements_instanced(mode, count, ty, input.offset(), instances),
            _ => ctx.draw_arrays(mode, input.int(), count),
        }
    }

    fn fixed_state(&mut self) {
        let Self { ctx, input, .. } = self;
        let func = input.name(&[gl::ALWAYS, gl::NEVER, gl::LESS, gl::EQUAL, gl::GEQUAL]);
        match input.below(26) {
            0..4 => ctx.enable(input.name(CAPABILITIES)),
            4 => ctx.disable(input.name(CAPABILITIES)),
            5 => ctx.stencil_func(func, input.int(), input.int() as u32),
            6 => ctx.stencil_func_separate(input.name(FACES), func, input.int(), input.int() as u32),
            7 => ctx.stencil_op(input.name(OPERATIONS), input.name(OPERATIONS), input.name(OPERATIONS)),
            8 => ctx.stencil_op_separate(input.name(FACES), input.name(OPERATIONS), gl::INCR, input.name(OPERATIONS)),
            9 if input.flag() => ctx.stencil_mask(input.int() as u32),
            9 => ctx.stencil_mask_separate(input.name(FACES), input.int() as u32),
            10 => ctx.clear_stencil(input.int()),
            11 => ctx.clear_color(input.float(), input.float(), 0.0, input.float()),
            12 => ctx.clear_depth(input.float()),
            13 if input.flag() => ctx.depth_mask(input.flag()),
            13 => ctx.depth_func(func),
            14 => ctx.depth_range(input.float(), input.float()),
            15 => ctx.polygon_offset(input.float(), input.float()),
            16 => ctx.viewport(input.int(), input.int(), input.int(), input.int()),
            17 => ctx.scissor(input.int(), input.int(), input.int(), input.int()),
            18 if input.flag() => ctx.front_face(input.name(&[gl::CW, gl::CCW])),
            18 => ctx.cull_face(input.name(FACES)),
            19 => ctx.sample_coverage(input.float(), input.flag()),
            20 => ctx.blend_color(input.float(), 0.5, input.float(), input.float()),
            21 if input.flag() => ctx.blend_equation(input.name(EQUATIONS)),
            21 => ctx.blend_equation_separate(input.name(EQUATIONS), input.name(EQUATIONS)),
            22 => ctx.blend_func(input.name(FACTORS), input.name(FACTORS)),
            23 => ctx.blend_func_separate(
                input.name(FACTORS),
                input.name(FACTORS),
                input.name(FACTORS),
                input.name(FACTORS),
            ),
            24 => ctx.color_mask(input.flag(), input.flag(), input.flag(), input.flag()),
            _ if input.flag() => ctx.line_width(input.float()),
            _ => ctx.hint(input.name(&[gl::GENERATE_MIPMAP_HINT]), input.name(&[gl::NICEST])),
        }
    }

    fn vertices(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (target, usage, index) =
            (input.name(BUFFER_TARGETS), input.name(&[gl::DYNAMIC_DRAW]), input.name(&[0, 1, 2, 5, 15]));
        match input.below(13) {
            0 => ctx.bind_buffer(target, input.nullable(&handles.buffers)),
            1 => ctx.buffer_data(target, &input.bytes(), usage),
            2 => ctx.buffer_data_size(target, input.offset().saturating_mul(64), usage),
            3 | 4 => ctx.buffer_sub_data(target, input.offset(), &input.bytes()),
            5 | 6 => {
                let ty =
                    input.name(&[gl::FLOAT, gl::BYTE, gl::UNSIGNED_BYTE, gl::SHORT, gl::UNSIGNED_SHORT, gl::FIXED]);
                ctx.vertex_attrib_pointer(
                    index,
                    input.name(&[2, 1, 3, 4]) as i32,
                    ty,
                    input.flag(),
                    input.int(),
                    input.offset(),
                );
            }
            7 => ctx.enable_vertex_attrib_array(index),
            8 => ctx.disable_vertex_attrib_array(index),
            9 => ctx.vertex_attrib_divisor(index, input.int() as u32),
            10 => ctx.vertex_attrib3fv(index, &[input.float(); 4][..input.below(5)]),
            11 => ctx.bind_vertex_array(input.nullable(&handles.vertex_arrays)),
            _ if input.flag() => ctx.delete_buffer(input.handle(&handles.buffers)),
            _ => ctx.delete_vertex_array(input.handle(&handles.vertex_arrays)),
        }
    }

    fn textures(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let target = input.name(&[
            gl::TEXTURE_2D,
            gl::TEXTURE_2D,
            gl::TEXTURE_CUBE_MAP_POSITIVE_X,
            gl::TEXTURE_CUBE_MAP_NEGATIVE_Z,
        ]);
        let [format, ty] = input.pick(PIXEL_FORMATS).map(|name| input.name(&[name]));
        let (level, border) = (input.name(&[0, 0, 0, 1, 2, 14]) as i32, input.name(&[0]) as i32);
        let (x, y, width) = (input.int(), input.int(), input.side());
        let height = if input.flag() { input.side() } else { width };
        let data = input.bytes().repeat(input.pick(&[64, 1, 0]));
        let (compression, image) = (input.name(COMPRESSIONS), Some(Image::new(width as u32, height as u32, &data)));
        let blocks = &data[..data.len().min(input.pick(&[8, 16, 32, 64]))];
        match input.below(17) {
            0 => ctx.active_texture(input.name(&[gl::TEXTURE0, gl::TEXTURE1])),
            1 => ctx.bind_texture(input.name(TEXTURE_TARGETS), input.nullable(&handles.textures)),
            2 | 3 => ctx.tex_image_2d(
                target,
                level,
                format,
                width,
                height,
                border,
                format,
                ty,
                input.flag().then_some(&data),
            ),
            4 | 5 => ctx.tex_sub_image_2d(target, level, x, y, width, height, format, ty, Some(&data)),
            6 if input.flag() => ctx.tex_image_2d_from(target, level, format, format, ty, image),
            6 => {
                ctx.tex_sub_image_2d_from(target, level, x, y, format, ty, image.map(|image| image.premultiplied(true)))
            }
            7 => ctx.tex_image_2d_typed(
                target,
                level,
                gl::RGBA,
                width,
                height,
                0,
                format,
                ty,
                Some((ElementType::U16, &data)),
            ),
            8 => ctx.compressed_tex_image_2d(target, level, compression, width, height, border, blocks),
            9 => ctx.compressed_tex_sub_image_2d(target, level, x, y, width, height, compression, blocks),
            10 => ctx.copy_tex_image_2d(target, level, format, x, y, width, height, border),
            11 => ctx.copy_tex_sub_image_2d(target, level, input.int(), input.int(), x, y, width, height),
            12 => ctx.generate_mipmap(input.name(TEXTURE_TARGETS)),
            13 => {
                let value = input.name(&[
                    gl::NEAREST,
                    gl::LINEAR,
                    gl::LINEAR_MIPMAP_LINEAR,
                    gl::CLAMP_TO_EDGE,
                    gl::MIRRORED_REPEAT,
                ]);
                ctx.tex_parameteri(input.name(TEXTURE_TARGETS), input.name(TEXTURE_PARAMETERS), value as i32);
            }
            14 => ctx.tex_parameterf(input.name(TEXTURE_TARGETS), input.name(TEXTURE_PARAMETERS), input.float()),
            15 => ctx.pixel_storei(
                input.name(&[gl::UNPACK_ALIGNMENT, gl::PACK_ALIGNMENT, 0x9240, 0x9241, 0x9243]),
                input.int(),
            ),
            _ => ctx.delete_texture(input.handle(&handles.textures)),
        }
    }

    fn framebuffers(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (target, point, kind) =
            (input.name(&[gl::FRAMEBUFFER]), input.name(POINTS), input.name(&[gl::RENDERBUFFER]));
        match input.below(9) {
            0 | 1 => ctx.bind_framebuffer(target, input.nullable(&handles.framebuffers)),
            2 => ctx.bind_renderbuffer(kind, input.nullable(&handles.renderbuffers)),
            3 => ctx.renderbuffer_storage(kind, input.name(RENDERBUFFER_FORMATS), input.side(), input.side()),
            4 => ctx.framebuffer_renderbuffer(target, point, kind, input.nullable(&handles.renderbuffers)),
            5 => {
                let face = input.name(&[gl::TEXTURE_2D, gl::TEXTURE_CUBE_MAP_NEGATIVE_Z]);
                ctx.framebuffer_texture_2d(
                    target,
                    point,
                    face,
                    input.nullable(&handles.textures),
                    input.name(&[0, 1]) as i32,
                );
            }
            6 => {
                let buffers: Vec<_> = (0..input.below(6) as u32)
                    .map(|i| input.name(&[gl::COLOR_ATTACHMENT0 + i, gl::NONE, gl::BACK]))
                    .collect();
                ctx.draw_buffers(&buffers);
            }
            7 => ctx.delete_framebuffer(input.handle(&handles.framebuffers)),
            _ => ctx.delete_renderbuffer(input.handle(&handles.renderbuffers)),
        }
    }

    /// The calls that only OpenGL ES takes.
    fn beyond_webgl(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let target = input.name(FRAMEBUFFER_TARGETS);
        let samples = input.name(&[4, 1, 0]) as i32;
        let side: i32 = input.pick(&[4, 1, 8, 3, 600]);
        match input.below(12) {
            0 | 1 => ctx.bind_framebuffer(target, input.nullable(&handles.framebuffers)),
            2 => {
                let format = input.name(RENDERBUFFER_FORMATS);
                ctx.renderbuffer_storage_multisample(gl::RENDERBUFFER, samples, format, side, side);
            }
            3 | 4 => {
                let face = input.name(&[gl::TEXTURE_2D, gl::TEXTURE_CUBE_MAP_NEGATIVE_Z]);
                let texture = input.nullable(&handles.textures);
                let level = input.name(&[0, 0, 1]) as i32;
                ctx.framebuffer_texture_2d_multisample(target, gl::COLOR_ATTACHMENT0, face, texture, level, samples);
            }
            5 => {
                let formats = input.pick(&[RENDERBUFFER_FORMATS, COMPRESSIONS]);
                let levels = input.name(&[1, side.ilog2() + 1]) as i32;
                ctx.tex_storage_2d(input.name(TEXTURE_TARGETS), levels, input.name(formats), side, side);
            }
            6 => ctx.pixel_storei(input.name(ROW_PARAMETERS), input.int()),
            7 => ctx.invalidate_framebuffer(target, &[input.name(POINTS)]),
            _ => {
                let from = if input.flag() { [0, 0, side, side] } else { [(); 4].map(|()| input.int()) };
                let to = if input.flag() { from } else { [(); 4].map(|()| input.int()) };
                let mask = input.name(&[gl::COLOR_BUFFER_BIT, gl::STENCIL_BUFFER_BIT, 0x4500, gl::DEPTH_BUFFER_BIT]);
                let filter = input.name(&[gl::NEAREST, gl::NEAREST, gl::LINEAR]);
                ctx.blit_framebuffer(from[0], from[1], from[2], from[3], to[0], to[1], to[2], to[3], mask, filter);
            }
        }
    }

    fn programs(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (program, shader) = (input.handle(&handles.programs), input.handle(&handles.shaders));
        let (location, floats) =
            (input.nullable(&handles.locations), vec![input.float(); input.pick(&[4, 16, 0, 3, 64])]);
        match input.below(18) {
            0 => ctx.use_program(input.nullable(&handles.programs)),
            1 => ctx.attach_shader(program, shader),
            2 => ctx.detach_shader(program, shader),
            3 => ctx.shader_source(shader, input.pick(&[VERTEX_SHADERS, FRAGMENT_SHADERS].concat())),
            4 => ctx.compile_shader(shader),
            5 => ctx.link_program(program),
            6 => ctx.validate_program(program),
            7 => ctx.bind_attrib_location(program, input.int() as u32, input.pick(NAMES)),
            8 => ctx.delete_shader(shader),
            9 => ctx.delete_program(program),
            10 => ctx.uniform1i(location, input.int()),
            11 => ctx.uniform4fv(location, &floats),
            12 => ctx.uniform_matrix4fv(location, input.rarely(), &floats),
            13 => ctx.uniform1iv(location, &[input.int(); 3][..input.below(4)]),
            14 => drop((ctx.get_active_uniform(program, input.int() as u32), ctx.get_active_attrib(program, 1))),
            15 => drop((ctx.get_attrib_location(program, input.pick(NAMES)), ctx.get_attached_shaders(program))),
            16 => drop((
                ctx.get_translated_shader_source(shader),
                ctx.get_shader_source(shader),
                ctx.get_program_info_log(program),
            )),
            _ => drop((
                ctx.get_shader_parameter(shader, input.name(&[gl::DELETE_STATUS])),
                ctx.get_shader_precision_format(1, 2),
            )),
        }
    }

    fn reads(&mut self) {
        let Self { ctx, input, .. } = self;
        let (x, y, width, height) = (input.int(), input.int(), input.side(), input.side());
        let [format, ty] = input.pick(&PIXEL_FORMATS[..4]).map(|name| input.name(&[name]));
        let out = &mut vec![0; input.pick(&[4096, 64, 0])];
        match input.below(8) {
            0..3 => ctx.read_pixels(x, y, width, height, format, ty, out),
            3 | 4 => ctx.read_stencil(x, y, width, height, out),
            5 => drop(ctx.stencil_picture()),
            6 => drop(ctx.read_drawing_buffer()),
            _ => drop(ctx.get_parameter(input.name(&[gl::IMPLEMENTATION_COLOR_READ_TYPE, gl::VERSION]))),
        }
    }

    fn others(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (query, target) = (input.handle(&handles.queries), input.name(&[gl::TIME_ELAPSED_EXT, gl::TIMESTAMP_EXT]));
        match input.below(17) {
            0 => ctx.flush(),
            1 => ctx.end_frame(),
            2 => ctx.resize(input.side() as u32, input.side() as u32),
            3 => ctx.begin_query(target, query),
            4 => ctx.end_query(target),
            5 => ctx.query_counter(query, target),
            6 => drop(ctx.get_query_object(query, input.name(&[gl::QUERY_RESULT_EXT, gl::QUERY_RESULT_AVAILABLE_EXT]))),
            7 => ctx.delete_query(query),
            8 => ctx.push_debug_group(input.pick(NAMES)),
            9 => ctx.pop_debug_group(),
            10 => {
                let objects: [Object; 4] = [
                    input.handle(&handles.textures).into(),
                    input.handle(&handles.buffers).into(),
                    input.handle(&handles.programs).into(),
                    input.handle(&handles.framebuffers).into(),
                ];
                ctx.object_label(input.pick(&objects), input.pick(NAMES));
            }
            11 => ctx.watch_pixel(input.int(), input.int()),
            12 if input.flag() => ctx.unwatch_pixel(),
            12 => ctx.set_warming(input.flag()),
            13 => {
                let texture = input.handle(&handles.textures);
                if let Ok(exported) = ctx.export_texture(texture) {
                    ctx.delete_texture(texture);
                    handles.textures.extend([(); 2].iter().flat_map(|()| ctx.import_texture(&exported)));
                }
            }
            14 => drop(ctx.export_texture(input.handle(&handles.textures)).map(|exported| ctx.present_to(&exported))),
            15 if input.rarely() => ctx.lose_context(),
            15 => ctx.drawing_buffer_storage(
                input.name(&[gl::RGBA8, gl::SRGB8_ALPHA8_EXT, gl::RGBA16F_EXT]),
                input.side() as _,
                input.side() as _,
            ),
            _ => ctx.restore_context(),
        }
    }
}

/// A value that equals itself even if it holds NaN.
#[derive(Debug)]
struct Answer(Value);

impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || format!("{self:?}") == format!("{other:?}")
    }
}
