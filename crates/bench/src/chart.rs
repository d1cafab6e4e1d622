//! Draws the ratios of CPU time to ANGLE's as an SVG file.

use std::path::Path;

use plotters::prelude::*;

use crate::Result;

const RANGE: std::ops::Range<f64> = 0.02..50.0;
const MARKS: [f64; 7] = [0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0];
const SERIES: [(&str, RGBColor); 2] =
    [("calling thread", RGBColor(0, 114, 178)), ("all threads", RGBColor(213, 94, 0))];

/// A row's name, and the ratios for the calling thread and the process. Neighbours of one name share a row.
pub type Dot = (String, [f64; 2]);

pub fn save(file: &Path, dots: &[Dot]) -> Result<()> {
    let rows: Vec<_> = dots.chunk_by(|a, b| a.0 == b.0).rev().collect();
    let top = rows.len() as f64 - 0.5;
    let area = SVGBackend::new(file, (760, 90 + 22 * rows.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let ratios = RANGE.log_scale().with_key_points(MARKS.to_vec());
    let mut chart = ChartBuilder::on(&area)
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(96)
        .build_cartesian_2d(ratios, -0.5..top)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(("sans-serif", 16))
        .x_desc("CPU time divided by ANGLE's; further left is faster")
        .x_label_formatter(&f64::to_string)
        .y_labels(rows.len() + 1)
        .y_label_formatter(&|&y| rows.get(y.round() as usize).map_or(String::new(), |row| row[0].0.clone()))
        .draw()?;
    chart.draw_series(LineSeries::new([(1.0, -0.5), (1.0, top)], BLACK))?;
    for (at, (name, color)) in SERIES.into_iter().enumerate() {
        let place = |row: usize, dot: &Dot| (dot.1[at].clamp(RANGE.start, RANGE.end), row as f64 + [0.15, -0.15][at]);
        let places = rows.iter().enumerate().flat_map(|(row, dots)| dots.iter().map(move |dot| place(row, dot)));
        chart
            .draw_series(places.map(|place| Circle::new(place, 3, color.mix(0.7).filled())))?
            .label(name)
            .legend(move |(x, y)| Circle::new((x + 14, y), 4, color.filled()));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerLeft)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .border_style(BLACK.mix(0.3))
        .draw()?;
    Ok(area.present()?)
}
