//! What timer queries measure. No test here depends on how fast anything is.

use std::time::{Duration, Instant};

use stencil_gl::{Profile, Query, gl, wgpu};

use crate::fixture::*;

const PAUSE: Duration = Duration::from_millis(40);

fn timing(profile: Profile) -> Gl {
    let mut ctx = Gl::in_profile(profile);
    ctx.extend("EXT_disjoint_timer_query");
    ctx.shade("", "vec4(1.0)");
    ctx
}

fn result(ctx: &mut Gl, query: Query) -> Duration {
    Duration::from_nanos(ctx.get_query_object(query, gl::QUERY_RESULT_EXT).as_u64().unwrap())
}

fn finished_result(ctx: &mut Gl, query: Query) -> Duration {
    ctx.finish();
    ctx.end_task();
    result(ctx, query)
}

/// Lets at least `PAUSE` pass between the GPU's earlier work and its later work.
fn pause(ctx: &mut Gl) {
    ctx.finish();
    std::thread::sleep(PAUSE);
}

/// The GPU's clock is not the CPU's, so this allows a factor of two; a wrong unit is further out.
#[track_caller]
fn assert_spans_pause(measured: Duration, at_most: Duration) {
    assert!(PAUSE / 2 < measured && measured < 2 * at_most, "{measured:?} is not between {PAUSE:?} and {at_most:?}");
}

#[test]
fn elapsed_time_is_the_nanoseconds_between_begin_and_end_each_time() {
    for profile in PROFILES {
        let mut ctx = timing(profile);
        let query = ctx.create_query();
        ctx.begin_query(gl::TIME_ELAPSED_EXT, query);
        ctx.draw_quad();
        ctx.end_query(gl::TIME_ELAPSED_EXT);
        let first = finished_result(&mut ctx, query);
        assert!(first > Duration::ZERO);

        let start = Instant::now();
        ctx.begin_query(gl::TIME_ELAPSED_EXT, query);
        pause(&mut ctx);
        ctx.end_query(gl::TIME_ELAPSED_EXT);
        let second = finished_result(&mut ctx, query);
        assert_spans_pause(second, start.elapsed());
        assert_ne!(second, first);
        assert_eq!(result(&mut ctx, query), second, "a result can be read again");
    }
}

#[test]
fn timestamps_are_read_from_one_clock_in_nanoseconds() {
    for profile in PROFILES {
        let mut ctx = timing(profile);
        let queries = [ctx.create_query(), ctx.create_query()];
        let start = Instant::now();
        ctx.query_counter(queries[0], gl::TIMESTAMP_EXT);
        pause(&mut ctx);
        ctx.query_counter(queries[1], gl::TIMESTAMP_EXT);
        let [earlier, later] = queries.map(|query| finished_result(&mut ctx, query));
        assert_spans_pause(later - earlier, start.elapsed());
    }
}

fn finished_query(ctx: &mut Gl) -> Query {
    let query = ctx.create_query();
    ctx.query_counter(query, gl::TIMESTAMP_EXT);
    ctx.finish();
    ctx.end_task();
    query
}

#[test]
fn asking_about_a_finished_query_submits_no_later_work() {
    for profile in PROFILES {
        let mut ctx = timing(profile);
        let query = finished_query(&mut ctx);
        ctx.draw_quad();
        let submits = ctx.stats().submits;
        assert_eq!(ctx.get_query_object(query, gl::QUERY_RESULT_AVAILABLE_EXT).as_bool(), Some(true));
        assert!(result(&mut ctx, query) > Duration::ZERO);
        assert_eq!(ctx.stats().submits, submits);
    }
}

/// A call that waits finds the queue empty however much work there is. So the work grows until it is seen to outlast one.
#[test]
fn asking_about_a_finished_query_waits_for_no_later_work() {
    let mut ctx = timing(Profile::Gles2);
    ctx.enable(gl::BLEND);
    ctx.blend_func(gl::ONE, gl::ONE);
    let texture = ctx.solid_texture(512, CLEAR);
    ctx.render_to(texture);
    ctx.viewport(0, 0, 512, 512);
    let outlasted = (0..12).any(|doublings| {
        let query = finished_query(&mut ctx);
        ctx.draw_arrays_instanced(gl::TRIANGLE_STRIP, 0, 4, 1 << doublings);
        ctx.flush();
        assert!(result(&mut ctx, query) > Duration::ZERO);
        !ctx.device().poll(wgpu::PollType::Poll).unwrap().is_queue_empty()
    });
    assert!(outlasted);
}

#[test]
fn in_gles_a_result_needs_no_end_of_a_task() {
    let mut ctx = timing(Profile::Gles2);
    let query = ctx.create_query();
    ctx.query_counter(query, gl::TIMESTAMP_EXT);
    assert!(result(&mut ctx, query) > Duration::ZERO);
}
