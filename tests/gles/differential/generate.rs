//! The seeded generator of valid call sequences.

use fastrand::Rng;
use glow::{COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT, STENCIL_BUFFER_BIT};

use super::call::{Bytes, Call, Draw};
use super::es3;
use super::geometry::{self, GRID, GROUPS, Paths, STRIDE};
use super::look::{Look, STENCIL_FUNC_PART, pick};
use super::stage::{FRAMEBUFFERS, RENDERED_TEXTURE, SIDE, TEXTURE_FRAMEBUFFER};

const LOOKS: usize = 6;
const ALL_BUFFERS: u32 = COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT | STENCIL_BUFFER_BIT;

pub struct Generator {
    random: Rng,
    looks: Vec<Look>,
    paths: Paths,
    look: Look,
    framebuffer: usize,
    texture: usize,
    calls: Vec<Call>,
    es3: bool,
}

impl Generator {
    pub fn new(seed: u64, es3: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let first = Look::new(&mut random);
        let looks = std::iter::successors(Some(first), |look| Some(look.varied(&mut random))).take(LOOKS).collect();
        let paths = Paths::new(&mut random);
        Self { random, looks, paths, look: Look::default(), framebuffer: 0, texture: 0, calls: Vec::new(), es3 }
    }

    /// A sequence defines all state, pixels and vertices first, so nothing carries over from the last.
    pub fn sequence(&mut self) -> Vec<Call> {
        self.reset();
        self.change_look();
        for _ in 0..self.random.u8(15..45) {
            self.step();
            if self.es3 {
                es3::vary(&mut self.random, &mut self.calls, self.framebuffer);
            }
        }
        for framebuffer in 0..FRAMEBUFFERS {
            self.calls.extend([Call::BindFramebuffer(framebuffer), Call::Read]);
        }
        std::mem::take(&mut self.calls)
    }

    fn reset(&mut self) {
        self.look = Look::default();
        self.calls.extend([
            Call::Enable(glow::SCISSOR_TEST, false),
            Call::Scissor([5, 7, 20, 18]),
            Call::Viewport([0, 0, SIDE, SIDE]),
            Call::DepthRange(0.0, 1.0),
            Call::BlendColor([0.2, 0.4, 0.8, 0.6]),
            Call::ColorMask([true; 4]),
            Call::DepthMask(true),
            Call::StencilMask(glow::FRONT_AND_BACK, u32::MAX),
        ]);
        for framebuffer in (0..FRAMEBUFFERS).rev() {
            self.bind_framebuffer(framebuffer);
            self.clear(ALL_BUFFERS);
        }
        self.bind_texture(0);
        self.replace_texture();
        self.replace_buffer();
    }

    fn step(&mut self) {
        match self.random.u8(..40) {
            0..14 => self.draw(),
            14..19 => self.change_look(),
            19..22 => self.set_stencil_func(),
            22..25 => {
                let framebuffer = self.random.usize(..FRAMEBUFFERS);
                self.bind_framebuffer(framebuffer);
            }
            25..27 => {
                let mask = ALL_BUFFERS & self.random.u32(..) | pick(&mut self.random, &[0, STENCIL_BUFFER_BIT]);
                self.clear(mask);
            }
            27..33 => self.upload(),
            _ => self.set_dynamic_state(),
        }
    }

    fn change_look(&mut self) {
        let look = pick(&mut self.random, &self.looks);
        for part in look.changes(std::mem::replace(&mut self.look, look)) {
            match part {
                STENCIL_FUNC_PART => self.set_stencil_func(),
                _ => self.calls.extend(look.part(part)),
            }
        }
    }

    /// The look's functions and masks with new references, which may differ between the faces.
    fn set_stencil_func(&mut self) {
        let mut reference = self.stencil_value();
        for mut call in self.look.part(STENCIL_FUNC_PART) {
            if let Call::StencilFunc(_, _, given, _) = &mut call {
                *given = reference;
            }
            self.calls.push(call);
            if self.random.bool() {
                reference = self.stencil_value();
            }
        }
    }

    fn stencil_value(&mut self) -> i32 {
        let any = self.random.i32(0..256);
        pick(&mut self.random, &[0, 0, 1, 1, 2, 3, 128, 254, 255, 256, 300, -1, any])
    }

