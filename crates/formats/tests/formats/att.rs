//! The dialects of AT&T text. `tools.rs` checks the same rules against the tools themselves.

use formats::Dialect::{Foma, Hfst, Lttoolbox, OpenFst};
use formats::automata::{Budget, Compiler, Dfa, LetterSet};
use formats::{Columns, Content, Dialect, ErrorKind, Format, Reader, Setting, Symbols, write_att_for};
use rstest::rstest;

fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern).unwrap()
}

fn att() -> Reader {
    Reader::new().format(Format::Att)
}

/// Text from a short form: `;` ends a line, `,` is a tab, and an arc's `=a` is `a` on both sides.
fn text(short: &str) -> Vec<u8> {
    let field =
        |field: &str| field.strip_prefix('=').map_or(field.to_owned(), |label| format!("{label}\t{label}"));
    let line = |line: &str| line.split(',').map(field).collect::<Vec<String>>().join("\t") + "\n";
    short.split(';').map(line).collect::<String>().into()
}

/// One path that spells these labels.
fn path(labels: &str) -> Vec<u8> {
    let arcs = labels.split(' ').enumerate().map(|(state, label)| format!("{state},{},={label};", state + 1));
    text(&format!("{}{}", arcs.collect::<String>(), labels.split(' ').count()))
}

#[rstest]
#[case::start("1,2,=b;0,1,=a;2", ["b", "ab", "ab", "ab"])]
#[case::start_of_several("1,2,=b;0,1,=a;2;--;0,1,=c;1", ["b|c", "ab|c", "ab|c", "b|c"])]
#[case::greek_epsilon("0,1,=a;1,2,=ε;2", ["aε", "aε", "aε", "a"])]
#[case::openfst_epsilon("0,1,=<eps>;1", ["", "<eps>", "<eps>", "<eps>"])]
#[case::named_space("0,1,=@_SPACE_@;1", [" ", "@_SPACE_@", " ", " "])]
#[case::infinity("0,1,=a;0,1,=b,Infinity;1", ["a", "a|b", "a", "a|b"])]
#[case::final_taken_back("0,1,=a;0;1;1,Infinity", ["", "a?", "", "a?"])]
#[case::final_given_back("0,1,=a;1,Infinity;1", ["a", "a", "a", "a"])]
#[case::flag("0,1,=@R.F@;1", [r"@R\.F@", "[a&&b]", "[a&&b]", r"@R\.F@"])]
#[case::disallow_after_negative("0,1,=@N.F.x@;1,2,=@D.F.y@;2", [r"@N\.F\.x@@D\.F\.y@", "[a&&b]", "", r"@N\.F\.x@@D\.F\.y@"])]
fn a_named_dialect_has_its_own_rules(#[case] short: &str, #[case] patterns: [&str; 4]) {
    for (dialect, pattern) in [OpenFst, Foma, Hfst, Lttoolbox].into_iter().zip(patterns) {
        let loaded = att().dialect(dialect).read(&text(short)).unwrap();
        assert_eq!((loaded.dfa, loaded.warnings), (dfa(pattern), vec![]), "{dialect}");
    }
}

#[rstest]
#[case::greek_word("0,1,=ν;1,2,=ε;2,3,=ρ;3,4,=ό;4", "νερό")]
#[case::greek_from_lt_print("0,1,=ν,0.000000,;1,2,=ε,0.000000,;2,0.000000", "ν")]
#[case::another_epsilon("0,1,=@0@;1,2,=ε;2", "ε")]
#[case::another_epsilon_in_openfst("0,1,<eps>;1,2,ε;2", "ε")]
#[case::lt_print_for_hfst("0,1,=@_SPACE_@,0.000000,;1,2,=ε,0.000000,;2,0.000000", " ε")]
#[case::flags_start_at_zero("1,2,=b;0,1,=@P.F.x@;0,1,=a;2", "a?b")]
#[case::acceptors_start_at_the_first_line("1,2,b;0,1,a;2", "b")]
#[case::no_state_zero("5,6,=b;6", "b")]
#[case::both_starts_agree("1,0,=a;0,1,=a;0;1", "a*")]
#[case::epsilon_on_no_path("0,1,=a;2,1,=ε;1", "a")]
#[case::digits_from_hfst("0,1,=1,0.000000;1,0.000000", "1")]
#[case::weighted_flags_are_hfsts("0,1,=@N.F.x@,0;1,2,=@D.F.y@,0;2", "")]
fn the_file_shows_its_dialect(#[case] short: &str, #[case] pattern: &str) {
    let loaded = att().read(&text(short)).unwrap();
    assert_eq!((loaded.dfa, loaded.warnings), (dfa(pattern), vec![]));
}

