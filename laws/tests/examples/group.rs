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
