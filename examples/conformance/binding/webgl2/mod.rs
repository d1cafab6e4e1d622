//! The methods that WebGL 2 adds to those of WebGL 1, or gives more overloads.

mod pixels;

use std::rc::Rc;

use rquickjs::Result;
use stencil_gl::{Context, gl};

use super::arguments::{Optional, View, part};
use super::operations::{borrowing, buffer_data, buffer_sub_data, direct, nullable};
use super::results::Sequence;
use super::{Interface, Overloads, Realm};

/// Methods that end in a list, an offset and a length. If those leave the list, the library refuses an empty one.
macro_rules! sliced {
    ($interface:expr; $Item:ty, $leading:tt; $($name:ident: $method:ident,)*) => {
        $(sliced! { @one $interface; $Item, $leading; $name: $method })*
    };
    (@one $interface:expr; $Item:ty, ($($leading:ident),*); $name:ident: $method:ident) => {
        let call = |gl: &mut Context, $($leading,)* list: Vec<$Item>, offset: Optional<u64>, length: Optional<u32>| {
            let range = part(list.len(), offset.or_zero(), length.or_zero()).unwrap_or_default();
            gl.$method($($leading,)* &list[range]);
        };
        $interface.add(stringify!($name), call)?;
    };
}

pub(super) fn define(realm: &Rc<Realm<'_>>) -> Result<()> {
    let context = Interface::open(realm, "WebGL2RenderingContext")?;
    context.members.set("TIMEOUT_IGNORED", gl::TIMEOUT_IGNORED)?;
    define_direct(&context)?;
    define_adapted(&context)?;
    define_sliced(&context)?;
    define_buffer_data(&context)?;
    pixels::define(&context)
}

fn define_direct(context: &Interface<'_>) -> Result<()> {
    direct! { context;
        beginQuery: begin_query, beginTransformFeedback: begin_transform_feedback, bindBufferBase: bind_buffer_base,
        bindBufferRange: bind_buffer_range, bindSampler: bind_sampler, bindTransformFeedback: bind_transform_feedback,
        bindVertexArray: bind_vertex_array, blitFramebuffer: blit_framebuffer, clearBufferfi: clear_bufferfi,
        clientWaitSync: client_wait_sync, copyBufferSubData: copy_buffer_sub_data,
        copyTexSubImage3D: copy_tex_sub_image_3d, createQuery: create_query, createSampler: create_sampler,
        createTransformFeedback: create_transform_feedback, createVertexArray: create_vertex_array,
        drawArraysInstanced: draw_arrays_instanced, drawElementsInstanced: draw_elements_instanced,
        drawRangeElements: draw_range_elements, endQuery: end_query, endTransformFeedback: end_transform_feedback,
        fenceSync: fence_sync, framebufferTextureLayer: framebuffer_texture_layer,
        getActiveUniformBlockName: get_active_uniform_block_name,
        getActiveUniformBlockParameter: get_active_uniform_block_parameter,
        getIndexedParameter: get_indexed_parameter, getInternalformatParameter: get_internalformat_parameter,
        getQuery: get_query, getQueryParameter: get_query_parameter, getSamplerParameter: get_sampler_parameter,
        getSyncParameter: get_sync_parameter, getTransformFeedbackVarying: get_transform_feedback_varying,
        pauseTransformFeedback: pause_transform_feedback, readBuffer: read_buffer,
        renderbufferStorageMultisample: renderbuffer_storage_multisample,
        resumeTransformFeedback: resume_transform_feedback, samplerParameterf: sampler_parameterf,
        samplerParameteri: sampler_parameteri, texStorage2D: tex_storage_2d, texStorage3D: tex_storage_3d,
        uniform1ui: uniform1ui, uniform2ui: uniform2ui, uniform3ui: uniform3ui, uniform4ui: uniform4ui,
        uniformBlockBinding: uniform_block_binding, vertexAttribDivisor: vertex_attrib_divisor,
        vertexAttribI4i: vertex_attrib_i4i, vertexAttribI4ui: vertex_attrib_i4ui,
        vertexAttribIPointer: vertex_attrib_i_pointer, waitSync: wait_sync,
    }
    Ok(())
}

fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

