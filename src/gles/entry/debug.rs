//! The entry points of `KHR_debug`, which is on in every profile.

use std::borrow::Cow;
use std::ffi::{c_char, c_void};
use std::ptr;

use super::syncs::fence;
use crate::gles::api::Api;
use crate::gles::debug::{Callback, MAX_LABEL_LENGTH, MAX_MESSAGE_LENGTH, Message, Rule};
use crate::gles::fault::{Fault, Outcome, count};
use crate::gles::khr;
use crate::gles::memory::{TextBuffer, input, store, text};
use crate::gles::names::{Handle, no_such};
use crate::{
    Buffer, Framebuffer, Object, Program, Query, Renderbuffer, Sampler, Shader, Texture, TransformFeedback,
    VertexArray, gl,
};

/// The values that an argument may have.
struct Choice {
    argument: &'static str,
    described: &'static str,
    values: &'static [u32],
}

const OWN_SOURCE: Choice = Choice {
    argument: "source",
    described: "DEBUG_SOURCE_APPLICATION or DEBUG_SOURCE_THIRD_PARTY",
    values: &[khr::DEBUG_SOURCE_APPLICATION, khr::DEBUG_SOURCE_THIRD_PARTY],
};
const SOURCE: Choice = Choice {
    argument: "source",
    described: "a DEBUG_SOURCE_*",
    values: &[
        khr::DEBUG_SOURCE_API,
        khr::DEBUG_SOURCE_WINDOW_SYSTEM,
        khr::DEBUG_SOURCE_SHADER_COMPILER,
        khr::DEBUG_SOURCE_THIRD_PARTY,
        khr::DEBUG_SOURCE_APPLICATION,
        khr::DEBUG_SOURCE_OTHER,
    ],
};
const TYPE: Choice = Choice {
    argument: "type",
    described: "a DEBUG_TYPE_*",
    values: &[
        khr::DEBUG_TYPE_ERROR,
        khr::DEBUG_TYPE_DEPRECATED_BEHAVIOR,
        khr::DEBUG_TYPE_UNDEFINED_BEHAVIOR,
        khr::DEBUG_TYPE_PORTABILITY,
        khr::DEBUG_TYPE_PERFORMANCE,
        khr::DEBUG_TYPE_OTHER,
        khr::DEBUG_TYPE_MARKER,
        khr::DEBUG_TYPE_PUSH_GROUP,
        khr::DEBUG_TYPE_POP_GROUP,
    ],
};
const SEVERITY: Choice = Choice {
    argument: "severity",
    described: "a DEBUG_SEVERITY_*",
    values: &[
        khr::DEBUG_SEVERITY_HIGH,
        khr::DEBUG_SEVERITY_MEDIUM,
        khr::DEBUG_SEVERITY_LOW,
        khr::DEBUG_SEVERITY_NOTIFICATION,
    ],
};

impl Choice {
    fn one(&self, given: u32) -> Outcome<u32> {
        let known = self.values.contains(&given).then_some(given);
        known.ok_or_else(|| Fault::enumerant(self.argument, given, self.described))
    }

    /// `None` for `DONT_CARE`.
    fn any(&self, given: u32) -> Outcome<Option<u32>> {
        (given != gl::DONT_CARE).then(|| self.one(given)).transpose()
    }
}