#[rstest]
#[case::start("1,2,=b;0,1,=a;2", "b", 1, Setting::Dialect)]
#[case::start_beside_hfsts_epsilon("1,2,=b;0,1,=@0@;0,1,=a;2", "b", 1, Setting::Dialect)]
#[case::epsilon("0,1,=a;1,2,=ε;2", "a", 2, Setting::Dialect)]
#[case::textbook_greek("0,1,α;1,2,ε;2", "α", 2, Setting::Dialect)]
#[case::disallow("0,1,=@N.F.x@;1,2,=@D.F.y@;2", "[a&&b]", 2, Setting::Dialect)]
#[case::numbers("0,1,=1;1,2,=0;2", "10", 1, Setting::Symbols)]
#[case::signed_weight("0,1,a,+3;1", "a", 1, Setting::Columns)]
#[case::weight_among_labels("0,1,=b;1,2,a,-1;2", "ba", 2, Setting::Columns)]
fn a_doubt_that_changes_the_words_is_told(
    #[case] short: &str,
    #[case] pattern: &str,
    #[case] line: usize,
    #[case] setting: Setting,
) {
    let loaded = att().read(&text(short)).unwrap();
    assert_eq!(loaded.dfa, dfa(pattern));
    let [warning] = &loaded.warnings[..] else { panic!("{:?}", loaded.warnings) };
    assert!(warning.line == line && warning.settled_by.contains(&setting), "{warning:?}");
}

#[rstest]
fn a_tag_is_no_weight(
    #[values("+Inf", "+3", "Inf")] tag: &str,
    #[values("0,1,=a;1,2,b", "0,2,@0@")] arcs: &str,
) {
    let text = text(&format!("{arcs},{tag};2"));
    assert!(matches!(att().read(&text).unwrap_err().kind, ErrorKind::Transducer(_, output) if output == tag));
    assert!(att().columns(Columns::Output).read(&text).unwrap().dfa.shortest_word().unwrap().ends_with(tag));
}

#[test]
fn a_table_says_whether_epsilon_is_a_letter() {
    for (table, pattern) in [("ε 0\na 1", "a"), ("<eps> 0\na 1\nε 2", "aε")] {
        let reader = att().symbols(Symbols::read(table.as_bytes(), None).unwrap());
        let numbered = if pattern == "a" { "1 0" } else { "1 2" };
        for labels in ["a ε", numbered] {
            let loaded = reader.read(&path(labels)).unwrap();
            assert_eq!((loaded.dfa, loaded.warnings), (dfa(pattern), vec![]));
        }
    }
}

#[test]
fn openfsts_bare_numbers_are_code_points() {
    let loaded = att().dialect(OpenFst).read(&path("104 0 233")).unwrap();
    assert_eq!((loaded.dfa, loaded.warnings[0].settled_by), (dfa("hé"), &[Setting::Symbols][..]));
    assert_eq!(att().dialect(OpenFst).read(&path("97 55296")).unwrap_err().line, Some(2));
}

#[test]
fn foma_keeps_spaces_and_needs_two_labels() {
    assert_eq!(att().dialect(Foma).read(&text("0,1,= a ;1")).unwrap().dfa, dfa(" a "));
    assert_eq!(att().dialect(Foma).read(&text("0,1,=a;1,2,b;2")).unwrap_err().line, Some(2));
}

#[rstest]
#[case("10 20 30\n40 50 60\n70\n", "10 20 30|40 50 60|70")]
#[case("1 2 3\n2\n", "3")]
fn lines_of_numbers_may_be_a_list(#[case] text: &str, #[case] pattern: &str) {
    let loaded = Reader::new().extension("txt").read(text.as_bytes()).unwrap();
    assert_eq!(loaded.dfa, dfa(pattern));
    assert!(matches!(&loaded.warnings[..], [only] if only.settled_by.contains(&Setting::Format)));
}