fn define_adapted(context: &Interface<'_>) -> Result<()> {
    nullable! { context;
        deleteQuery: delete_query, deleteSampler: delete_sampler, deleteSync: delete_sync,
        deleteTransformFeedback: delete_transform_feedback, deleteVertexArray: delete_vertex_array,
        isQuery: is_query, isSampler: is_sampler, isSync: is_sync, isTransformFeedback: is_transform_feedback,
        isVertexArray: is_vertex_array,
    }
    borrowing! { context; String, (program);
        getFragDataLocation: get_frag_data_location, getUniformBlockIndex: get_uniform_block_index,
    }
    borrowing! { context; Vec<u32>, (); drawBuffers: draw_buffers, }
    borrowing! { context; Vec<u32>, (place);
        invalidateFramebuffer: invalidate_framebuffer, vertexAttribI4uiv: vertex_attrib_i4uiv,
    }
    borrowing! { context; Vec<i32>, (index); vertexAttribI4iv: vertex_attrib_i4iv, }
    context.add("invalidateSubFramebuffer", |gl: &mut Context, target, attachments: Vec<u32>, x, y, w, h| {
        gl.invalidate_sub_framebuffer(target, &attachments, x, y, w, h);
    })?;
    context.add("transformFeedbackVaryings", |gl: &mut Context, program, names: Vec<String>, mode| {
        gl.transform_feedback_varyings(program, &borrowed(&names), mode);
    })?;
    context.add("getUniformIndices", |gl: &mut Context, program, names: Vec<String>| {
        gl.get_uniform_indices(program, &borrowed(&names))
    })?;
    context.add("getActiveUniforms", |gl: &mut Context, program, indices: Vec<u32>, pname| {
        Sequence(gl.get_active_uniforms(program, &indices, pname))
    })
}

fn define_sliced(context: &Interface<'_>) -> Result<()> {
    sliced! { context; f32, (location);
        uniform1fv: uniform1fv, uniform2fv: uniform2fv, uniform3fv: uniform3fv, uniform4fv: uniform4fv,
    }
    sliced! { context; i32, (location);
        uniform1iv: uniform1iv, uniform2iv: uniform2iv, uniform3iv: uniform3iv, uniform4iv: uniform4iv,
    }
    sliced! { context; u32, (location);
        uniform1uiv: uniform1uiv, uniform2uiv: uniform2uiv, uniform3uiv: uniform3uiv, uniform4uiv: uniform4uiv,
    }
    sliced! { context; f32, (location, transpose);
        uniformMatrix2fv: uniform_matrix2fv, uniformMatrix2x3fv: uniform_matrix2x3fv,
        uniformMatrix2x4fv: uniform_matrix2x4fv, uniformMatrix3fv: uniform_matrix3fv,
        uniformMatrix3x2fv: uniform_matrix3x2fv, uniformMatrix3x4fv: uniform_matrix3x4fv,
        uniformMatrix4fv: uniform_matrix4fv, uniformMatrix4x2fv: uniform_matrix4x2fv,
        uniformMatrix4x3fv: uniform_matrix4x3fv,
    }
    context.add("clearBufferfv", |gl: &mut Context, buffer, index, values: Vec<f32>, offset| {
        gl.clear_bufferfv(buffer, index, rest(&values, offset));
    })?;
    context.add("clearBufferiv", |gl: &mut Context, buffer, index, values: Vec<i32>, offset| {
        gl.clear_bufferiv(buffer, index, rest(&values, offset));
    })?;
    context.add("clearBufferuiv", |gl: &mut Context, buffer, index, values: Vec<u32>, offset| {
        gl.clear_bufferuiv(buffer, index, rest(&values, offset));
    })
}

fn rest<T>(list: &[T], offset: Optional<u64>) -> &[T] {
    &list[part(list.len(), offset.or_zero(), 0).unwrap_or_default()]
}

fn define_buffer_data<'js>(context: &Interface<'js>) -> Result<()> {
    let from_part = |gl: &mut Context, target, view: View<'js>, usage, start, length: Optional<u32>| {
        view.with_part(start, length.or_zero(), |data| gl.buffer_data(target, data, usage))
    };
    context.add("bufferData", Overloads(buffer_data, from_part))?;
    let from_part = |gl: &mut Context, target, offset, view: View<'js>, start, length: Optional<u32>| {
        view.with_part(start, length.or_zero(), |data| gl.buffer_sub_data(target, offset, data))
    };
    context.add("bufferSubData", Overloads(buffer_sub_data, from_part))?;
    let read = |gl: &mut Context, target, offset, view: View<'js>, start: Optional<u64>, length: Optional<u32>| {
        view.with_part(start.or_zero(), length.or_zero(), |out| gl.get_buffer_sub_data(target, offset, out))
    };
    context.add("getBufferSubData", read)
}