entry_points! {
    api;
    fn glDebugMessageCallbackKHR | glDebugMessageCallback(callback: Option<Callback>, user: *const c_void) {
        api.client.debug.callback = callback;
        api.client.debug.user_address = user.expose_provenance();
    }

    fn glDebugMessageControlKHR | glDebugMessageControl(
        source: u32, ty: u32, severity: u32, n: i32, ids: *const u32, enabled: u8,
    ) {
        // SAFETY: by GL's contract, `ids` holds `n`.
        let ids = unsafe { input("ids", ids, count("count", n)?) }?;
        let (source, ty, severity) = (SOURCE.any(source)?, TYPE.any(ty)?, SEVERITY.any(severity)?);
        control(api, Rule { source, ty, id: None, severity, enabled: enabled != 0 }, &ids)?;
    }

    fn glDebugMessageInsertKHR | glDebugMessageInsert(
        source: u32, ty: u32, id: u32, severity: u32, length: i32, message: *const c_char,
    ) {
        let (source, ty, severity) = (OWN_SOURCE.one(source)?, TYPE.one(ty)?, SEVERITY.one(severity)?);
        // SAFETY: by GL's contract, `message` has this length, or else is terminated.
        let message = unsafe { short_text("buf", message, length, MAX_MESSAGE_LENGTH) }?;
        api.client.debug.insert(Message::new(source, ty, id, severity, &message));
    }

    fn glGetDebugMessageLogKHR | glGetDebugMessageLog(
        n: u32, capacity: i32, sources: *mut u32, types: *mut u32, ids: *mut u32,
        severities: *mut u32, lengths: *mut i32, texts: *mut c_char,
    ) -> u32 {
        let room = if texts.is_null() { usize::MAX } else { count("bufSize", capacity)? };
        let messages = take_logged(api, n as usize, room);
        let bytes = messages.iter().map(|message| message.text.as_bytes_with_nul());
        // SAFETY: by GL's contract, the lists have room for `n` entries and `texts` for `capacity`
        // bytes, and no more was taken from the log.
        unsafe {
            store(sources, messages.iter().map(|message| message.source));
            store(types, messages.iter().map(|message| message.ty));
            store(ids, messages.iter().map(|message| message.id));
            store(severities, messages.iter().map(|message| message.severity));
            store(lengths, bytes.clone().map(|text| text.len() as i32));
            store(texts.cast(), bytes.flatten().copied());
        }
        messages.len() as u32
    }

    fn glPushDebugGroupKHR | glPushDebugGroup(source: u32, id: u32, length: i32, message: *const c_char) {
        let source = OWN_SOURCE.one(source)?;
        // SAFETY: by GL's contract, `message` has this length, or else is terminated.
        let message = unsafe { short_text("message", message, length, MAX_MESSAGE_LENGTH) }?;
        api.client.debug.push_group(source, id, &message)?;
        api.ctx.push_debug_group(&message);
    }

    fn glPopDebugGroupKHR | glPopDebugGroup() {
        api.client.debug.pop_group()?;
        // A loss of the context closes its own groups, but not KHR_debug's.
        if api.ctx.has_debug_group() {
            api.ctx.pop_debug_group();
        }
    }

    fn glObjectLabelKHR | glObjectLabel(identifier: u32, name: u32, length: i32, label: *const c_char) {
        // SAFETY: by GL's contract, `label` has this length, or else is terminated.
        unsafe { set_label(identify(api, identifier, name)?, api, length, label) }?;
    }

    fn glGetObjectLabelKHR | glGetObjectLabel(
        identifier: u32, name: u32, capacity: i32, length: *mut i32, out: *mut c_char,
    ) {
        // SAFETY: by GL's contract, `length` is writable and `out` has room for `capacity` bytes.
        unsafe { get_label(identify(api, identifier, name)?, api, capacity, length, out) }?;
    }

    fn glObjectPtrLabelKHR | glObjectPtrLabel(sync: *const c_void, length: i32, label: *const c_char) {
        // SAFETY: by GL's contract, `label` has this length, or else is terminated.
        unsafe { set_label(fence(api, sync)?.into(), api, length, label) }?;
    }

    fn glGetObjectPtrLabelKHR | glGetObjectPtrLabel(
        sync: *const c_void, capacity: i32, length: *mut i32, out: *mut c_char,
    ) {
        // SAFETY: by GL's contract, `length` is writable and `out` has room for `capacity` bytes.
        unsafe { get_label(fence(api, sync)?.into(), api, capacity, length, out) }?;
    }

    fn glGetPointervKHR | glGetPointerv(pname: u32, out: *mut *const c_void) {
        let debug = &api.client.debug;
        let pointer = match pname {
            khr::DEBUG_CALLBACK_FUNCTION => debug.callback.map_or(ptr::null(), |callback| callback as *const _),
            khr::DEBUG_CALLBACK_USER_PARAM => ptr::with_exposed_provenance(debug.user_address),
            _ => Err(Fault::enumerant("pname", pname, "DEBUG_CALLBACK_FUNCTION or DEBUG_CALLBACK_USER_PARAM"))?,
        };
        // SAFETY: by GL's contract, `out` has room for a pointer.
        unsafe { store(out, [pointer]) };
    }
}

