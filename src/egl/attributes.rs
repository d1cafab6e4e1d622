//! Attribute lists.

use super::consts::{FALSE, NONE, TRUE};
use super::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Attribute {
    pub name: i32,
    pub value: i32,
}

/// Reads a list of `EGLint` or `EGLAttrib`. No attribute that the library knows takes a pointer.
///
/// # Safety
/// `list` is null, or points to pairs that `EGL_NONE` follows.
pub(super) unsafe fn read<T: Copy + TryInto<i32>>(mut list: *const T) -> Result<Vec<Attribute>> {
    let narrow = |word: T| word.try_into().map_err(|_| fault!(BAD_ATTRIBUTE, "the list has a number past 32 bits"));
    let mut attributes = Vec::new();
    while !list.is_null() {
        // SAFETY: the list has not ended yet.
        let name = narrow(unsafe { list.read() })?;
        if name == NONE {
            break;
        }
        // SAFETY: a value follows every name.
        let value = narrow(unsafe { list.add(1).read() })?;
        attributes.push(Attribute { name, value });
        list = list.wrapping_add(2);
    }
    Ok(attributes)
}

impl Attribute {
    pub fn unknown(self, of: &str) -> Error {
        unknown(self.name, of)
    }

    pub fn among(self, allowed: &[i32]) -> Result<i32> {
        let Self { name, value } = self;
        require!(
            allowed.contains(&value),
            BAD_ATTRIBUTE,
            "the attribute {name:#06X} is {value:#X}, but must be one of {allowed:X?}, in hexadecimal"
        );
        Ok(value)
    }

    pub fn boolean(self) -> Result<bool> {
        Ok(self.among(&[FALSE, TRUE])? == TRUE)
    }
}

pub(super) fn unknown(name: i32, of: &str) -> Error {
    fault!(BAD_ATTRIBUTE, "{name:#06X} is no attribute of {of}")
}
