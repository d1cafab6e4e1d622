//! The methods of the extensions' objects.

use std::rc::Rc;

use rquickjs::Result;
use stencil_gl::{Context, gl};

use super::operations::{borrowing, direct, nullable};
use super::{Checked, Interface, Realm, Refusal};

pub(super) fn define(realm: &Rc<Realm<'_>>) -> Result<()> {
    direct! { Interface::open(realm, "ANGLE_instanced_arrays")?;
        drawArraysInstancedANGLE: draw_arrays_instanced, drawElementsInstancedANGLE: draw_elements_instanced,
        vertexAttribDivisorANGLE: vertex_attrib_divisor,
    }
    direct! { Interface::open(realm, "WEBGL_debug_shaders")?;
        getTranslatedShaderSource: get_translated_shader_source,
    }
    let draw_buffers = Interface::open(realm, "WEBGL_draw_buffers")?;
    borrowing! { draw_buffers; Vec<u32>, (); drawBuffersWEBGL: draw_buffers, }

    let timer = Interface::open(realm, "EXT_disjoint_timer_query")?;
    direct! { timer;
        beginQueryEXT: begin_query, createQueryEXT: create_query, endQueryEXT: end_query,
        getQueryEXT: get_query, getQueryObjectEXT: get_query_object, queryCounterEXT: query_counter,
    }
    nullable! { timer; deleteQueryEXT: delete_query, isQueryEXT: is_query, }

    let arrays = Interface::open(realm, "OES_vertex_array_object")?;
    direct! { arrays; bindVertexArrayOES: bind_vertex_array, createVertexArrayOES: create_vertex_array, }
    nullable! { arrays; deleteVertexArrayOES: delete_vertex_array, isVertexArrayOES: is_vertex_array, }

    direct! { Interface::open(realm, "EXT_disjoint_timer_query_webgl2")?; queryCounterEXT: query_counter, }
    direct! { Interface::open(realm, "WEBGL_provoking_vertex")?; provokingVertexWEBGL: provoking_vertex, }
    direct! { Interface::open(realm, "OES_draw_buffers_indexed")?;
        blendEquationSeparateiOES: blend_equation_separate_i, blendEquationiOES: blend_equation_i,
        blendFuncSeparateiOES: blend_func_separate_i, blendFunciOES: blend_func_i, colorMaskiOES: color_mask_i,
        disableiOES: disable_i, enableiOES: enable_i,
    }
    let astc = Interface::open(realm, "WEBGL_compressed_texture_astc")?;
    astc.add("getSupportedProfiles", |_: &mut Context| vec!["ldr"])?;
    define_multi_draw(&Interface::open(realm, "WEBGL_multi_draw")?)
}

/// The `draws` entries of `list` from `offset` on.
fn entries(list: &[i32], offset: u64, draws: i32) -> std::result::Result<&[i32], Refusal> {
    let draws = usize::try_from(draws).map_err(|_| Refusal::Gl(gl::INVALID_VALUE))?;
    let rest = usize::try_from(offset).ok().and_then(|offset| list.get(offset..));
    rest.and_then(|rest| rest.get(..draws)).ok_or(Refusal::Gl(gl::INVALID_OPERATION))
}

fn define_multi_draw(extension: &Interface<'_>) -> Result<()> {
    type List = Vec<i32>;
    let draw = |gl: &mut Context, mode, firsts: List, i, counts: List, j, n| -> Checked {
        gl.multi_draw_arrays(mode, entries(&firsts, i, n)?, entries(&counts, j, n)?);
        Ok(())
    };
    extension.add("multiDrawArraysWEBGL", draw)?;
    let draw = |gl: &mut Context, mode, firsts: List, i, counts: List, j, instances: List, k, n| -> Checked {
        let instances = entries(&instances, k, n)?;
        gl.multi_draw_arrays_instanced(mode, entries(&firsts, i, n)?, entries(&counts, j, n)?, instances);
        Ok(())
    };
    extension.add("multiDrawArraysInstancedWEBGL", draw)?;
    let draw = |gl: &mut Context, mode, counts: List, i, ty, offsets: List, j, n| -> Checked {
        gl.multi_draw_elements(mode, entries(&counts, i, n)?, ty, entries(&offsets, j, n)?);
        Ok(())
    };
    extension.add("multiDrawElementsWEBGL", draw)?;
    let draw = |gl: &mut Context, mode, counts: List, i, ty, offsets: List, j, instances: List, k, n| -> Checked {
        let instances = entries(&instances, k, n)?;
        gl.multi_draw_elements_instanced(mode, entries(&counts, i, n)?, ty, entries(&offsets, j, n)?, instances);
        Ok(())
    };
    extension.add("multiDrawElementsInstancedWEBGL", draw)
}
