//! The results as an SVG chart: a row for each table or driver, and a column of bars for each figure.

use super::print::{NO_ADVICE, duration, method, percent, scaled, size, wrap};
use super::results::{Results, Summary};
use crate::message::printable_name;

const WIDTH: f64 = 960.0;
const MARGIN: f64 = 24.0;
const NAME_WIDTH: f64 = 112.0;
/// The room after the longest bar, for its figure.
const FIGURE_WIDTH: f64 = 76.0;
const LINE: f64 = 24.0;
/// How many characters fit in a line after a name.
const TEXT_LENGTH: usize = 110;

const STYLE: &str = "text{font:13px system-ui,sans-serif;fill:#1f2328}\
    .title{font-size:18px;font-weight:600}.strong{font-weight:600}.note{fill:#59636e}\
    .paper{fill:#fff}.bar{fill:#8fb4d9}.chosen{fill:#2e8555}path{stroke:#1f2328;fill:none}\
    @media(prefers-color-scheme:dark){text{fill:#e6edf3}.note{fill:#9198a1}\
    .paper{fill:#0d1117}.bar{fill:#3d6a99}path{stroke:#e6edf3}}";

struct Row<'r> {
    name: String,
    is_chosen: bool,
    bars: Vec<Option<Bar>>,
    /// Stands in place of the bars.
    failure: Option<&'r str>,
}

struct Bar {
    value: Summary,
    figure: String,
}

#[derive(Default)]
struct Chart {
    body: String,
    /// The baseline of the last line.
    y: f64,
}

pub(super) fn draw(results: &Results) -> String {
    let mut chart = Chart { y: MARGIN / 2.0, ..Chart::default() };
    let name = results.grammar.rsplit(['/', '\\']).next().unwrap_or_default();
    chart.paragraph("title", &name.chars().take(70).collect::<String>());
    chart.paragraph("note", &format!("{}. Whiskers span the quartiles.", method(results)));
    chart.panel("table", &["states", "conflicts", "size", "build time"], &table_rows(results));
    chart.panel(
        "driver",
        &["tokens a second", "peak memory", "deterministic tokens"],
        &driver_rows(results),
    );
    chart.y += LINE * 0.75;
    match &results.recommendation {
        Some(advice) => {
            chart.paragraph("strong", &format!("Recommended: {}", advice.flags));
            chart.paragraph("", &advice.reason.replace('`', ""));
        }
        None => chart.paragraph("strong", NO_ADVICE),
    }
    let (height, body, name) = (chart.y + MARGIN, chart.body, escape(name));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" role=\"img\">\n<title>Tables and drivers for {name}</title>\n\
         <style>{STYLE}</style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n{body}</svg>\n"
    )
}

fn table_rows(results: &Results) -> Vec<Row<'_>> {
    let count = |count: Option<usize>| count.and_then(|it| Bar::exact(it as f64, it.to_string()));
    let rows = results.tables.iter().map(|row| Row {
        name: row.table.clone(),
        is_chosen: results.recommendation.as_ref().is_some_and(|it| it.table == row.table),
        bars: vec![
            count(row.states),
            count(row.conflicts()),
            row.bytes.and_then(|it| Bar::exact(it as f64, size(it))),
            row.build_seconds.map(|value| Bar { value, figure: duration(value.median) }),
        ],
        failure: row.note.as_deref(),
    });
    rows.collect()
}

fn driver_rows(results: &Results) -> Vec<Row<'_>> {
    let rows = results.drivers.iter().map(|row| Row {
        name: format!("{} on {}", row.driver, row.table),
        is_chosen: results.recommends(row),
        bars: vec![
            row.tokens_per_second.map(|value| Bar { value, figure: scaled(value.median, "") }),
            row.peak_bytes.and_then(|it| Bar::exact(it as f64, size(it))),
            row.deterministic_share.and_then(|it| Bar::exact(it, percent(it))),
        ],
        failure: row.note.as_deref().filter(|_| row.tokens_per_second.is_none()),
    });
    rows.collect()
}

impl Bar {
    fn exact(value: f64, figure: String) -> Option<Self> {
        Summary::of([value]).map(|value| Self { value, figure })
    }
}

impl Chart {
    fn panel(&mut self, subject: &str, titles: &[&str], rows: &[Row<'_>]) {
        let width = (WIDTH - 2.0 * MARGIN - NAME_WIDTH) / titles.len() as f64;
        let left = |column: usize| MARGIN + NAME_WIDTH + column as f64 * width;
        let scale = |column: usize| {
            let values = rows.iter().filter_map(|row| Some(row.bars[column].as_ref()?.value.high));
            (width - FIGURE_WIDTH) / values.fold(1e-12, f64::max)
        };
        self.y += LINE * 1.75;
        self.text(MARGIN, "strong", subject);
        titles
            .iter()
            .enumerate()
            .for_each(|(column, title)| self.text(left(column), "strong", title));
        for row in rows {
            self.y += LINE;
            self.text(MARGIN, if row.is_chosen { "strong" } else { "" }, &row.name);
            if let Some(failure) = row.failure {
                self.y -= LINE;
                self.lines(left(0), "note", &failure.replace('`', ""));
                continue;
            }
            for (column, bar) in row.bars.iter().enumerate() {
                bar.iter()
                    .for_each(|bar| self.bar(left(column), scale(column), bar, row.is_chosen));
            }
        }
    }

    fn bar(&mut self, left: f64, scale: f64, bar: &Bar, is_chosen: bool) {
        let [low, median, high] =
            [bar.value.low, bar.value.median, bar.value.high].map(|it| it * scale);
        let (class, top, width) =
            (if is_chosen { "chosen" } else { "bar" }, self.y - 12.0, median.max(1.0));
        self.body += &format!(
            r#"<rect class="{class}" x="{left:.1}" y="{top}" width="{width:.1}" height="15"/>"#
        );
        if bar.value.samples > 1 {
            let (x, y, length) = (left + low, top + 4.0, high - low);
            self.body += &format!(r#"<path d="M{x:.1} {y}v7m0 -3.5h{length:.1}m0 -3.5v7"/>"#);
        }
        self.text(left + high + 6.0, "", &bar.figure);
    }

    fn paragraph(&mut self, class: &str, text: &str) {
        self.lines(MARGIN, class, text);
    }

    fn lines(&mut self, x: f64, class: &str, text: &str) {
        for (index, line) in wrap(text, TEXT_LENGTH).iter().enumerate() {
            self.y += if index == 0 { LINE } else { LINE * 0.75 };
            self.text(x, class, line);
        }
    }

    fn text(&mut self, x: f64, class: &str, text: &str) {
        let (y, text) = (self.y, escape(text));
        self.body += &format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{y}\">{text}</text>\n");
    }
}

/// For the text of an element. XML forbids the two noncharacters.
fn escape(text: &str) -> String {
    let text = printable_name(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
