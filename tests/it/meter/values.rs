//! `values`, `nesting` and `path_past`, on serde's data model and on random JSON.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::CString;
use std::rc::Rc;

use proptest::prelude::*;
use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};
use supernatural::{Error, meter};

use crate::support::{Counter, panic_message, seeded};

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
struct Unit;

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
struct Newtype<T>(T);

#[derive(Serialize)]
struct Pair<T>(u8, T);

#[derive(Serialize)]
struct Fields<T> {
    first: u8,
    #[serde(skip_serializing_if = "Option::is_none")]
    skipped: Option<u8>,
    last: T,
}

fn fields<T>(last: T) -> Fields<T> {
    Fields { first: 0, skipped: None, last }
}

#[derive(Serialize, PartialEq, Eq, PartialOrd, Ord)]
enum Variant<T> {
    Unit,
    Newtype(T),
    Tuple(u8, T),
    Struct { first: u8, last: T },
}

fn both(value: impl Serialize) -> (u64, u64) {
    (meter::values(&value).value(), meter::nesting(&value).value())
}

#[test]
fn each_kind_with_no_contents_is_one_value_and_no_key() {
    macro_rules! each {
        ($($value:expr),*) => {$(
            assert_eq!(both($value), (1, 0), "{}", stringify!($value));
            assert_eq!(both(Entry($value, 0)), (2, 1), "{}", stringify!($value));
        )*};
    }
    each!(true, 'é', "text", 1f32, f64::NAN, 1i8, 1i16, 1i32, 1i64, i128::MIN);
    each!(1u8, 1u16, 1u32, 1u64, u128::MAX, CString::from(c"bytes"), format_args!("{}", 7));
    each!(None::<u8>, (), Unit, Variant::<u8>::Unit);
}

/// A map with one entry, whose key needs no order.
struct Entry<K, V>(K, V);

impl<K: Serialize, V: Serialize> Serialize for Entry<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(&self.0, &self.1)])
    }
}

#[test]
fn each_kind_with_contents_is_one_value_and_one_level() {
    macro_rules! each {
        ($($value:expr => $values:literal, $path:literal;)*) => {$(
            assert_eq!(both($value), ($values, 2), "{}", stringify!($value));
            assert_eq!(both(Entry($value, 0)), ($values + 2, 3), "{}", stringify!($value));
            assert_eq!(meter::values($value).path_past($values - 1).unwrap().unwrap(), $path);
        )*};
    }
    each! {
        Some([7]) => 3, "[0]";
        Newtype([7]) => 3, "[0]";
        Variant::Newtype([7]) => 3, "[0]";
        vec![[7], [7]] => 5, "[1][0]";
        (0, [7]) => 4, "[1][0]";
        Pair(0, [7]) => 4, "[1][0]";
        Variant::Tuple(0, [7]) => 4, "[1][0]";
        fields([7]) => 4, "last[0]";
        Variant::Struct { first: 0, last: [7] } => 4, "last[0]";
        Entry("key", [7]) => 3, "key[0]";
    }
    assert_eq!([both([0u8; 0]), both(Vec::<u8>::new()), both(json!({}))], [(1, 1); 3]);
    assert_eq!(both(Box::new(Rc::new(RefCell::new(1)))), (1, 0));
}

#[test]
fn a_place_names_each_kind_of_key() {
    fn last(value: impl Serialize) -> String {
        let values = meter::values(value);
        values.path_past(values.value() - 1).unwrap().unwrap()
    }
    assert_eq!([last(7), last(Some(7))], ["."; 2]);
    assert_eq!(last(fields(Some(Newtype(fields(vec![fields(0)]))))), "last.last[0].last");
    assert_eq!(last(BTreeMap::from([(-1, 0), (20, 0)])), "20");
    assert_eq!(last(Entry('k', Entry(true, Entry(Variant::<u8>::Unit, 0)))), "k.true.Unit");
    assert_eq!(last(Entry(Newtype(Some("id")), Entry(format_args!("{}", 5), 0))), "id.5");
    assert_eq!(last(Entry((1, 2), Entry(Unit, 0))), "?.?");
    let in_a_key = meter::nesting(fields(Entry([[[1]]], 0)));
    assert_eq!(in_a_key.path_past(4), Ok(Some("last".into())));
}

/// An endless list of zeros, each of which is a tick.
struct Zeros<'c>(&'c Counter);

impl Serialize for Zeros<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.watch(std::iter::repeat(0)))
    }
}

#[test]
fn only_the_values_up_to_the_one_that_decides_are_visited() {
    let visits = Counter::default();
    let (values, nesting) =
        (meter::values(Zeros(&visits)), meter::nesting(([[0]], Zeros(&visits))));
    assert!(nesting > 2 && visits.get() == 0);
    assert!(values > 100 && values != 50 && visits.get() == 100);
    assert_eq!((values.path_past(10), visits.get()), (Ok(Some("[9]".into())), 110));
    assert!(values > 101 && visits.get() == 110 + 202);
    // Every value is a step of a budget, though it adds no level.
    assert_eq!(nesting.cmp_within(3, 1000), None);
    assert!((300..1000).contains(&(visits.get() - 312)));
}

/// Goes on after an item has failed.
struct Lenient<T>(Vec<T>);

impl<T: Serialize> Serialize for Lenient<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut items = serializer.serialize_seq(None)?;
        self.0.iter().for_each(|item| _ = items.serialize_element(item));
        items.end()
    }
}