    fn color(&mut self) -> [f32; 4] {
        [(); 4].map(|()| f32::from(self.random.u8(..)) / 255.0)
    }

    fn set_dynamic_state(&mut self) {
        let call = match self.random.u8(..9) {
            0 | 1 => Call::Enable(glow::SCISSOR_TEST, self.random.bool()),
            2 | 3 => Call::Scissor([-8..20, -8..20, 0..48, 0..48].map(|range| self.random.i32(range))),
            4 => {
                let side = pick(&mut self.random, &[GRID, 2 * GRID, 2 * GRID]);
                let [x, y] = [(); 2].map(|()| self.random.i32(-6..SIDE - side + 6));
                Call::Viewport([x, y, side, side])
            }
            5 => Call::BlendColor(self.color()),
            6 => {
                let (near, far) = pick(&mut self.random, &[(0.0, 1.0), (0.0, 1.0), (1.0, 0.0), (0.25, 0.75)]);
                Call::DepthRange(near, far)
            }
            7 => Call::Flush,
            _ => Call::Read,
        };
        self.calls.push(call);
    }

    fn bind_framebuffer(&mut self, framebuffer: usize) {
        self.framebuffer = framebuffer;
        self.calls.push(Call::BindFramebuffer(framebuffer));
    }

    fn bind_texture(&mut self, texture: usize) {
        self.texture = texture;
        self.calls.push(Call::BindTexture(texture));
    }

    fn avoid_feedback(&mut self) {
        if (self.framebuffer, self.texture) == (TEXTURE_FRAMEBUFFER, RENDERED_TEXTURE) {
            self.bind_texture(0);
        }
    }

    /// Cleared depths are never a draw's, which a 16-bit buffer could round either way.
    fn clear(&mut self, mask: u32) {
        let (color, stencil) = (self.color(), self.stencil_value());
        let depth = pick(&mut self.random, &[0.0, 0.3, 0.55, 1.0, 1.0]);
        self.calls.push(Call::Clear { mask, color, depth, stencil });
    }

    fn draw(&mut self) {
        self.avoid_feedback();
        let any = self.random.u32(glow::POINTS..=glow::TRIANGLE_FAN);
        let mode = pick(&mut self.random, &[any, any, any, glow::TRIANGLES, glow::TRIANGLE_STRIP]);
        let (vertices, line_width) = geometry::vertices(&mut self.random, mode);
        let depth = pick(&mut self.random, &[-0.75, -0.25, 0.25, 0.75]);
        let (point_size, tint) = (self.random.u8(1..=4).into(), self.color());
        self.calls.push(Call::Draw(Draw { mode, vertices, depth, point_size, line_width, tint }));
    }

    fn upload(&mut self) {
        match self.random.u8(..9) {
            0 => self.replace_buffer(),
            1..4 => {
                let group = self.random.u8(..GROUPS);
                let bytes = Bytes(geometry::group(&mut self.random, &self.paths, group));
                self.calls.push(Call::BufferSubData(i32::from(group) * 4 * STRIDE, bytes));
            }
            4 => self.bind_texture(1 - self.texture),
            5 => self.replace_texture(),
            6 => {
                self.avoid_feedback();
                let [x, y, width, height] = self.region();
                let to = [width, height].map(|extent| self.random.i32(0..=SIDE - extent));
                self.calls.push(Call::CopyTexSubImage(to, [x, y, width, height]));
            }
            _ => {
                let region = self.region();
                let texels = self.texels(region[2] * region[3]);
                self.calls.push(Call::TexSubImage(region, texels));
            }
        }
    }

    fn replace_buffer(&mut self) {
        let bytes = (0..GROUPS).flat_map(|group| geometry::group(&mut self.random, &self.paths, group)).collect();
        self.calls.push(Call::BufferData(Bytes(bytes)));
    }

    fn replace_texture(&mut self) {
        let texels = self.texels(SIDE * SIDE);
        self.calls.push(Call::TexImage(texels));
    }

    fn region(&mut self) -> [i32; 4] {
        let [x, y] = [(); 2].map(|()| self.random.i32(0..SIDE / 2));
        [x, y, self.random.i32(1..=SIDE - x), self.random.i32(1..=SIDE - y)]
    }

    fn texels(&mut self, count: i32) -> Bytes {
        let mut bytes = vec![0; count as usize * 4];
        self.random.fill(&mut bytes);
        Bytes(bytes)
    }
}
