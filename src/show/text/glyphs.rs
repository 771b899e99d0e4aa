//! Making any text safe to put on a terminal, in Unicode or in ASCII.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Unicode,
    Ascii,
}

/// The text with its control characters shown as symbols, and without the characters whose width
/// terminals disagree on: joiners, variation selectors and skin tones.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return Cow::Borrowed(text);
    }
    let shown = text.nfc().filter_map(|c| match c {
        '\n' => Some('↵'),
        '\t' => Some('⇥'),
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32),
        '\x7f' => Some('␡'),
        '\u{80}'..='\u{9f}' | '\u{61c}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            Some('\u{fffd}')
        }
        '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{2060}'
        | '\u{20e3}'
        | '\u{fe00}'..='\u{fe0f}'
        | '\u{feff}' => None,
        '\u{1f3fb}'..='\u{1f3ff}' | '\u{e0000}'..='\u{e01ef}' => None,
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    });
    Cow::Owned(shown.collect())
}

impl Charset {
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if self == Charset::Unicode || text.is_ascii() {
            return Cow::Borrowed(text);
        }
        let mut spelt = String::new();
        let mut letters = text.chars().peekable();
        let mut was_raised = false;
        while let Some(c) = letters.next() {
            spelt.extend((is_superscript(c) && !was_raised).then_some('^'));
            was_raised = is_superscript(c);
            match ascii_for(c) {
                Some(_) if c == 'μ' && letters.peek().is_some_and(|next| next.is_alphabetic()) => {
                    spelt.push_str("mu ")
                }
                Some(ascii) => spelt.push_str(ascii),
                None => spelt.extend(
                    [c].into_iter()
                        .nfkd()
                        .filter(|&c| !is_combining_mark(c))
                        .map(|c| if c.is_ascii() { c } else { '?' }),
                ),
            }
        }
        Cow::Owned(spelt)
    }
}

pub(in crate::show) fn superscript(number: u64) -> String {
    digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹")
}

pub(in crate::show) fn subscript(number: u64) -> String {
    digits(number, "₀₁₂₃₄₅₆₇₈₉")
}

fn digits(number: u64, glyphs: &str) -> String {
    number.to_string().bytes().filter_map(|digit| glyphs.chars().nth(usize::from(digit - b'0'))).collect()
}

pub(in crate::show) fn is_superscript(c: char) -> bool {
    matches!(c, '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | 'ᵏ')
}

fn ascii_for(c: char) -> Option<&'static str> {
    Some(match c {
        '─' | '−' | '–' | '·' | '▂' => "-",
        '━' | '▃' | '▄' => "=",
        '│' | '┃' => "|",
        '╭' | '╮' | '╰' | '╯' | '┏' | '┓' | '┗' | '┛' | '▸' | '▅' => "+",
        '┌' | '┐' | '└' | '┘' | '├' | '┤' | '┬' | '┴' | '┣' | '┫' | '┳' | '┻' | '┼' | '╋' => {
            "+"
        }
        '╔' | '╗' | '╚' | '╝' | '═' | '║' => "#",
        '╌' => ".",
        '╎' => ":",
        '►' => ">",
        '▾' | '▼' | '↓' => "v",
        '↑' | '▲' => "^",
        '□' | '▁' => "_",
        '▆' | '▇' | '█' => "#",
        '‹' | '⟨' | '◀' => "<",
        '›' | '⟩' | '▶' | '↪' | '»' => ">",
        '●' | '×' => "*",
        '•' => "@",
        '○' => "o",
        '◆' => "m",
        '…' => "~",
        '⋮' => ":",
        '✓' => "+",
        '✗' => "x",
        '“' | '”' | '«' => "\"",
        '’' | 'ˋ' => "'",
        '¿' | '¡' => "",
        '⟪' => "<<",
        '⟫' => ">>",
        '⟦' => "[",
        '⟧' => "]",
        'λ' => "\\",
        '→' => "->",
        '←' => "<-",
        '↦' => "|->",
        '⊢' => "|-",
        '⇓' => "=>",
        '↠' => "->>",
        '≡' => "==",
        '⊥' => "_|_",
        '∅' => "{}",
        '⊔' => "lub",
        '∸' => "-.",
        'α' => "alpha",

        '≠' => "!",
        'Γ' => "G",
        'β' => "beta",
        'μ' => "mu",
        'η' => "eta",
        'σ' => "sigma",
        'τ' => "tau",
        'ρ' => "rho",
        'π' => "pi",
        '‖' | '∥' => "|",
        '⇝' | '↝' => "~>",
        '▷' | '⊳' | '▹' => "|>",
        '◁' | '⊲' => "<|",
        '⊕' => "(+)",
        '⊗' => "(x)",
        '∘' => "(o)",
        '∙' => "(.)",
        '∪' => "(U)",
        '∈' => "(in)",
        '∧' => "&&",
        '∨' => "||",
        '≤' => "<=",
        '≥' => ">=",
        'ν' => "nu",
        'ζ' => "zeta",
        'ξ' => "xi",
        '↵' => "\\n",
        '⇥' => "\\t",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_are_shown_and_never_kept() {
        assert_eq!(visible("a\x1b[2J\x07\u{9b}\u{202e}\n"), "a␛[2J␇\u{fffd}\u{fffd}↵");
    }

    #[test]
    fn ascii_keeps_what_it_can() {
        assert_eq!(Charset::Ascii.spell("λx. □ → ¿Continuación? 海"), "\\x. _ -> Continuacion? ?");
    }
}
