//! Gauss-Legendre rules.

const ONE: [(f64, f64); 1] = [(0.0, 2.0)];
const TWO: [(f64, f64); 2] = [(-0.577_350_269_189_625_7, 1.0), (0.577_350_269_189_625_7, 1.0)];
const FOUR: [(f64, f64); 4] = [
    (-0.861_136_311_594_052_6, 0.347_854_845_137_453_85),
    (-0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
    (0.339_981_043_584_856_3, 0.652_145_154_862_546_1),
    (0.861_136_311_594_052_6, 0.347_854_845_137_453_85),
];

/// Times and weights that integrate a discount factor from `start` to `end` years, to about eight
/// digits at ordinary rates. Short spans get fewer points, and long ones are cut into years.
pub(crate) fn over_years(start: f64, end: f64) -> impl Iterator<Item = (f64, f64)> {
    let span = end - start;
    let rule: &[(f64, f64)] = match span {
        ..0.005 => &ONE,
        ..0.26 => &TWO,
        _ => &FOUR,
    };
    in_pieces(start, end, span, rule)
}

/// The same to about ten digits, for a function that grows or decays at up to `pace` a year.
pub(crate) fn finely(start: f64, end: f64, pace: f64) -> impl Iterator<Item = (f64, f64)> {
    in_pieces(start, end, pace * (end - start), &FOUR)
}

fn in_pieces(
    start: f64,
    end: f64,
    least_pieces: f64,
    rule: &'static [(f64, f64)],
) -> impl Iterator<Item = (f64, f64)> {
    let pieces = least_pieces.ceil().max(0.0) as u32;
    let half = 0.5 * (end - start) / f64::from(pieces);
    (0..pieces).flat_map(move |piece| {
        let middle = start + half * f64::from(2 * piece + 1);
        rule.iter().map(move |(point, weight)| (middle + half * point, half * weight))
    })
}
