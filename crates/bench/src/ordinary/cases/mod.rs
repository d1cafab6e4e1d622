//! The ordinary programs, a file for each topic.

mod attributes;
mod buffers;
mod clears;
mod es3;
mod faces;
mod first;
mod framebuffers;
mod primitives;
mod programs;
mod queries;
mod textures;
mod uploads;

use super::case::Case;

pub const TOPICS: &[&[Case]] = &[
    buffers::CASES,
    attributes::CASES,
    primitives::CASES,
    uploads::CASES,
    textures::CASES,
    framebuffers::CASES,
    clears::CASES,
    programs::CASES,
    queries::CASES,
    es3::CASES,
    faces::CASES,
    first::CASES,
];
