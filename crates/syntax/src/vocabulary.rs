//! The words of the language, with their documentation.

/// What a statement is, by its first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StatementKind {
    Let,
    Curve,
    Poly,
    Param,
    Newton,
    Expand,
    Steps,
    Dpm,
    Solve,
    Invariants,
    Intersect,
    Singularities,
    Genus,
    Plot,
    Dominant,
    Limit,
    /// Text that begins with no statement word.
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub name: &'static str,
    /// An example, in the language.
    pub usage: &'static str,
    /// A sentence or two of Markdown.
    pub documentation: &'static str,
}

const fn word(name: &'static str, usage: &'static str, documentation: &'static str) -> Word {
    Word { name, usage, documentation }
}

#[rustfmt::skip]
pub const STATEMENTS: &[(StatementKind, Word)] = &[
    (StatementKind::Let, word("let", "let g = y^2 - x", "Names a number or an expression. Its variables take their meaning where it is used.")),
    (StatementKind::Curve, word("curve", "curve C: y^2 = x^3", "Declares a plane curve. A header such as `K(s, λ)` names the variables, the independent one first.")),
    (StatementKind::Poly, word("poly", "poly P: x^3 - 3x + 1", "Declares a polynomial in one variable.")),
    (StatementKind::Param, word("param", "param a, b", "Declares symbolic coefficients.")),
    (StatementKind::Newton, word("newton", "newton C", "The Newton polygon, with each edge's exponent, initial form and edge polynomial.")),
    (StatementKind::Expand, word("expand", "expand C at (0, 0) order 5", "The exact Puiseux expansion of every branch.")),
    (StatementKind::Steps, word("steps", "steps C", "The Newton-Puiseux computation, step by step.")),
    (StatementKind::Dpm, word("dpm", "dpm P digits 30", "The differential partial fraction method: its conditions, and the roots if they hold. `dpm conditions 6` gives the conditions for a degree.")),
    (StatementKind::Solve, word("solve", "solve P", "Every root with its multiplicity, certified decimals, and a closed form where one is found.")),
    (StatementKind::Invariants, word("invariants", "invariants C at (0, 0)", "Multiplicity, branches, δ, the Milnor and Tjurina numbers and the type of a point.")),
    (StatementKind::Intersect, word("intersect", "intersect C, D", "All intersection points of two curves, or with `at` the multiplicity at one.")),
    (StatementKind::Singularities, word("singularities", "singularities C", "Every singular point of the projective curve.")),
    (StatementKind::Genus, word("genus", "genus C", "The geometric genus, and the number of components over ℂ.")),
    (StatementKind::Plot, word("plot", "plot C x in [-2, 2], y in [-1, 1]", "A picture of the real curve, with its singular points marked.")),
    (StatementKind::Dominant, word("dominant", "dominant C", "The dominant term near the origin, region by region.")),
    (StatementKind::Limit, word("limit", "limit x^2 y/(x^2 + y^2) at (0, 0)", "The real limit of a rational function of two variables, or two paths along which it differs.")),
];

#[rustfmt::skip]
pub const CLAUSES: &[Word] = &[
    word("at", "expand C at (1, 0)", "The centre: a point `(a, b)`, everything above `x = a`, or above `x = oo`."),
    word("order", "expand C order 5", "Expands right up to O(xᴺ), and further if that is needed to tell the branches apart."),
    word("digits", "solve P digits 30", "How many correct significant digits to give."),
    word("conjugates", "expand C conjugates", "Lists conjugate branches one by one."),
    word("real", "expand C real", "Lists only the real half-branches."),
    word("with", "expand C with a = 2, b = 1", "Gives values to parameters."),
    word("where", "expand C where y << x^2", "Keeps to a region: `<<` or `≺` is negligible against, `>>` or `≻` the reverse, `~` or `≍` of the same order."),
    word("in", "dominant f in (x, y, z)", "Names the variables in order; in `plot`, `x in [a, b]` gives a range."),
    word("over", "curve W over GF(2): y^2 + x + x y", "Takes the coefficients in the field with p elements, for a prime p."),
    word("conditions", "dpm conditions 6", "The DPM conditions for a degree, in G and T."),
];

#[rustfmt::skip]
pub const FUNCTIONS: &[Word] = &[
    word("sqrt", "sqrt(2)", "The principal square root, of a number or of a series."),
    word("cbrt", "cbrt(2)", "The principal cube root: `cbrt(a)` is `a^(1/3)`."),
    word("root", "root(t^3 - t - 1, 1.32)", "The root of a polynomial that is nearest to a real or complex number."),
    word("exp", "exp(x)", "The exponential series."),
    word("log", "log(1 + x)", "The natural logarithm, also written `ln`."),
    word("sin", "sin(x)", "The sine."),
    word("cos", "cos(x)", "The cosine."),
    word("tan", "tan(x)", "The tangent."),
    word("atan", "atan(x)", "The inverse tangent, also written `arctan`."),
    word("sinh", "sinh(x)", "The hyperbolic sine."),
    word("cosh", "cosh(x)", "The hyperbolic cosine."),
    word("O", "O(x^5)", "Unknown terms of this order and higher."),
];

pub const CONSTANTS: &[Word] = &[
    word("i", "x^2 + i y", "The imaginary unit, also written `I` or `%i`."),
    word("oo", "expand C at x = oo", "Infinity, as a centre; also written `∞`."),
];

/// LaTeX commands, without their backslash, that stand for one character.
#[rustfmt::skip]
pub const SYMBOLS: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("varepsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'θ'),
    ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("rho", 'ρ'), ("varrho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'),
    ("phi", 'φ'), ("varphi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'),
    ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    ("cdot", '·'), ("times", '×'), ("div", '÷'), ("infty", '∞'), ("in", '∈'),
    ("prec", '≺'), ("succ", '≻'), ("ll", '≪'), ("gg", '≫'), ("asymp", '≍'),
];

impl StatementKind {
    /// The kind that a word begins, in any case.
    pub fn from_word(text: &str) -> Option<Self> {
        STATEMENTS.iter().find(|(_, word)| word.name.eq_ignore_ascii_case(text)).map(|s| s.0)
    }

    /// `None` for `Unknown`.
    pub fn word(self) -> Option<&'static Word> {
        STATEMENTS.iter().find(|(kind, _)| *kind == self).map(|(_, word)| word)
    }

    pub fn is_declaration(self) -> bool {
        matches!(self, Self::Let | Self::Curve | Self::Poly | Self::Param)
    }

    /// The names of the [`CLAUSES`] that the statement takes.
    pub fn clauses(self) -> &'static [&'static str] {
        match self {
            Self::Let | Self::Param | Self::Unknown => &[],
            Self::Curve | Self::Poly => &["over"],
            Self::Expand => {
                &["at", "order", "conjugates", "real", "digits", "where", "with", "in", "over"]
            }
            Self::Newton
            | Self::Steps
            | Self::Invariants
            | Self::Intersect
            | Self::Plot
            | Self::Limit => &["at", "with", "in", "over"],
            Self::Dpm => &["digits", "with", "in", "over", "conditions"],
            Self::Solve => &["digits", "with", "in", "over"],
            Self::Singularities | Self::Genus => &["with", "in", "over"],
            Self::Dominant => &["in", "where", "with", "over"],
        }
    }
}

/// The documentation of a statement word, a clause word, a function or a constant.
pub fn lookup(name: &str) -> Option<&'static Word> {
    let statements = STATEMENTS.iter().map(|(_, word)| word);
    statements.chain(CLAUSES).chain(FUNCTIONS).chain(CONSTANTS).find(|word| word.name == name)
}
