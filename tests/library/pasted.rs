//! Text as editors save it, and as slides and PDFs give it back, means what clean text does.

use serde_json::Value;
use soft_automata::{Verdict, diagnose};

use crate::command_line::sca;
use crate::support::{errors, plain, text_at, verdict};

const MODEL: &str = "\
# Café – “the” model
actions { fly, réfléchir, drift }
component Café {
  threshold 4 - 1
  initial first
  first -> first: fly @ 3
  first -> first: réfléchir @ 1
}
check stiff: Café |= G (fly -> F réfléchir)
";

fn counterexample(bytes: &[u8]) -> Value {
    let ran = sca(&["check", "-", "--json"], bytes);
    assert_eq!(ran.status, 1, "{}", ran.errors);
    ran.out.parse().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    let marked = format!("\u{FEFF}{MODEL}");
    let windows_1252 = MODEL.chars().map(|character| match character {
        '–' => 0x96,
        '“' => 0x93,
        '”' => 0x94,
        latin => u8::try_from(latin).unwrap(),
    });
    let clean = counterexample(MODEL.as_bytes());
    assert_eq!(clean[0]["counterexample"]["word"], "(fly)^w");
    for (how, bytes) in [
        ("byte-order mark", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(MODEL, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(MODEL, u16::to_be_bytes)),
        ("Windows-1252", windows_1252.collect()),
        ("CRLF", MODEL.replace('\n', "\r\n").into_bytes()),
        ("CR", MODEL.replace('\n', "\r").into_bytes()),
        ("tabs", MODEL.replace(' ', "\t").into_bytes()),
        ("no final newline", MODEL.trim_end().into()),
    ] {
        assert_eq!(counterexample(&bytes), clean, "{how}");
    }
}

#[test]
fn pasted_text_reads_like_typed_text() {
    let clean = counterexample(MODEL.as_bytes());
    for (typed, pasted) in [
        (" ", "\u{A0}"),
        (" ", "\u{202F}"),
        (" ", "\u{200B} "),
        ("first", "fi\u{200B}r\u{AD}st"),
        ("-", "−"),
        ("-", "–"),
        ("fl", "ﬂ"),
        ("fi", "ﬁ"),
        ("ff", "ﬀ"),
        ("é", "e\u{301}"),
        ("F réfléchir", "F re\u{301}ﬂéchir"),
        ("\n", "\u{2028}"),
    ] {
        let source = MODEL.replace(typed, pasted);
        assert_eq!(counterexample(source.as_bytes()), clean, "{pasted:?}");
    }
}

#[test]
fn names_in_any_script_match_in_either_normal_form() {
    let (composed, decomposed) = ("가", "\u{1100}\u{1161}");
    let source = format!(
        "actions {{ {composed}, идти, 移动 }} component й {{ initial α; loop {decomposed} }}
         check ω: и\u{306} |= G {composed}"
    );
    assert_eq!(verdict(&source), Verdict::Holds);
    assert!(
        diagnose(&source, "и\u{306}", decomposed, &plain())
            .unwrap()
            .admitted
    );
}

#[test]
fn positions_stay_right_after_emoji_and_cleaned_characters() {
    let source =
        "# 🚁👩‍🚀\r\nactions { ﬂy, 𝑥 }\rcomponent A { initial\u{200B} 𝑥; loop ﬂy; loop ﬂop }";
    let [error] = &errors(source)[..] else {
        panic!("{:#?}", errors(source));
    };
    assert_eq!(text_at(source, error.from, error.to), "ﬂop");
    assert_eq!((error.line, error.column), (3, 42));
}

#[test]
fn a_binary_file_gets_one_refusal() {
    for bytes in [
        &b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..],
        b"PK\x03\x04\x14\0\x06\0",
        b"%PDF-1.7\n1 0 obj",
    ] {
        let ran = sca(&["check", "-"], bytes);
        assert_eq!(
            (ran.status, ran.errors.trim().lines().count()),
            (2, 1),
            "{}",
            ran.errors
        );
        assert!(ran.errors.contains("binary file"));
    }
}
