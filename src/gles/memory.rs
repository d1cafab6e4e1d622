//! The caller's memory: every raw pointer that the library follows is followed here.
//!
//! Each function takes null and any alignment. Its safety condition is GL's own contract: a pointer
//! that is not null is valid for the length given, for as long as the result is used.

use std::borrow::Cow;
use std::ffi::{CStr, c_char, c_void};
use std::slice;

use super::fault::{Fault, Outcome, count};
use crate::gpu::ClientMemory;

fn check<T>(argument: &str, pointer: *const T, len: usize) -> Outcome {
    if pointer.is_null() {
        return Err(Fault::value(format!("{argument} is a null pointer")));
    }
    len.checked_mul(size_of::<T>())
        .filter(|&size| size <= isize::MAX as usize && size <= usize::MAX - pointer.addr())
        .map(drop)
        .ok_or_else(|| Fault::value(format!("{argument} cannot have {len} elements")))
}

/// The `len` values at `pointer`, copied only if they are not aligned.
///
/// # Safety
/// `pointer` is null or valid for reading `len` values.
#[inline(always)]
pub(super) unsafe fn input<'a, T: bytemuck::Pod>(
    argument: &str,
    pointer: *const T,
    len: usize,
) -> Outcome<Cow<'a, [T]>> {
    if len == 0 {
        return Ok(Cow::Borrowed(&[]));
    }
    check(argument, pointer, len)?;
    // SAFETY: not null, of a size that a slice can have, readable by the caller's promise; bytes
    // need no alignment.
    let bytes: &[u8] = unsafe { slice::from_raw_parts(pointer.cast(), len * size_of::<T>()) };
    Ok(bytemuck::try_cast_slice(bytes).map_or_else(
        |_| {
            let values = bytes.chunks_exact(size_of::<T>());
            values.map(bytemuck::pod_read_unaligned::<T>).collect()
        },
        Cow::Borrowed,
    ))
}

/// The `len` bytes at `pointer`, to be written.
///
/// # Safety
/// `pointer` is null or valid for writing `len` bytes that nothing else uses meanwhile.
pub(super) unsafe fn output<'a>(argument: &str, pointer: *mut c_void, len: usize) -> Outcome<&'a mut [u8]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check(argument, pointer.cast::<u8>(), len)?;
    // SAFETY: not null, of a size that a slice can have, and ours alone by the caller's promise.
    Ok(unsafe { slice::from_raw_parts_mut(pointer.cast(), len) })
}

/// The text at `pointer`: `len` bytes, or up to a zero byte if `len` is negative.
///
/// A zero byte within `len` ends it too, as programs often count their terminator. Bytes that are
/// not UTF-8, as in a Latin-1 comment, become U+FFFD.
///
/// # Safety
/// `pointer` is null or valid for reading that much.
pub(super) unsafe fn text<'a>(argument: &str, pointer: *const c_char, len: i32) -> Outcome<Cow<'a, str>> {
    let bytes = match usize::try_from(len) {
        Ok(0) => &[],
        Ok(len) => {
            check(argument, pointer, len)?;
            // SAFETY: not null, and readable for `len` bytes by the caller's promise.
            let bytes = unsafe { slice::from_raw_parts(pointer.cast(), len) };
            CStr::from_bytes_until_nul(bytes).map_or(bytes, CStr::to_bytes)
        }
        Err(_) => {
            check(argument, pointer, 1)?;
            // SAFETY: not null, and terminated by the caller's promise.
            unsafe { CStr::from_ptr(pointer) }.to_bytes()
        }
    };
    Ok(String::from_utf8_lossy(bytes))
}

/// The `len` terminated strings that `list` points to.
///
/// # Safety
/// `list` is null or holds `len` pointers, each as [`text`] needs it.
pub(super) unsafe fn texts<'a>(argument: &str, list: *const *const c_char, len: usize) -> Outcome<Vec<Cow<'a, str>>> {
    // SAFETY: as the caller promises.
    (0..len).map(|index| unsafe { text(argument, element(list, index).unwrap_or(std::ptr::null()), -1) }).collect()
}

/// The value at `pointer[index]`, or `None` for a null pointer.
///
/// # Safety
/// `pointer` is null or valid for reading more than `index` values.
pub(super) unsafe fn element<T: Copy>(pointer: *const T, index: usize) -> Option<T> {
    // SAFETY: in bounds by the caller's promise.
    (!pointer.is_null()).then(|| unsafe { pointer.add(index).read_unaligned() })
}

/// Stores `values` from `pointer` on, unless it is null.
///
/// # Safety
/// `pointer` is null or valid for writing as many values as there are.
pub(super) unsafe fn store<T>(pointer: *mut T, values: impl IntoIterator<Item = T>) {
    if !pointer.is_null() {
        for (index, value) in values.into_iter().enumerate() {
            // SAFETY: in bounds by the caller's promise.
            unsafe { pointer.add(index).write_unaligned(value) };
        }
    }
}

/// GL's three arguments for returning a string.
pub(super) struct TextBuffer {
    capacity: usize,
    length: *mut i32,
    bytes: *mut u8,
}

impl TextBuffer {
    /// # Safety
    /// While the result lives, `length` is null or writable, and `bytes` is null or writable for
    /// `capacity` bytes.
    pub unsafe fn new(capacity: i32, length: *mut i32, bytes: *mut c_char) -> Outcome<Self> {
        Ok(Self { capacity: count("bufSize", capacity)?, length, bytes: bytes.cast() })
    }

    /// Stores as much of `text` as fits before a terminator, and how much that was. A refused
    /// query has no text, and stores nothing.
    pub fn fill(self, text: Option<String>) {
        let Some(text) = text else { return };
        let capacity = if self.bytes.is_null() { 0 } else { self.capacity };
        let kept = text.len().min(capacity.saturating_sub(1));
        let terminated = text.bytes().take(kept).chain([0]).take(capacity);
        // SAFETY: at most `capacity` bytes and one length, as promised to `new`.
        unsafe {
            store(self.bytes, terminated);
            store(self.length, [kept as i32]);
        }
    }
}

/// The process's own memory, where a draw finds its client-side arrays.
pub(super) struct ClientArrays(());

impl ClientArrays {
    /// No platform maps the first page. An address in it is an offset into a buffer that the
    /// program forgot to bind.
    const LOWEST_ADDRESS: usize = 4096;

    /// # Safety
    /// While the result lives, the client-side arrays that the draw uses are valid for reading.
    pub unsafe fn new() -> Self {
        Self(())
    }
}

impl ClientMemory for ClientArrays {
    fn bytes(&self, address: u64, len: usize) -> Option<&[u8]> {
        let address = usize::try_from(address).ok();
        let address = address.filter(|&address| address >= Self::LOWEST_ADDRESS)?;
        let pointer = std::ptr::with_exposed_provenance::<u8>(address);
        check("an array", pointer, len).ok()?;
        // SAFETY: the address was exposed by `offset_of`, the size fits a slice, and the range is
        // one that the draw uses, so it is readable as promised to `new`.
        Some(unsafe { slice::from_raw_parts(pointer, len) })
    }
}

/// GL passes a buffer offset and a client address alike, as a pointer.
pub(super) fn offset_of(pointer: *const c_void) -> i64 {
    pointer.expose_provenance() as i64
}
