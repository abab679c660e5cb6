//! Damped Newton minimisation over location, log scale and shape, any of which may be held.

pub(crate) type Vector = [f64; 3];
pub(crate) type Matrix = [Vector; 3];

/// Below −1 the likelihood has no maximum, and it has none again at very large shapes.
pub(crate) const SHAPE_BOUNDS: [f64; 2] = [-0.95, 3.0];

/// A function's value and derivatives at a point.
#[derive(Clone, Copy)]
pub(crate) struct Local {
    pub(crate) value: f64,
    pub(crate) gradient: Vector,
    pub(crate) hessian: Matrix,
}

#[derive(Clone, Copy)]
pub(crate) struct Minimum {
    pub(crate) at: Vector,
    pub(crate) value: f64,
    pub(crate) converged: bool,
}

/// `objective` gives nothing where the parameters are impossible, and so does this if the start is.
pub(crate) fn minimise(start: Vector, free: [bool; 3], objective: impl Fn(Vector) -> Option<Local>) -> Option<Minimum> {
    let (mut at, mut here) = (start, objective(start)?);
    let moved = |at: Vector, step: Vector, share: f64| {
        let [location, ln_scale, shape] = std::array::from_fn(|i| at[i] - share * step[i]);
        [location, ln_scale, shape.clamp(SHAPE_BOUNDS[0], SHAPE_BOUNDS[1])]
    };
    for _ in 0..200 {
        let outwards = |slope: f64| at[2] == SHAPE_BOUNDS[usize::from(slope < 0.0)];
        let Some((mut step, mut damped)) = descent(&here, free) else { break };
        if free[2] && outwards(step[2]) {
            let Some(along_bound) = descent(&here, [free[0], free[1], false]) else { break };
            (step, damped) = along_bound;
        }
        let gain = dot(step, here.gradient);
        // Convergence is quadratic, so the last step needs no check and leaves an error of about 1e-9.
        if !damped && gain < 1e-9 + 1e-13 * here.value.abs() {
            return Some(Minimum { at: moved(at, step, 1.0), value: here.value - 0.5 * gain, converged: true });
        }
        // Far from the minimum a full step can leap to a worse basin.
        let longest = (1.0 / step[1].abs()).min(0.3 / step[2].abs()).min(1.0);
        let better = std::iter::successors(Some(longest), |share| Some(0.5 * share)).take(40).find_map(|share| {
            let next = moved(at, step, share);
            objective(next).filter(|there| there.value < here.value).map(|there| (next, there))
        });
        let Some(next) = better else { break };
        (at, here) = next;
    }
    Some(Minimum { at, value: here.value, converged: false })
}

/// The Newton step, and whether the Hessian had to be damped to make it lead downhill.
fn descent(here: &Local, free: [bool; 3]) -> Option<(Vector, bool)> {
    [0.0, 1e-3, 1e-2, 0.1, 0.5, 2.0, 10.0, 1e3, 1e6].into_iter().find_map(|damping| {
        let mut hessian = here.hessian;
        for (i, row) in hessian.iter_mut().enumerate() {
            row[i] += damping * (row[i].abs() + 1.0);
        }
        solve(hessian, here.gradient, free).map(|step| (step, damping > 0.0))
    })
}

/// Solves for the free unknowns, leaving the others 0. Gives nothing unless their matrix is positive definite.
pub(crate) fn solve(mut matrix: Matrix, mut right: Vector, free: [bool; 3]) -> Option<Vector> {
    for i in (0..3).filter(|&i| free[i]) {
        let pivot = matrix[i];
        if !(pivot[i] > 0.0 && pivot[i].is_finite()) {
            return None;
        }
        for j in (0..3).filter(|&j| j != i) {
            let factor = matrix[j][i] / pivot[i];
            matrix[j] = std::array::from_fn(|k| matrix[j][k] - factor * pivot[k]);
            right[j] -= factor * right[i];
        }
    }
    Some(std::array::from_fn(|i| if free[i] { right[i] / matrix[i][i] } else { 0.0 }))
}

pub(crate) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
