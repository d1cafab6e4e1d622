//! The driver's calls of WebGL 2 and OpenGL ES 3.0. The older profiles get a few too, which they must refuse.

use stencil_gl::{Image, Object, Value, gl};

use super::driver::Driver;
use super::es3_vocabulary::*;
use super::vocabulary::{COMPRESSIONS, EQUATIONS, FACTORS, FRAMEBUFFER_TARGETS, NAMES, POINTS};

impl Driver<'_> {
    /// Gives uniform blocks, captures, copies and integer attributes what they need.
    pub fn set_up_es3(&mut self) {
        let Self { ctx, handles, .. } = self;
        for (target, index) in INDEXED_TARGETS.iter().flat_map(|&target| [(target, 0), (target, 1)]) {
            handles.buffers.push(ctx.create_buffer());
            ctx.bind_buffer_base(target, index, handles.buffers.last().copied());
            ctx.buffer_data_size(target, 4096, gl::DYNAMIC_COPY);
        }
        for target in [gl::COPY_READ_BUFFER, gl::COPY_WRITE_BUFFER] {
            handles.buffers.push(ctx.create_buffer());
            ctx.bind_buffer(target, handles.buffers.last().copied());
            ctx.buffer_data(target, &[1; 4095], gl::DYNAMIC_READ);
        }
        ctx.vertex_attrib_i4i(1, 0, 1, 2, 3);
        ctx.vertex_attrib_i4ui(2, 0, 1, 2, 3);
    }

    pub fn snapshot_es3(&mut self) -> Vec<Value> {
        let Self { ctx, handles, .. } = self;
        let mut all: Vec<Value> = PARAMETERS.iter().map(|&name| ctx.get_parameter(name)).collect();
        for index in 0..2 {
            all.extend(INDEXED_PARAMETERS.iter().map(|&name| ctx.get_indexed_parameter(name, index)));
        }
        all.extend(BUFFER_TARGETS.iter().map(|&target| ctx.get_buffer_parameter(target, gl::BUFFER_SIZE)));
        all.extend(QUERY_TARGETS.iter().map(|&target| ctx.get_query(target, gl::CURRENT_QUERY)));
        for &[name, _] in SETTINGS {
            all.extend(TEXTURE_TARGETS.iter().map(|&target| ctx.get_tex_parameter(target, name)));
            all.extend(handles.samplers.last().map(|&sampler| ctx.get_sampler_parameter(sampler, name)));
        }
        if let Some(Object::Program(program)) = ctx.get_parameter(gl::CURRENT_PROGRAM).as_object() {
            all.push(ctx.get_active_uniform_block_parameter(program, 0, gl::UNIFORM_BLOCK_BINDING));
        }
        all.extend(handles.feedbacks.iter().map(|&feedback| Value::Bool(ctx.is_transform_feedback(feedback))));
        all
    }

    /// Makes a call, or a few that belong together. Returns whether it was one.
    pub fn step_es3(&mut self) -> bool {
        match self.input.below(16) {
            0 | 1 => self.buffers_es3(),
            2 | 3 => self.draws_es3(),
            4 | 5 => self.images_es3(),
            6 => self.samplers(),
            7 | 8 => self.outputs(),
            9 => self.programs_es3(),
            10 => self.captures_and_queries(),
            11 | 12 => {
                self.draw_a_scene();
                return false;
            }
            _ => {
                self.several_es3();
                return false;
            }
        }
        true
    }

    /// Draws with a program, a texture and a target that suit each other, which random calls would seldom find.
    fn draw_a_scene(&mut self) {
        let Scene { fragment, target, texture: sampled, colors } = self.input.pick(SCENES);
        self.ctx.end_transform_feedback();
        let vertex = self.input.pick(VERTEX_SHADERS);
        self.link_and_use_these(vertex, FRAGMENT_SHADERS[fragment]);
        let Self { ctx, input, handles, .. } = self;
        let side = input.pick(&[4, 8, 3]);
        let mut store = |target, format, levels| {
            let texture = ctx.create_texture();
            handles.textures.push(texture);
            ctx.bind_texture(target, Some(texture));
            match LAYERED_TARGETS.contains(&target) {
                true => ctx.tex_storage_3d(target, levels, format, side, side, 3),
                false => ctx.tex_storage_2d(target, levels, format, side, side),
            }
            Some(texture)
        };
        let depth = store(gl::TEXTURE_2D_ARRAY, input.pick(&[gl::DEPTH24_STENCIL8, gl::DEPTH32F_STENCIL8]), 1);
        let layers: Vec<_> =
            colors.iter().map(|from| store(input.pick(LAYERED_TARGETS), input.pick(from), 1)).collect();
        store(target, input.pick(sampled), input.pick(&[1, 2]));
        for [name, value] in [SETTINGS[0], SETTINGS[3], input.pick(SETTINGS), input.pick(SETTINGS)] {
            ctx.tex_parameteri(target, name, value as i32);
        }
        if FRAGMENT_SHADERS[fragment].contains("Shadow") {
            ctx.tex_parameteri(target, gl::TEXTURE_COMPARE_MODE, gl::COMPARE_REF_TO_TEXTURE as i32);
        }
        handles.framebuffers.push(ctx.create_framebuffer());
        ctx.bind_framebuffer(
            input.pick(&[gl::FRAMEBUFFER, gl::DRAW_FRAMEBUFFER]),
            handles.framebuffers.last().copied(),
        );
        let points = &[gl::COLOR_ATTACHMENT0, gl::COLOR_ATTACHMENT1][..layers.len()];
        for (&point, texture) in points.iter().zip(layers).chain([(&gl::DEPTH_STENCIL_ATTACHMENT, depth)]) {
            ctx.framebuffer_texture_layer(gl::DRAW_FRAMEBUFFER, point, texture, 0, input.below(3) as i32);
        }
        ctx.draw_buffers(points);
        let mode = input.below(7) as u32;
        if input.flag() {
            ctx.begin_transform_feedback(mode);
        }
        ctx.draw_arrays_instanced(mode, 0, 6, input.pick(&[1, 2]));
        ctx.end_transform_feedback();
        ctx.draw_elements(mode, 6, input.pick(&[gl::UNSIGNED_BYTE, gl::UNSIGNED_SHORT]), 0);
    }

    fn several_es3(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let ([internal, format, ty], side) = (input.pick(SIZED_FORMATS), input.pick(&[4, 4, 8, 1, 3]));
        let point = match format {
            gl::DEPTH_COMPONENT => gl::DEPTH_ATTACHMENT,
            gl::DEPTH_STENCIL => gl::DEPTH_STENCIL_ATTACHMENT,
            _ => gl::COLOR_ATTACHMENT0 + input.pick(&[0, 0, 1]),
        };
        let framebuffer = input.pick(FRAMEBUFFER_TARGETS);
        match input.below(8) {
            0..3 => {
                let (target, texture) = (input.pick(TEXTURE_TARGETS), ctx.create_texture());
                handles.textures.push(texture);
                ctx.bind_texture(target, Some(texture));
                let internal = if input.below(6) == 5 { input.pick(COMPRESSIONS) } else { internal };
                match (target, input.below(3) as i32) {
                    (gl::TEXTURE_2D, 0) => ctx.tex_image_2d(target, 0, internal, side, side, 0, format, ty, None),
                    (gl::TEXTURE_2D | gl::TEXTURE_CUBE_MAP, levels) => {
                        ctx.tex_storage_2d(target, levels.max(1), internal, side, side);
                    }
                    (_, 0) => ctx.tex_image_3d(target, 0, internal, side, side, 3, 0, format, ty, None),
                    (_, levels) => ctx.tex_storage_3d(target, levels, internal, side, side, input.pick(&[4, 1, 6])),
                }
                for filter in [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER] {
                    ctx.tex_parameteri(target, filter, gl::NEAREST as i32);
                }
                if input.flag() {
                    let level = input.pick(&[0, 0, 0, 1]);
                    ctx.bind_framebuffer(framebuffer, input.nullable(&handles.framebuffers));
                    if LAYERED_TARGETS.contains(&target) {
                        ctx.framebuffer_texture_layer(framebuffer, point, Some(texture), level, input.below(4) as i32);
                    } else {
                        ctx.framebuffer_texture_2d(framebuffer, point, target, Some(texture), level);
                    }
                }
            }
            3 => {
                let renderbuffer = input.nullable(&handles.renderbuffers);
                ctx.bind_framebuffer(framebuffer, input.nullable(&handles.framebuffers));
                ctx.bind_renderbuffer(gl::RENDERBUFFER, renderbuffer);
                ctx.renderbuffer_storage_multisample(gl::RENDERBUFFER, input.pick(&[0, 4]), internal, side, side);
                ctx.framebuffer_renderbuffer(framebuffer, point, gl::RENDERBUFFER, renderbuffer);
            }
            4 => {
                let mode = input.pick(&[gl::TRIANGLES, gl::POINTS, gl::LINES]);
                ctx.begin_transform_feedback(mode);
                ctx.draw_arrays_instanced(mode, input.int(), input.pick(&[3, 7, 0]), input.pick(&[1, 3]));
                if !input.rarely() {
                    ctx.end_transform_feedback();
                }
            }
            5 => {
                let target = input.pick(&[gl::PIXEL_PACK_BUFFER, gl::PIXEL_UNPACK_BUFFER]);
                ctx.bind_buffer(target, input.nullable(&handles.buffers));
                ctx.read_pixels_to_buffer(input.int(), input.int(), side, side, format, ty, input.offset());
                ctx.tex_image_2d_from_buffer(gl::TEXTURE_2D, 0, internal, side, side, 0, format, ty, input.offset());
                ctx.tex_sub_image_3d_from_buffer(gl::TEXTURE_3D, 0, 0, 0, 1, side, side, 2, format, ty, input.offset());
                ctx.bind_buffer(target, None);
            }
            6 => {
                ctx.bind_buffer(gl::ARRAY_BUFFER, input.nullable(&handles.buffers));
                let index = input.below(3) as u32;
                let (ty, size) = (input.pick(ATTRIBUTE_TYPES), input.pick(&[4, 3, 1]));
                match index {
                    0 => ctx.vertex_attrib_pointer(0, size, ty, input.flag(), input.int(), input.offset()),
                    _ => ctx.vertex_attrib_i_pointer(index, size, ty, input.int(), input.offset()),
                }
                ctx.enable_vertex_attrib_array(index);
            }
            _ => {
                // Back to where draws succeed.
                ctx.bind_framebuffer(gl::FRAMEBUFFER, None);
                ctx.end_transform_feedback();
                ctx.disable(gl::RASTERIZER_DISCARD);
                ctx.end_task();
            }
        }
    }

    fn buffers_es3(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (target, indexed) = (input.name(BUFFER_TARGETS), input.name(INDEXED_TARGETS));
        let (index, buffer) = (input.name(&[0, 1, 3]), input.nullable(&handles.buffers));
        let size = if input.rarely() { input.offset() } else { input.pick(&[256, 4, 7, 0, 16]) };
        match input.below(9) {
            0 => ctx.bind_buffer(target, buffer),
            1 => ctx.bind_buffer_base(indexed, index, buffer),
            2 => ctx.bind_buffer_range(indexed, index, buffer, input.offset().saturating_mul(64), size),
            3 | 4 => ctx.copy_buffer_sub_data(target, input.name(BUFFER_TARGETS), input.offset(), input.offset(), size),
            5 => ctx.get_buffer_sub_data(target, input.offset(), &mut input.bytes()),
            6 => ctx.buffer_data_size(target, size, input.name(&[gl::STREAM_READ, gl::STATIC_COPY])),
            7 => ctx.buffer_sub_data(target, input.offset(), &input.bytes()),
            _ => drop(ctx.get_indexed_parameter(input.name(INDEXED_PARAMETERS), index)),
        }
    }

    fn draws_es3(&mut self) {
        let Self { ctx, input, .. } = self;
        let mode = input.name(&[gl::TRIANGLES, 0, 1, 2, 3, 5, 6]);
        let ty = input.name(&[gl::UNSIGNED_SHORT, gl::UNSIGNED_BYTE, gl::UNSIGNED_INT]);
        let (starts, counts) = ([input.int(), input.int()], [(); 2].map(|()| input.pick(&[3, 6, 1, 0, -1, 24])));
        let counts = &counts[usize::from(input.rarely())..];
        let switch = input.name(&[gl::PRIMITIVE_RESTART_FIXED_INDEX, gl::RASTERIZER_DISCARD]);
        match input.below(11) {
            0 | 1 => ctx.draw_range_elements(mode, input.int() as u32, input.int() as u32, 6, ty, input.offset()),
            2 => ctx.multi_draw_arrays(mode, &starts, counts),
            3 => ctx.multi_draw_arrays_instanced(mode, &starts, counts, &[2, 0]),
            4 => ctx.multi_draw_elements(mode, counts, ty, &starts),
            5 => ctx.multi_draw_elements_instanced(mode, counts, ty, &starts, &[1, 3]),
            6 => {
                ctx.provoking_vertex(input.name(&[gl::FIRST_VERTEX_CONVENTION_WEBGL, gl::LAST_VERTEX_CONVENTION_WEBGL]))
            }
            7 if input.flag() => ctx.enable(switch),
            7 => ctx.disable(switch),
            8 => ctx.buffer_sub_data(gl::ELEMENT_ARRAY_BUFFER, input.offset(), &[0xFF; 4]),
            9 => ctx.vertex_attrib_i4iv(input.name(&[1, 0]), &[input.int(); 4][input.below(2)..]),
            _ => ctx.vertex_attrib_i4uiv(input.name(&[2, 0]), &[input.int() as u32; 4][input.below(2)..]),
        }
    }

    fn images_es3(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (target, flat) = (input.name(LAYERED_TARGETS), input.name(&[gl::TEXTURE_2D]));
        let [internal, format, ty] = input.pick(SIZED_FORMATS).map(|name| input.name(&[name]));
        let level = input.name(&[0, 0, 0, 1, 2, 14]) as i32;
        let [x, y, z] = [(); 3].map(|()| if input.flag() { input.int() } else { 0 });
        let [w, h, d] = [(); 3].map(|()| input.side());
        let data = input.bytes().repeat(input.pick(&[64, 64, 1, 0]));
        let image = Some(Image::new(4, 16, &data));
        let (packing, offset) = (input.name(COMPRESSIONS), input.offset());
        let blocks = &data[..data.len().min(input.pick(&[8, 16, 32, 64]))];
        let size = blocks.len() as i32;
        match input.below(22) {
            0 => ctx.bind_texture(target, input.nullable(&handles.textures)),
            1 => ctx.tex_image_3d(target, level, internal, w, h, d, 0, format, ty, Some(&data)),
            2 => ctx.tex_image_3d_from(target, level, internal, w, h, d, 0, format, ty, image),
            3 => ctx.tex_image_3d_from_buffer(target, level, internal, w, h, d, 0, format, ty, offset),
            4 => ctx.tex_sub_image_3d(target, level, x, y, z, w, h, d, format, ty, Some(&data)),
            5 => ctx.tex_sub_image_3d_from(target, level, x, y, z, w, h, d, format, ty, image),
            6 => ctx.tex_image_2d(flat, level, internal, w, h, 0, format, ty, Some(&data)),
            7 => ctx.tex_image_2d_from_part(flat, level, internal, w, h, 0, format, ty, image),
            8 => ctx.tex_sub_image_2d_from_part(flat, level, x, y, w, h, format, ty, image),
            9 => ctx.tex_sub_image_2d_from_buffer(flat, level, x, y, w, h, format, ty, offset),
            10 => ctx.copy_tex_sub_image_3d(target, level, x, y, z, input.int(), input.int(), w, h),
            11 => ctx.copy_tex_image_2d(flat, level, internal, x, y, w, h, 0),
            12 => ctx.tex_storage_3d(target, input.int(), internal, w, h, d),
            13 => ctx.compressed_tex_image_3d(target, level, packing, w, h, d, 0, blocks),
            14 => ctx.compressed_tex_sub_image_3d(target, level, x, y, z, w, h, d, packing, blocks),
            15 => ctx.compressed_tex_image_2d_from_buffer(flat, level, packing, w, h, 0, size, offset),
            16 => ctx.compressed_tex_sub_image_2d_from_buffer(flat, level, x, y, w, h, packing, size, offset),
            17 => ctx.compressed_tex_image_3d_from_buffer(target, level, packing, w, h, d, 0, size, offset),
            18 => ctx.compressed_tex_sub_image_3d_from_buffer(target, level, x, y, z, w, h, d, packing, size, offset),
            19 => ctx.pixel_storei(input.name(&[gl::UNPACK_IMAGE_HEIGHT, gl::UNPACK_SKIP_IMAGES]), input.int()),
            _ => ctx.generate_mipmap(input.name(TEXTURE_TARGETS)),
        }
    }

    fn samplers(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let [name, value] = input.pick(SETTINGS).map(|name| input.name(&[name]));
        let sampler = input.handle(&handles.samplers);
        match input.below(10) {
            0 | 1 => ctx.bind_sampler(input.name(&[0, 1]), input.nullable(&handles.samplers)),
            2 | 3 => ctx.sampler_parameteri(sampler, name, value as i32),
            4 => ctx.sampler_parameterf(sampler, name, input.float()),
            5 => ctx.tex_parameterf(input.name(TEXTURE_TARGETS), name, input.float()),
            6 => ctx.delete_sampler(sampler),
            _ => ctx.tex_parameteri(input.name(TEXTURE_TARGETS), name, value as i32),
        }
    }

    fn outputs(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (target, point) = (input.name(FRAMEBUFFER_TARGETS), input.name(POINTS));
        let (buffer, index) = (input.name(&[gl::COLOR, gl::COLOR, gl::DEPTH, gl::STENCIL]), input.name(&[0, 0, 1]));
        let (x, y, w, h) = (input.int(), input.int(), input.side(), input.side());
        let [internal, format, ty] = input.pick(SIZED_FORMATS);
        let short = usize::from(input.rarely());
        match input.below(16) {
            0 => ctx.clear_bufferfv(buffer, index as i32, &[input.float(); 4][short..]),
            1 => ctx.clear_bufferiv(buffer, index as i32, &[input.int(); 4][short..]),
            2 => ctx.clear_bufferuiv(buffer, index as i32, &[input.int() as u32; 4][short..]),
            3 => ctx.clear_bufferfi(input.name(&[gl::DEPTH_STENCIL]), index as i32, input.float(), input.int()),
            4 => ctx.read_buffer(input.name(&[gl::COLOR_ATTACHMENT0, gl::COLOR_ATTACHMENT1, gl::BACK, gl::NONE])),
            5 => ctx.framebuffer_texture_layer(target, point, input.nullable(&handles.textures), x, y),
            6 => ctx.invalidate_sub_framebuffer(target, &[point], x, y, w, h),
            7 => drop(ctx.get_internalformat_parameter(gl::RENDERBUFFER, internal, input.name(&[gl::SAMPLES]))),
            8 | 9 => ctx.read_pixels(x, y, w, h, format, ty, &mut [0; 4096]),
            10 => ctx.draw_buffers(&[input.pick(&[gl::COLOR_ATTACHMENT0, gl::NONE]), gl::COLOR_ATTACHMENT1]),
            11 if input.flag() => ctx.enable_i(input.name(&[gl::BLEND]), index),
            11 => ctx.disable_i(input.name(&[gl::BLEND]), index),
            12 if input.flag() => ctx.blend_equation_i(index, input.name(EQUATIONS)),
            12 => ctx.blend_equation_separate_i(index, input.name(EQUATIONS), input.name(EQUATIONS)),
            13 if input.flag() => ctx.blend_func_i(index, input.name(FACTORS), input.name(FACTORS)),
            13 => ctx.blend_func_separate_i(index, input.name(FACTORS), gl::ONE, gl::ZERO, input.name(FACTORS)),
            14 => ctx.color_mask_i(index, input.flag(), input.flag(), input.flag(), input.flag()),
            _ => ctx.read_pixels_to_buffer(x, y, w, h, format, ty, input.offset()),
        }
    }

    fn programs_es3(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (program, location) = (input.handle(&handles.programs), input.nullable(&handles.locations));
        let (index, name, length) = (input.name(&[0, 1]), input.pick(NAMES), input.pick(&[4, 6, 0, 12, 96]));
        match input.below(9) {
            0 => ctx.uniform4uiv(location, &vec![input.int() as u32; length]),
            1 => ctx.uniform1ui(location, input.int() as u32),
            2 => ctx.uniform_matrix2x3fv(location, input.flag(), &vec![input.float(); length]),
            3 | 4 => ctx.uniform_block_binding(program, index, input.name(&[1, 0, 3])),
            5 => ctx.transform_feedback_varyings(program, &[name], input.name(&[gl::SEPARATE_ATTRIBS])),
            6 => drop(ctx.get_active_uniforms(program, &[index], input.name(&[gl::UNIFORM_OFFSET, gl::UNIFORM_TYPE]))),
            7 => drop((ctx.get_uniform_indices(program, &[name]), ctx.get_frag_data_location(program, name))),
            _ => drop((
                ctx.get_uniform_block_index(program, name),
                ctx.get_active_uniform_block_name(program, index),
                ctx.get_transform_feedback_varying(program, index),
            )),
        }
    }

    fn captures_and_queries(&mut self) {
        let Self { ctx, input, handles, .. } = self;
        let (target, query) = (input.name(QUERY_TARGETS), input.handle(&handles.queries));
        match (input.below(14), input.nullable(&handles.fences)) {
            (0, _) => ctx.begin_transform_feedback(input.name(&[gl::TRIANGLES, gl::POINTS, gl::LINES])),
            (1, _) => ctx.pause_transform_feedback(),
            (2, _) => ctx.resume_transform_feedback(),
            (3, _) => ctx.end_transform_feedback(),
            (4, _) => {
                ctx.bind_transform_feedback(input.name(&[gl::TRANSFORM_FEEDBACK]), input.nullable(&handles.feedbacks));
            }
            (5, _) => ctx.delete_transform_feedback(input.handle(&handles.feedbacks)),
            (6, Some(fence)) => _ = ctx.client_wait_sync(fence, input.name(&[0, 1]), input.pick(&[0, 1000])),
            (7, Some(fence)) if input.flag() => ctx.wait_sync(fence, input.name(&[0]), gl::TIMEOUT_IGNORED),
            (7, Some(fence)) => drop(ctx.get_sync_parameter(fence, input.name(&[gl::SYNC_STATUS]))),
            (8, Some(fence)) => ctx.delete_sync(fence),
            (9, _) => drop(ctx.get_query_parameter(query, input.name(&[gl::QUERY_RESULT, gl::QUERY_RESULT_AVAILABLE]))),
            (10 | 11, _) => ctx.end_query(target),
            _ => ctx.begin_query(target, query),
        }
    }
}
