//! Which call of the library each method of WebGL 1 is. The types of the arguments come from the library's signatures.

use std::rc::Rc;

use rquickjs::Result;
use stencil_gl::Context;

use super::arguments::{BufferSource, DataOrSize, ImageSource, View};
use super::{GetError, Interface, Overloads, Realm};
use crate::bitmap::Bitmap;

/// Methods whose arguments pass straight through.
macro_rules! direct {
    ($interface:expr; $($name:ident: $method:ident,)*) => {{
        let interface = &$interface;
        $(interface.add(stringify!($name), Context::$method)?;)*
    }};
}

/// Methods whose last argument is a string or a list, which the library borrows.
macro_rules! borrowing {
    ($interface:expr; $Owned:ty, $leading:tt; $($name:ident: $method:ident,)*) => {
        $(borrowing! { @one $interface; $Owned, $leading; $name: $method })*
    };
    (@one $interface:expr; $Owned:ty, ($($leading:ident),*); $name:ident: $method:ident) => {
        $interface.add(stringify!($name), |gl: &mut Context, $($leading,)* last: $Owned| {
            gl.$method($($leading,)* &last)
        })?;
    };
}

/// Methods that take a nullable object where the library takes a handle: null does nothing, and is no object.
macro_rules! nullable {
    ($interface:expr; $($name:ident: $method:ident,)*) => {$(
        $interface.add(stringify!($name), |gl: &mut Context, object: Option<_>| {
            object.map(|object| gl.$method(object)).unwrap_or_default()
        })?;
    )*};
}

pub(super) use {borrowing, direct, nullable};

pub(super) fn define(realm: &Rc<Realm<'_>>) -> Result<()> {
    let context = Interface::open(realm, "WebGLRenderingContext")?;
    define_direct(&context)?;
    define_adapted(&context)?;
    context.add("bufferData", buffer_data)?;
    context.add("bufferSubData", buffer_sub_data)?;
    define_pixels(&context)?;
    define_internal(&Interface::open(realm, "internal")?)
}

fn define_direct(context: &Interface<'_>) -> Result<()> {
    direct! { context;
        activeTexture: active_texture, attachShader: attach_shader, bindBuffer: bind_buffer,
        bindFramebuffer: bind_framebuffer, bindRenderbuffer: bind_renderbuffer, bindTexture: bind_texture,
        blendColor: blend_color, blendEquation: blend_equation, blendEquationSeparate: blend_equation_separate,
        blendFunc: blend_func, blendFuncSeparate: blend_func_separate,
        checkFramebufferStatus: check_framebuffer_status, clear: clear, clearColor: clear_color,
        clearDepth: clear_depth, clearStencil: clear_stencil, colorMask: color_mask,
        compileShader: compile_shader, copyTexImage2D: copy_tex_image_2d,
        copyTexSubImage2D: copy_tex_sub_image_2d, createBuffer: create_buffer,
        createFramebuffer: create_framebuffer, createProgram: create_program,
        createRenderbuffer: create_renderbuffer, createShader: create_shader, createTexture: create_texture,
        cullFace: cull_face, depthFunc: depth_func, depthMask: depth_mask, depthRange: depth_range,
        detachShader: detach_shader, disable: disable, disableVertexAttribArray: disable_vertex_attrib_array,
        drawArrays: draw_arrays, drawElements: draw_elements, enable: enable,
        enableVertexAttribArray: enable_vertex_attrib_array, finish: finish, flush: flush,
        framebufferRenderbuffer: framebuffer_renderbuffer, framebufferTexture2D: framebuffer_texture_2d,
        frontFace: front_face, generateMipmap: generate_mipmap, getActiveAttrib: get_active_attrib,
        getActiveUniform: get_active_uniform, getAttachedShaders: get_attached_shaders,
        getBufferParameter: get_buffer_parameter, getContextAttributes: get_context_attributes,
        getFramebufferAttachmentParameter: get_framebuffer_attachment_parameter,
        getParameter: get_parameter, getProgramInfoLog: get_program_info_log,
        getProgramParameter: get_program_parameter, getRenderbufferParameter: get_renderbuffer_parameter,
        getShaderInfoLog: get_shader_info_log, getShaderParameter: get_shader_parameter,
        getShaderPrecisionFormat: get_shader_precision_format, getShaderSource: get_shader_source,
        getTexParameter: get_tex_parameter, getUniform: get_uniform, getVertexAttrib: get_vertex_attrib,
        getVertexAttribOffset: get_vertex_attrib_offset, hint: hint, isEnabled: is_enabled,
        lineWidth: line_width, linkProgram: link_program, pixelStorei: pixel_storei,
        polygonOffset: polygon_offset, renderbufferStorage: renderbuffer_storage,
        sampleCoverage: sample_coverage, scissor: scissor, stencilFunc: stencil_func,
        stencilFuncSeparate: stencil_func_separate, stencilMask: stencil_mask,
        stencilMaskSeparate: stencil_mask_separate, stencilOp: stencil_op,
        stencilOpSeparate: stencil_op_separate, texParameterf: tex_parameterf, texParameteri: tex_parameteri,
        uniform1f: uniform1f, uniform1i: uniform1i, uniform2f: uniform2f, uniform2i: uniform2i,
        uniform3f: uniform3f, uniform3i: uniform3i, uniform4f: uniform4f, uniform4i: uniform4i,
        useProgram: use_program, validateProgram: validate_program, vertexAttrib1f: vertex_attrib1f,
        vertexAttrib2f: vertex_attrib2f, vertexAttrib3f: vertex_attrib3f, vertexAttrib4f: vertex_attrib4f,
        vertexAttribPointer: vertex_attrib_pointer, viewport: viewport,
    }
    Ok(())
}

