//! Truncated Puiseux series as graphs: the real branches at a centre, and straight asymptotes.

use num_integer::Integer;
use num_rational::Rational64;
use spinode_algebra::plot::Interval;
use spinode_algebra::{Ball, Element, Embedding, Field, Rational};

use super::polyline::{Polyline, visible_parts};
use super::trace::{Column, trace};
use super::{RealCurve, Window};
use crate::{Branch, Centre, Error, Options, Tree};

/// A series need not be monotone, so it is traced in this many pieces.
const PIECES: i64 = 24;

/// One real member of a class of branches. Its two halves are t > 0 and t < 0.
pub struct RealBranch<'a> {
    /// In local coordinates, except that y includes the centre's ordinate.
    branch: &'a Branch,
    centre: &'a Centre,
    embedding: Embedding,
}

impl<'a> RealBranch<'a> {
    /// By descending value of the primitive element. `base` is the real field of the curve.
    ///
    /// As the branch's field is the smallest possible, each real branch has its own embedding.
    pub fn all(branch: &'a Branch, centre: &'a Centre, base: &Field) -> Vec<Self> {
        let embeddings = branch.field.embeddings_over(base).into_iter().filter(Embedding::is_real);
        embeddings.rev().map(|embedding| Self { branch, centre, embedding }).collect()
    }

    /// For t > 0 and for t < 0, whether that half lies to the right of the centre.
    pub fn goes_right(&self) -> [bool; 2] {
        let positive = !self.embedding.interval(&self.branch.scale, 8).middle().is_negative();
        [positive, positive == self.branch.ramification.is_even()]
    }

    /// A series at infinity is drawn in the outer part of the window only, where it means something.
    pub fn draw(&self, window: &Window) -> Vec<Polyline> {
        let view = &window.0[0];
        let (origin, gap) = match self.centre {
            Centre::Point(a, _) | Centre::Above(a) => {
                (self.embedding.interval(a, 2 * window.precision()).middle(), Rational::zero())
            }
            Centre::AboveInfinity => (Rational::zero(), view.magnitude() * Rational::new(1, 4)),
        };
        let half = |(right, negative): (bool, bool)| {
            let range = match right {
                true => Interval { low: (&origin + &gap).max(view.low.clone()), ..view.clone() },
                false => Interval { high: (&origin - &gap).min(view.high.clone()), ..view.clone() },
            };
            self.graph(window, &origin, &range, negative)
        };
        self.goes_right().into_iter().zip([false, true]).flat_map(half).collect()
    }

    /// The half with t of one sign, over a range of x on its side of the origin.
    fn graph(
        &self,
        window: &Window,
        origin: &Rational,
        range: &Interval,
        negative: bool,
    ) -> Vec<Polyline> {
        if range.low >= range.high {
            return Vec::new();
        }
        let precision = 2 * window.precision();
        let ball = |c: &Element| self.embedding.interval(c, precision).ball(precision);
        let terms: Vec<_> = self.branch.terms.iter().map(|(k, c)| (*k, ball(c))).collect();
        let scale = ball(&self.branch.scale);
        // Keeps a pole finite, and is so small that even its root does not show.
        let least = range.width() * Rational::from(2).pow(-precision * self.branch.ramification);
        let column = |x: Rational| {
            let distance = (&x - origin).abs().max(least.clone());
            let local =
                if *self.centre == Centre::AboveInfinity { distance.inverse() } else { distance };
            let power = Ball::from_rational(&local, precision).div(&scale, precision);
            let size = power.modulus(precision).root(self.branch.ramification as u64, precision);
            let t = if negative { -size } else { size };
            let y = terms.iter().fold(Ball::zero(), |sum, (k, c)| {
                sum.add(&c.mul(&t.pow(*k, precision), precision), precision)
            });
            Column::new(window, x, vec![window.fraction(1, &Interval::of(&y).middle())])
        };
        let marks = (0..=PIECES).map(|k| &range.low + range.width() * Rational::new(k, PIECES));
        let columns: Vec<_> = marks.map(column).collect();
        let pieces = columns.windows(2).flat_map(|two| trace(&two[0], &two[1], &column));
        visible_parts(&pieces.flatten().collect::<Polyline>())
    }
}

/// The lines y = mx + c that the curve approaches without containing them.
pub fn oblique_asymptotes(curve: &RealCurve, window: &Window) -> Result<Vec<Polyline>, Error> {
    let arcs = &curve.decomposition.arcs;
    if arcs[0] + arcs[arcs.len() - 1] == 0 {
        return Ok(Vec::new());
    }
    let centre = Centre::AboveInfinity;
    // The roots that grow no faster than x.
    let degree = curve.equation.degrees().1;
    let above = Some(Rational64::new(-degree - 2, degree + 1));
    let options = Options { above, reduced: true, ..Options::default() };
    let tree = Tree::of_polynomial(&curve.equation, &centre, options)?;
    let mut lines: Vec<Polyline> = Vec::new();
    for branch in tree.branches(Some(Rational64::new(1, degree + 1))) {
        let growing = branch.terms.iter().map(|(k, _)| *k).take_while(|k| *k <= 0);
        let is_line = branch.precision.is_none() && branch.terms.iter().all(|(k, _)| *k <= 0);
        if is_line || growing.clone().any(|k| k != 0 && k != -branch.ramification) {
            continue;
        }
        for RealBranch { embedding, .. } in RealBranch::all(&branch, &centre, &tree.field) {
            let value = |c: &Element| embedding.interval(c, 2 * window.precision()).middle();
            let term = |k| branch.terms.iter().find(|t| t.0 == k).map_or(0.into(), |t| value(&t.1));
            let slope = term(-branch.ramification) * value(&branch.scale);
            let column = |x: Rational| {
                let height = window.fraction(1, &(&slope * &x + term(0)));
                Column::new(window, x, vec![height])
            };
            let [left, right] = [&window.0[0].low, &window.0[0].high].map(|x| column(x.clone()));
            lines.extend(visible_parts(&trace(&left, &right, &column).concat()));
        }
    }
    // Several branches may share an asymptote, and dashes drawn twice would run together.
    let key = |line: &Polyline| {
        line.iter().flatten().map(|c| (c * 1e4).round() as i64).collect::<Vec<_>>()
    };
    lines.sort_by_key(key);
    lines.dedup_by_key(|line| key(line));
    Ok(lines)
}
