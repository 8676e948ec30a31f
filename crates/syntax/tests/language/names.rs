use spinode_syntax::{Role, Severity, analyze, analyze_in};

use crate::{diagnostics, show, subject};

#[test]
fn variables_are_chosen_by_the_rules() {
    for (text, expected, hinted) in [
        ("curve C: y^2 - x^3", "x y", false),
        ("curve C: y", "x y", false),
        ("curve C: y^2 - t^3", "t y", true),
        ("curve C: a^2 - x^3", "x a", true),
        ("curve C: v^2 - u^3", "u v", true),
        ("curve C: Y^3 - X^2Y", "X Y", true),
        ("curve C: s^3 + st^2", "s t", true),
        ("curve C: w2-z3", "w z", true),
        ("curve C(y, x): y^2 - x", "y x", false),
        ("let g = v^2 - u\ncurve C: g^2 - u^5", "u v", true),
        ("curve K(mu, lam): lam^2 - mu\nexpand K + mulam^3", "mu lam", false),
        ("curve K(s, λ): λ^2 - s\nexpand K in (λ, s)", "λ s", false),
        ("let f = x1^2 - x2 x3\ndominant f in (x3, x1, x2)", "x3 x1 x2", false),
        ("poly P: t^3 - 2", "t", false),
        ("solve 5", "x", false),
        ("let f = z - xy", "x y z", false),
    ] {
        assert_eq!(subject(text).variables.join(" "), expected, "{text}");
        let hints = diagnostics(text).iter().filter(|d| d.severity == Severity::Hint).count();
        assert_eq!(hints, usize::from(hinted), "{text}");
    }
}

#[test]
fn a_declared_name_wins() {
    let body = |text| show(&subject(text).body);
    assert_eq!(body("let xy = 2\ncurve C: xy + yx"), "(+ @xy (* y x))");
    assert_eq!(body("param x2, I\ncurve C: x2 + x3 + I"), "(+ $x2 (^ x 3) $I)");
    assert_eq!(body("let exp = 2\ncurve C: exp(x)"), "(* @exp x)");
    assert_eq!(body("param limit\ncurve real: limit x\nexpand real real"), "@real");
}

#[test]
fn a_job_has_the_definitions_it_needs_in_order() {
    let analysis = analyze("let g = x\nlet h = 1\nlet g = g^2\nlet k = g + 1\nexpand y - k g");
    assert_eq!(analysis.diagnostics().count(), 0);
    let job = analysis.statements[4].task.as_ref().unwrap().job();
    let keys: Vec<_> = job.definitions.iter().map(|d| (&*d.key.name, d.key.generation)).collect();
    assert_eq!(keys, [("g", 0), ("g", 1), ("k", 0)]);
}

#[test]
fn a_fingerprint_follows_dependencies_but_not_position() {
    let last = |text| analyze(text).statements.pop().unwrap().task.unwrap().fingerprint();
    let original = last("let g = x\ncurve C: y - g\nexpand C");
    assert_eq!(original, last("# moved\nlet h = 1; let g = x\n\ncurve C: y - g\n  expand C"));
    assert_ne!(original, last("let g = y\ncurve C: y - g\nexpand C"));
}

#[test]
fn the_pieces_of_a_name_have_roles_and_definitions() {
    let text = "param a\nlet g = s\ncurve K(s, λ): 2asλ^2 + sqrt(i) g";
    let analysis = analyze(text);
    let seen: Vec<_> = analysis.statements[2]
        .occurrences
        .iter()
        .map(|o| (&text[o.span.range()], o.role, o.definition.map(|d| d.span.start), o.declares))
        .collect();
    let expected = [
        ("curve", Role::Keyword, None, false),
        ("K", Role::Curve, Some(24), true),
        ("s", Role::Variable, Some(26), true),
        ("λ", Role::Variable, Some(29), true),
        ("a", Role::Parameter, Some(6), false),
        ("s", Role::Variable, Some(26), false),
        ("λ", Role::Variable, Some(29), false),
        ("sqrt", Role::Function, None, false),
        ("i", Role::Constant, None, false),
        ("g", Role::Let, Some(12), false),
    ];
    assert_eq!(seen, expected);
}

#[test]
fn a_notebook_keeps_the_earlier_declaration_when_a_new_one_fails() {
    let first = analyze("curve C: y - x");
    let second = analyze_in("curve C: y - x^\nlet h = 2", &first.scope());
    let third = analyze_in("expand C + h", &second.scope_keeping(|index| index == 1));
    assert_eq!(third.diagnostics().count(), 0);
    let task = third.statements[0].task.as_ref().unwrap();
    let cells: Vec<_> = task.dependencies().iter().map(|d| d.declaration.location.text).collect();
    assert_eq!(cells, [0, 1]);
    assert_eq!(analyze_in("curve C: y", &first.scope()).diagnostics().count(), 0);
}