#[test]
fn a_value_that_ignores_the_stop_gets_no_wrong_number_or_place() {
    let values = meter::values(Lenient(vec![[0; 3]; 5]));
    assert!(values > 6 && values.upper_bound().is_none() && values == 21);
    assert_eq!(values.path_past(6), Ok(Some("[1][0]".into())));
}

#[test]
fn a_value_that_fails_answers_what_lies_before_that() {
    let value = (1, 2, RefCell::new(3));
    let _in_use = value.2.borrow_mut();
    let values = meter::values(&value);
    assert_eq!((values.path_past(2), values.failure()), (Ok(Some("[1]".into())), None));
    assert_eq!(values.path_past(3), Err(Error::SourceFailed));
    assert!(values.failure().unwrap().contains("borrowed") && values > 2);
    assert_eq!(values.try_cmp(3), Err(Error::SourceFailed));
}

#[test]
fn a_value_that_panics_keeps_its_total() {
    struct Bomb;
    impl Serialize for Bomb {
        fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            panic!("forced too far")
        }
    }
    let values = meter::values((1, 2, Bomb));
    assert_eq!(panic_message(|| values.path_past(9)), "forced too far");
    assert_eq!(panic_message(|| values > 9), "forced too far");
    assert!(values >= 3 && panic_message(|| values > 3).contains("panicked earlier"));
}

#[derive(Serialize)]
struct Ring(RefCell<Option<Rc<Ring>>>);

/// A map whose key is itself.
struct OwnKey;

impl Serialize for OwnKey {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Entry(self, 0).serialize(serializer)
    }
}

#[test]
fn cycles_pass_any_limit_on_the_smallest_stacks() {
    fn check(value: impl Serialize) {
        let (values, nesting) = (meter::values(&value), meter::nesting(&value));
        assert!(values > 50_000 && nesting > 50_000 && nesting > values.min(60_000));
        assert_eq!(nesting.path_past(50_000), Ok(Some(".".into())));
    }
    let work = || {
        let ring = Rc::new(Ring(RefCell::new(None)));
        ring.0.replace(Some(ring.clone()));
        check(&ring);
        check(OwnKey);
        ring.0.take();
    };
    for stack in [48 << 10, 2 << 20] {
        std::thread::Builder::new().stack_size(stack).spawn(work).unwrap().join().unwrap();
    }
}

/// A JSON text, which is parsed as it is serialized.
struct Text<'t>(&'t str);

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_transcode::transcode(&mut serde_json::Deserializer::from_str(self.0), serializer)
    }
}

#[test]
fn a_parser_that_wraps_the_stop_in_its_own_error_has_not_failed() {
    assert_eq!(meter::nesting(Text(&"[".repeat(1000))).try_value_up_to(16), Ok(None));
    let bad = meter::nesting(Text("[[1], oops"));
    assert_eq!(bad.try_value_up_to(16), Err(Error::SourceFailed));
    assert!(bad.failure().unwrap().contains("expected value at line 1 column 7"));
    assert_eq!(meter::max_of("1\n[[2]]\n[3]".lines().map(Text).map(meter::nesting)), 2);
}

fn documents() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        (-1e9..1e9f64).prop_map(Value::from),
        "[a\"é\n]{0,4}".prop_map(Value::from),
    ];
    scalar.prop_recursive(6, 60, 4, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Value::from),
            prop::collection::btree_map("[a-d]", inner, 0..4).prop_map(Value::from_iter),
        ]
    })
}

/// Each value's place and nesting so far, in the order of the text.
fn places(value: &Value, place: &str, depth: u64) -> Vec<(String, u64)> {
    let dot = if depth == 0 { "" } else { "." };
    let members: Vec<_> = match value {
        Value::Array(items) => {
            items.iter().zip(0..).map(|(item, i)| (format!("[{i}]"), item)).collect()
        }
        Value::Object(map) => map.iter().map(|(key, item)| (format!("{dot}{key}"), item)).collect(),
        _ => Vec::new(),
    };
    let own_depth = depth + u64::from(value.is_array() || value.is_object());
    let own = (if depth == 0 { "." } else { place }.to_owned(), own_depth);
    let below =
        members.iter().flat_map(|(turn, item)| places(item, &format!("{place}{turn}"), depth + 1));
    std::iter::once(own).chain(below).collect()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn json_is_measured_as_its_text_and_its_tree_are(value in documents(), limit in 0..12u8) {
        let (text, places) = (value.to_string(), places(&value, "", 0));
        let bytes = meter::written(|out| serde_json::to_writer(out, &value));
        prop_assert_eq!((bytes > limit, bytes.value()), (text.len() > usize::from(limit), text.len() as u64));

        let expected = (places.len() as u64, places.iter().map(|place| place.1).max().unwrap());
        prop_assert_eq!([both(&value), both(Text(&text))], [expected; 2]);
        #[cfg(feature = "serde_json")]
        {
            use supernatural::measure::json;
            prop_assert_eq!(expected, (json::size(&value).value(), json::depth(&value).value()));
        }

        let too_many = places.get(usize::from(limit)).map(|place| place.0.clone());
        prop_assert_eq!(meter::values(&value).path_past(limit.into()), Ok(too_many));
        let depth = u64::from(limit / 2);
        let too_deep = places.into_iter().find(|place| place.1 > depth).map(|place| place.0);
        prop_assert_eq!(meter::nesting(Text(&text)).path_past(depth), Ok(too_deep));
    }
}
