//! Timer queries.

use super::error::{bad_enum, unknown_name};
use super::extensions::Extension;
use super::{Context, Result, Value};
use crate::gl;
use crate::gpu::Timer;
use crate::state::Query;

#[derive(Default)]
pub(super) struct QueryObject {
    /// `TIME_ELAPSED_EXT` or `TIMESTAMP_EXT`, fixed by its first use.
    target: Option<u32>,
    timer: Option<Timer>,
    result: Option<u64>,
    /// The last task in which it was found unfinished. In WebGL it stays so until the next.
    unfinished_in: Option<u64>,
}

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
            ctx.extensions.require(Extension::TimerQuery)?;
            Ok(ctx.objects.queries.insert(QueryObject::default()))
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
            if ctx.objects.queries.needs_deleting(query)? {
                ctx.objects.active_query.take_if(|active| *active == query);
                ctx.objects.queries.delete(query);
            }
            Ok(())
        });
    }

    /// Whether this is a query of this context that has been used and not deleted.
    ///
    /// [`EXT_disjoint_timer_query`](https://registry.khronos.org/webgl/extensions/EXT_disjoint_timer_query/)
    #[doc(alias = "isQueryEXT", alias = "glIsQueryEXT")]
    pub fn is_query(&mut self, query: Query) -> bool {
        self.objects.queries.live(query).is_some_and(|query| query.target.is_some())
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
            ensure!(ctx.objects.active_query.is_none(), INVALID_OPERATION, "a query is active already; end it first");
            ctx.start_query(query, target)?;
            ctx.objects.active_query = Some(query);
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
        self.call("endQueryEXT", |ctx| {
            check_target(target, gl::TIME_ELAPSED_EXT)?;
            let query =
                ctx.objects.active_query.take().ok_or_else(|| error!(INVALID_OPERATION, "no query is active"))?;
            ctx.stop_query(query);
            Ok(())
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
        self.call("queryCounterEXT", |ctx| {
            check_target(target, gl::TIMESTAMP_EXT)?;
            ctx.start_query(query, target).map(|()| ctx.stop_query(query))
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
            ctx.extensions.require(Extension::TimerQuery)?;
            match (target, pname) {
                (gl::TIME_ELAPSED_EXT, gl::CURRENT_QUERY_EXT) => Ok(Value::binding(ctx.objects.active_query)),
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
        self.call("getQueryObjectEXT", |ctx| {
            ctx.objects.queries.check_live(query)?;
            ensure!(ctx.objects.queries[query].target.is_some(), INVALID_OPERATION, "the query has never been used");
            ensure!(ctx.objects.active_query != Some(query), INVALID_OPERATION, "the query is active; end it first");
            match pname {
                gl::QUERY_RESULT_AVAILABLE_EXT => Ok(Value::Bool(ctx.query_result(query, false)?.is_some())),
                gl::QUERY_RESULT_EXT => Ok(Value::UInt64(ctx.query_result(query, !ctx.webgl())?.unwrap_or(0))),
                _ => Err(unknown_name(pname)),
            }
        })
    }

    /// Marks what in a browser is a return to the event loop: only then may the result of a WebGL timer
    /// query become available. [`end_frame`](Self::end_frame) does it too.
    pub fn end_task(&mut self) {
        self.tasks += 1;
    }

    fn start_query(&mut self, query: Query, target: u32) -> Result<()> {
        self.objects.queries.check_live(query)?;
        let query = &mut self.objects.queries[query];
        ensure!(query.target.is_none_or(|first| first == target), INVALID_OPERATION, "the query has another target");
        *query = QueryObject { target: Some(target), timer: Some(self.gpu.start_timer()?), ..QueryObject::default() };
        Ok(())
    }

    fn stop_query(&mut self, query: Query) {
        let query = &mut self.objects.queries[query];
        query.unfinished_in = Some(self.tasks);
        query.timer.iter_mut().for_each(|timer| self.gpu.stop_timer(timer));
    }

    fn query_result(&mut self, query: Query, wait: bool) -> Result<Option<u64>> {
        let (webgl, query) = (self.webgl(), &mut self.objects.queries[query]);
        let Some(timer) = &mut query.timer else { return Ok(query.result) };
        let held_back = webgl && query.unfinished_in.replace(self.tasks) == Some(self.tasks);
        if !held_back && (wait || self.gpu.timer_is_done(timer)?) {
            let [start, end] = self.gpu.read_timer(timer)?;
            query.result = Some(if query.target == Some(gl::TIMESTAMP_EXT) { end } else { end.saturating_sub(start) });
            query.timer = None;
        }
        Ok(query.result)
    }
}
