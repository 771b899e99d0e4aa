//! Terms pasted as LaTeX source, turned into the text that they typeset.

use super::extension::find_block;
use super::{Source, Token, lex};

/// Commands that only choose a font for their argument.
const FONTS: [&str; 15] = [
    "text",
    "textbf",
    "textit",
    "textrm",
    "textsf",
    "texttt",
    "mathbb",
    "mathbf",
    "mathcal",
    "mathit",
    "mathrm",
    "mathsf",
    "mathtt",
    "operatorname",
    "underline",
];

/// Pieces that are not one command, longest first.
const PHRASES: &[(&str, &str)] = &[
    (r"\begin{aligned}", ""),
    (r"\end{aligned}", ""),
    (r"\begin{align*}", ""),
    (r"\end{align*}", ""),
    (r"\stackrel{\text{def}}{=}", "≝"),
    (r"\overset{\text{def}}{=}", "≝"),
    (r"\stackrel{def}{=}", "≝"),
    (r"\overset{def}{=}", "≝"),
    (r"\xrightarrow{*}", "↠"),
    (r"\dot{-}", "∸"),
    ("_{+}", "₊"),
    ("^{+}", "⁺"),
    ("_{*}", "⁎"),
    ("_*", "⁎"),
    ("_+", "₊"),
    ("^+", "⁺"),
    (r"\{", "{"),
    (r"\}", "}"),
    (r"\|", "|"),
    (r"\_", "_"),
    (r"\,", " "),
    (r"\;", " "),
    (r"\:", " "),
    (r"\ ", " "),
    (r"\\", " "),
    (r"\!", ""),
    (r"\[", ""),
    (r"\]", ""),
    (r"\(", ""),
    (r"\)", ""),
    ("~>", "⇝"),
    ("~", " "),
    ("$", ""),
    ("&", ""),
];

fn symbol(command: &str) -> Option<&'static str> {
    const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ \
        nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Phi Φ Psi Ψ Omega Ω";
    Some(match command {
        "to" | "rightarrow" | "longrightarrow" => "→",
        "twoheadrightarrow" => "↠",
        "xrightarrow" => "→_",
        "Downarrow" | "downarrow" => "⇓",
        "times" => "×",
        "cdot" | "ast" => "*",
        "langle" => "⟨",
        "rangle" => "⟩",
        "vdash" => "⊢",
        "emptyset" | "varnothing" => "∅",
        "equiv" => "≡",
        "triangleq" => "≝",
        "coloneqq" => "≔",
        "leadsto" | "rightsquigarrow" | "hookrightarrow" => "⇝",
        "triangleright" | "rhd" => "▷",
        "dotminus" | "dotdiv" => "∸",
        "leftarrow" | "gets" => "←",
        "mapsto" => "↦",
        "colon" => ":",
        "mid" | "parallel" | "Vert" => "|",
        "quad" | "qquad" => " ",
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" => "",
        _ => return GREEK.split(' ').skip_while(|name| *name != command).nth(1),
    })
}

impl Source {
    /// The same source if it is not LaTeX. Lines keep their numbers, and comments and messages their text.
    pub fn without_latex(self) -> Source {
        if !self.text.contains(['\\', '$']) {
            return self;
        }
        let tokens = lex(&self.text);
        let code: Vec<&Token> = tokens.code.iter().map(|lexeme| &lexeme.token).collect();
        let has_colon = code.contains(&&Token::Colon);
        let declares_dollar =
            || find_block(&self).and_then(Result::ok).is_some_and(|block| block.declare("$", &self));
        let dollars_are_latex = self.text.matches('$').nth(1).is_some() && !declares_dollar();
        let is_latex = tokens.code.iter().enumerate().any(|(index, lexeme)| match self.slice(lexeme.span) {
            "$" => dollars_are_latex,
            "\\" => is_command(&self.text[lexeme.span.end as usize..], &code[index + 1..], has_colon),
            _ => false,
        });
        if !is_latex {
            return self;
        }
        let messages = tokens.code.iter().filter(|lexeme| matches!(lexeme.token, Token::Message(_)));
        // In a claim, `-->` is a step.
        let comments = tokens.comments.iter().copied().filter(|&span| !self.slice(span).starts_with("-->"));
        let mut kept: Vec<_> = messages.map(|lexeme| lexeme.span).chain(comments).collect();
        kept.sort_by_key(|span| span.start);
        let (mut text, mut from) = (String::new(), 0);
        for span in kept {
            text += &(typeset(&self.text[from..span.start as usize]) + self.slice(span));
            from = span.end as usize;
        }
        text += &typeset(&self.text[from..]);
        let mut typeset = Source::new(self.name, &text);
        (typeset.decoding, typeset.latex) = (self.decoding, Some(self.text));
        typeset
    }
}

