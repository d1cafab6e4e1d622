//! What OpenGL ES 3.0 adds.

use glow::*;

use crate::ordinary::case::{Case, Draw};
use crate::ordinary::geometry::*;
use crate::ordinary::kit::Gl;
use crate::ordinary::shader::{Shader, source};

pub const CASES: &[Case] = &[
    Case::new("es3/block-ranges", 4000, "draws", |gl, count| blocks(gl, count, false))
        .about("bind a range of a static uniform buffer, draw a quad")
        .es3(),
    Case::new("es3/block-edits", 2000, "draws", |gl, count| blocks(gl, count, true))
        .about("write a range of a uniform buffer, bind it, draw a quad")
        .es3(),
    Case::new("es3/instancing", 100_000, "instances", instancing)
        .about("one draw of quads, placed by gl_InstanceID")
        .es3(),
    Case::new("es3/flat-mesh", 900_000, "vertices", flat_mesh).about("one static mesh with a flat varying").es3(),
    Case::new("es3/restarts", 100_000, "strips", |gl, count| restarts(gl, count, TRIANGLE_STRIP))
        .about("one static draw of restarted strips")
        .es3(),
    Case::new("es3/restarted-fans", 100_000, "fans", |gl, count| restarts(gl, count, TRIANGLE_FAN))
        .about("one static draw of restarted fans")
        .es3(),
    Case::new("es3/deferred", 500, "lights", deferred)
        .about("fill two targets, then light them through stencil volumes")
        .es3(),
    Case::new("es3/particles", 300_000, "particles", particles)
        .about("move points by transform feedback, draw 1,024")
        .es3(),
    Case::new("es3/mapped-ranges", 2000, "draws", mapped_ranges)
        .about("map the next range of a buffer, write a quad, draw it")
        .es3(),
    Case::new("es3/unpack-buffer", 2_000_000, "texels", unpack)
        .about("map and fill a pixel buffer, upload it, show it")
        .es3(),
    Case::new("es3/pack-buffer", 2_000_000, "pixels", pack)
        .about("read a target into a pixel buffer, upload that, show it")
        .es3(),
    Case::new("es3/resolve", 2_000_000, "pixels", resolve).about("draw to 4 samples, resolve by a blit, show it").es3(),
    Case::new("es3/occlusion", 1000, "queries", occlusion)
        .about("draw each quad in a query of its own; read the last frame's")
        .es3(),
];

/// The largest alignment that a device may ask for.
type Object = [[f32; 4]; 16];

fn object(index: u32, seed: u32) -> Object {
    let mut object = [[0.0; 4]; 16];
    object[..2].copy_from_slice(&[cell(index), color(index + seed)]);
    object
}

fn blocks(gl: &Gl, count: u32, edits: bool) -> Draw {
    gl.use_program(Some(gl.link(source!("block.vert"), source!("flat.frag"))));
    gl.bind_unit_quad();
    let objects: Vec<_> = (0..count).map(|index| object(index, 0)).collect();
    let buffer = gl.buffer(UNIFORM_BUFFER, &objects, DYNAMIC_DRAW);
    Box::new(move |gl, frame| {
        for index in 0..count {
            if edits {
                gl.write(UNIFORM_BUFFER, 16 * index, &object(index, frame)[..2]);
            }
            gl.bind_buffer_range(UNIFORM_BUFFER, 0, Some(buffer), 256 * index as i32, 32);
            gl.draw_arrays(TRIANGLE_STRIP, 0, 4);
        }
    })
}

fn instancing(gl: &Gl, count: u32) -> Draw {
    Shader::new(gl, source!("grid.vert"), source!("flat.frag"));
    gl.bind_unit_quad();
    gl.buffer(ARRAY_BUFFER, &(0..count).map(color_bytes).collect::<Vec<_>>(), STATIC_DRAW);
    gl.attribute(1, 4, UNSIGNED_BYTE, 0, 0);
    gl.vertex_attrib_divisor(1, 1);
    gl.buffer(ELEMENT_ARRAY_BUFFER, &[0u16, 1, 2, 2, 1, 3], STATIC_DRAW);
    Box::new(move |gl, _| gl.draw_elements_instanced(TRIANGLES, 6, UNSIGNED_SHORT, 0, count as i32))
}

fn flat_mesh(gl: &Gl, vertices: u32) -> Draw {
    Shader::new(gl, source!("flat.vert"), source!("flat.frag"));
    gl.buffer(ARRAY_BUFFER, &mesh(vertices), STATIC_DRAW);
    gl.vertex_layout(0);
    Box::new(move |gl, _| gl.draw_arrays(TRIANGLES, 0, vertices as i32))
}