fn control(api: &mut Api, rule: Rule, ids: &[u32]) -> Outcome {
    if ids.is_empty() {
        api.client.debug.control(rule);
    } else if rule.source.is_none() || rule.ty.is_none() || rule.severity.is_some() {
        return Err(Fault::operation("a list of ids needs one source, one type and the severity DONT_CARE"));
    }
    for &id in ids {
        api.client.debug.control(Rule { id: Some(id), ..rule });
    }
    Ok(())
}

/// The oldest messages: at most `n`, and as many as fit whole into `room` bytes.
fn take_logged(api: &mut Api, n: usize, mut room: usize) -> Vec<Message> {
    let log = &mut api.client.debug.log;
    let fitting = log.iter().take(n).map_while(|message| {
        room = room.checked_sub(message.text.count_bytes() + 1)?;
        Some(())
    });
    let taken = fitting.count();
    log.drain(..taken).collect()
}

/// # Safety
/// As for [`text`].
unsafe fn short_text<'a>(argument: &str, pointer: *const c_char, length: i32, limit: usize) -> Outcome<Cow<'a, str>> {
    let check = |length: usize| {
        let reason = || format!("{argument} has {length} bytes, but must have fewer than {limit}");
        (length < limit).then_some(()).ok_or_else(|| Fault::value(reason()))
    };
    check(length.max(0) as usize)?;
    // SAFETY: as the caller promises.
    let text = unsafe { text(argument, pointer, length) }?;
    check(text.len()).map(|()| text)
}

fn identify(api: &Api, identifier: u32, name: u32) -> Outcome<Object> {
    fn object<H: Handle>(api: &Api, name: u32) -> Outcome<Object> {
        let handle = api.find::<H>(name);
        handle.map(Into::into).ok_or_else(|| Fault::value(no_such::<H>(name)))
    }
    match identifier {
        khr::BUFFER => object::<Buffer>(api, name),
        gl::FRAMEBUFFER => object::<Framebuffer>(api, name),
        khr::PROGRAM => object::<Program>(api, name),
        khr::QUERY => object::<Query>(api, name),
        gl::RENDERBUFFER => object::<Renderbuffer>(api, name),
        khr::SAMPLER => object::<Sampler>(api, name),
        khr::SHADER => object::<Shader>(api, name),
        gl::TEXTURE => object::<Texture>(api, name),
        gl::TRANSFORM_FEEDBACK => object::<TransformFeedback>(api, name),
        khr::VERTEX_ARRAY => object::<VertexArray>(api, name),
        _ => {
            let allowed = "BUFFER, FRAMEBUFFER, PROGRAM, QUERY, RENDERBUFFER, SAMPLER, SHADER, TEXTURE, \
                           TRANSFORM_FEEDBACK or VERTEX_ARRAY";
            Err(Fault::enumerant("identifier", identifier, allowed))
        }
    }
}

/// # Safety
/// As for [`text`].
unsafe fn set_label(object: Object, api: &mut Api, length: i32, label: *const c_char) -> Outcome {
    let length = if label.is_null() { 0 } else { length };
    // SAFETY: as the caller promises.
    api.ctx.object_label(object, &unsafe { short_text("label", label, length, MAX_LABEL_LENGTH) }?);
    Ok(())
}

/// # Safety
/// As for [`TextBuffer::new`].
unsafe fn get_label(object: Object, api: &mut Api, capacity: i32, length: *mut i32, out: *mut c_char) -> Outcome {
    // SAFETY: as the caller promises.
    let buffer = unsafe { TextBuffer::new(capacity, length, out) }?;
    let label = api.ctx.get_object_label(object).unwrap_or_default();
    if out.is_null() {
        // SAFETY: as above. With no buffer, this call asks for the whole label's length.
        unsafe { store(length, [label.len() as i32]) };
    } else {
        buffer.fill(Some(label));
    }
    Ok(())
}
