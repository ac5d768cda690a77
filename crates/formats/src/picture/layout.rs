//! Where boxes and the lines between them go, from left to right. This is all that knows the layout crate.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::curve::Point;

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) width: f64,
    pub(super) height: f64,
}

/// A line between two different boxes, with the room for its label.
pub(super) struct Link {
    pub(super) ends: [usize; 2],
    pub(super) label: Size,
}

pub(super) struct Route {
    /// The points between the two boxes, in the link's direction. The label's is among them.
    pub(super) points: Vec<Point>,
    pub(super) label: Point,
}

pub(super) struct Layout {
    pub(super) centres: Vec<Point>,
    pub(super) routes: Vec<Route>,
}

/// At most how many columns the lines between these boxes span in all. The time to arrange them follows it.
pub(super) fn columns_spanned(box_count: usize, links: &[[usize; 2]]) -> usize {
    let mut pairs: Vec<(usize, usize)> =
        links.iter().map(|&[one, other]| (one.min(other), one.max(other))).collect();
    pairs.sort_unstable();
    let mut columns = vec![0; box_count];
    for &(left, right) in pairs.iter().filter(|(left, right)| left < right) {
        columns[right] = columns[right].max(columns[left] + 1);
    }
    pairs.iter().map(|&(left, right)| columns[right] - columns[left]).sum()
}

/// Of two linked boxes, the earlier is further left.
pub(super) fn arrange(boxes: &[Size], links: &[Link]) -> Layout {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (index, &Size { width, height }) in boxes.iter().enumerate() {
        graph.set_node(index.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    let names = |index: usize| {
        let [from, to] = links[index].ends;
        [from.min(to), from.max(to), index].map(|number| number.to_string())
    };
    for (index, link) in links.iter().enumerate() {
        let ([left, right, name], Size { width, height }) = (names(index), link.label);
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(&left, &right, Some(label), Some(&name));
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 16.0,
        edgesep: 8.0,
        ranksep: 36.0,
        ..Default::default()
    };
    dagre::layout(&mut graph, Some(options));

    let placed = |x: Option<f64>, y: Option<f64>| {
        x.zip(y).map(|(x, y)| Point { x, y }).expect("the layout places every box and label")
    };
    let centre = |index: usize| {
        let node = graph.node(&index.to_string()).expect("the box was added");
        placed(node.x, node.y)
    };
    let route = |index: usize| {
        let [left, right, name] = names(index);
        let edge = graph.edge(&left, &right, Some(&name)).expect("the link was added");
        let inner = &edge.points[1..edge.points.len() - 1];
        let mut points: Vec<Point> = inner.iter().map(|point| Point { x: point.x, y: point.y }).collect();
        if !links[index].ends.is_sorted() {
            points.reverse();
        }
        Route { points, label: placed(edge.x, edge.y) }
    };
    Layout { centres: (0..boxes.len()).map(centre).collect(), routes: (0..links.len()).map(route).collect() }
}
