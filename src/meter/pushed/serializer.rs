//! A serializer that writes nothing, and tells a counter of each value that it meets.

use std::fmt::{self, Display, Formatter};

use serde::ser::{self, Serialize};

use super::counter::{Counter, Cutoff, Enough};
use super::path::{Trail, Turn};
use crate::support::stack::{self, MAX_DEPTH};

/// Counts `value` by `metric`, while `trail` follows. It is out of line, or each question in a
/// user's program would repeat it.
#[inline(never)]
pub(super) fn measure(
    value: &impl Serialize,
    counter: &mut Counter,
    metric: impl Metric,
    trail: impl Trail,
) -> Outcome {
    stack::grow(|| value.serialize(Place::<_, _, false> { counter, depth: 0, metric, trail }))
}

/// How values add up to a total. Each is one call of the counter: a `step`, unless it has contents.
pub(super) trait Metric: Copy {
    /// Counts a value whose contents lie inside `depth` values.
    fn container(self, counter: &mut Counter, depth: usize) -> Result<(), Enough>;
}

#[derive(Clone, Copy)]
pub(super) struct EveryValue;

impl Metric for EveryValue {
    #[inline]
    fn container(self, counter: &mut Counter, _: usize) -> Result<(), Enough> {
        counter.step()
    }
}

#[derive(Clone, Copy)]
pub(super) struct GreatestDepth;

impl Metric for GreatestDepth {
    #[inline]
    fn container(self, counter: &mut Counter, depth: usize) -> Result<(), Enough> {
        counter.reach(depth as u64)
    }
}

type Outcome = Result<(), Interruption>;

/// Why serializing ended early: the value's own message, or none if the counter has halted.
#[derive(Debug)]
#[expect(clippy::box_collection, reason = "with a thin pointer, an `Outcome` fits in registers")]
pub(super) struct Interruption(Option<Box<String>>);

impl From<Enough> for Interruption {
    #[inline]
    fn from(Enough: Enough) -> Self {
        Self(None)
    }
}

impl Display for Interruption {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(message) => message.fmt(f),
            None => Enough.fmt(f),
        }
    }
}

impl std::error::Error for Interruption {}

impl ser::Error for Interruption {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        Self(Some(message.to_string().into()))
    }
}

/// The serializer of one value that lies inside `depth` others. A map's key differs only in that it
/// does not count unless it has contents.
struct Place<'c, M, P, const IS_KEY: bool> {
    counter: &'c mut Counter,
    depth: usize,
    metric: M,
    trail: P,
}

impl<'c, M: Metric, P: Trail, const IS_KEY: bool> Place<'c, M, P, IS_KEY> {
    #[inline]
    fn scalar(self) -> Outcome {
        if IS_KEY { Ok(()) } else { Ok(self.counter.step()?) }
    }

    #[inline]
    fn named_scalar(self, text: impl Display) -> Outcome {
        self.trail.name(text);
        self.scalar()
    }

    #[inline]
    fn open(self) -> Result<Contents<'c, M, P>, Interruption> {
        let Self { counter, metric, trail, .. } = self;
        let depth = self.depth + 1;
        metric.container(counter, depth)?;
        let has_room = depth <= MAX_DEPTH && stack::is_in_window();
        Ok(Contents { place: Place { counter, depth, metric, trail }, has_room })
    }

    #[inline]
    fn items(mut self, items: impl IntoIterator<Item: Serialize>) -> Outcome {
        for item in items {
            item.serialize(self.turn::<false>(Turn::NextItem))?;
        }
        Ok(())
    }

    /// The place of a container's next value.
    #[inline]
    fn turn<const KEY: bool>(&mut self, turn: Turn) -> Place<'_, M, P, KEY> {
        // A value may ignore the cutoff and go on, but the trail must stay where that was.
        if self.counter.cutoff().is_none() {
            self.trail.turn(self.depth, turn);
        }
        self.reborrow()
    }

    #[inline]
    fn reborrow<const KEY: bool>(&mut self) -> Place<'_, M, P, KEY> {
        Place { counter: self.counter, depth: self.depth, metric: self.metric, trail: self.trail }
    }

    /// Runs `work` on this stack if that can spare more, and otherwise on the heap.
    #[cold]
    #[inline(never)]
    fn descend(mut self, work: impl FnOnce(Place<'_, M, P, IS_KEY>) -> Outcome) -> Outcome {
        if self.depth <= MAX_DEPTH
            && let Some(outcome) = stack::descend(0, || work(self.reborrow()))
        {
            return outcome;
        }
        Err(self.counter.stop(Cutoff::TooDeep).into())
    }
}

