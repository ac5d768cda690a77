//! Pictures in SVG, read back with an XML parser.

use std::collections::{BTreeMap, BTreeSet};

use formats::Picture;
use formats::automata::{Budget, Dfa, DfaBuilder};
use formats::partition::Partition;
use itertools::Itertools;
use quick_xml::events::Event;

#[derive(Default)]
struct Element {
    name: String,
    attributes: BTreeMap<String, String>,
    text: String,
}

fn svg(dfa: &Dfa) -> String {
    Picture::of_partition(&Partition::new(dfa, &Budget::default()).unwrap()).to_svg()
}

fn elements(svg: &str) -> Vec<Element> {
    let (mut reader, mut elements) = (quick_xml::Reader::from_str(svg), Vec::<Element>::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                let attributes = tag.attributes().map(Result::unwrap);
                let attributes = attributes.map(|pair| (pair.key.into_inner().into(), pair.value.into()));
                let name = tag.name().into_inner().to_owned();
                elements.push(Element { name, attributes: attributes.collect(), ..Element::default() });
            }
            Event::Text(piece) => elements.last_mut().unwrap().text += piece.trim_matches('\n'),
            Event::GeneralRef(name) => {
                elements.last_mut().unwrap().text += quick_xml::escape::resolve_xml_entity(&name).unwrap()
            }
            Event::Eof => return elements,
            _ => {}
        }
    }
}

fn texts(svg: &str) -> Vec<String> {
    elements(svg).into_iter().filter(|element| element.name == "text").map(|element| element.text).collect()
}

fn random_dfa(rng: &mut fastrand::Rng) -> Dfa {
    let mut builder = DfaBuilder::new();
    let states = (0..rng.usize(1..12)).map(|state| builder.add_state(state == 0 || rng.bool())).collect_vec();
    for (&from, letter) in states.iter().cartesian_product(['a', 'b', 'x']) {
        if rng.usize(..3) > 0 {
            builder.add_transition(from, letter, states[rng.usize(..states.len())]);
        }
    }
    builder.build().unwrap()
}

#[test]
fn every_state_and_arrow_is_drawn_apart_and_inside_the_frame() {
    for seed in 0..60 {
        let dfa = random_dfa(&mut fastrand::Rng::with_seed(seed));
        let picture = svg(&dfa);
        assert!(!picture.contains("NaN") && !picture.contains("inf"), "{picture}");
        assert_eq!(picture, svg(&dfa));
        let elements = elements(&picture);
        let all = |key: &'static str, value: &'static str| {
            elements.iter().filter(move |element| element.attributes.get(key).is_some_and(|own| own == value))
        };
        let number = |element: &Element, key: &str| element.attributes[key].parse::<f64>().unwrap();

        let arrows = all("class", "arrow")
            .map(|arrow| ["data-from", "data-to"].map(|end| number(arrow, end) as usize));
        let expected: BTreeSet<[usize; 2]> =
            dfa.edges().map(|(from, step)| [from.index(), step.target.index()]).collect();
        assert!(arrows.sorted().eq(expected), "{picture}");

        let centres = all("r", "17").map(|circle| (number(circle, "cx"), number(circle, "cy"))).collect_vec();
        assert_eq!(centres.len(), dfa.state_count());
        let frame = all("class", "paper").exactly_one().ok().unwrap();
        let [left, top, width, height] = ["x", "y", "width", "height"].map(|key| number(frame, key));
        for (index, (x, y)) in centres.iter().enumerate() {
            assert!((17.0..width - 17.0).contains(&(x - left)) && (17.0..height - 17.0).contains(&(y - top)));
            assert!(
                centres[..index].iter().all(|other| (x - other.0).hypot(y - other.1) > 40.0),
                "{picture}"
            );
        }
    }
}

#[test]
fn classes_and_common_loops_show() {
    let elements = elements(&svg(&Dfa::from_pattern("xa*|ya*z|b+").unwrap()));
    let classes = elements.iter().filter_map(|element| element.attributes.get("data-class")).counts();
    assert_eq!(classes.into_values().sorted().collect_vec(), [1, 2]);
    assert_eq!(elements.iter().filter(|element| element.text == "common loop a").count(), 1);
}

#[test]
fn letters_are_only_ever_text() {
    let picture = svg(&Dfa::from_pattern(r#"x(<script>"'&\x00)*|y(<script>"'&\x00)*z\x{FFFF}"#).unwrap());
    let names: BTreeSet<String> = elements(&picture).into_iter().map(|element| element.name).collect();
    assert!(names.iter().eq(["circle", "g", "path", "rect", "svg", "text", "title"]), "{names:?}");
    for label in ["<", "\"", "'", "&", r"\0", r"\u{ffff}", r#"common loop <script>"'&\0"#] {
        assert!(texts(&picture).contains(&label.to_owned()), "{label} in {picture}");
    }
}

#[test]
fn a_large_or_empty_dfa_is_summed_up() {
    let expected = ["A DFA too large to draw", "states: 5000", "final states: 1", "transitions: 4999"];
    assert_eq!(texts(&svg(&Dfa::from_pattern("a{4999}").unwrap())), expected);
    assert_eq!(texts(&svg(&Dfa::empty()))[0], "The empty language");
    assert_eq!(texts(&svg(&Dfa::from_pattern("a{99}").unwrap())).len(), 199);
    // Each of its states has an arrow all the way back.
    assert_eq!(texts(&svg(&Dfa::from_pattern("(a{0,98}b)*").unwrap()))[0], expected[0]);
}

#[test]
fn an_arrow_outside_loops_points_right() {
    let dfa = Dfa::from_pattern("abc|d|[x-z]{0,3}!").unwrap();
    let circles = elements(&svg(&dfa))
        .into_iter()
        .filter(|element| element.attributes.get("r").is_some_and(|r| r == "17"));
    let xs = circles.map(|circle| circle.attributes["cx"].parse::<f64>().unwrap()).collect_vec();
    assert!(dfa.edges().all(|(from, step)| xs[from.index()] < xs[step.target.index()]), "{xs:?}");
}