fn restarts(gl: &Gl, count: u32, mode: u32) -> Draw {
    Shader::colored(gl);
    gl.buffer(ARRAY_BUFFER, &mesh(3 * count), STATIC_DRAW);
    gl.vertex_layout(0);
    let indices: Vec<_> = (0..count).map(|index| [3 * index, 3 * index + 1, 3 * index + 2, u32::MAX]).collect();
    gl.buffer(ELEMENT_ARRAY_BUFFER, &indices, STATIC_DRAW);
    gl.enable(PRIMITIVE_RESTART_FIXED_INDEX);
    Box::new(move |gl, _| gl.draw_elements(mode, 4 * count as i32, UNSIGNED_INT, 0))
}

fn renderbuffer(gl: &Gl, attachment: u32, samples: i32, format: u32, side: u32) {
    let renderbuffer = Some(gl.create_renderbuffer());
    gl.bind_renderbuffer(RENDERBUFFER, renderbuffer);
    gl.renderbuffer_storage_multisample(RENDERBUFFER, samples, format, side as i32, side as i32);
    gl.framebuffer_renderbuffer(FRAMEBUFFER, attachment, RENDERBUFFER, renderbuffer);
}

/// Copies from `source` to the bound framebuffer.
fn blit(gl: &Gl, source: Framebuffer, side: u32, mask: u32) {
    let side = side as i32;
    gl.bind_framebuffer(READ_FRAMEBUFFER, Some(source));
    gl.blit_framebuffer(0, 0, side, side, 0, 0, side, side, mask, NEAREST);
}

fn deferred(gl: &Gl, lights: u32) -> Draw {
    let target = gl.target(SIDE);
    gl.active_texture(TEXTURE1);
    gl.attach(COLOR_ATTACHMENT1, gl.square_texture(SIDE, None));
    gl.draw_buffers(&[COLOR_ATTACHMENT0, COLOR_ATTACHMENT1]);
    renderbuffer(gl, DEPTH_STENCIL_ATTACHMENT, 0, DEPTH24_STENCIL8, SIDE);
    let shaders = [source!("surfaces.frag"), source!("nothing.frag"), source!("light.frag")];
    let [surfaces, volume, light] = shaders.map(|fragment| Shader::new(gl, source!("deep.vert"), fragment));
    gl.uniform_1_i32(light.location(gl, "normal").as_ref(), 1);
    let [surface_depth, volume_depth] = [surfaces, volume].map(|shader| shader.location(gl, "depth"));
    gl.bind_unit_quad();
    Box::new(move |gl, frame| {
        gl.bind_target(target);
        gl.clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT);
        gl.enable(DEPTH_TEST);
        surfaces.bind(gl);
        for index in 0..256 {
            gl.uniform_4_f32_slice(surface_depth.as_ref(), &[(index % 3) as f32 * 0.5 - 0.5; 4]);
            surfaces.quad(gl, square(tile(index, 16, SIDE), 16), color(index + frame));
        }
        gl.bind_picture();
        blit(gl, target.framebuffer, SIDE, DEPTH_BUFFER_BIT);
        gl.bind_picture();
        gl.clear_stencil(0);
        gl.clear(STENCIL_BUFFER_BIT);
        gl.depth_mask(false);
        gl.enable(STENCIL_TEST);
        for index in 0..lights {
            let [x, y, side, _] = square([hash(index) % 224, hash(!index) % 224], 32);
            volume.bind(gl);
            gl.enable(DEPTH_TEST);
            gl.color_mask(false, false, false, false);
            gl.stencil_func(ALWAYS, 0, 0xFF);
            gl.stencil_op_separate(FRONT, KEEP, DECR_WRAP, KEEP);
            gl.stencil_op_separate(BACK, KEEP, INCR_WRAP, KEEP);
            for (place, depth) in [([x, y, side, side], -0.25), ([x + side, y, -side, side], 0.25)] {
                gl.uniform_4_f32_slice(volume_depth.as_ref(), &[depth; 4]);
                volume.quad(gl, place, [0.0; 4]);
            }
            light.bind(gl);
            gl.disable(DEPTH_TEST);
            gl.color_mask(true, true, true, true);
            gl.stencil_func(NOTEQUAL, 0, 0xFF);
            gl.stencil_op(KEEP, KEEP, ZERO);
            light.quad(gl, [x, y, side, side], color(index));
        }
        gl.disable(STENCIL_TEST);
        gl.depth_mask(true);
    })
}

fn particles(gl: &Gl, count: u32) -> Draw {
    let mover = gl.link(source!("particles.vert"), source!("nothing.frag"));
    gl.transform_feedback_varyings(mover, &["moved"], INTERLEAVED_ATTRIBS);
    gl.link_program(mover);
    let shader = Shader::colored(gl);
    let points: Vec<_> = (0..count).map(|index| in_cell(hash(index), [[2.0; 2]])[0]).collect();
    let buffers = [0, 1].map(|_| gl.buffer(ARRAY_BUFFER, &points, DYNAMIC_COPY));
    gl.vertex_attrib_4_f32_slice(1, &[1.0; 4]);
    gl.point_layout();
    Box::new(move |gl, frame| {
        let next = Some(buffers[frame as usize % 2]);
        gl.use_program(Some(mover));
        gl.bind_buffer_base(TRANSFORM_FEEDBACK_BUFFER, 0, next);
        gl.enable(RASTERIZER_DISCARD);
        gl.begin_transform_feedback(POINTS);
        gl.draw_arrays(POINTS, 0, count as i32);
        gl.end_transform_feedback();
        gl.disable(RASTERIZER_DISCARD);
        gl.bind_buffer_base(TRANSFORM_FEEDBACK_BUFFER, 0, None);
        gl.bind_buffer(ARRAY_BUFFER, next);
        gl.point_layout();
        shader.bind(gl);
        gl.draw_arrays(POINTS, count as i32 - 1024, 1024);
    })
}

