//! The commands of LaTeX that grammars are written with.

/// Commands that print one sign. The first name of a sign is the one that is written.
pub const SIGNS: &[(char, &[&str])] = &[
    (
        '→',
        &[
            "rightarrow",
            "to",
            "longrightarrow",
            "mapsto",
            "ra",
            "rarr",
            "produces",
            "Coloneqq",
            "rarrow",
            "textrightarrow",
            "arrow",
        ],
    ),
    ('⇒', &["Rightarrow", "Longrightarrow", "implies"]),
    ('|', &["mid", "vert", "textbar", "lvert", "rvert", "alt", "arrowvert", "textbrokenbar"]),
    ('ε', &["varepsilon", "epsilon", "eps", "emptystring"]),
    ('λ', &["lambda"]),
    ('Λ', &["Lambda"]),
    ('α', &["alpha"]),
    ('β', &["beta"]),
    ('γ', &["gamma"]),
    ('δ', &["delta"]),
    ('θ', &["theta"]),
    ('μ', &["mu"]),
    ('π', &["pi"]),
    ('ρ', &["rho"]),
    ('σ', &["sigma"]),
    ('τ', &["tau"]),
    ('φ', &["varphi", "phi"]),
    ('ψ', &["psi"]),
    ('ω', &["omega"]),
    ('ζ', &["zeta"]),
    ('η', &["eta"]),
    ('κ', &["kappa"]),
    ('ν', &["nu"]),
    ('ξ', &["xi"]),
    ('χ', &["chi"]),
    ('Γ', &["Gamma"]),
    ('Δ', &["Delta"]),
    ('Σ', &["Sigma"]),
    ('↑', &["uparrow"]),
    ('↓', &["downarrow"]),
    ('←', &["leftarrow", "gets"]),
    ('↔', &["leftrightarrow"]),
    ('⇔', &["Leftrightarrow", "iff"]),
    ('⊢', &["vdash"]),
    ('⊣', &["dashv"]),
    ('⊤', &["top"]),
    ('⊥', &["bot", "perp"]),
    ('∀', &["forall"]),
    ('∃', &["exists"]),
    ('⊕', &["oplus"]),
    ('⊗', &["otimes"]),
    ('∘', &["circ"]),
    ('•', &["bullet"]),
    ('±', &["pm"]),
    ('≡', &["equiv"]),
    ('∴', &["therefore"]),
    ('{', &["lbrace"]),
    ('}', &["rbrace"]),
    ('[', &["lbrack"]),
    (']', &["rbrack"]),
    (':', &["colon"]),
    ('×', &["times"]),
    ('÷', &["div"]),
    ('·', &["cdot"]),
    ('∧', &["wedge", "land"]),
    ('∨', &["vee", "lor"]),
    ('¬', &["neg", "lnot"]),
    ('∪', &["cup"]),
    ('∩', &["cap"]),
    ('∅', &["emptyset", "varnothing"]),
    ('∈', &["in"]),
    ('≤', &["leq", "le"]),
    ('≥', &["geq", "ge"]),
    ('≠', &["neq", "ne"]),
    ('…', &["ldots", "dots", "cdots", "dotsb", "dotsc", "vdots"]),
    ('*', &["ast", "star"]),
    ('<', &["textless", "langle", "lt"]),
    ('>', &["textgreater", "rangle", "gt"]),
    ('\'', &["textquotesingle", "prime"]),
    ('\\', &["textbackslash", "backslash"]),
    ('^', &["textasciicircum"]),
    ('~', &["textasciitilde", "sim"]),
    ('\t', &["quad", "qquad", "hfill"]),
    (' ', &["enspace", "space", "thinspace"]),
    ('\n', &["newline", "item", "par", "cr"]),
];

/// What a command does with its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Its argument is one word.
    Font,
    /// Its argument is one word, or several with spaces between them.
    Text,
    /// Its argument is printed as if it stood alone.
    Frame,
    /// The same, and a label follows as a subscript or superscript.
    Brace,
    /// Its argument gets this combining mark.
    Accent(char),
    /// Its first argument is dropped, and what follows is printed.
    Decoration,
    /// Its argument is printed, but struck out.
    Strike,
    /// It prints nothing of a grammar, nor do its arguments.
    Silent,
    /// The same, and it starts a line.
    Break,
    /// It prints nothing, and has no arguments.
    Switch,
}

const ROLES: [(Role, &str); 12] = [
    (
        Role::Font,
        "texttt textbf textit textsf textsc textsl emph mathtt mathbf mathit mathrm mathsf \
        mathcal mathbb operatorname boldsymbol bm",
    ),
    (Role::Text, "text textrm textnormal textup mbox hbox"),
    (
        Role::Frame,
        "mathbin mathrel mathop mathord mathpunct mathopen mathclose boxed fbox framebox underline \
        ensuremath",
    ),
    (Role::Brace, "underbrace overbrace"),
    (
        Role::Decoration,
        "color textcolor colorbox overset underset stackrel phantom hphantom vphantom",
    ),
    (Role::Accent('\u{302}'), "hat widehat"),
    (Role::Accent('\u{303}'), "tilde widetilde"),
    (Role::Accent('\u{304}'), "bar overline"),
    (Role::Strike, "cancel bcancel xcancel sout"),
    (
        Role::Silent,
        "label tag hspace vspace documentclass usepackage section subsection title caption \
        intertext newcommand renewcommand footnote",
    ),
    (Role::Break, "begin end"),
    (
        Role::Switch,
        "left right middle big Big bigg Bigg bigl bigr bigm Bigl Bigr Bigm nonumber notag noindent \
        displaystyle textstyle hline allowdisplaybreaks centering maketitle bf it rm tt sf em small \
        large Large limits",
    ),
];

pub fn role(name: &str) -> Option<Role> {
    let found = ROLES.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
    found.map(|(role, _)| *role)
}

pub fn sign(name: &str) -> Option<char> {
    SIGNS.iter().find(|(_, names)| names.contains(&name)).map(|(sign, _)| *sign)
}
