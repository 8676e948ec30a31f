//! A point at infinity as the centre of a query.

use spinode_algebra::Element;
use spinode_curves::geometry::Position;
use spinode_syntax::Diagnostic;
use spinode_syntax::job::Centre;

use super::Scene;
use crate::evaluate::Context;
use crate::present::fresh_name;

/// x and y of a centre (x : y : 0), the first non-zero one scaled to 1; `None` for any other.
pub(super) fn direction(
    context: &mut Context,
    centre: Option<&Centre>,
) -> Result<Option<[Element; 2]>, Diagnostic> {
    let Some(Centre::Projective(point)) = centre else { return Ok(None) };
    let [x, y, z] =
        [context.constant(&point[0])?, context.constant(&point[1])?, context.constant(&point[2])?];
    if !z.is_zero() {
        return Ok(None);
    }
    let nowhere = || {
        Diagnostic::error("bad-clause", "(0 : 0 : 0) is no point", point[0].span.to(point[2].span))
    };
    let scale = [&x, &y].into_iter().find(|c| !c.is_zero()).ok_or_else(nowhere)?.inverse();
    Ok(Some([x * &scale, y * scale]))
}

impl<const N: usize> Scene<N> {
    /// For a point at infinity: sets x = 1, or else y = 1, and puts z in its place.
    pub(super) fn move_to_chart(&mut self) {
        let Some([x, y]) = &self.direction else { return };
        let position =
            if x.is_zero() { Position::VerticalInfinity } else { Position::AtInfinity(y.clone()) };
        self.variables[usize::from(x.is_zero())] = fresh_name("zwu", self.notation.taken_names());
        for curve in &mut self.curves {
            (*curve, self.point) = position.chart(curve);
        }
    }
}