fn mapped_ranges(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.buffer(ARRAY_BUFFER, &vec![quad(0); count as usize], STREAM_DRAW);
    gl.point_layout();
    Box::new(move |gl, frame| {
        shader.set_value(gl, color(frame));
        for index in 0..count {
            gl.write_mapped(
                ARRAY_BUFFER,
                index,
                &[quad(index + frame)],
                MAP_INVALIDATE_RANGE_BIT | MAP_UNSYNCHRONIZED_BIT,
            );
            gl.draw_arrays(TRIANGLE_STRIP, 4 * index as i32, 4);
        }
    })
}

fn upload_from_buffer(gl: &Gl, side: u32) {
    let side = side as i32;
    gl.tex_sub_image_2d(TEXTURE_2D, 0, 0, 0, side, side, RGBA, UNSIGNED_BYTE, PixelUnpackData::BufferOffset(0));
}

fn unpack(gl: &Gl, texels: u32) -> Draw {
    let side = side_of(texels);
    let shader = Shader::textured(gl);
    gl.bind_unit_quad();
    gl.square_texture(side, None);
    let frames = [0, 1].map(|seed| noise(4 * side * side, seed));
    gl.buffer(PIXEL_UNPACK_BUFFER, &frames[0], STREAM_DRAW);
    Box::new(move |gl, frame| {
        gl.write_mapped(PIXEL_UNPACK_BUFFER, 0, &frames[frame as usize % 2], MAP_INVALIDATE_BUFFER_BIT);
        upload_from_buffer(gl, side);
        shader.show_all(gl, [side; 2]);
    })
}

fn pack(gl: &Gl, pixels: u32) -> Draw {
    let side = side_of(pixels);
    let [solid, textured] = [Shader::solid(gl), Shader::textured(gl)];
    gl.bind_unit_quad();
    let target = gl.target(side);
    gl.square_texture(side, None);
    let buffer = Some(gl.buffer(PIXEL_UNPACK_BUFFER, &vec![0u32; (side * side) as usize], STREAM_COPY));
    Box::new(move |gl, frame| {
        gl.bind_target(target);
        solid.bind(gl);
        solid.quad(gl, cell(frame), color(frame));
        gl.bind_buffer(PIXEL_PACK_BUFFER, buffer);
        gl.read_pixels(0, 0, side as i32, side as i32, RGBA, UNSIGNED_BYTE, PixelPackData::BufferOffset(0));
        gl.bind_buffer(PIXEL_PACK_BUFFER, None);
        upload_from_buffer(gl, side);
        gl.bind_picture();
        textured.bind(gl);
        textured.show(gl, square([0, 0], SIDE), [0, 0], side);
    })
}

fn resolve(gl: &Gl, pixels: u32) -> Draw {
    let side = side_of(pixels);
    let [solid, textured] = [Shader::solid(gl), Shader::textured(gl)];
    gl.bind_unit_quad();
    let target = gl.target(side);
    let samples = gl.create_framebuffer();
    gl.bind_framebuffer(FRAMEBUFFER, Some(samples));
    renderbuffer(gl, COLOR_ATTACHMENT0, 4, RGBA8, side);
    Box::new(move |gl, frame| {
        gl.bind_framebuffer(FRAMEBUFFER, Some(samples));
        gl.clear(COLOR_BUFFER_BIT);
        solid.bind(gl);
        (0..100).for_each(|index| solid.quad(gl, cell(index), color(index + frame)));
        gl.bind_target(target);
        blit(gl, samples, side, COLOR_BUFFER_BIT);
        gl.bind_picture();
        textured.bind(gl);
        textured.show(gl, square([0, 0], SIDE), [0, 0], side);
    })
}

fn occlusion(gl: &Gl, count: u32) -> Draw {
    let shader = Shader::solid(gl);
    gl.bind_unit_quad();
    let queries: Vec<_> = (0..count).map(|_| gl.create_query()).collect();
    Box::new(move |gl, frame| {
        for (index, &query) in (0..).zip(&queries) {
            let seen = if frame > 0 { gl.get_query_parameter_u32(query, QUERY_RESULT) } else { 0 };
            gl.begin_query(ANY_SAMPLES_PASSED, query);
            shader.quad(gl, cell(index), color(index + seen));
            gl.end_query(ANY_SAMPLES_PASSED);
        }
    })
}
