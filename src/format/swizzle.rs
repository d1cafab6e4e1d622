//! Rearranging the channels of a texel.

/// Red, green, blue and alpha, each as an index into (red, green, blue, alpha, 0, 1) of another texel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Swizzle(pub [u8; 4]);

impl Swizzle {
    pub const RGBA: Self = Self::parse("rgba");

    /// From four of the letters `rgba01`.
    pub const fn parse(letters: &str) -> Self {
        const fn index(letter: u8) -> u8 {
            match letter {
                b'r' => 0,
                b'g' => 1,
                b'b' => 2,
                b'a' => 3,
                b'0' => 4,
                _ => 5,
            }
        }
        let letters = letters.as_bytes();
        Self([index(letters[0]), index(letters[1]), index(letters[2]), index(letters[3])])
    }

    #[inline]
    pub fn apply<T: Copy>(self, [red, green, blue, alpha]: [T; 4], zero: T, one: T) -> [T; 4] {
        self.0.map(|index| [red, green, blue, alpha, zero, one][usize::from(index)])
    }

    /// This, and after it `next`.
    pub fn then(self, next: Self) -> Self {
        Self(next.apply(self.0, 4, 5))
    }
}
