//! Runs `glmark2-es2` off screen, on the shared libraries and on the peers in turn, and prints its frame times.

use std::process::Command;

use crate::Result;
use crate::case_report::geometric_mean;
use crate::peer::Peer;
use crate::worker::{KEEP_THE_HEAP, median};

const SCENE_SECONDS: u32 = 1;
const WITH_GL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/with-gl");

/// Each scene's name, and its mean frame time in milliseconds.
type Run = Vec<(String, f64)>;

fn run(peer: Peer) -> Result<Run> {
    let mut command = Command::new("xvfb-run");
    command.arg("--auto-servernum").envs(KEEP_THE_HEAP).envs(peer.environment().iter().copied());
    let renderer = match peer {
        Peer::Gles2 => {
            command.arg(WITH_GL).env("STENCIL_GL_PIPELINE_CACHE", "");
            "stencil-gl".to_owned()
        }
        Peer::Angle => {
            let folder = std::env::var_os("ANGLE_DIR").ok_or("ANGLE_DIR is not set")?;
            command.env("LD_LIBRARY_PATH", folder).env("ANGLE_DEFAULT_PLATFORM", "vulkan");
            "ANGLE".to_owned()
        }
        _ => peer.to_string(),
    };
    command.args(["glmark2-es2", "--off-screen", "--benchmark", &format!(":duration={SCENE_SECONDS}")]);
    let output = command.output()?;
    let text = String::from_utf8_lossy(&output.stdout);
    let is_the_peer = text.lines().any(|line| line.contains("GL_RENDERER") && line.contains(&renderer));
    if !output.status.success() || !is_the_peer {
        return Err(format!("glmark2 did not run on {peer}:\n{text}{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    let scene = |line: &str| {
        let (name, figures) = line.split_once(": FPS: ")?;
        Some((name.to_owned(), figures.split_once("FrameTime: ")?.1.strip_suffix(" ms")?.parse().ok()?))
    };
    Ok(text.lines().filter_map(scene).collect())
}

/// Prints a table of the medians of `rounds` runs against each peer.
pub fn compare(peers: &[Peer], rounds: u32) -> Result<()> {
    for &other in peers.iter().filter(|&&peer| peer != Peer::Gles2) {
        eprintln!("measuring glmark2 against {other}");
        let runs = (0..rounds).map(|_| Ok([run(Peer::Gles2)?, run(other)?])).collect::<Result<Vec<_>>>()?;
        let scenes = &runs[0][0];
        if runs.iter().flatten().any(|run| run.len() != scenes.len()) {
            return Err(format!("glmark2 ran other scenes on {other}").into());
        }
        println!("\n| glmark2, ms a frame | gles2 | {other} | ratio |\n|---|--:|--:|--:|");
        let mut ratios = Vec::new();
        for (index, (name, _)) in scenes.iter().enumerate() {
            let [ours, theirs] = [0, 1].map(|peer| median(runs.iter().map(|round| round[peer][index].1)));
            println!("| {name} | {ours:.2} | {theirs:.2} | {:.2} |", ours / theirs);
            ratios.push(ours / theirs);
        }
        println!("\n- Geometric mean of gles2 / {other}: {:.2}.", geometric_mean(&ratios));
    }
    Ok(())
}
