//! Classes over all of Unicode, against the engines' own tables.

use automata::{Compiler, LetterSet, Syntax};
use itertools::Itertools;

use crate::judge::Judge;

const CATEGORIES: &str =
    "L Lu Ll Lt Lm Lo M Mn Me Mc N Nd Nl No Z Zs Zl Zp C Cc Cf Co Cn P Pd Ps Pe Pc Po Pi Pf S Sm Sc Sk So";

/// Those whose letters have changed since Unicode 13, and the largest of the others.
const SCRIPTS: &str = "Adlam Arabic Armenian Avestan Bengali Bopomofo Carian Caucasian_Albanian Cherokee Common Coptic \
    Cyrillic Devanagari Duployan Elbasan Ethiopic Georgian Glagolitic Gothic Greek Gunjala_Gondi Han Hangul Hebrew \
    Hiragana Inherited Kaithi Kannada Katakana Latin Lisu Lycian Lydian Mahajani Malayalam Meroitic_Hieroglyphs \
    Mongolian Old_Hungarian Old_Permic Old_Turkic Osage Phags_Pa Runic Samaritan Sharada Shavian Sinhala Syriac Tai_Le \
    Tamil Tangut Thai Tibetan Tifinagh Unknown Yi";

fn properties(prefix: &str, names: &str) -> Vec<String> {
    names.split(' ').map(|name| format!(r"\p{{{prefix}{name}}}")).collect()
}

fn classes(row: &str) -> Vec<String> {
    row.split(' ').map(String::from).collect()
}

/// Takes classes with their flags.
fn assert_same_letters(syntax: Syntax, groups: &[(Vec<String>, &str)]) {
    let (mut judge, mut faults) = (Judge::new(syntax), Vec::new());
    let show = |one: &LetterSet, other: &LetterSet| {
        let only = one.intersection(&other.complement());
        let ranges = only.ranges().iter().take(12);
        ranges.map(|range| format!("{:X}-{:X}", u32::from(range.first()), u32::from(range.last()))).join(" ")
    };
    for (class, flags) in
        groups.iter().flat_map(|(classes, flags)| classes.iter().map(move |class| (class, flags)))
    {
        let compiler = Compiler::new().syntax(syntax).flags(flags).universe(LetterSet::all());
        match (compiler.compile(class).map(|dfa| dfa.alphabet()), judge.letters(class, flags)) {
            (Ok(ours), Ok(theirs)) if ours == theirs => {}
            (Ok(ours), Ok(theirs)) => {
                faults.push(format!(
                    "{class} /{flags}: we add [{}] and lack [{}]",
                    show(&ours, &theirs),
                    show(&theirs, &ours)
                ));
            }
            (ours, theirs) => faults.push(format!("{class} /{flags}: {:?}, {:?}", ours.err(), theirs.err())),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn pcre2_has_unicode_14() {
    const BINARY: &str = "Any L& Xan Xps Xuc Xwd AHex Alphabetic Bidi_Control CI Cased CWCF CWCM CWL CWT CWU Dash DI Dep \
        Diacritic Emoji EComp EMod EBase EPres ExtPict Extender Gr_Base Gr_Ext Gr_Link Hex IDSB IDST IDC IDS Ideo Join_C LOE \
        Lowercase Math NChar Pat_Syn Pat_WS PCM QMark Radical RI STerm SD Term UIdeo Uppercase VS White_Space XIDC XIDS";
    let posix = "alnum alpha blank cntrl digit graph lower print punct space upper word xdigit";
    let groups = [
        (properties("", CATEGORIES), ""),
        (properties("", BINARY), ""),
        (properties("", SCRIPTS), ""),
        (properties("sc=", "Common Han Inherited Latin Unknown"), ""),
        (properties("scx:", "Common Greek Latin"), ""),
        (classes(r"\d \s \w \h \v"), "u"),
        (posix.split(' ').map(|name| format!("[[:{name}:]]")).collect(), "u"),
        (classes(r"[a-z] [\x{80}-\x{24F}] [\x{370}-\x{52F}] [\x{1F00}-\x{1FDF}]"), "i"),
    ];
    assert_same_letters(Syntax::Pcre, &groups);
}

#[test]
fn python_has_unicode_14() {
    let folded = classes(r"[a-z] [\x80-\u024F] [\u0370-\u052F] [\u1F00-\u1FDF]");
    assert_same_letters(Syntax::Python, &[(classes(r"\d \s \w"), ""), (folded, "i")]);
}

#[test]
fn java_has_unicode_13() {
    const POSIX: &str = "Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit";
    const BINARY: &str = "Alphabetic Assigned Control Hex_Digit Ideographic Join_Control Letter Lowercase \
        Noncharacter_Code_Point Punctuation Titlecase Uppercase White_Space Word Alnum Lu";
    const METHODS: &str = "Alphabetic Defined Digit IdentifierIgnorable Ideographic ISOControl JavaIdentifierPart \
        JavaIdentifierStart Letter LetterOrDigit LowerCase Mirrored SpaceChar TitleCase UnicodeIdentifierPart \
        UnicodeIdentifierStart UpperCase Whitespace";
    let groups = [
        (properties("", CATEGORIES), ""),
        (properties("", "LC LD L1 all ASCII gc=Lu blk=Arabic script=Latn"), ""),
        (properties("", POSIX), ""),
        (properties("", POSIX), "U"),
        (properties("Is", BINARY), ""),
        (properties("java", METHODS), ""),
        (properties("Is", "Arabic Common Cyrillic Greek Han Inherited Latin Unknown"), ""),
        (
            properties(
                "In",
                "Basic_Latin Latin-1Supplement Greek CJKUnifiedIdeographs Emoticons PrivateUseArea",
            ),
            "",
        ),
        (properties("", "Lu Lower IsLowercase javaUpperCase IsGreek"), "i"),
        (classes(r"\d \s \w \h \v ."), "U"),
        (classes(r"[a-z] [A-Z] [ik] [\x80-\u024F] [\u0370-\u052F]"), "iu"),
    ];
    assert_same_letters(Syntax::Java, &groups);
}

/// Xerces has some letters in `\i` that are in no name at all, so that one is left out.
#[test]
fn xml_schema_has_the_names_of_its_validator() {
    assert_same_letters(
        Syntax::Xsd,
        &[(classes(r"\c \s \p{IsGreek} \p{IsLatinExtended-A} \p{IsArrows}"), "")],
    );
}
