//! Points, and smooth lines through them as SVG path data.

use std::fmt;

use itertools::Itertools;

#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) fn moved(self, right: f64, down: f64) -> Self {
        Self { x: self.x + right, y: self.y + down }
    }

    /// The point at `distance` on the way to `goal`.
    pub(super) fn towards(self, goal: Self, distance: f64) -> Self {
        let share = distance / (goal.x - self.x).hypot(goal.y - self.y);
        self.moved((goal.x - self.x) * share, (goal.y - self.y) * share)
    }

    fn slope_to(self, other: Self) -> f64 {
        (other.y - self.y) / (other.x - self.x)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} {:.1}", self.x, self.y)
    }
}

/// A line through points that all go left or all go right. It never overshoots one, so it stays in its lane.
pub(super) fn through(points: &[Point]) -> String {
    let chords = points.iter().tuple_windows().map(|(from, &to)| from.slope_to(to)).collect_vec();
    let inner = chords.iter().tuple_windows().map(|(before, after)| {
        if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
    });
    let slopes = chords.first().copied().into_iter().chain(inner).chain(chords.last().copied());
    let pieces = points.iter().zip(slopes).tuple_windows().map(|((from, leaving), (to, arriving))| {
        let reach = (to.x - from.x) / 3.0;
        format!("C{} {} {to}", from.moved(reach, reach * leaving), to.moved(-reach, -reach * arriving))
    });
    format!("M{}{}", points[0], pieces.format(""))
}

/// A triangle whose base is centred on `base`.
pub(super) fn arrowhead(base: Point, tip: Point) -> String {
    let (right, down) = ((tip.y - base.y) * 0.45, (base.x - tip.x) * 0.45);
    format!("M{tip}L{}L{}Z", base.moved(right, down), base.moved(-right, -down))
}
