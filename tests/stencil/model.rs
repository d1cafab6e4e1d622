//! Sections 4.1.4 to 4.2.3 of OpenGL ES 2.0, and WebGL's rule for faces, on the CPU. It shares no code
//! with the library.

use stencil_gl::{Context, Profile, gl};

use crate::common::*;

pub const FUNCTIONS: [u32; 8] =
    [gl::NEVER, gl::LESS, gl::EQUAL, gl::LEQUAL, gl::GREATER, gl::NOTEQUAL, gl::GEQUAL, gl::ALWAYS];
pub const OPERATIONS: [u32; 8] =
    [gl::KEEP, gl::ZERO, gl::REPLACE, gl::INCR, gl::DECR, gl::INVERT, gl::INCR_WRAP, gl::DECR_WRAP];
pub const REFERENCES: [i32; 10] = [i32::MIN, -1, 0, 1, 127, 128, 254, 255, 256, i32::MAX];
pub const MASKS: [u32; 8] = [u32::MAX, 0, 1, 0x80, 0x7F, 0xFF, 0xFFFF_FF00, 0x1F0];

/// Whole pixels: left, bottom, right, top.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub edges: [i32; 4],
    pub counter_clockwise: bool,
    pub z: f32,
}

#[derive(Clone, Debug)]
pub enum Call {
    Func(u32, u32, i32, u32),
    Op(u32, [u32; 3]),
    Mask(u32, u32),
    Switch(u32, bool),
    Cull(u32),
    FrontFace(u32),
    Depth(u32, bool),
    ColorMask(bool),
    Scissor([i32; 4]),
    ClearStencil(i32),
    /// One draw call.
    Draw(Vec<Shape>, [u8; 4]),
}

#[derive(Clone, Copy)]
struct Face {
    func: u32,
    reference: u8,
    value_mask: u8,
    write_mask: u8,
    operations: [u32; 3],
}

#[derive(Clone, Copy)]
struct Pixel {
    color: [u8; 4],
    z: f32,
    stencil: u8,
}

/// A context and its model, driven by the same calls.
pub struct Twins {
    pub ctx: Context,
    painter: Painter,
    size: [i32; 2],
    pixels: Vec<Pixel>,
    faces: [Face; 2],
    enabled: Vec<u32>,
    cull: u32,
    front_face: u32,
    depth: (u32, bool),
    color_mask: bool,
    scissor: [i32; 4],
}

pub fn compare<T: PartialOrd>(func: u32, incoming: T, stored: T) -> bool {
    match func {
        gl::NEVER => false,
        gl::LESS => incoming < stored,
        gl::EQUAL => incoming == stored,
        gl::LEQUAL => incoming <= stored,
        gl::GREATER => incoming > stored,
        gl::NOTEQUAL => incoming != stored,
        gl::GEQUAL => incoming >= stored,
        _ => true,
    }
}

pub fn operate(operation: u32, stored: u8, reference: u8) -> u8 {
    let stored = i32::from(stored);
    (match operation {
        gl::KEEP => stored,
        gl::ZERO => 0,
        gl::REPLACE => reference.into(),
        gl::INCR => (stored + 1).min(255),
        gl::DECR => (stored - 1).max(0),
        gl::INVERT => 255 - stored,
        gl::INCR_WRAP => (stored + 1) % 256,
        _ => (stored + 255) % 256,
    }) as u8
}

pub fn write_masked(stored: &mut u8, value: u8, mask: u8) {
    *stored ^= (*stored ^ value) & mask;
}

impl Twins {
    pub fn new(mut ctx: Context) -> Self {
        let size = [ctx.drawing_buffer_width(), ctx.drawing_buffer_height()];
        let face =
            Face { func: gl::ALWAYS, reference: 0, value_mask: 0xFF, write_mask: 0xFF, operations: [gl::KEEP; 3] };
        Self {
            painter: Painter::new(&mut ctx),
            ctx,
            size,
            pixels: vec![Pixel { color: CLEAR, z: 1.0, stencil: 0 }; (size[0] * size[1]) as usize],
            faces: [face; 2],
            enabled: Vec::new(),
            cull: gl::BACK,
            front_face: gl::CCW,
            depth: (gl::LESS, true),
            color_mask: true,
            scissor: [0, 0, size[0], size[1]],
        }
    }

    fn faces(&mut self, face: u32) -> impl Iterator<Item = &mut Face> {
        let named = self.faces.iter_mut().zip([gl::FRONT, gl::BACK]);
        named.filter(move |(_, name)| face == *name || face == gl::FRONT_AND_BACK).map(|(face, _)| face)
    }

    fn is_on(&self, capability: u32) -> bool {
        self.enabled.contains(&capability)
    }

    /// The indices of the pixels within `edges` that the scissor lets through.
    fn covered(&self, [left, bottom, right, top]: [i32; 4]) -> Vec<usize> {
        let [x, y, width, height] = self.scissor;
        let passes = |&(px, py): &(i32, i32)| {
            !self.is_on(gl::SCISSOR_TEST) || ((x..x + width).contains(&px) && (y..y + height).contains(&py))
        };
        let all = (bottom..top).flat_map(|py| (left..right).map(move |px| (px, py)));
        all.filter(passes).map(|(px, py)| (py * self.size[0] + px) as usize).collect()
    }

