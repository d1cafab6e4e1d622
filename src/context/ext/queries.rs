//! Timer queries.

use crate::context::scope::Context;
use crate::context::value::Value;
use crate::gl;
use crate::object::{QueryObject, QueryTarget};
use crate::state::{Extension, Query, Result, bad_enum, unknown_name};

fn check_target(target: u32, expected: u32) -> Result<()> {
    if target == expected { Ok(()) } else { Err(bad_enum("target", target, &gl::describe(expected))) }
}

impl Context {
    /// Makes a timer query.
    ///
    /// # Errors
    /// `INVALID_OPERATION` while the extension is off.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "createQueryEXT", alias = "glGenQueriesEXT")]
    pub fn create_query(&mut self) -> Query {
        self.create("createQueryEXT", |ctx| {
            ctx.api().require(Extension::TimerQuery)?;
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
                ctx.own.active_query.take_if(|active| *active == query);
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
        self.local.own.queries.live(query).is_ok_and(QueryObject::was_used)
    }

    /// Starts measuring the GPU's time; `target` is `TIME_ELAPSED_EXT`.
    ///
    /// # Errors
    /// `INVALID_ENUM` for any other `target`. `INVALID_OPERATION` if a query is active, or this one was
    /// deleted or has held a timestamp.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "beginQueryEXT", alias = "glBeginQueryEXT")]
    pub fn begin_query(&mut self, target: u32, query: Query) {
        self.call("beginQueryEXT", |ctx| {
            check_target(target, gl::TIME_ELAPSED_EXT)?;
            ensure!(ctx.own.active_query.is_none(), INVALID_OPERATION, "a query is active already; end it first");
            ctx.own.queries.live(query)?;
            ctx.own.queries[query].begin(ctx.gpu, QueryTarget::TimeElapsed)?;
            ctx.own.active_query = Some(query);
            Ok(())
        });
    }

    /// Stops the active query.
    ///
    /// # Errors
    /// `INVALID_ENUM` for a `target` other than `TIME_ELAPSED_EXT`, `INVALID_OPERATION` if none is active.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "endQueryEXT", alias = "glEndQueryEXT")]
    pub fn end_query(&mut self, target: u32) {
        let task = self.tasks;
        self.call("endQueryEXT", |ctx| {
            check_target(target, gl::TIME_ELAPSED_EXT)?;
            let query = ctx.own.active_query.take().ok_or_else(|| error!(INVALID_OPERATION, "no query is active"))?;
            ctx.own.queries[query].end(ctx.gpu, task)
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
            check_target(target, gl::TIMESTAMP_EXT)?;
            ctx.own.queries.live(query)?;
            let query = &mut ctx.own.queries[query];
            query.begin(ctx.gpu, QueryTarget::Timestamp)?;
            query.end(ctx.gpu, task)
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
            ctx.api().require(Extension::TimerQuery)?;
            match (target, pname) {
                (gl::TIME_ELAPSED_EXT, gl::CURRENT_QUERY_EXT) => Ok(Value::binding(ctx.own.active_query)),
                (gl::TIMESTAMP_EXT, gl::CURRENT_QUERY_EXT) => Ok(Value::Null),
                (gl::TIME_ELAPSED_EXT | gl::TIMESTAMP_EXT, gl::QUERY_COUNTER_BITS_EXT) => Ok(Value::Int(64)),
                (gl::TIME_ELAPSED_EXT | gl::TIMESTAMP_EXT, _) => Err(unknown_name(pname)),
                _ => Err(bad_enum("target", target, "TIME_ELAPSED_EXT or TIMESTAMP_EXT")),
            }
        })
    }

    /// A query's `QUERY_RESULT_AVAILABLE_EXT`, or its `QUERY_RESULT_EXT` in nanoseconds.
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

    /// With `wait`, it waits for the query's result, but for no later work.
    pub(crate) fn query_object(&mut self, query: Query, pname: u32, wait: bool) -> Value {
        let task = self.tasks;
        self.call("getQueryObjectEXT", |ctx| {
            let api = ctx.api();
            ensure!(ctx.own.queries.live(query)?.was_used(), INVALID_OPERATION, "the query has never been used");
            ensure!(ctx.own.active_query != Some(query), INVALID_OPERATION, "the query is active; end it first");
            let mut result = |wait| ctx.own.queries[query].result(ctx.gpu, api, task, wait);
            match pname {
                gl::QUERY_RESULT_AVAILABLE_EXT => Ok(Value::Bool(result(false)?.is_some())),
                gl::QUERY_RESULT_EXT => Ok(Value::UInt64(result(wait)?.unwrap_or(0))),
                _ => Err(unknown_name(pname)),
            }
        })
    }

    /// Marks what in a browser is a return to the event loop: only then may the result of a WebGL timer
    /// query become available. [`end_frame`](Self::end_frame) does it too.
    pub fn end_task(&mut self) {
        self.tasks += 1;
    }
}
