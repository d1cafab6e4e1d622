//! Several draws in one call.

use crate::context::api::{DrawCall, DrawSource};
use crate::context::scope::{Context, Scope};
use crate::gpu::{ClientMemory, NoClientMemory};
use crate::state::{Extension, Mode, Result, parse};

impl Context {
    /// Makes a [`draw_arrays`](Self::draw_arrays) of each entry, whose index shaders see as `gl_DrawID`.
    ///
    /// # Errors
    /// Those of any of the draws, and then none is made. `INVALID_OPERATION` if the slices differ in length, or while
    /// the extension is off.
    ///
    /// [`WEBGL_multi_draw`](https://registry.khronos.org/webgl/extensions/WEBGL_multi_draw/)
    #[doc(alias = "multiDrawArraysWEBGL", alias = "glMultiDrawArraysANGLE")]
    pub fn multi_draw_arrays(&mut self, mode: u32, firsts: &[i32], counts: &[i32]) {
        self.call("multiDrawArraysWEBGL", |ctx| ctx.draw_each(mode, None, firsts, counts, None));
    }

    /// The same with [`draw_arrays_instanced`](Self::draw_arrays_instanced).
    ///
    /// [`WEBGL_multi_draw`](https://registry.khronos.org/webgl/extensions/WEBGL_multi_draw/)
    #[doc(alias = "multiDrawArraysInstancedWEBGL", alias = "glMultiDrawArraysInstancedANGLE")]
    pub fn multi_draw_arrays_instanced(&mut self, mode: u32, firsts: &[i32], counts: &[i32], instances: &[i32]) {
        self.call("multiDrawArraysInstancedWEBGL", |ctx| ctx.draw_each(mode, None, firsts, counts, Some(instances)));
    }

    /// The same with [`draw_elements`](Self::draw_elements).
    ///
    /// [`WEBGL_multi_draw`](https://registry.khronos.org/webgl/extensions/WEBGL_multi_draw/)
    #[doc(alias = "multiDrawElementsWEBGL", alias = "glMultiDrawElementsANGLE")]
    pub fn multi_draw_elements(&mut self, mode: u32, counts: &[i32], ty: u32, offsets: &[i32]) {
        self.call("multiDrawElementsWEBGL", |ctx| ctx.draw_each(mode, Some(ty), offsets, counts, None));
    }

    /// The same with [`draw_elements_instanced`](Self::draw_elements_instanced).
    ///
    /// [`WEBGL_multi_draw`](https://registry.khronos.org/webgl/extensions/WEBGL_multi_draw/)
    #[doc(alias = "multiDrawElementsInstancedWEBGL", alias = "glMultiDrawElementsInstancedANGLE")]
    pub fn multi_draw_elements_instanced(
        &mut self,
        mode: u32,
        counts: &[i32],
        ty: u32,
        offsets: &[i32],
        instances: &[i32],
    ) {
        self.call("multiDrawElementsInstancedWEBGL", |ctx| {
            ctx.draw_each(mode, Some(ty), offsets, counts, Some(instances))
        });
    }

    pub(crate) fn multi_draw(&mut self, name: &'static str, calls: &[DrawCall], client: &dyn ClientMemory) {
        self.call(name, |ctx| ctx.draw_all(calls, client));
    }
}

impl Scope<'_> {
    /// `starts` are offsets if there is a type of indices, and else vertices.
    fn draw_each(
        &mut self,
        mode: u32,
        ty: Option<u32>,
        starts: &[i32],
        counts: &[i32],
        instances: Option<&[i32]>,
    ) -> Result<()> {
        parse::<Mode>("mode", mode)?;
        let len = counts.len();
        let alike = starts.len() == len && instances.is_none_or(|instances| instances.len() == len);
        ensure!(alike, INVALID_OPERATION, "there are {len} counts, and every other list must be as long");
        let call = |index: usize| DrawCall {
            mode,
            count: counts[index],
            source: match ty {
                Some(ty) => DrawSource::Elements { ty, offset: starts[index].into() },
                None => DrawSource::Arrays { first: starts[index] },
            },
            instances: instances.map(|instances| instances[index]),
        };
        self.draw_all(&(0..len).map(call).collect::<Vec<_>>(), &NoClientMemory)
    }

    fn draw_all(&mut self, calls: &[DrawCall], client: &dyn ClientMemory) -> Result<()> {
        self.api().require(Extension::MultiDraw)?;
        self.check_draws(calls, client)?;
        (0..).zip(calls).try_for_each(|(id, &call)| self.draw_as(id, call, client))
    }
}
