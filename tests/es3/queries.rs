//! Occlusion queries and syncs.

use stencil_gl::{Profile, Query, gl};

use crate::fixture::Gl;
use crate::shorthand::*;

fn masked_quad(profile: Profile) -> Gl {
    let mut ctx = Gl::in_profile(profile);
    program(&mut ctx, PLACED, "void main() { color = vec4(1); }");
    ctx.quad_at(0.0);
    ctx.color_mask(false, false, false, false);
    ctx.enable(gl::STENCIL_TEST);
    ctx
}

fn query(ctx: &mut Gl, work: impl FnOnce(&mut Gl)) -> Query {
    let query = ctx.create_query();
    ctx.begin_query(gl::ANY_SAMPLES_PASSED, query);
    work(ctx);
    ctx.end_query(gl::ANY_SAMPLES_PASSED);
    query
}

fn draw(ctx: &mut Gl, passes: bool) {
    ctx.stencil_func(gl::EQUAL, i32::from(!passes), 0xFF);
    ctx.draw_quad();
}

fn passed(ctx: &mut Gl, query: Query) -> bool {
    ctx.get_query_parameter(query, gl::QUERY_RESULT).as_u32().unwrap() == 1
}

#[test]
fn a_query_sees_draws_that_write_nothing_and_none_of_the_librarys_own() {
    let mut ctx = masked_quad(Profile::Gles3);
    ctx.watch_pixel(1, 1);
    let hidden = query(&mut ctx, |ctx| {
        draw(ctx, false);
        ctx.stencil_mask(1);
        ctx.clear(gl::STENCIL_BUFFER_BIT);
        draw(ctx, false);
    });
    draw(&mut ctx, true);
    let seen = query(&mut ctx, |ctx| {
        draw(ctx, true);
        ctx.finish();
        draw(ctx, false);
    });
    let empty = query(&mut ctx, |_| {});
    assert_eq!([hidden, seen, empty].map(|query| passed(&mut ctx, query)), [false, true, false]);
}

#[test]
fn more_queries_than_a_submission_has_slots_keep_their_own_results() {
    let mut ctx = masked_quad(Profile::Gles3);
    let queries: Vec<_> = (0..2500).map(|index| query(&mut ctx, |ctx| draw(ctx, index % 3 == 0))).collect();
    assert!(queries.iter().enumerate().all(|(index, &query)| passed(&mut ctx, query) == (index % 3 == 0)));
}

#[test]
fn webgl_shows_results_only_in_a_later_task() {
    let mut ctx = masked_quad(Profile::WebGl2);
    let query = query(&mut ctx, |ctx| draw(ctx, true));
    let sync = ctx.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0).unwrap();
    ctx.finish();
    let look = |ctx: &mut Gl| (passed(ctx, query), ctx.client_wait_sync(sync, 0, 0));
    assert_eq!(look(&mut ctx), (false, gl::TIMEOUT_EXPIRED));
    ctx.end_task();
    assert_eq!(look(&mut ctx), (true, gl::ALREADY_SIGNALED));
    assert_eq!(ctx.refuses(gl::INVALID_OPERATION, |ctx| ctx.client_wait_sync(sync, 0, 1)), gl::WAIT_FAILED);
}

#[test]
fn gles_waits_for_a_sync_as_long_as_it_is_asked_to() {
    let mut ctx = masked_quad(Profile::Gles3);
    draw(&mut ctx, true);
    let sync = ctx.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0).unwrap();
    assert!([gl::ALREADY_SIGNALED, gl::CONDITION_SATISFIED].contains(&ctx.client_wait_sync(sync, 0, u64::MAX)));
    assert_eq!(ctx.get_sync_parameter(sync, gl::SYNC_STATUS).as_u32(), Some(gl::SIGNALED));
}

#[test]
fn a_sync_is_signalled_after_finish() {
    let mut ctx = masked_quad(Profile::Gles3);
    for _ in 0..100 {
        draw(&mut ctx, true);
        let sync = ctx.fence_sync(gl::SYNC_GPU_COMMANDS_COMPLETE, 0).unwrap();
        ctx.finish();
        assert_eq!(ctx.client_wait_sync(sync, 0, 0), gl::ALREADY_SIGNALED);
    }
}