    pub fn call(&mut self, call: &Call) {
        let mut error = gl::NO_ERROR;
        match *call {
            Call::Func(face, func, reference, mask) => {
                self.ctx.stencil_func_separate(face, func, reference, mask);
                let new = (func, reference.clamp(0, 255) as u8, mask as u8);
                self.faces(face).for_each(|face| (face.func, face.reference, face.value_mask) = new);
            }
            Call::Op(face, operations @ [fail, depth_fail, pass]) => {
                self.ctx.stencil_op_separate(face, fail, depth_fail, pass);
                self.faces(face).for_each(|face| face.operations = operations);
            }
            Call::Mask(face, mask) => {
                self.ctx.stencil_mask_separate(face, mask);
                self.faces(face).for_each(|face| face.write_mask = mask as u8);
            }
            Call::Switch(capability, true) => {
                self.ctx.enable(capability);
                self.enabled.push(capability);
            }
            Call::Switch(capability, false) => {
                self.ctx.disable(capability);
                self.enabled.retain(|&on| on != capability);
            }
            Call::Cull(faces) => {
                self.ctx.cull_face(faces);
                self.cull = faces;
            }
            Call::FrontFace(winding) => {
                self.ctx.front_face(winding);
                self.front_face = winding;
            }
            Call::Depth(func, write) => {
                self.ctx.depth_func(func);
                self.ctx.depth_mask(write);
                self.depth = (func, write);
            }
            Call::ColorMask(on) => {
                self.ctx.color_mask(on, on, on, on);
                self.color_mask = on;
            }
            Call::Scissor(scissor @ [x, y, width, height]) => {
                self.ctx.scissor(x, y, width, height);
                self.scissor = scissor;
            }
            Call::ClearStencil(value) => {
                self.ctx.clear_stencil(value);
                self.ctx.clear(gl::STENCIL_BUFFER_BIT);
                for index in self.covered([0, 0, self.size[0], self.size[1]]) {
                    write_masked(&mut self.pixels[index].stencil, value as u8, self.faces[0].write_mask);
                }
            }
            Call::Draw(ref shapes, color) => error = self.draw(shapes, color),
        }
        assert_error(&mut self.ctx, error);
    }

    fn draw(&mut self, shapes: &[Shape], color: [u8; 4]) -> u32 {
        let to_clip =
            |shape: &Shape| std::array::from_fn(|i| 2.0 * shape.edges[i] as f32 / self.size[i % 2] as f32 - 1.0);
        let vertices: Vec<_> = shapes.iter().flat_map(|s| rectangle(to_clip(s), s.z, s.counter_clockwise)).collect();
        self.painter.draw(&mut self.ctx, gl::TRIANGLES, &vertices, color);

        let [front, back] = self.faces.map(|face| (face.reference, face.value_mask, face.write_mask));
        if self.ctx.profile() == Profile::WebGl1 && self.is_on(gl::STENCIL_TEST) && front != back {
            return gl::INVALID_OPERATION;
        }
        for shape in shapes {
            let is_front = shape.counter_clockwise == (self.front_face == gl::CCW);
            if !self.is_on(gl::CULL_FACE) || self.cull == if is_front { gl::BACK } else { gl::FRONT } {
                for index in self.covered(shape.edges) {
                    self.fragment(index, self.faces[usize::from(!is_front)], shape.z, color);
                }
            }
        }
        gl::NO_ERROR
    }

    fn fragment(&mut self, index: usize, face: Face, z: f32, color: [u8; 4]) {
        let (stencil_test, depth_test) = (self.is_on(gl::STENCIL_TEST), self.is_on(gl::DEPTH_TEST));
        let pixel = &mut self.pixels[index];
        let stencil_ok =
            !stencil_test || compare(face.func, face.reference & face.value_mask, pixel.stencil & face.value_mask);
        let depth_ok = !depth_test || compare(self.depth.0, z, pixel.z);
        if stencil_test {
            let operation = face.operations[if stencil_ok { 1 + usize::from(depth_ok) } else { 0 }];
            let value = operate(operation, pixel.stencil, face.reference);
            write_masked(&mut pixel.stencil, value, face.write_mask);
        }
        if stencil_ok && depth_ok && depth_test && self.depth.1 {
            pixel.z = z;
        }
        if stencil_ok && depth_ok && self.color_mask {
            pixel.color = color;
        }
    }

    #[track_caller]
    pub fn assert_agree(&mut self, what: &dyn std::fmt::Debug) {
        let [width, height] = self.size;
        let actual = stencil(&mut self.ctx, width, height).into_iter().zip(pixels(&mut self.ctx, width, height));
        for (index, (actual, model)) in (0..).zip(actual.zip(&self.pixels)) {
            assert_eq!(
                actual,
                (model.stencil, model.color),
                "at ({}, {}) after {what:?}",
                index % width,
                index / width
            );
        }
    }
}
