//! Shaders and programs, with the queries that return their strings and those strings' lengths.

use std::ffi::{c_char, c_void};

use crate::gles::fault::{Fault, count};
use crate::gles::memory::{TextBuffer, element, store, text};
use crate::{ActiveInfo, Context, Program, Shader, Value, gl};

entry_points! {
    api;
    fn glCreateShader(ty: u32) -> u32 {
        api.ctx.create_shader(ty).map_or(0, |shader| api.ctx.name_of(shader.into()))
    }

    fn glCreateProgram() -> u32 {
        let program = api.ctx.create_program();
        api.ctx.name_of(program.into())
    }

    // The name lasts until the object is no longer attached or in use.
    fn glDeleteShader(shader: u32) {
        if shader != 0 {
            api.ctx.delete_shader(api.shader(shader)?);
        }
    }

    fn glDeleteProgram(program: u32) {
        if program != 0 {
            api.ctx.delete_program(api.program(program)?);
        }
    }

    fn glIsShader(name: u32) -> u8 {
        api.find::<Shader>(name).is_some().into()
    }

    fn glIsProgram(name: u32) -> u8 {
        api.find::<Program>(name).is_some().into()
    }

    fn glShaderSource(shader: u32, n: i32, strings: *const *const c_char, lengths: *const i32) {
        let shader = api.shader(shader)?;
        let mut source = String::new();
        for index in 0..count("count", n)? {
            // SAFETY: by GL's contract, both lists hold `n` entries, and each string is as long as
            // its length says, or else terminated.
            source += &unsafe {
                let string = element(strings, index).unwrap_or(std::ptr::null());
                text("string", string, element(lengths, index).unwrap_or(-1))
            }?;
        }
        api.ctx.shader_source(shader, &source);
    }

    fn glShaderBinary(n: i32, _shaders: *const u32, format: u32, _binary: *const c_void, length: i32) {
        count("count", n)?;
        count("length", length)?;
        Err::<(), _>(Fault::enumerant("binaryformat", format, "in SHADER_BINARY_FORMATS, which is empty"))?;
    }

    fn glProgramBinary(program: u32, format: u32, _binary: *const c_void, _length: i32) {
        api.require_es3()?;
        api.program(program)?;
        Err::<(), _>(Fault::enumerant("binaryFormat", format, "in PROGRAM_BINARY_FORMATS, which is empty"))?;
    }

    fn glGetProgramBinary(program: u32, capacity: i32, _length: *mut i32, _format: *mut u32, _binary: *mut c_void) {
        api.require_es3()?;
        api.program(program)?;
        count("bufSize", capacity)?;
        Err::<(), _>(Fault::operation("NUM_PROGRAM_BINARY_FORMATS is 0; link the program from its shaders"))?;
    }

    fn glCompileShader(shader: u32) {
        let handle = api.shader(shader)?;
        api.ctx.compile_shader(handle);
        if api.ctx.get_shader_parameter(handle, gl::COMPILE_STATUS) == Value::Bool(false) {
            api.client.debug.compiler_failed(shader, api.ctx.get_shader_info_log(handle));
        }
    }

    // A hint, and the compiler keeps nothing between shaders that it could free.
    fn glReleaseShaderCompiler() {}

    // A hint too: a compilation has ended when its call returns.
    fn glMaxShaderCompilerThreadsKHR(threads: u32) {
        api.client.compiler_threads = Some(threads);
    }

    fn glAttachShader(program: u32, shader: u32) {
        api.ctx.attach_shader(api.program(program)?, api.shader(shader)?);
    }

    fn glDetachShader(program: u32, shader: u32) {
        api.ctx.detach_shader(api.program(program)?, api.shader(shader)?);
    }

    fn glLinkProgram(program: u32) {
        let handle = api.program(program)?;
        api.ctx.link_program(handle);
        if api.ctx.get_program_parameter(handle, gl::LINK_STATUS) == Value::Bool(false) {
            api.client.debug.compiler_failed(program, api.ctx.get_program_info_log(handle));
        }
    }

    fn glProgramParameteri(program: u32, pname: u32, value: i32) {
        api.ctx.program_parameter(api.program(program)?, pname, value);
    }

    fn glValidateProgram(program: u32) {
        api.ctx.validate_program(api.program(program)?);
    }

    fn glUseProgram(program: u32) {
        api.ctx.use_program((program != 0).then(|| api.program(program)).transpose()?);
    }

    fn glBindAttribLocation(program: u32, index: u32, name: *const c_char) {
        // SAFETY: by GL's contract, `name` is terminated.
        let name = unsafe { text("name", name, -1) }?;
        api.ctx.bind_attrib_location(api.program(program)?, index, &name);
    }

    fn glGetAttribLocation(program: u32, name: *const c_char) -> i32 {
        // SAFETY: by GL's contract, `name` is terminated.
        let name = unsafe { text("name", name, -1) }?;
        api.ctx.get_attrib_location(api.program(program)?, &name)
    }

    fn glGetFragDataLocation(program: u32, name: *const c_char) -> i32 {
        // SAFETY: by GL's contract, `name` is terminated.
        let name = unsafe { text("name", name, -1) }?;
        api.ctx.get_frag_data_location(api.program(program)?, &name)
    }

    fn glGetUniformLocation(program: u32, name: *const c_char) -> i32 {
        // SAFETY: by GL's contract, `name` is terminated.
        let name = unsafe { text("name", name, -1) }?;
        let location = api.ctx.get_uniform_location(api.program(program)?, &name);
        location.map_or(-1, |location| location.number())
    }

    fn glGetShaderiv(shader: u32, pname: u32, out: *mut i32) {
        let shader = api.shader(shader)?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| shader_parameter(ctx, shader, pname)) };
    }

    fn glGetProgramiv(program: u32, pname: u32, out: *mut i32) {
        let program = api.program(program)?;
        // SAFETY: by GL's contract, `out` has room for the parameter.
        unsafe { api.answer(out, |ctx| program_parameter(ctx, program, pname)) };
    }

    fn glGetShaderInfoLog(shader: u32, capacity: i32, length: *mut i32, log: *mut c_char) {
        // SAFETY: by GL's contract, `length` is writable and `log` has room for `capacity` bytes.
        let out = unsafe { TextBuffer::new(capacity, length, log) }?;
        out.fill(api.ctx.get_shader_info_log(api.shader(shader)?));
    }

    fn glGetProgramInfoLog(program: u32, capacity: i32, length: *mut i32, log: *mut c_char) {
        // SAFETY: by GL's contract, `length` is writable and `log` has room for `capacity` bytes.
        let out = unsafe { TextBuffer::new(capacity, length, log) }?;
        out.fill(api.ctx.get_program_info_log(api.program(program)?));
    }

    fn glGetShaderSource(shader: u32, capacity: i32, length: *mut i32, source: *mut c_char) {
        // SAFETY: by GL's contract, `length` is writable and `source` has room for `capacity` bytes.
        let out = unsafe { TextBuffer::new(capacity, length, source) }?;
        out.fill(api.ctx.get_shader_source(api.shader(shader)?));
    }

    fn glGetTranslatedShaderSourceANGLE(shader: u32, capacity: i32, length: *mut i32, source: *mut c_char) {
        // SAFETY: by GL's contract, `length` is writable and `source` has room for `capacity` bytes.
        let out = unsafe { TextBuffer::new(capacity, length, source) }?;
        out.fill(api.ctx.get_translated_shader_source(api.shader(shader)?));
    }

    fn glGetActiveAttrib(
        program: u32, index: u32, capacity: i32, length: *mut i32, size: *mut i32, ty: *mut u32, name: *mut c_char,
    ) {
        // SAFETY: by GL's contract, `name` has room for `capacity` bytes, the others for a number.
        unsafe {
            let name = TextBuffer::new(capacity, length, name)?;
            describe(api.ctx.get_active_attrib(api.program(program)?, index), size, ty, name);
        }
    }

    fn glGetActiveUniform(
        program: u32, index: u32, capacity: i32, length: *mut i32, size: *mut i32, ty: *mut u32, name: *mut c_char,
    ) {
        // SAFETY: by GL's contract, `name` has room for `capacity` bytes, the others for a number.
        unsafe {
            let name = TextBuffer::new(capacity, length, name)?;
            describe(api.ctx.get_active_uniform(api.program(program)?, index), size, ty, name);
        }
    }

    fn glGetAttachedShaders(program: u32, capacity: i32, length: *mut i32, shaders: *mut u32) {
        let capacity = count("maxCount", capacity)?;
        let mut attached = api.ctx.get_attached_shaders(api.program(program)?).unwrap_or_default();
        attached.truncate(capacity);
        // SAFETY: by GL's contract, `length` is writable and `shaders` has room for `capacity`.
        unsafe {
            store(length, [attached.len() as i32]);
            store(shaders, attached.into_iter().map(|shader| api.ctx.name_of(shader.into())));
        }
    }

    fn glGetShaderPrecisionFormat(shader_type: u32, precision_type: u32, range: *mut i32, precision: *mut i32) {
        if let Some(format) = api.ctx.get_shader_precision_format(shader_type, precision_type) {
            // SAFETY: by GL's contract, `range` has room for two numbers and `precision` for one.
            unsafe {
                store(range, [format.range_min, format.range_max]);
                store(precision, [format.precision]);
            }
        }
    }
}

