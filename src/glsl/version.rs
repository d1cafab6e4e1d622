//! The two versions of the language.

use std::fmt;

use super::options::Extensions;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Version {
    Es100,
    Es300,
}

impl Version {
    pub fn is_300(self) -> bool {
        self == Self::Es300
    }

    /// Of the extensions that a context offers, those that this version has not taken in.
    pub fn extensions(self, offered: Extensions) -> Extensions {
        if self.is_300() { offered & Extensions::MULTI_DRAW } else { offered }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.is_300() { "GLSL ES 3.00" } else { "GLSL ES 1.00" })
    }
}
