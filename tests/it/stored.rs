//! What users store must open for ever, so the files in `tests/golden` may grow but never change.
//! Each is checked against values that are built without parsing.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use supernatural::catalan::{BinaryTree, MultiwayTree, Parens, RunLength, SystemT, convert};
use supernatural::rank::{Hereditary, Sets, Tree};
use supernatural::{BigUint, Giant, Super};

use crate::support::of;

#[track_caller]
fn pin<T: FromStr<Err: Debug> + PartialEq + Debug>(
    file: &str,
    values: &[T],
    print: impl Fn(&T) -> String,
) {
    assert_eq!(file.lines().count(), values.len());
    for (line, value) in file.lines().zip(values) {
        let parsed: T = line.parse().unwrap();
        assert_eq!((&parsed, print(&parsed).as_str(), print(value).as_str()), (value, line, line));
    }
}

fn shown(value: &impl Display) -> String {
    value.to_string()
}

fn giants() -> [Giant; 6] {
    let (exp2, tower) = (|n: u128| Giant::from(n).exp2(), Giant::tower);
    [
        Giant::ZERO,
        exp2(128),
        exp2(82_589_933) - 1u8,
        exp2(9_167_433) * 27653u32 + 1u8,
        tower(6) * 6u8 - exp2(1 << 100) + 40u8,
        tower(7) + tower(6),
    ]
}

#[test]
fn super_naturals() {
    let numbers = [of(&[]), of(&[5]), of(&[1, 3, u64::MAX])];
    pin(include_str!("../golden/super.txt"), &numbers, |n| shown(&n.notation(9)));
    let tall = Super::from_parts([Giant::tower(6) - 1u8, 7u8.into(), giants()[5].clone()]);
    pin(include_str!("../golden/super-giant.txt"), &[tall], |n| shown(&n.notation(9)));
}

#[test]
fn giant_expressions() {
    pin(include_str!("../golden/giant.txt"), &giants(), shown);
}

