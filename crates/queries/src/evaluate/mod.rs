//! From terms to values: numbers, rational functions and series.

mod constants;
mod monomial;
mod ratio;
mod subject;
mod value;

use std::collections::{BTreeSet, HashMap};

use spinode_algebra::{Element, Field, Rational, SparsePolynomial};
use spinode_syntax::job::{Function, Job, Key, Subject, Term, TermKind};
use spinode_syntax::{Diagnostic, Span};

pub(crate) use ratio::Ratio;
pub(crate) use subject::Curve;
pub(crate) use value::Value;

type Evaluated<T> = Result<T, Diagnostic>;

/// Evaluates the terms of one job, in characteristic 0.
pub(crate) struct Context {
    /// Grows with each new constant, so read it after the last term has been evaluated.
    pub(crate) field: Field,
    /// Every variable of the job, those of the subject first.
    variables: Vec<String>,
    subject_variables: usize,
    modulus: Option<u64>,
    bindings: HashMap<String, Element>,
    definitions: HashMap<Key, Evaluated<Value>>,
    /// The places that the tags of series stand for.
    tags: Vec<Span>,
    /// The expressions in parameters that were divided by.
    pub(crate) divisors: Vec<Element>,
}

/// The names that occur in terms.
#[derive(Default)]
struct Names {
    variables: BTreeSet<String>,
    parameters: BTreeSet<String>,
}

impl Names {
    fn visit(&mut self, term: &Term) {
        match &term.kind {
            TermKind::Variable(name) => drop(self.variables.insert(name.clone())),
            TermKind::Parameter(name) => drop(self.parameters.insert(name.clone())),
            TermKind::Number(_) | TermKind::ImaginaryUnit | TermKind::Reference(_) => {}
            TermKind::Sum(parts) | TermKind::Product(parts) => {
                parts.iter().for_each(|part| self.visit(part))
            }
            TermKind::Negative(inner)
            | TermKind::Reciprocal(inner)
            | TermKind::Call(_, inner)
            | TermKind::BigO(inner) => self.visit(inner),
            TermKind::Power(base, exponent) => {
                [base, exponent].into_iter().for_each(|part| self.visit(part))
            }
            TermKind::Root { polynomial, variable, near } => {
                self.variables.insert(variable.clone());
                [polynomial].into_iter().chain(near).for_each(|part| self.visit(part));
            }
        }
    }
}