fn define_adapted(context: &Interface<'_>) -> Result<()> {
    nullable! { context;
        deleteBuffer: delete_buffer, deleteFramebuffer: delete_framebuffer, deleteProgram: delete_program,
        deleteRenderbuffer: delete_renderbuffer, deleteShader: delete_shader, deleteTexture: delete_texture,
        isBuffer: is_buffer, isFramebuffer: is_framebuffer, isProgram: is_program,
        isRenderbuffer: is_renderbuffer, isShader: is_shader, isTexture: is_texture,
    }
    borrowing! { context; String, (program, index); bindAttribLocation: bind_attrib_location, }
    borrowing! { context; String, (object);
        getAttribLocation: get_attrib_location, getUniformLocation: get_uniform_location,
        shaderSource: shader_source,
    }
    borrowing! { context; Vec<f32>, (place);
        uniform1fv: uniform1fv, uniform2fv: uniform2fv, uniform3fv: uniform3fv, uniform4fv: uniform4fv,
        vertexAttrib1fv: vertex_attrib1fv, vertexAttrib2fv: vertex_attrib2fv, vertexAttrib3fv: vertex_attrib3fv,
        vertexAttrib4fv: vertex_attrib4fv,
    }
    borrowing! { context; Vec<i32>, (location);
        uniform1iv: uniform1iv, uniform2iv: uniform2iv, uniform3iv: uniform3iv, uniform4iv: uniform4iv,
    }
    borrowing! { context; Vec<f32>, (location, transpose);
        uniformMatrix2fv: uniform_matrix2fv, uniformMatrix3fv: uniform_matrix3fv,
        uniformMatrix4fv: uniform_matrix4fv,
    }
    direct! { context; drawingBufferStorage: drawing_buffer_storage, }
    context.add("getError", GetError)?;
    context.add("isContextLost", |gl: &mut Context| gl.is_context_lost())?;
    context.add("getSupportedExtensions", |gl: &mut Context| {
        (!gl.is_context_lost()).then(|| gl.get_supported_extensions())
    })
}

