//! Bar charts, as SVG.

use crate::race::{Outcome, duration};

const WIDTH: f64 = 760.0;
const BAR_START: f64 = 330.0;
const BAR_ROOM: f64 = 350.0;
const LINE: f64 = 16.0;

/// A group of bars for each race, scaled to the slowest in that race, with the first contender in colour.
pub fn bars(title: &str, outcomes: &[Outcome]) -> String {
    let text = |x: f64, y: f64, style: &str, words: &str| {
        let words = words.replace('&', "&amp;").replace('<', "&lt;");
        format!("<text x=\"{x:.0}\" y=\"{:.0}\" {style}>{words}</text>\n", y + 11.0)
    };
    let mut body = text(12.0, 10.0, "font-weight=\"bold\"", &format!("{title}: time for one call"));
    let mut y = 36.0;
    for outcome in outcomes {
        let slowest = outcome.times.iter().map(|time| time.nanoseconds).fold(0.0, f64::max);
        body += &text(12.0, y, "", &outcome.label);
        for (i, time) in outcome.times.iter().enumerate() {
            let length = (BAR_ROOM * time.nanoseconds / slowest).max(1.0);
            let colour = if i == 0 { "#1f6feb" } else { "#afb8c1" };
            body += &text(BAR_START - 8.0, y, "text-anchor=\"end\"", time.name);
            body += &format!(
                "<rect x=\"{BAR_START}\" y=\"{y}\" width=\"{length:.0}\" height=\"13\" fill=\"{colour}\"/>\n"
            );
            body += &text(BAR_START + length + 6.0, y, "", &duration(time.nanoseconds));
            y += LINE;
        }
        y += LINE / 2.0;
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{y}\" font-family=\"sans-serif\" \
         font-size=\"12\" fill=\"#1f2328\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n"
    )
}
