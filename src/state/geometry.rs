//! Sizes and rectangles.

use super::{Result, non_negative};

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

    /// The `width` and `height` of a GL call.
    pub fn parse(width: i32, height: i32) -> Result<Self> {
        Ok(Self::new(non_negative("width", width)?, non_negative("height", height)?))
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

    /// The part that lies in `bounds`, if there is any. The corners of both must lie near one image.
    #[inline]
    pub fn intersection(self, bounds: Self) -> Option<Self> {
        let part = Self { x: self.x - bounds.x, y: self.y - bounds.y, ..self }.within(bounds.size)?;
        Some(Self { x: part.x + bounds.x, y: part.y + bounds.y, ..part })
    }

    /// The smallest rectangle that holds both. They must lie within one image.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        let right = (self.x as u32 + self.size.width).max(other.x as u32 + other.size.width);
        let top = (self.y as u32 + self.size.height).max(other.y as u32 + other.size.height);
        Self { x, y, size: Size::new(right - x as u32, top - y as u32) }
    }

    pub fn contains(self, x: i32, y: i32) -> bool {
        let within = |at: i32, start: i32, len: u32| (0..len.into()).contains(&(i64::from(at) - i64::from(start)));
        within(x, self.x, self.size.width) && within(y, self.y, self.size.height)
    }

    pub fn to_array(self) -> [i32; 4] {
        [self.x, self.y, self.size.width as i32, self.size.height as i32]
    }
}
