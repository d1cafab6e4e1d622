//! The conformance example, run on a few pages of our own: its output, its exit status, and its WebIDL conversions.

#[path = "../../../tests/common/cargo.rs"]
mod cargo;

use std::path::{Path, PathBuf};

const PRELUDE: &str = "<canvas id=surface width=4 height=4></canvas><script>
    const harness = window.parent.webglTestHarness;
    const check = (holds) => harness.reportResults(location.pathname, holds, 'a check');
    const finish = () => harness.notifyFinished(location.pathname);
    const throws = (call) => { try { call(); } catch (error) { return error instanceof TypeError; } };
    </script>";

/// A suite whose list has these pages, each a name and a script, and one that is for WebGL 2.
fn suite(name: &str, pages: &[(&str, &str)]) -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let folder = root.join("conformance/topic");
    std::fs::create_dir_all(&folder).unwrap();
    let mut list = String::from("// A comment.\n--min-version 2.0.0 absent.html\n");
    for (page, script) in pages {
        std::fs::write(folder.join(format!("{page}.html")), format!("{PRELUDE}<script>{script}</script>")).unwrap();
        list += &format!("--min-version 1.0.3 {page}.html\r\n");
    }
    std::fs::write(folder.join("00_test_list.txt"), list).unwrap();
    std::fs::write(root.join("conformance/00_test_list.txt"), "topic/00_test_list.txt").unwrap();
    root
}

/// Whether the run succeeded, and its standard output.
fn run(suite: &Path, arguments: &[&str]) -> (bool, String) {
    let output = cargo::cargo()
        .args(["run", "--quiet", "--example", "conformance", "--"])
        .arg(suite)
        .args(arguments)
        .output()
        .unwrap();
    eprint!("{}", String::from_utf8_lossy(&output.stderr));
    (output.status.success(), String::from_utf8(output.stdout).unwrap().replace("conformance/topic/", ""))
}

#[test]
fn a_page_that_fails_throws_or_hangs_does_so_alone() {
    let suite = suite(
        "isolation",
        &[
            ("hangs", "check(true); for (;;);"),
            ("throws", "check(true); missing(); finish();"),
            ("waits", "setInterval(() => {}, 1000);"),
            ("fails", "check(false); check(true); finish();"),
            ("passes", "setTimeout(() => { check(true); finish(); }, 120000);"),
        ],
    );
    let expected = "hangs.html\t1\t0\tfalse\nthrows.html\t1\t0\tfalse\nwaits.html\t0\t0\tfalse\n\
                    fails.html\t1\t1\ttrue\npasses.html\t1\t0\ttrue\n";
    assert_eq!(run(&suite, &["--timeout", "10", "--jobs", "2"]), (false, expected.into()));
    assert_eq!(run(&suite, &["passes"]), (true, "passes.html\t1\t0\ttrue\n".into()));
    assert_eq!(run(&suite, &["no such page"]), (false, String::new()));
    assert_eq!(run(&suite.join("conformance"), &[]), (false, String::new()));
}

#[test]
fn webgl2_has_its_own_pages_and_takes_offsets_into_arrays() {
    let suite = suite("webgl2", &[("both", "check(true); if (surface.getContext('webgl2')) check(true); finish();")]);
    let script = "const gl = surface.getContext('webgl2');
        check(gl instanceof WebGL2RenderingContext && surface.getContext('webgl') === null);
        check(gl.createQuery() instanceof WebGLQuery && gl.INVALID_INDEX === 0xFFFFFFFF);
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, gl.createBuffer());
        gl.bufferData(gl.PIXEL_PACK_BUFFER, Uint16Array.of(1, 2, 3, 4, 5, 6), gl.STREAM_READ, 1, 4);
        gl.clearBufferfv(gl.COLOR, 0, [0, 1, 1, 0, 0], 1);
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 4);
        const out = new Uint16Array(5);
        gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, out, 1);
        check(out.join() === '0,2,3,65535,0');
        gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, out, 4, 2);
        check(gl.getError() === gl.INVALID_VALUE && gl.getError() === gl.NO_ERROR);
        check(throws(() => gl.bufferData(gl.PIXEL_PACK_BUFFER, out.buffer, gl.STREAM_READ, 1)));
        finish();";
    std::fs::create_dir_all(suite.join("conformance2")).unwrap();
    std::fs::write(suite.join("conformance2/new.html"), format!("{PRELUDE}<script>{script}</script>")).unwrap();
    std::fs::write(suite.join("conformance2/00_test_list.txt"), "new.html\n--max-version 1.9.9 old.html").unwrap();

    assert_eq!(run(&suite, &[]), (true, "both.html\t1\t0\ttrue\n".into()));
    let expected = "both.html\t2\t0\ttrue\nconformance2/new.html\t5\t0\ttrue\n";
    assert_eq!(run(&suite, &["--webgl", "2", "--skip", "absent"]), (true, expected.into()));
}

#[test]
fn arguments_are_converted_as_webidl_says_and_frames_are_composited() {
    let script = "const gl = surface.getContext('webgl', {stencil: true});
        gl.stencilFuncSeparate(gl.FRONT, gl.LESS, 0.2, 1110011);
        check(gl.getParameter(gl.STENCIL_REF) === 0 && gl.getParameter(gl.STENCIL_VALUE_MASK) === 1110011);
        gl.stencilMask(-1);
        check(gl.getParameter(gl.STENCIL_WRITEMASK) === 0xFFFFFFFF);
        gl.clearStencil({valueOf: () => 2 ** 32 + 7});
        check(gl.getParameter(gl.STENCIL_CLEAR_VALUE) === 7);
        check(throws(() => gl.stencilMask()) && throws(() => gl.bindBuffer(gl.ARRAY_BUFFER, gl.createTexture())));
        const red = () => {
            const pixel = new Uint8Array(8);
            gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel.subarray(4));
            return pixel[4];
        };
        gl.clearColor('1', 0, 0, 1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        requestAnimationFrame(() => {
            check(red() === 255);
            requestAnimationFrame(() => { check(red() === 0); finish(); });
        });";
    let suite = suite("conversions", &[("binding", script)]);
    assert_eq!(run(&suite, &[]), (true, "binding.html\t6\t0\ttrue\n".into()));
}
