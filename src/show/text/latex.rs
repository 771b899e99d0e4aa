//! Whole LaTeX documents that `pdflatex` compiles: sequences of terms, syntax trees, and proof trees in `bussproofs`.

use std::collections::VecDeque;

use unicode_normalization::UnicodeNormalization;

use super::glyphs::is_superscript;
use crate::lang::{Relation, RuleText};
use crate::show::{Charset, Judgement, Line, Role, Standing, Table, TreeLayout};

pub const OPENING: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amssymb,bussproofs,graphicx}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\setlength{\parindent}{0pt}
\pagestyle{empty}
\newcommand{\redex}[1]{\underline{\smash{#1}\vphantom{,}}}
% A line of a sequence: what led to it, then the term or the state.
\newcommand{\row}[2]{\par\smallskip{\raggedright\hangindent=14em\leavevmode\parbox[b]{13em}{\raggedleft#1\strut}\quad#2\par}}
% A tree or a table, shrunk if it is wider than the page.
\newsavebox{\fitbox}
\newcommand{\fit}[1]{\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi}
\newcommand{\tree}{\par\medskip\centerline{\fit{\DisplayProof}}\medskip}
\begin{document}
\leavevmode";

pub const CLOSING: &str = r"\end{document}";

/// About how many characters fit across a page before a tree shrinks too much to read.
const TREE_WIDTH: usize = 160;
const TREE_HEIGHT: usize = 20;
const SYNTAX_LEVELS: usize = 17;
const JUDGEMENT_WIDTH: usize = 120;
/// A longer word, such as a numeral, may be broken after so many characters.
const UNBROKEN: usize = 20;
/// In characters, of which the space between two columns takes about three.
const TABLE_WIDTH: usize = 140;
const TABLE_ROWS: usize = 30;

pub fn row(reason: &str, body: &str) -> String {
    format!("\\row{{{reason}}}{{{body}}}")
}

/// A line of code. If it is too long for the page, the rest is indented.
pub fn line(line: &Line) -> String {
    format!("\\par{{\\raggedright\\hangindent=6em\\leavevmode{}\\par}}", code(line))
}

/// One that is too large for a page goes on in further ones.
pub fn table(table: &Table) -> String {
    let piece = |columns: &[u64], rows: &[Vec<Line>], heading: &Vec<Line>| {
        let row = |cells: &Vec<Line>| cells.iter().map(code).collect::<Vec<_>>().join(" & ") + " \\\\\n";
        let (format, body) = ("r".repeat(columns.len()), rows.iter().map(row).collect::<String>());
        format!(
            "\\par\\medskip\\fit{{\\begin{{tabular}}{{l|{format}}}\n{}\\hline\n{body}\\end{{tabular}}}}\n",
            row(heading)
        )
    };
    let widest = table.cells().flatten().map(|cell| cell.width()).max().unwrap_or(0);
    let mut latex = String::new();
    for columns in table.arguments.chunks((TABLE_WIDTH / (widest + 3)).saturating_sub(1).max(1)) {
        let cells: Vec<Vec<Line>> =
            table.with_arguments(columns[0]..columns[columns.len() - 1] + 1).cells().collect();
        latex.extend(cells[1..].chunks(TABLE_ROWS).map(|rows| piece(columns, rows, &cells[0])));
    }
    latex
}

/// There is none for a tree that would have to shrink too much. A unit is as wide as a character of code.
pub fn syntax_tree(layout: &TreeLayout) -> Option<String> {
    const LEVEL: usize = 5;
    let mut latex = format!(
        "\\par\\medskip\\fit{{\\setlength{{\\unitlength}}{{5.25pt}}\\begin{{picture}}({},{})\n",
        layout.width,
        layout.levels * LEVEL
    );
    for node in &layout.nodes {
        let (x, y) = (node.centre, (layout.levels - node.level) * LEVEL - 2);
        latex += &format!("\\put({x},{y}){{\\makebox(0,0){{{}}}}}\n", code(&node.label));
        let ends: Vec<usize> = node.children.iter().map(|&child| layout.nodes[child].centre).collect();
        if let Some((first, last)) = ends.first().zip(ends.last()) {
            let bar = y as f32 - LEVEL as f32 / 2.0;
            latex += &format!(
                "\\put({x},{bar}){{\\line(0,1){{1.2}}}}\\put({first},{bar}){{\\line(1,0){{{}}}}}\n",
                last - first
            );
            latex.extend(ends.iter().map(|end| format!("\\put({end},{bar}){{\\line(0,-1){{1.2}}}}\n")));
        }
    }
    (layout.width <= 3 * TREE_WIDTH / 2 && layout.levels <= SYNTAX_LEVELS).then(|| latex + "\\end{picture}}")
}

/// With the names of its rules.
pub fn sign(relation: Relation, rules: &str) -> String {
    let sign = match relation {
        Relation::Equal => "=",
        Relation::Identical => "\\equiv",
        Relation::Evaluates => "\\Downarrow",
        Relation::Step => "\\longrightarrow",
        Relation::Steps => "\\twoheadrightarrow",
    };
    if rules.is_empty() { format!("${sign}$") } else { format!("{{\\small {}}}~${sign}$", rule_name(rules)) }
}

pub fn code(line: &Line) -> String {
    let mut pieces: Vec<String> = Vec::new();
    for span in line.spans.iter().filter(|span| span.bracket.is_none()) {
        // An underline cannot break across lines, so each word gets its own.
        for (index, word) in words(&span.text).enumerate() {
            let gap = pieces.last().filter(|_| index > 0).map_or("", |last| break_after(last));
            pieces.push(if span.mark.is_some() {
                format!("{gap}\\redex{{{word}}}")
            } else {
                format!("{gap}{word}")
            });
        }
    }
    // TeX reads a line at a time, into a buffer of limited size.
    format!("\\texttt{{{}}}", pieces.chunks(12).map(<[String]>::concat).collect::<Vec<_>>().join("%\n"))
}

pub fn text(sentence: &str) -> String {
    let span = |span: &crate::show::Span| {
        let joined = |text: String, word: String| {
            let gap = break_after(&text);
            text + gap + &word
        };
        let text = words(&span.text).fold(String::new(), joined);
        if span.role == Role::Code { format!("\\texttt{{{text}}}") } else { text }
    };
    Line::sentence(Role::Text, sentence).spans.iter().map(span).collect()
}

/// Lets a line break here, unless a space already does.
fn break_after(latex: &str) -> &'static str {
    if latex.is_empty() || latex.ends_with("\\ ") { "" } else { "\\allowbreak{}" }
}

/// Escaped, each with its space. A long one comes in pieces.
fn words(text: &str) -> impl Iterator<Item = String> {
    text.split_inclusive(' ').flat_map(|word| {
        let letters: Vec<char> = word.chars().collect();
        letters.chunks(UNBROKEN).map(|piece| escaped(&String::from_iter(piece))).collect::<Vec<_>>()
    })
}

/// One derivation. A premise that would not fit the page gets a name, and follows as a tree of its own.
pub fn proof(judgements: &[Judgement], names: &mut usize) -> String {
    let mut typesetter = Typesetter { judgements, waiting: VecDeque::new(), names, latex: String::new() };
    typesetter.waiting.extend((!judgements.is_empty()).then_some((0, None)));
    while let Some((root, name)) = typesetter.waiting.pop_front() {
        let label = name.map(|name| format!("\\LeftLabel{{$\\mathcal{{D}}_{{{name}}}$:\\ }}\n"));
        typesetter.tree(root, TREE_WIDTH, TREE_HEIGHT, &label.unwrap_or_default());
        typesetter.latex += "\\tree\n";
    }
    typesetter.latex
}

pub fn rule(RuleText { name, premises, conclusion }: &RuleText) -> String {
    let typeset = |text: &String| code(&Line::of(Role::Text, text));
    let above: String =
        premises.iter().map(|premise| format!("\\AxiomC{{{}}}\n", typeset(premise))).collect();
    above + &inference(premises.len(), "", name.as_str(), &typeset(conclusion)) + "\\tree"
}

/// The bar and what is under it, for after so many `premises`.
fn inference(premises: usize, label: &str, rule: &str, conclusion: &str) -> String {
    const COMMANDS: [&str; 6] =
        ["AxiomC{}\n\\UnaryInfC", "UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"];
    // No command takes more, so the last are joined without a bar.
    let taken = premises.min(COMMANDS.len() - 1);
    let joins = "\\noLine\\BinaryInfC{}\n".repeat(premises - taken);
    format!(
        "{joins}{label}\\RightLabel{{\\scriptsize {}}}\n\\{}{{{conclusion}}}\n",
        rule_name(rule),
        COMMANDS[taken]
    )
}

struct Typesetter<'a> {
    judgements: &'a [Judgement],
    waiting: VecDeque<(usize, Option<usize>)>,
    names: &'a mut usize,
    latex: String,
}

impl Typesetter<'_> {
    /// Writes the tree at `root` in about `room` characters, and says how many it took.
    fn tree(&mut self, root: usize, room: usize, height: usize, label: &str) -> usize {
        let end = self.subtree_end(root);
        let next = |&premise: &usize| Some(self.subtree_end(premise)).filter(|&after| after < end);
        let premises: Vec<usize> =
            std::iter::successors(Some(root + 1).filter(|&first| first < end), next).collect();
        let mut used = 0;
        for (index, &premise) in premises.iter().enumerate() {
            let reserved: usize =
                premises[index + 1..].iter().map(|&later| self.width(later).min(room / 3)).sum();
            let left = room.saturating_sub(used + reserved);
            let is_axiom = self.subtree_end(premise) == premise + 1;
            used += if is_axiom || height > 1 && self.width(premise) <= left {
                self.tree(premise, left, height.saturating_sub(1), "")
            } else {
                *self.names += 1;
                self.waiting.push_back((premise, Some(*self.names)));
                self.latex += &format!("\\AxiomC{{$\\mathcal{{D}}_{{{}}}$}}\n", self.names);
                6
            };
        }
        let judgement = &self.judgements[root];
        let conclusion = code(&judgement.line(JUDGEMENT_WIDTH));
        let conclusion = if judgement.standing == Standing::Failed {
            format!("\\fbox{{{conclusion}}}")
        } else {
            conclusion
        };
        self.latex += &inference(premises.len(), label, judgement.rule, &conclusion);
        used.max(self.width(root))
    }

    fn subtree_end(&self, root: usize) -> usize {
        let below =
            self.judgements[root + 1..].iter().take_while(|later| later.level > self.judgements[root].level);
        root + 1 + below.count()
    }

    fn width(&self, index: usize) -> usize {
        let judgement = &self.judgements[index];
        judgement.line(JUDGEMENT_WIDTH).width() + judgement.rule.len() + 3
    }
}

/// What follows `_` in a rule's name is a subscript.
pub fn rule_name(names: &str) -> String {
    // The name of a block's rule may have any sign.
    let subscript = |index: &str| match index.chars().all(|c| c.is_ascii_alphanumeric()) {
        true => format!("$_{{{index}}}$"),
        false => format!("\\textsubscript{{{}}}", escaped(index)),
    };
    let one = |name: &str| match name.split_once('_').or(name.strip_prefix('→').map(|index| ("→", index)))
    {
        Some((stem, index)) => format!("{}{}", escaped(stem), subscript(index)),
        None => escaped(name),
    };
    names.split(", ").map(one).collect::<Vec<_>>().join(", ")
}

fn escaped(text: &str) -> String {
    let mut latex = String::new();
    for c in text.chars() {
        match (c, command_for(c)) {
            (_, Some(command)) => latex += command,
            ('₀'..='₉' | '₊' | '₋', _) => {
                latex += &format!("$_{{{}}}$", Charset::Ascii.spell(&c.nfkc().collect::<String>()))
            }
            _ if is_superscript(c) => {
                latex += &format!("$^{{{}}}$", Charset::Ascii.spell(&c.nfkc().collect::<String>()))
            }
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => latex.extend(['\\', c]),
            // The braces keep `--`, `<<`, `''` and `,,` from becoming ligatures.
            ('-' | '<' | '>' | ',' | '!' | '?', _) => latex.extend([c, '{', '}']),
            (
                ' '..='~' | '¡'..='ÿ' | 'Œ' | 'œ' | 'Ł' | 'ł' | '–' | '—' | '‘' | '’' | '“' | '”' | '€' | '•',
                _,
            ) => latex.push(c),
            ('À'..='ž', _) if [c].into_iter().nfd().next().is_some_and(|base| base.is_ascii()) => {
                latex.push(c)
            }
            _ => latex += &greek(c).unwrap_or_else(|| format!("[U+{:04X}]", c as u32)),
        }
    }
    latex
}

fn command_for(c: char) -> Option<&'static str> {
    Some(match c {
        ' ' => "\\ ",
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '\'' => "\\textquotesingle{}",
        '`' | 'ˋ' => "\\textasciigrave{}",
        '‹' | '⟨' => "$\\langle$",
        '›' | '⟩' => "$\\rangle$",
        '⟪' => "$\\langle\\!\\langle$",
        '⟫' => "$\\rangle\\!\\rangle$",
        '⟦' => "$[\\![$",
        '⟧' => "$]\\!]$",
        '⊥' => "$\\bot$",
        '∅' => "$\\emptyset$",
        '⊔' => "$\\bigsqcup$",
        '∸' => "$\\dot{-}$",
        '−' => "$-$",
        '│' => "|",
        '↠' => "$\\twoheadrightarrow$",
        '≡' => "$\\equiv$",
        '✓' => "$\\checkmark$",
        '…' => "$\\ldots$",
        '□' => "$\\square$",
        '→' => "$\\to$",
        '↦' => "$\\mapsto$",
        '⊢' => "$\\vdash$",
        '⇓' => "$\\Downarrow$",
        '≠' => "$\\neq$",
        '✗' | '×' => "$\\times$",
        '↵' => "$\\hookleftarrow$",
        '‖' | '∥' => "$\\|$",
        '⇝' | '↝' => "$\\rightsquigarrow$",
        '▷' | '⊳' | '▹' => "$\\triangleright$",
        '◁' | '⊲' => "$\\triangleleft$",
        '←' => "$\\leftarrow$",
        '⇒' => "$\\Rightarrow$",
        '↪' => "$\\hookrightarrow$",
        '∘' => "$\\circ$",
        '⊎' => "$\\uplus$",
        '⋈' => "$\\bowtie$",
        '⧺' => "++",
        '∙' | '●' => "$\\bullet$",
        '⋆' | '★' => "$\\star$",
        '⊕' => "$\\oplus$",
        '⊗' => "$\\otimes$",
        '∪' => "$\\cup$",
        '∩' => "$\\cap$",
        '∈' => "$\\in$",
        '⊆' => "$\\subseteq$",
        '∧' => "$\\wedge$",
        '∨' => "$\\vee$",
        '≤' => "$\\leq$",
        '≥' => "$\\geq$",
        '⊤' => "$\\top$",
        '⌊' => "$\\lfloor$",
        '⌋' => "$\\rfloor$",
        '⌈' => "$\\lceil$",
        '⌉' => "$\\rceil$",
        _ => return None,
    })
}

/// LaTeX has no command for a letter that looks like a Latin one.
fn greek(c: char) -> Option<String> {
    const SMALL: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho
        \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
    const CAPITAL: &str = r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P
        \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega";
    // A variant such as ϕ is set as the plain letter, and an accent as a mark over it.
    let mut parts = [c].into_iter().nfkd();
    let (letter, is_accented) = (parts.next()?, parts.next().is_some());
    let command = match letter {
        'α'..='ω' => SMALL.split_whitespace().nth(letter as usize - 'α' as usize),
        'Α'..='Ω' => CAPITAL.split_whitespace().nth(letter as usize - 'Α' as usize),
        _ => None,
    }?;
    Some(if is_accented { format!("$\\acute{{{command}}}$") } else { format!("${command}$") })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn greek_and_spanish_signs_are_set() {
        assert_eq!(text("ΘAωΩς º«»°–×·"), r"$\Theta$A$\omega$$\Omega$$\varsigma$\ º«»°–$\times$·");
    }

    #[test]
    fn a_long_numeral_can_break() {
        let numeral = code(&Line::of(Role::Number, "7".repeat(1000)));
        assert_eq!(numeral.matches("\\allowbreak").count(), 49);
        assert_eq!(text(&"7".repeat(1000)).matches("\\allowbreak").count(), 49);
        assert!(numeral.lines().all(|line| line.len() < 500));
    }

    #[test]
    fn a_table_of_wide_entries_has_fewer_columns() {
        let columns = |entry: &str| {
            let rows = vec![(0, vec![Line::of(Role::Text, entry); 20])];
            table(&Table { arguments: (0..20).collect(), rows }).lines().next().unwrap().matches("rr").count()
        };
        assert_eq!((columns("7"), columns(&"7".repeat(24))), (8, 2));
    }

    #[test]
    fn program_text_stays_text() {
        let line = Line::of(Role::Text, r"a_b' %$&\{ ñ😜");
        assert_eq!(code(&line), r"\texttt{a\_b\textquotesingle{}\ \%\$\&\textbackslash{}\{\ ñ[U+1F61C]}");
    }
}
