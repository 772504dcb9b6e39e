//! Runs the examples in the manual as tests.

#![cfg(doctest)]

#[cfg(all(feature = "proptest", feature = "serde"))]
#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/how-it-works.md")]
struct HowItWorks;

#[cfg(feature = "serde")]
#[doc = include_str!("../../docs/meters.md")]
struct Meters;

#[doc = include_str!("../../docs/measures.md")]
struct Measures;

#[doc = include_str!("../../docs/comparing.md")]
struct Comparing;

#[doc = include_str!("../../docs/architecture.md")]
struct Architecture;

#[doc = include_str!("../../docs/catalan.md")]
struct Catalan;

#[doc = include_str!("../../docs/giant.md")]
struct Giant;

#[cfg(feature = "formula")]
#[doc = include_str!("../../docs/formula.md")]
struct Formula;

#[doc = include_str!("../../docs/ranking.md")]
struct Ranking;

#[cfg(feature = "proptest")]
#[doc = include_str!("../../docs/laws.md")]
struct Laws;