pub(super) fn buffer_data(gl: &mut Context, target: u32, data: Option<DataOrSize<'_>>, usage: u32) {
    match data {
        Some(DataOrSize::Data(data)) => data.with(|bytes| gl.buffer_data(target, bytes, usage)),
        Some(DataOrSize::Size(size)) => gl.buffer_data_size(target, size, usage),
        // Rust has no null slice; a negative size is refused in the same way.
        None => gl.buffer_data_size(target, -1, usage),
    }
}

pub(super) fn buffer_sub_data(gl: &mut Context, target: u32, offset: i64, data: BufferSource<'_>) {
    data.with(|bytes| gl.buffer_sub_data(target, offset, bytes));
}

fn define_pixels<'js>(context: &Interface<'js>) -> Result<()> {
    let from_source = |gl: &mut Context, target, level, internal, format, ty, source: ImageSource| {
        gl.tex_image_2d_from(target, level, internal, format, ty, source.image());
    };
    let from_view = |gl: &mut Context, target, level, internal, w, h, border, format, ty, view: Option<View<'js>>| {
        View::with_typed(view, 0, |pixels| {
            let pixels = pixels.map(|(element, bytes)| (element, &*bytes));
            gl.tex_image_2d_typed(target, level, internal, w, h, border, format, ty, pixels);
        });
    };
    context.add("texImage2D", Overloads(from_source, from_view))?;

    let from_source = |gl: &mut Context, target, level, x, y, format, ty, source: ImageSource| {
        gl.tex_sub_image_2d_from(target, level, x, y, format, ty, source.image());
    };
    let from_view = |gl: &mut Context, target, level, x, y, w, h, format, ty, view: Option<View<'js>>| {
        View::with_typed(view, 0, |pixels| {
            let pixels = pixels.map(|(element, bytes)| (element, &*bytes));
            gl.tex_sub_image_2d_typed(target, level, x, y, w, h, format, ty, pixels);
        });
    };
    context.add("texSubImage2D", Overloads(from_source, from_view))?;

    let compressed = |gl: &mut Context, target, level, format, w, h, border, view: View<'js>| {
        view.with_part(0, 0, |data| gl.compressed_tex_image_2d(target, level, format, w, h, border, data))
    };
    context.add("compressedTexImage2D", compressed)?;
    let compressed = |gl: &mut Context, target, level, x, y, w, h, format, view: View<'js>| {
        view.with_part(0, 0, |data| gl.compressed_tex_sub_image_2d(target, level, x, y, w, h, format, data))
    };
    context.add("compressedTexSubImage2D", compressed)?;

    let read = |gl: &mut Context, x, y, w, h, format, ty, view: Option<View<'js>>| {
        View::with_typed(view, 0, |out| gl.read_pixels_typed(x, y, w, h, format, ty, out));
    };
    context.add("readPixels", read)
}

/// What `dom/webgl.js` builds attributes, extension objects and events from. Pages do not see these.
fn define_internal(internal: &Interface<'_>) -> Result<()> {
    direct! { internal;
        endFrame: end_frame, endTask: end_task, finish: finish, loseContext: lose_context,
        refuseRestore: refuse_restore, resize: resize, restoreContext: restore_context,
    }
    borrowing! { internal; String, (); enableExtension: get_extension, }
    internal.add("isLost", |gl: &mut Context| gl.is_context_lost())?;
    internal.add("width", |gl: &mut Context| gl.drawing_buffer_width())?;
    internal.add("height", |gl: &mut Context| gl.drawing_buffer_height())?;
    internal.add("format", |gl: &mut Context| gl.drawing_buffer_format())?;
    internal.add("snapshot", |gl: &mut Context| {
        let attributes = gl.get_context_attributes()?;
        Some(Bitmap {
            width: gl.drawing_buffer_width().cast_unsigned(),
            height: gl.drawing_buffer_height().cast_unsigned(),
            data: gl.read_drawing_buffer(),
            premultiplied: attributes.premultiplied_alpha,
        })
    })
}