/// # Safety
/// `size` and `ty` are null or writable.
pub(super) unsafe fn describe(info: Option<ActiveInfo>, size: *mut i32, ty: *mut u32, name: TextBuffer) {
    let Some(info) = info else { return };
    // SAFETY: as the caller promises.
    unsafe {
        store(size, [info.size]);
        store(ty, [info.ty]);
    }
    name.fill(Some(info.name));
}

/// The room that a string needs with its terminator, which is none for an empty one.
fn room_for(text: Option<String>) -> Value {
    text.map_or(Value::Null, |text| {
        let room = text.len() + usize::from(!text.is_empty());
        Value::Int(room.try_into().unwrap_or(i32::MAX))
    })
}

fn shader_parameter(ctx: &mut Context, shader: Shader, pname: u32) -> Value {
    match pname {
        gl::INFO_LOG_LENGTH => room_for(ctx.get_shader_info_log(shader)),
        gl::SHADER_SOURCE_LENGTH => room_for(ctx.get_shader_source(shader)),
        gl::TRANSLATED_SHADER_SOURCE_LENGTH_ANGLE => room_for(ctx.get_translated_shader_source(shader)),
        _ => ctx.get_shader_parameter(shader, pname),
    }
}

fn program_parameter(ctx: &mut Context, program: Program, pname: u32) -> Value {
    let mut longest_name = |count, describe: fn(&mut Context, Program, u32) -> Option<ActiveInfo>| {
        let count = ctx.get_program_parameter(program, count).as_u32().unwrap_or(0);
        let names = (0..count).filter_map(|index| Some(describe(ctx, program, index)?.name));
        room_for(Some(names.max_by_key(String::len).unwrap_or_default()))
    };
    match pname {
        gl::ACTIVE_ATTRIBUTE_MAX_LENGTH => longest_name(gl::ACTIVE_ATTRIBUTES, Context::get_active_attrib),
        gl::ACTIVE_UNIFORM_MAX_LENGTH => longest_name(gl::ACTIVE_UNIFORMS, Context::get_active_uniform),
        gl::INFO_LOG_LENGTH => room_for(ctx.get_program_info_log(program)),
        _ => ctx.get_program_parameter(program, pname),
    }
}