#[test]
fn wildcards_range_as_open_classes_do() {
    let text = text("0,0,=@_IDENTITY_SYMBOL_@;0,1,=é;0,1,=a;1,0,=@_UNKNOWN_SYMBOL_@;0");
    let compilers = [
        Compiler::new(),
        Compiler::new().universe(LetterSet::all()),
        Compiler::new().alphabet("aéßx").unwrap(),
    ];
    for compiler in compilers {
        let expected = compiler.compile("(?:[éa]?[^éa])*").unwrap();
        let content = att().compiler(compiler).content(&text).unwrap().0;
        assert_eq!(content, Content::Automaton { dfa: expected, named: "aé".chars().collect() });
    }
}

#[test]
fn a_wildcard_leaves_out_the_letters_of_both_sides_of_its_own_machine() {
    let text = text("0,1,=@_IDENTITY_SYMBOL_@;0,2,a,b;0,2,=cd;1;--;0,1,=x;1,2,=y;2");
    assert_eq!(att().columns(Columns::Input).read(&text).unwrap().dfa, dfa("[^ab]|xy"));
}

#[rstest]
#[case("@P.F.x@ a @R.F.x@", true)]
#[case("@P.F.x@ a @R.F.y@", false)]
#[case("@P.F.x@ a @P.F.y@ @R.F.y@", true)]
#[case("@P.G.x@ a @R.F@", false)]
#[case("@N.F.x@ a @R.F@", true)]
#[case("@N.F.x@ a @R.F.x@", false)]
#[case("@N.F.x@ a @U.F.x@", false)]
#[case("@N.F.x@ a @U.F.y@ @R.F.y@", true)]
#[case("@U.F.x@ a @U.F.y@", false)]
#[case("@P.F.x@ a @D.F@", false)]
#[case("@P.F.x@ a @D.F.y@", true)]
#[case("@P.F.x@ a @C.F@ @D.F@", true)]
#[case("@P.F.x@ @P.G.x@ a @E.F.G@", true)]
#[case("@P.G.x@ a @E.F.G@", false)]
fn flags_are_obeyed(#[case] labels: &str, #[case] passes: bool) {
    assert_eq!(att().read(&path(labels)).unwrap().dfa, if passes { dfa("a") } else { Dfa::empty() });
}

#[test]
fn flags_are_those_of_the_side_taken() {
    let text = text("0,1,a,@R.F@;0,1,=b;1");
    assert_eq!(att().columns(Columns::Input).read(&text).unwrap().dfa, dfa("a|b"));
    assert_eq!(att().columns(Columns::Output).read(&text).unwrap().dfa, dfa("b"));
}

#[test]
fn only_the_features_that_are_still_to_be_tested_cost_states() {
    let set =
        |state: usize, feature: usize| format!("{state},{0},=@P.F{feature}.x@;{state},{0},=a;", state + 1);
    let test =
        |state: usize, feature: usize| format!("{state},{0},=@R.F{feature}@;{state},{0},=b;", state + 1);
    let in_turn: String = (0..60).map(|step| set(2 * step, step) + &test(2 * step + 1, step)).collect();
    let at_once: String = (0..60).map(|step| set(step, step) + &test(60 + step, step)).collect();
    let reader = att().budget(Budget::default().with_max_memory(4 << 20));
    assert_eq!(reader.read(&text(&format!("{in_turn}120"))).unwrap().dfa, dfa("(a?b){0,60}"));
    assert!(matches!(reader.read(&text(&format!("{at_once}120"))).unwrap_err().kind, ErrorKind::Budget(_)));
}

#[rstest]
#[case(OpenFst, "0,1,=@_SPACE_@;1", None)]
#[case(Foma, "0,1,= ;1", Some('\t'))]
#[case(Hfst, "0,1,=@_SPACE_@,0.000000;1,0.000000", Some('\n'))]
#[case(Lttoolbox, "0,1,= ,0.000000,;1,0.000000", Some('ε'))]
fn an_export_is_in_its_tools_spelling(
    #[case] dialect: Dialect,
    #[case] short: &str,
    #[case] refused: Option<char>,
) {
    let mut out = Vec::new();
    write_att_for(&dfa(" "), dialect, &mut out).unwrap();
    assert_eq!(out, text(short));
    out.clear();
    let outcome = write_att_for(&dfa(&format!("a{}", refused.unwrap_or('\n'))), dialect, &mut out);
    assert_eq!((outcome.is_err(), out.is_empty()), (refused.is_some(), refused.is_some()));
}
