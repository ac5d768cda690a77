//! A picture in SVG. It has no style sheet and no ids, so many can share a page, and the page's own styles win.

use automata::StateId;
use itertools::Itertools;
use quick_xml::escape::escape;
use unicode_width::UnicodeWidthStr;

use super::content::{Fill, Picture};
use super::curve::{self, Point};
use super::layout::{self, Link, Route, Size};

/// Beyond these nobody can read the picture, and the layout takes seconds.
const MOST_STATES: usize = 100;
const MOST_ARROWS: usize = 200;
const MOST_COLUMNS_SPANNED: usize = 1000;

const RADIUS: f64 = 17.0;
const ARROWHEAD: f64 = 8.0;
/// How far a loop and its label rise above the centre of their state.
const LOOP_HEIGHT: f64 = 58.0;
const LINE_HEIGHT: f64 = 16.0;
const LETTER_WIDTH: f64 = 7.9;
const MARGIN: f64 = 12.0;
const INK: &str = "#24292f";
const DASHED_INK: &str = "#b2182b";

struct Arrow {
    ends: [StateId; 2],
    label: String,
    is_common_loop: bool,
}

impl Picture<'_> {
    /// Whether [`Self::to_svg`] draws the DFA. It may have 100 states and 200 arrows, if few of those are long.
    pub fn fits_svg(&self) -> bool {
        if self.dfa.state_count() > MOST_STATES {
            return false;
        }
        let places = self.places();
        let links = self.all_arrows().map(|arrow| arrow.ends.map(|end| places[end.index()])).collect_vec();
        links.len() <= MOST_ARROWS
            && layout::columns_spanned(self.dfa.state_count(), &links) <= MOST_COLUMNS_SPANNED
    }

    /// The drawing as one `<svg>` element, or a summary if the DFA [does not fit](Self::fits_svg).
    ///
    /// For scripts and styles, a state is a `g.state` with `data-state` and perhaps `data-class`, and an arrow is a
    /// `g.arrow` or a `g.common-loop` with `data-from` and `data-to`.
    pub fn to_svg(&self) -> String {
        if self.dfa.is_empty() {
            card(&["The empty language".to_owned(), "no state and no word".to_owned()])
        } else if self.fits_svg() {
            self.drawing()
        } else {
            card(&self.summary())
        }
    }

    fn summary(&self) -> Vec<String> {
        let finals = self.dfa.states().filter(|&state| self.dfa.is_final(state)).count();
        let mut rows = vec![("states", self.dfa.state_count()), ("final states", finals)];
        rows.push(("transitions", self.dfa.transition_count()));
        if !self.classes.is_empty() {
            rows.push(("loopable states", self.classes.len()));
            rows.push(("classes", self.classes.values().unique().count()));
        }
        let rows = rows.into_iter().map(|(name, count)| format!("{name}: {count}"));
        ["A DFA too large to draw".to_owned()].into_iter().chain(rows).collect()
    }

    /// Each state's place from the left. An arrow points left only inside a loop, and there towards the start, which
    /// gives far shorter lines than a depth-first search would.
    fn places(&self) -> Vec<usize> {
        let ancestors = |&state: &StateId| self.dfa.paths_to([state]).reached().len();
        let mut places = vec![0; self.dfa.state_count()];
        for (place, state) in self.dfa.states().sorted_by_cached_key(ancestors).enumerate() {
            places[state.index()] = place;
        }
        places
    }

    fn all_arrows(&self) -> impl Iterator<Item = Arrow> {
        let transitions = self.dfa.states().flat_map(|from| {
            self.arrows(from).map(move |(to, label)| Arrow { ends: [from, to], label, is_common_loop: false })
        });
        let common_loops = (self.common_loops.iter()).map(|(ends, label)| Arrow {
            ends: *ends,
            label: label.clone(),
            is_common_loop: true,
        });
        transitions.chain(common_loops)
    }

    fn drawing(&self) -> String {
        let (loops, arrows): (Vec<Arrow>, Vec<Arrow>) =
            self.all_arrows().partition(|arrow| arrow.ends[0] == arrow.ends[1]);

        let places = self.places();
        let place = |state: StateId| places[state.index()];
        let mut boxes = vec![Size { width: 2.0 * RADIUS, height: 2.0 * RADIUS }; self.dfa.state_count()];
        for Arrow { ends: [state, _], label, .. } in &loops {
            boxes[place(*state)] =
                Size { width: width_of(label).max(2.0 * RADIUS), height: 2.0 * LOOP_HEIGHT };
        }
        // A line runs through the middle of its label's room, and the text stands above it.
        let link = |arrow: &Arrow| Link {
            ends: arrow.ends.map(place),
            label: Size { width: width_of(&arrow.label), height: 1.5 * LINE_HEIGHT },
        };
        let layout = layout::arrange(&boxes, &arrows.iter().map(link).collect_vec());
        let centre = |state: StateId| layout.centres[place(state)];

        let start = centre(StateId::START);
        let mut corners = vec![start.moved(-RADIUS - 24.0, 0.0)];
        let mut body = vec![format!(
            r#"<g class="start">{}</g>"#,
            line_and_head(&format!("M{}H{:.1}", corners[0], start.x - RADIUS - ARROWHEAD), corners[0], start)
        )];
        for (arrow, route) in arrows.iter().zip(&layout.routes) {
            body.push(draw_arrow(arrow, arrow.ends.map(centre), route));
            corners.extend(route.points.iter().chain([&route.label.moved(0.0, -LINE_HEIGHT)]));
        }
        body.extend(loops.iter().map(|arrow| draw_loop(arrow, centre(arrow.ends[0]))));
        for state in self.dfa.states() {
            let Size { width, height } = boxes[place(state)];
            body.push(self.draw_state(state, centre(state)));
            let [left, right] = [-width / 2.0, width / 2.0];
            corners.extend([centre(state).moved(left, -height / 2.0), centre(state).moved(right, RADIUS)]);
        }
        document(&format!("A DFA; states: {}", self.dfa.state_count()), &corners, &body)
    }

    fn draw_state(&self, state: StateId, centre: Point) -> String {
        let (data, fill, width, title) = match self.classes.get(&state) {
            Some(&class) => {
                let fill = match Fill::of(class) {
                    Fill::Named(fill) => fill.to_owned(),
                    Fill::Hue(hue) => format!("hsl({:.0}, 75%, 78%)", 360.0 * hue),
                };
                (
                    format!(r#" data-class="{class}""#),
                    fill,
                    2.0,
                    format!("<title>loopable, class {class}</title>"),
                )
            }
            None => (String::new(), "#fff".to_owned(), 1.2, String::new()),
        };
        let circle = |radius: f64, fill: &str, width: f64| {
            let Point { x, y } = centre;
            format!(
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{fill}" stroke="{INK}" stroke-width="{width}"/>"#
            )
        };
        let inner = if self.dfa.is_final(state) { circle(RADIUS - 4.0, "none", 1.2) } else { String::new() };
        let (outer, number) =
            (circle(RADIUS, &fill, width), text(centre.moved(0.0, 4.5), &state.to_string()));
        format!(r#"<g class="state" data-state="{state}"{data}>{title}{outer}{inner}{number}</g>"#)
    }
}

fn draw_arrow(arrow: &Arrow, [from, to]: [Point; 2], route: &Route) -> String {
    // The line runs level under a long label.
    let level = (width_of(&arrow.label) / 2.0).copysign(to.x - from.x);
    let is_long = arrow.label.width() > 1;
    let mut points: Vec<Point> = Vec::new();
    for &point in &route.points {
        if is_long && (point.x - route.label.x).abs() < 0.5 {
            points.extend([point.moved(-level, 0.0), point.moved(level, 0.0)]);
        } else {
            points.push(point);
        }
    }
    let (first, last) = (points[0], points[points.len() - 1]);
    points.insert(0, from.towards(first, RADIUS));
    points.push(to.towards(last, if arrow.is_common_loop { RADIUS } else { RADIUS + ARROWHEAD }));
    let path = curve::through(&points);
    let line = if arrow.is_common_loop {
        format!(r#"<path class="line" d="{path}" fill="none" stroke="{DASHED_INK}" stroke-dasharray="5 4"/>"#)
    } else {
        line_and_head(&path, last, to)
    };
    group(arrow, &line, route.label.moved(0.0, -5.0))
}

fn draw_loop(arrow: &Arrow, centre: Point) -> String {
    let [left, right] = [-22.0, 22.0].map(|side| centre.moved(side, -46.0));
    let [from, to] = [centre.towards(left, RADIUS), centre.towards(right, RADIUS + ARROWHEAD)];
    let line = line_and_head(&format!("M{from}C{left} {right} {to}"), right, centre);
    group(arrow, &line, centre.moved(0.0, LINE_HEIGHT - 3.0 - LOOP_HEIGHT))
}

/// A path, and the head with which it meets the state at `centre`, coming from `origin`.
fn line_and_head(path: &str, origin: Point, centre: Point) -> String {
    let head = curve::arrowhead(centre.towards(origin, RADIUS + ARROWHEAD), centre.towards(origin, RADIUS));
    format!(r#"<path class="line" d="{path}" fill="none" stroke="{INK}"/><path class="head" d="{head}"/>"#)
}

fn group(Arrow { ends: [from, to], label, is_common_loop }: &Arrow, line: &str, place: Point) -> String {
    let (class, ink) = if *is_common_loop { ("common-loop", DASHED_INK) } else { ("arrow", INK) };
    format!(
        r#"<g class="{class}" data-from="{from}" data-to="{to}" fill="{ink}">{line}{}</g>"#,
        text(place, label)
    )
}

fn text(Point { x, y }: Point, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}">{}</text>"#, escape(content))
}

fn width_of(text: &str) -> f64 {
    text.width() as f64 * LETTER_WIDTH
}

/// A picture of nothing but lines of text.
fn card(lines: &[String]) -> String {
    let place = |row: usize| Point { x: 0.0, y: 1.3 * LINE_HEIGHT * row as f64 };
    let corners = lines.iter().enumerate().flat_map(|(row, line)| {
        [place(row).moved(-width_of(line) / 2.0, -LINE_HEIGHT), place(row).moved(width_of(line) / 2.0, 4.0)]
    });
    let body = lines.iter().enumerate().map(|(row, line)| text(place(row), line));
    document(&lines.join("; "), &corners.collect_vec(), &body.collect_vec())
}

/// The whole element, just large enough for `corners`.
fn document(description: &str, corners: &[Point], body: &[String]) -> String {
    let extent = |coordinate: fn(&Point) -> f64| {
        let (least, most) =
            corners.iter().map(coordinate).minmax().into_option().expect("something is shown");
        ((least - MARGIN).floor(), (most - least + 2.0 * MARGIN).ceil())
    };
    let ((x, width), (y, height)) = (extent(|point| point.x), extent(|point| point.y));
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" role="img" aria-label="{description}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13" text-anchor="middle" fill="{INK}" stroke-width="1.2">
<rect class="paper" x="{x}" y="{y}" width="{width}" height="{height}" rx="6" fill="#fff"/>
{}
</svg>
"##,
        body.join("\n")
    )
}
