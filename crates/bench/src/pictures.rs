//! Holds the peers to the same pixels.

use std::fs::File;
use std::path::PathBuf;

use crate::Result;
use crate::job::Job;
use crate::peer::Peer;

/// Describes every pair of peers that drew different pictures, and saves those pictures.
pub fn differences(job: Job, pictures: &[(Peer, &[u8])]) -> Vec<String> {
    let mut found = Vec::new();
    for (index, &(peer, ours)) in pictures.iter().enumerate() {
        for &(other, theirs) in &pictures[index + 1..] {
            let (count, largest) = compare(ours, theirs);
            if largest <= job.tolerance() {
                continue;
            }
            let [a, b] = [(peer, ours), (other, theirs)].map(|(peer, pixels)| {
                save(job, peer, pixels).map_or_else(|error| error.to_string(), |path| path.display().to_string())
            });
            found.push(format!("{job}: {peer} and {other} differ in {count} pixels, by up to {largest} ({a}, {b})"));
        }
    }
    found
}

/// Whether the picture is all of one colour, so that agreeing on it shows nothing.
pub fn is_blank(pixels: &[u8]) -> bool {
    pixels.chunks(4).all(|pixel| pixel == &pixels[..4])
}

/// The number of pixels that differ, and the largest difference in a channel.
fn compare(a: &[u8], b: &[u8]) -> (usize, u8) {
    let distance = |(a, b): (&[u8], &[u8])| (0..4).map(|at| a[at].abs_diff(b[at])).max();
    let distances = a.chunks(4).zip(b.chunks(4)).filter_map(distance);
    distances.fold((0, 0), |(count, largest), distance| (count + usize::from(distance > 0), largest.max(distance)))
}

/// Writes a PNG file to the folder `pictures` beside the executable.
pub fn save(job: Job, peer: Peer, pixels: &[u8]) -> Result<PathBuf> {
    let folder = std::env::current_exe()?.with_file_name("pictures");
    std::fs::create_dir_all(&folder)?;
    let path = folder.join(format!("{job}-{peer}.png").replace('/', "-"));
    let side = job.picture_side();
    let mut encoder = png::Encoder::new(File::create(&path)?, side, side);
    encoder.set_color(png::ColorType::Rgba);
    let top_first: Vec<_> = pixels.rchunks(side as usize * 4).collect();
    encoder.write_header()?.write_image_data(&top_first.concat())?;
    Ok(path)
}