#[cfg(feature = "formula")]
#[test]
fn formulas() {
    use supernatural::Formula;
    let n = Formula::from as fn(u64) -> _;
    let (less, tower) = (|a: Formula, b| a.try_sub(&n(b)).unwrap(), |a, b| n(a).tetrate(&n(b)));
    let over = |a: Formula, b: u8| a.try_div(&b.into()).unwrap();
    let values = [
        n(0),
        n(2).pow(&n(128)),
        less(n(2).pow(&n(136_279_841)), 1),
        n(10).pow(&n(10).pow(&n(100))) + 1,
        n(3).tetrate(&tower(3, 100)),
        over(less(n(3).pow(&(over(tower(5, 4), 4) + 3)), 11), 2),
        tower(7, 9) * tower(7, 9) + n(6) * n(2).pow(&tower(7, 9)),
    ];
    for (line, value) in itertools::zip_eq(include_str!("../golden/formula.txt").lines(), values) {
        assert!(line.parse::<Formula>().unwrap().try_cmp(&value).unwrap().is_eq(), "{line}");
        assert_eq!(value.to_string(), line);
    }
    #[cfg(feature = "serde")]
    {
        let file = include_str!("../golden/formula.json").trim();
        let values = [n(42), less(tower(3, 100).pow(&tower(3, 100)), 1)];
        assert_eq!(serde_json::to_string(&values).unwrap(), file);
        let loaded: [Formula; 2] = serde_json::from_str(file).unwrap();
        assert!(loaded.iter().zip(&values).all(|(a, b)| a.try_cmp(b).unwrap().is_eq()));
        assert!(serde_json::from_str::<Formula>(r#""1 - 3^^4""#).is_err());
    }
}

#[test]
fn shapes_and_their_numbers() {
    let (file, numbers) = (include_str!("../golden/shape.txt"), [0u32, 12345].map(BigUint::from));
    pin::<BinaryTree>(file, &numbers.each_ref().map(convert), shown);
    pin::<MultiwayTree>(file, &numbers.each_ref().map(convert), shown);
    pin::<Parens>(file, &numbers.each_ref().map(convert), shown);
    let runs = [0u32.into(), 12345u32.into(), RunLength::<Parens>::from(65536u32).exp2().exp2()];
    pin(include_str!("../golden/run-length.txt"), &runs, shown);
    let types = [0u32.into(), 2012u32.into(), SystemT::<Parens>::from(65536u32).exp2().exp2()];
    pin(include_str!("../golden/system-t.txt"), &types, shown);
}

#[test]
fn hereditary_trees() {
    let (atom, empty) = (Tree::atom, Tree::list([]));
    let nested = Tree::list([atom(0), Tree::list([atom(1), atom(u64::MAX)]), empty.clone()]);
    pin(include_str!("../golden/tree.txt"), &[atom(7), empty, nested], shown);
    let sets = Hereditary::with_urelements(Sets, 2);
    let trees = [2, 17].map(|rank| sets.unrank(&rank).unwrap());
    pin(include_str!("../golden/set.txt"), &trees, |tree| shown(&sets.notation(tree)));
}

#[cfg(feature = "serde")]
mod with_serde {
    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use serde_json::{from_str, to_string};
    use supernatural::catalan::{Catalan, Dyadic};

    use super::*;

    #[test]
    fn every_type_is_its_text() {
        let shape: BinaryTree = convert(&BigUint::from(6u8));
        let all = (
            of(&[1, 3]),
            Super::from(BigUint::ONE << 64),
            Giant::tower(6) - 1u8,
            shape.clone(),
            convert::<_, MultiwayTree>(&shape),
            convert::<_, Parens>(&shape),
            Dyadic(40u8.into()),
            RunLength::<Parens>::from(12345u32),
            SystemT::<BinaryTree>::from(2012u32),
            Tree::list([Tree::atom(7), Tree::list([])]),
        );
        let file = include_str!("../golden/all.json").trim();
        assert_eq!(to_string(&all).unwrap(), file);
        let mut loaded = all.clone();
        loaded.0 = of(&[]);
        assert_ne!(loaded, all);
        loaded = from_str(file).unwrap();
        assert!(loaded == all && loaded.0.strong_eq(&all.0));
    }

    /// Stores and loads `value` as JSON, as CBOR, and in a format that does not describe itself.
    #[track_caller]
    fn loads_in_every_format<T: Serialize + DeserializeOwned>(value: &T) {
        let text = to_string(value).unwrap();
        assert!(text.len() > 4096, "`ciborium` buffers this much");
        let mut cbor = Vec::new();
        ciborium::into_writer(value, &mut cbor).unwrap();
        let loaded: [T; 3] = [
            serde_json::from_reader(text.as_bytes()).unwrap(),
            ciborium::from_reader(&cbor[..]).unwrap(),
            postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap(),
        ];
        assert!(loaded.iter().all(|loaded| to_string(loaded).unwrap() == text));
    }

    #[test]
    fn long_texts_load_from_binary_formats() {
        let number = BigUint::from(3u8).pow(9000);
        loads_in_every_format(&of(&[1; 820]));
        loads_in_every_format(&Super::from(number.clone()));
        loads_in_every_format(&Giant::from(number.clone()));
        #[cfg(feature = "formula")]
        loads_in_every_format(
            &format!("3^^9 + {number}").parse::<supernatural::Formula>().unwrap(),
        );
        loads_in_every_format(&convert::<_, BinaryTree>(&number));
        loads_in_every_format(&convert::<_, MultiwayTree>(&number));
        loads_in_every_format(&convert::<_, Parens>(&number));
        loads_in_every_format(&number.to_string().parse::<RunLength<BinaryTree>>().unwrap());
        loads_in_every_format(&number.to_string().parse::<SystemT<BinaryTree>>().unwrap());
        loads_in_every_format(&Dyadic(number));
        loads_in_every_format(&Tree::list((0..2000).map(Tree::atom)));
    }

    #[test]
    fn loading_checks_what_parsing_does() {
        for (error, cause) in [
            (from_str::<Super>(r#""1 :+ 0 :+ O""#).unwrap_err(), "cannot be zero"),
            (from_str::<Super<u8>>(r#""256 :+ O""#).unwrap_err(), "BigUint"),
            (from_str::<Giant>(r#""9^9^9""#).unwrap_err(), "the limit is"),
            (from_str::<Giant>("12").unwrap_err(), "expected a string"),
            (from_str::<Parens>(r#""(()""#).unwrap_err(), "unclosed"),
            (from_str::<Tree>(r#""(1,2)""#).unwrap_err(), "found ','"),
        ] {
            assert!(error.to_string().contains(cause), "{error}");
        }
    }

    #[test]
    fn what_could_not_be_loaded_is_not_stored() {
        let doubled = (0..99).fold(BinaryTree::empty(), |x, _| BinaryTree::pair(x.clone(), x));
        let ordinal = Hereditary::new(Sets).unrank(&(0..99).fold(Giant::ZERO, |x, _| x.exp2() + x));
        for (error, cause) in [
            (to_string(&(Super::<u64>::infinity() * 2)).unwrap_err(), "infinite"),
            (to_string(&(of(&[u64::MAX]) + 1)).unwrap_err(), "overflow"),
            (to_string(&doubled).unwrap_err(), "the limit is"),
            (to_string(&RunLength::from_shape(doubled)).unwrap_err(), "the limit is"),
            (to_string(&ordinal.unwrap()).unwrap_err(), "the limit is"),
        ] {
            assert!(error.to_string().contains(cause), "{error}");
        }
    }
}

#[cfg(feature = "serde")]
#[test]
fn what_is_far_too_long_to_store_is_refused_before_it_is_printed() {
    use supernatural::{BigUint, Giant, Super};
    // Printing either would take minutes.
    let long = Super::from(BigUint::new(vec![0x5555_5555; 1 << 23]));
    assert!(serde_json::to_string(&long).unwrap_err().to_string().contains("4194304 digits"));
    let wide = Super::<u64>::infinity().min(u64::MAX.into());
    assert!(serde_json::to_string(&wide).unwrap_err().to_string().contains("bytes of text"));
    let tower = serde_json::to_string(&Super::from(Giant::tower(6)));
    assert_eq!(tower.unwrap(), r#""2^2^65536 :+ O""#);
}