/// Whether a `\` starts a command, and not a function like `\alpha. alpha` or `\left right. left`.
fn is_command(after: &str, tokens: &[&Token], has_colon: bool) -> bool {
    let name = command_name(after);
    if !tokens[0].is_word(name) && !after[name.len()..].starts_with('_')
        || symbol(name).is_none() && !FONTS.contains(&name)
    {
        return false;
    }
    let names = tokens.iter().take_while(|token| matches!(token, Token::Word(_))).count();
    // Where types are written, a `λ` binds one name.
    let binds = match names {
        1 => matches!(tokens[1], Token::Dot | Token::Colon),
        _ => *tokens[names] == Token::Dot && !has_colon && name != "lambda",
    };
    !binds
}

fn command_name(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len())]
}

fn typeset(mut rest: &str) -> String {
    let mut text = String::new();
    // For each open brace, whether it holds the argument of a font.
    let mut groups = Vec::new();
    while let Some(first) = rest.chars().next() {
        let name = rest.strip_prefix('\\').map_or("", command_name);
        let after = rest.get(1 + name.len()..).unwrap_or_default();
        let is_in_word = text.ends_with(char::is_alphanumeric) && !text.ends_with(['λ', 'μ']);
        if let Some((phrase, meaning)) = PHRASES.iter().find(|(phrase, _)| rest.starts_with(phrase)) {
            text += meaning;
            rest = &rest[phrase.len()..];
        } else if let Some(argument) = after.strip_prefix('{').filter(|_| FONTS.contains(&name)) {
            text.extend(is_in_word.then_some(' '));
            groups.push(true);
            rest = argument;
        } else if let Some(meaning) = symbol(name) {
            text.extend((is_in_word && meaning.starts_with(char::is_alphabetic)).then_some(' '));
            text += meaning;
            rest = if matches!(meaning, "λ" | "μ") { after.trim_start_matches(' ') } else { after };
        } else if name.len() > 1 && !after.starts_with(['.', ':']) {
            // The lexer refuses this, where a `\` would silently make a function of `\dots`.
            text += &format!("⧵{name}");
            rest = after;
        } else {
            rest = &rest[first.len_utf8()..];
            groups.extend((first == '{').then_some(false));
            match first == '}' && groups.pop() == Some(true) {
                true => text.extend(rest.starts_with(char::is_alphanumeric).then_some(' ')),
                false => text.push(first),
            }
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> String {
        Source::new("", text).without_latex().text
    }

    #[test]
    fn commands_become_what_they_typeset() {
        assert_eq!(
            read(r"$\lambda x : \sigma \to \tau.\, \text{if}x\text{then} y$"),
            "λx : σ → τ.  if x then y"
        );
        assert_eq!(
            read(r"\mathbf{Proj}_1 \langle A_+, \mathit{fix}_\sigma \rangle # \to"),
            r"Proj_1 ⟨ A₊, fix_σ ⟩ # \to"
        );
        assert_eq!(read(r"\f : Bool \to Bool. f"), r"\f : Bool → Bool. f");
    }

    #[test]
    fn a_function_whose_parameter_is_named_like_a_command_is_left_alone() {
        for text in [
            r"\alpha. \to. to",
            r"\left right. left",
            r"\lambda. lambda",
            r"\mu:Nat. mu",
            "print \"$ \\\\to $\" 1",
        ] {
            assert_eq!(read(text), text);
        }
    }
}