impl Context {
    /// `others` are the further terms that will be evaluated: a centre, a second curve, ...
    pub(crate) fn new<'a>(
        job: &'a Job,
        subject: &'a Subject,
        others: impl IntoIterator<Item = &'a Term>,
    ) -> Evaluated<Self> {
        let mut names = Names::default();
        let bodies =
            job.definitions.iter().map(|definition| &*definition.body).chain([&*subject.body]);
        bodies.chain(others).for_each(|term| names.visit(term));
        let mut in_values = Names::default();
        for (name, value) in &subject.bindings {
            names.parameters.remove(name);
            in_values.visit(value);
        }
        names.parameters.append(&mut in_values.parameters);
        names.variables.append(&mut in_values.variables);
        names.variables.retain(|name| !subject.variables.contains(name));
        let mut context = Self {
            field: Field::with_parameters(names.parameters.into_iter().collect()),
            variables: subject.variables.iter().cloned().chain(names.variables).collect(),
            subject_variables: subject.variables.len(),
            modulus: subject.modulus,
            bindings: HashMap::new(),
            definitions: HashMap::new(),
            tags: Vec::new(),
            divisors: Vec::new(),
        };
        // A value after `with` may use a definition, and a definition may use a bound parameter.
        if !subject.bindings.is_empty() {
            context.define_all(job);
            let values: Evaluated<_> = subject
                .bindings
                .iter()
                .map(|(name, term)| Ok((name.clone(), context.constant(term)?)))
                .collect();
            context.bindings = values?;
            context.divisors.clear();
        }
        context.define_all(job);
        Ok(context)
    }

    /// In order, so that a long chain of definitions needs no deep recursion.
    fn define_all(&mut self, job: &Job) {
        for definition in &job.definitions {
            let value = self.named_value(&definition.body, Some(&definition.key.name));
            self.definitions.insert(definition.key.clone(), value);
        }
    }

    /// As [`Self::value`], but a `root(...)` takes the name.
    pub(crate) fn named_value(&mut self, term: &Term, name: Option<&str>) -> Evaluated<Value> {
        match &term.kind {
            TermKind::Root { polynomial, variable, near } => {
                let root = self.root(polynomial, variable, near.as_deref(), name, term.span)?;
                Ok(self.number(root))
            }
            _ => self.value(term),
        }
    }

    pub(crate) fn value(&mut self, term: &Term) -> Evaluated<Value> {
        let span = term.span;
        match &term.kind {
            TermKind::Number(value) => Ok(self.number(Rational::from(value).into())),
            TermKind::ImaginaryUnit => {
                let adjoined = self.field.adjoin_imaginary_unit();
                self.accept(adjoined, span).map(|i| self.number(i))
            }
            TermKind::Variable(name) => {
                let variable =
                    SparsePolynomial::variable(&self.field, self.variables.len(), self.index(name));
                Ok(Value::Ratio(variable.into()))
            }
            TermKind::Parameter(name) => {
                let value = self.bindings.get(name).cloned().or_else(|| self.field.parameter(name));
                let message = || format!("`{name}` is itself given a value here");
                value
                    .map(|value| self.number(value))
                    .ok_or_else(|| Diagnostic::error("circular-value", message(), span))
            }
            TermKind::Reference(key) => self.reference(key, span),
            TermKind::Sum(summands) => Ok(Value::sum(self.values(summands)?)),
            TermKind::Product(factors) => Value::product(self.values(factors)?, span),
            TermKind::Negative(inner) => {
                Value::product(vec![self.number((-1).into()), self.value(inner)?], span)
            }
            TermKind::Reciprocal(inner) => self.power(inner, &Rational::from(-1), span),
            TermKind::Power(base, exponent) => {
                let exponent = self.exponent(exponent)?;
                self.power(base, &exponent, span)
            }
            TermKind::Call(function, argument) => self.call(*function, argument, span),
            TermKind::Root { .. } => self.named_value(term, None),
            TermKind::BigO(inner) => self.remainder(inner, span),
        }
    }

    fn values(&mut self, terms: &[Term]) -> Evaluated<Vec<Value>> {
        terms.iter().map(|term| self.value(term)).collect()
    }

    fn number(&self, value: Element) -> Value {
        Value::Ratio(SparsePolynomial::constant(&self.field, self.variables.len(), value).into())
    }

    fn index(&self, variable: &str) -> usize {
        self.variables
            .iter()
            .position(|name| name == variable)
            .expect("all variables were collected")
    }

    fn tag(&mut self, span: Span) -> usize {
        self.tags.push(span);
        self.tags.len() - 1
    }

    fn reference(&mut self, key: &Key, span: Span) -> Evaluated<Value> {
        match self.definitions[key].clone() {
            Ok(Value::Series(mut series)) => {
                series.retag(self.tag(span));
                Ok(Value::Series(series))
            }
            Ok(value) => Ok(value),
            // The definition's own spans mean nothing in this statement.
            Err(error) => Err(Diagnostic { span, fixes: Vec::new(), ..error }),
        }
    }

    /// A term without variables.
    pub(crate) fn constant(&mut self, term: &Term) -> Evaluated<Element> {
        let value = self.value(term)?.as_constant();
        value.ok_or_else(|| Diagnostic::error("not-a-number", "a number is needed here", term.span))
    }

    fn exponent(&mut self, term: &Term) -> Evaluated<Rational> {
        let value = self.value(term)?.as_constant().and_then(|value| value.as_rational().cloned());
        value.ok_or_else(|| {
            Diagnostic::error("bad-exponent", "an exponent must be a rational number", term.span)
                .with_hint("for the exponential function write `exp(...)`")
        })
    }

    fn call(&mut self, function: Function, argument: &Term, span: Span) -> Evaluated<Value> {
        match value::elementary(function) {
            Some(function) => self.elementary(function, argument, span),
            None => self.power(argument, &Rational::new(1, 2), span),
        }
    }

    /// The names that a generator of a field must not take.
    pub(crate) fn reserved_names(&self) -> Vec<String> {
        self.variables[..self.subject_variables].to_vec()
    }
}
