//! The orders of the units modulo a prime.

use porism_core::group;

#[test]
fn orders() {
    let mut text = String::new();
    for (p, expected) in [(7, &[1, 3, 6, 3, 6, 2][..]), (11, &[1, 10, 5, 5, 5, 10, 10, 10, 5, 2])] {
        let units = group::units(p);
        let orders: Vec<usize> = units.elements().iter().map(|a| units.order(a)).collect();
        assert_eq!(orders, expected);
        text += &format!("modulo {p}\n   a  order  subgroup\n");
        for (a, order) in units.elements().iter().zip(orders) {
            text += &format!("{a:4}{order:7}  {:?}\n", units.subgroup(&[*a]));
        }
    }
    crate::snapshot("algebra/group_orders", &text);
}

#[test]
fn lagranges_argument_modulo_21() {
    let units = group::units(21);
    let (a, size) = (4, units.size());
    let (order, cosets) = (units.order(&a), units.cosets(&units.subgroup(&[a])));
    assert_eq!((size, order, cosets.len()), (12, 3, 4));
    let power = |base: u64, n: usize| porism_core::modular::pow_mod(&base, &(n as u64), &21);
    let text = format!(
        "units    {:?}\npowers   {:?}\ncosets   {cosets:?}\nφ(21)    {size} = {order}·{index}\n\
         {a}^{size}     ({a}^{order})^{index} = {}^{index} = {}\n",
        units.elements(),
        units.subgroup(&[a]),
        power(a, order),
        power(a, size),
        index = cosets.len(),
    );
    crate::snapshot("algebra/lagrange_modulo_21", &text);
}