/// The serializer of all the values that one container holds.
struct Contents<'c, M, P> {
    place: Place<'c, M, P, false>,
    /// Whether they need no look at the depth or the stack.
    has_room: bool,
}

impl<M: Metric, P: Trail> Contents<'_, M, P> {
    #[inline]
    fn visit<const KEY: bool>(&mut self, turn: Turn, value: &(impl Serialize + ?Sized)) -> Outcome {
        let place = self.place.turn::<KEY>(turn);
        if self.has_room {
            value.serialize(place)
        } else {
            place.descend(move |place| value.serialize(place))
        }
    }
}

/// Methods of `Serializer` that differ only in the arguments that they ignore.
macro_rules! methods {
    (named: $($method:ident($T:ty))*) => {$(
        #[inline]
        fn $method(self, value: $T) -> Outcome {
            self.named_scalar(value)
        }
    )*};
    (scalar: $($method:ident($($T:ty),*))*) => {$(
        #[inline]
        fn $method(self, $(_: $T),*) -> Outcome {
            self.scalar()
        }
    )*};
    (wrapper: $($method:ident($($T:ty),*))*) => {$(
        #[inline]
        fn $method<T: Serialize + ?Sized>(self, $(_: $T,)* inner: &T) -> Outcome {
            self.open()?.visit::<false>(Turn::Inner, inner)
        }
    )*};
    (container: $($method:ident($($T:ty),*) -> $Contents:ident)*) => {$(
        type $Contents = Contents<'c, M, P>;

        #[inline]
        fn $method(self, $(_: $T),*) -> Result<Self::$Contents, Interruption> {
            self.open()
        }
    )*};
}

type Name = &'static str;

impl<'c, M: Metric, P: Trail, const IS_KEY: bool> ser::Serializer for Place<'c, M, P, IS_KEY> {
    type Ok = ();
    type Error = Interruption;

    methods! { named:
        serialize_bool(bool) serialize_char(char) serialize_str(&str)
        serialize_f32(f32) serialize_f64(f64)
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
    }
    methods! { scalar:
        serialize_bytes(&[u8]) serialize_none() serialize_unit() serialize_unit_struct(Name)
    }
    methods! { wrapper:
        serialize_some() serialize_newtype_struct(Name) serialize_newtype_variant(Name, u32, Name)
    }
    methods! { container:
        serialize_seq(Option<usize>) -> SerializeSeq
        serialize_tuple(usize) -> SerializeTuple
        serialize_tuple_struct(Name, usize) -> SerializeTupleStruct
        serialize_tuple_variant(Name, u32, Name, usize) -> SerializeTupleVariant
        serialize_map(Option<usize>) -> SerializeMap
        serialize_struct(Name, usize) -> SerializeStruct
        serialize_struct_variant(Name, u32, Name, usize) -> SerializeStructVariant
    }

    #[inline]
    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Outcome {
        self.named_scalar(variant)
    }

    /// Unlike the default, this inlines, which spares a struct of lists a fifth of its instructions.
    /// And a long list at the end of the stack moves to the heap once, not once for each item.
    #[inline]
    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Outcome {
        let Contents { place, has_room } = self.open()?;
        if has_room { place.items(items) } else { place.descend(|place| place.items(items)) }
    }

    /// A string is one value whatever its text, which the default would format and allocate.
    #[inline]
    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Outcome {
        self.named_scalar(value)
    }
}

/// The traits by which a container hands over its values.
macro_rules! contents {
    ($($Trait:ident { $($method:ident($($name:ident)?): $turn:expr, is_key = $key:literal;)* })*) => {$(
        impl<M: Metric, P: Trail> ser::$Trait for Contents<'_, M, P> {
            type Ok = ();
            type Error = Interruption;

            $(
                #[inline]
                fn $method<T: Serialize + ?Sized>(&mut self, $($name: Name,)? value: &T) -> Outcome {
                    self.visit::<$key>($turn, value)
                }
            )*

            #[inline]
            fn end(self) -> Outcome {
                Ok(())
            }
        }
    )*};
}

contents! {
    SerializeSeq { serialize_element(): Turn::NextItem, is_key = false; }
    SerializeTuple { serialize_element(): Turn::NextItem, is_key = false; }
    SerializeTupleStruct { serialize_field(): Turn::NextItem, is_key = false; }
    SerializeTupleVariant { serialize_field(): Turn::NextItem, is_key = false; }
    SerializeStruct { serialize_field(name): Turn::Field(name), is_key = false; }
    SerializeStructVariant { serialize_field(name): Turn::Field(name), is_key = false; }
    SerializeMap {
        serialize_key(): Turn::Key, is_key = true;
        serialize_value(): Turn::Value, is_key = false;
    }
}
