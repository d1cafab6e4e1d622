//! Query objects: of time, of occlusion and of captured primitives.

use crate::context::scope::{Context, Scope};
use crate::context::value::Value;
use crate::gl;
use crate::object::{Measured, QueryObject, QueryTarget};
use crate::state::{Extension, Query, Result, bad_enum, unknown_name};

impl Context {
    /// Makes a query.
    ///
    /// # Errors
    /// `INVALID_OPERATION` in version 2 while the extension is off.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "createQuery", alias = "createQueryEXT", alias = "glGenQueriesEXT")]
    pub fn create_query(&mut self) -> Query {
        self.create("createQueryEXT", |ctx| {
            ctx.require_queries()?;
            Ok(ctx.own.queries.insert(QueryObject::default()))
        })
    }

    /// Deletes a query, ending it if it is active.
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a query of another context.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "deleteQueryEXT", alias = "glDeleteQueriesEXT")]
    pub fn delete_query(&mut self, query: Query) {
        self.call("deleteQueryEXT", |ctx| {
            if ctx.own.queries.needs_deleting(query)? {
                if let Some(measured) = ctx.measured_by(query) {
                    ctx.own.active_queries[measured as usize] = None;
                    ctx.resolved.occlusion().take_if(|_| measured == Measured::Samples);
                }
                ctx.own.queries.delete(query);
            }
            Ok(())
        });
    }

    /// Whether this is a query of this context that has been used and not deleted.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "isQueryEXT", alias = "glIsQueryEXT")]
    pub fn is_query(&mut self, query: Query) -> bool {
        self.local.own.queries.live(query).is_ok_and(|query| query.target().is_some())
    }

    /// Starts a query. `target` is `TIME_ELAPSED_EXT`, or in version 3 `ANY_SAMPLES_PASSED`, its `_CONSERVATIVE` twin
    /// (which is as exact) or `TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`. `INVALID_OPERATION` if a query of that kind is active, or this one
    /// was deleted or has had another target.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "beginQueryEXT", alias = "glBeginQueryEXT")]
    pub fn begin_query(&mut self, target: u32, query: Query) {
        self.call("beginQueryEXT", |ctx| {
            let target = QueryTarget::parse(target, ctx.api(), false)?;
            let active = &mut ctx.own.active_queries[target.measured() as usize];
            ensure!(active.is_none(), INVALID_OPERATION, "a query of that kind is active already; end it first");
            ctx.own.queries.live(query)?;
            if let Some(occlusion) = ctx.own.queries[query].begin(ctx.gpu, target)? {
                *ctx.resolved.occlusion() = Some(occlusion);
            }
            *active = Some(query);
            Ok(())
        });
    }

    /// Stops the active query of a target.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target`, `INVALID_OPERATION` if none is active.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "endQueryEXT", alias = "glEndQueryEXT")]
    pub fn end_query(&mut self, target: u32) {
        let task = self.tasks;
        self.call("endQueryEXT", |ctx| {
            let target = QueryTarget::parse(target, ctx.api(), false)?;
            let query = ctx.active_query(target).ok_or_else(|| error!(INVALID_OPERATION, "no query is active"))?;
            ctx.own.active_queries[target.measured() as usize] = None;
            let occlusion = ctx.resolved.occlusion().take_if(|_| target.measured() == Measured::Samples);
            ctx.own.queries[query].end(ctx.gpu, task, occlusion)
        });
    }

    /// Records the GPU's clock when it gets here; `target` is `TIMESTAMP_EXT`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`, `INVALID_OPERATION` if the query was deleted or has measured
    /// elapsed time.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "queryCounterEXT", alias = "glQueryCounterEXT")]
    pub fn query_counter(&mut self, query: Query, target: u32) {
        let task = self.tasks;
        self.call("queryCounterEXT", |ctx| {
            if target != gl::TIMESTAMP_EXT {
                return Err(bad_enum("target", target, "TIMESTAMP_EXT"));
            }
            if ctx.api().is_es3() {
                ctx.api().require(Extension::TimerQuery)?;
            }
            ctx.own.queries.live(query)?;
            let query = &mut ctx.own.queries[query];
            query.begin(ctx.gpu, QueryTarget::Timestamp)?;
            query.end(ctx.gpu, task, None)
        });
    }

    /// A target's `CURRENT_QUERY_EXT` or `QUERY_COUNTER_BITS_EXT`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for an unknown `target` or `pname`.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "getQueryEXT", alias = "glGetQueryivEXT")]
    pub fn get_query(&mut self, target: u32, pname: u32) -> Value {
        self.call("getQueryEXT", |ctx| {
            ctx.require_queries()?;
            let target = QueryTarget::parse(target, ctx.api(), true)?;
            match pname {
                gl::CURRENT_QUERY => Ok(Value::binding(ctx.active_query(target))),
                gl::QUERY_COUNTER_BITS_EXT if target.measured() == Measured::Time => Ok(Value::Int(64)),
                _ => Err(unknown_name(pname)),
            }
        })
    }

    /// A query's `QUERY_RESULT_AVAILABLE_EXT`, or its `QUERY_RESULT_EXT`: nanoseconds for a timer.
    ///
    /// GLES waits for the result. WebGL never waits: the result is 0 until it is available, and that
    /// changes only at [`end_task`](Self::end_task).
    ///
    /// # Errors
    /// `INVALID_OPERATION` for a query that is active or was never used, `INVALID_ENUM` for any other `pname`.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "getQueryObjectEXT", alias = "glGetQueryObjectuivEXT", alias = "glGetQueryObjectui64vEXT")]
    pub fn get_query_object(&mut self, query: Query, pname: u32) -> Value {
        self.query_object(query, pname, !self.api().webgl)
    }

    /// [`get_query_object`](Self::get_query_object) under WebGL 2.0's name.
    #[doc(alias = "getQueryParameter", alias = "glGetQueryObjectuiv")]
    pub fn get_query_parameter(&mut self, query: Query, pname: u32) -> Value {
        self.get_query_object(query, pname)
    }

    /// With `wait`, it waits for the query's result, but for no later work.
    pub(crate) fn query_object(&mut self, query: Query, pname: u32, wait: bool) -> Value {
        let task = self.tasks;
        self.call("getQueryObjectEXT", |ctx| {
            let api = ctx.api();
            let target = ctx.own.queries.live(query)?.target();
            let target = target.ok_or_else(|| error!(INVALID_OPERATION, "the query has never been used"))?;
            ensure!(ctx.measured_by(query).is_none(), INVALID_OPERATION, "the query is active; end it first");
            let mut result = |wait| ctx.own.queries[query].result(ctx.gpu, api, task, wait);
            match pname {
                gl::QUERY_RESULT_AVAILABLE_EXT => Ok(Value::Bool(result(false)?.is_some())),
                gl::QUERY_RESULT if target.measured() != Measured::Time => {
                    Ok(Value::UInt(result(wait)?.unwrap_or(0).try_into().unwrap_or(u32::MAX)))
                }
                gl::QUERY_RESULT_EXT => Ok(Value::UInt64(result(wait)?.unwrap_or(0))),
                _ => Err(unknown_name(pname)),
            }
        })
    }

    /// Marks what in a browser is a return to the event loop: only then may the result of a WebGL
    /// query or sync become available. [`end_frame`](Self::end_frame) does it too.
    pub fn end_task(&mut self) {
        self.tasks += 1;
    }
}

impl Scope<'_> {
    fn require_queries(&self) -> Result<()> {
        if self.api().is_es3() { Ok(()) } else { self.api().require(Extension::TimerQuery) }
    }

    pub(super) fn active_query(&self, target: QueryTarget) -> Option<Query> {
        let active = self.own.active_queries[target.measured() as usize];
        active.filter(|&query| self.own.queries[query].target() == Some(target))
    }

    /// `None` unless the query is active.
    fn measured_by(&self, query: Query) -> Option<Measured> {
        let target = self.own.queries[query].target()?;
        (self.active_query(target) == Some(query)).then(|| target.measured())
    }
}
