//! Rasterisation: rectangles, culling, polygon offset and sample coverage.

gl_enum! {
    Faces {
        Front = FRONT,
        Back = BACK,
        Both = FRONT_AND_BACK,
    }
}

gl_enum! {
    Winding {
        Clockwise = CW,
        CounterClockwise = CCW,
    }
}

gl_enum! {
    Hint {
        DontCare = DONT_CARE,
        Fastest = FASTEST,
        Nicest = NICEST,
    }
}

gl_enum! {
    Mode {
        Points = POINTS,
        Lines = LINES,
        LineLoop = LINE_LOOP,
        LineStrip = LINE_STRIP,
        Triangles = TRIANGLES,
        TriangleStrip = TRIANGLE_STRIP,
        TriangleFan = TRIANGLE_FAN,
    }
}

impl Mode {
    pub fn is_triangles(self) -> bool {
        matches!(self, Self::Triangles | Self::TriangleStrip | Self::TriangleFan)
    }

    /// How many whole primitives this many vertices make.
    pub fn primitives(self, vertices: u32) -> u32 {
        match self {
            Self::Points => vertices,
            Self::Lines => vertices / 2,
            Self::LineLoop if vertices < 2 => 0,
            Self::LineLoop => vertices,
            Self::LineStrip => vertices.saturating_sub(1),
            Self::Triangles => vertices / 3,
            Self::TriangleStrip | Self::TriangleFan => vertices.saturating_sub(2),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub const ONE: Self = Self::new(1, 1);

    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    /// Zero counts as a power of two, as it does for GL's texture rules.
    pub fn is_power_of_two(self) -> bool {
        self.width.count_ones() <= 1 && self.height.count_ones() <= 1
    }

    /// The size of mipmap `level` when this is level 0.
    pub fn at_level(self, level: u32) -> Self {
        Self::new((self.width >> level).max(1), (self.height >> level).max(1))
    }

    /// The length of a full mipmap chain.
    pub fn levels(self) -> u32 {
        self.width.max(self.height).max(1).ilog2() + 1
    }
}

/// A rectangle in window coordinates; row 0 is the bottom one. Its size is at most `i32::MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rect {
    pub x: i32,
    pub y: i32,
    pub size: Size,
}

impl Rect {
    pub fn whole(size: Size) -> Self {
        Self { x: 0, y: 0, size }
    }

    /// The part that lies in an image of size `bounds`, if there is any.
    #[inline]
    pub fn within(self, bounds: Size) -> Option<Self> {
        let clip = |start: i32, length: u32, limit: u32| {
            let end = (i64::from(start) + i64::from(length)).min(limit.into());
            let start = start.max(0);
            (end > start.into()).then(|| (start, (end - i64::from(start)) as u32))
        };
        let (x, width) = clip(self.x, self.size.width, bounds.width)?;
        let (y, height) = clip(self.y, self.size.height, bounds.height)?;
        Some(Self { x, y, size: Size::new(width, height) })
    }

    pub fn to_array(self) -> [i32; 4] {
        [self.x, self.y, self.size.width as i32, self.size.height as i32]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RasterState {
    pub viewport: Rect,
    pub scissor_enabled: bool,
    pub scissor: Rect,
    pub cull_enabled: bool,
    pub cull_faces: Faces,
    pub front_face: Winding,
    pub line_width: f32,
    pub offset_enabled: bool,
    pub offset_factor: f32,
    pub offset_units: f32,
    pub alpha_to_coverage: bool,
    pub coverage_enabled: bool,
    pub coverage_value: f32,
    pub coverage_invert: bool,
}

impl RasterState {
    pub fn new(size: Size) -> Self {
        Self {
            viewport: Rect::whole(size),
            scissor_enabled: false,
            scissor: Rect::whole(size),
            cull_enabled: false,
            cull_faces: Faces::Back,
            front_face: Winding::CounterClockwise,
            line_width: 1.0,
            offset_enabled: false,
            offset_factor: 0.0,
            offset_units: 0.0,
            alpha_to_coverage: false,
            coverage_enabled: false,
            coverage_value: 1.0,
            coverage_invert: false,
        }
    }

    /// The pixels of a framebuffer that the scissor test lets through, if any.
    #[inline]
    pub fn writable(&self, framebuffer: Size) -> Option<Rect> {
        if self.scissor_enabled { self.scissor.within(framebuffer) } else { Some(Rect::whole(framebuffer)) }
    }

    /// The faces that culling drops from a draw in `mode`.
    pub fn culled(&self, mode: Mode) -> Option<Faces> {
        (self.cull_enabled && mode.is_triangles()).then_some(self.cull_faces)
    }
}
