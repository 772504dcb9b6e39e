//! Accepts a GraphQL query only if it is neither too deep nor too costly. It reads a file, or else
//! standard input.
//!
//! ```sh
//! cargo run --example graphql_cost -- examples/query.graphql
//! ```
//!
//! A field costs one, and the fields inside it count once for each item of its page. A fragment
//! costs nothing itself, and counts wherever it is spread. So a short query can cost more than any
//! integer holds, but it is measured in time linear in its text.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::process::ExitCode;
use std::{env, ptr};

use graphql_parser::query::{
    Definition, Document, Field, OperationDefinition, Selection, SelectionSet, Value, parse_query,
};
use supernatural::Fallible;
use supernatural::measure::Walk;

const MAX_BYTES: u64 = 1 << 20;
const MAX_DEPTH: u64 = 10;
const MAX_COST: u64 = 50_000;
/// What a variable counts as, since its value comes with the request. The server must hold it to
/// this.
const VARIABLE_PAGE: u64 = 100;

type Selections<'q> = SelectionSet<'q, String>;
type Fragments<'q> = HashMap<&'q str, &'q Selections<'q>>;

/// A field, a fragment or the operation.
#[derive(Clone, Copy)]
struct Node<'q> {
    is_field: bool,
    page: u64,
    selections: &'q Selections<'q>,
}

impl<'q> Node<'q> {
    fn group(selections: &'q Selections<'q>) -> Self {
        Self { is_field: false, page: 1, selections }
    }

    fn of(selection: &'q Selection<'q, String>, fragments: &Fragments<'q>) -> Result<Self, String> {
        Ok(match selection {
            Selection::Field(field) => {
                Self { is_field: true, page: page(field)?, selections: &field.selection_set }
            }
            Selection::InlineFragment(fragment) => Self::group(&fragment.selection_set),
            Selection::FragmentSpread(spread) => {
                let (name, place) = (spread.fragment_name.as_str(), spread.position);
                let unknown = || format!("spreads the unknown fragment `{name}` at {place}");
                Self::group(fragments.get(name).ok_or_else(unknown)?)
            }
        })
    }
}

/// The most items that a field may give: its `first` or `last`, and otherwise one.
fn page(field: &Field<'_, String>) -> Result<u64, String> {
    let mut page = None;
    for (name, value) in
        field.arguments.iter().filter(|(name, _)| name == "first" || name == "last")
    {
        let size = match value {
            Value::Int(size) => size.as_i64().and_then(|size| u64::try_from(size).ok()),
            Value::Variable(_) => Some(VARIABLE_PAGE),
            _ => None,
        };
        let place = field.position;
        let invalid =
            || format!("has `{name}: {value}` at {place}, which is not a number of items");
        page = page.max(Some(size.ok_or_else(invalid)?));
    }
    Ok(page.unwrap_or(1))
}

/// The one operation of a document, and its fragments by name.
fn definitions<'q>(
    document: &'q Document<'q, String>,
) -> Result<(&'q Selections<'q>, Fragments<'q>), String> {
    let (mut operations, mut fragments) = (Vec::new(), Fragments::new());
    for definition in &document.definitions {
        match definition {
            Definition::Operation(operation) => operations.push(match operation {
                OperationDefinition::SelectionSet(selections) => selections,
                OperationDefinition::Query(query) => &query.selection_set,
                OperationDefinition::Mutation(mutation) => &mutation.selection_set,
                OperationDefinition::Subscription(subscription) => &subscription.selection_set,
            }),
            Definition::Fragment(fragment) => {
                if fragments.insert(&fragment.name, &fragment.selection_set).is_some() {
                    let (name, place) = (&fragment.name, fragment.position);
                    return Err(format!("defines the fragment `{name}` again at {place}"));
                }
            }
        }
    }
    match operations[..] {
        [operation] => Ok((operation, fragments)),
        _ => Err(format!("has {} operations, and must have one", operations.len())),
    }
}

fn check(text: &str) -> Result<String, String> {
    let document = parse_query(text).map_err(|error| match error.to_string() {
        // The parser has a limit of its own, far above ours.
        error if error.contains("Recursion limit") => "nests too many brackets".to_owned(),
        error => format!("is not a GraphQL query: {}", error.trim_end()),
    })?;
    let (operation, fragments) = definitions(&document)?;

    let query = Walk::try_new(Node::group(operation), |node| {
        Ok(node.selections.items.iter().map(|selection| Node::of(selection, &fragments)))
    });
    // Every spread of a fragment has the same selections.
    let query = query.shared_by(|node| ptr::from_ref(node.selections));
    let fields = |node: &Node<'_>| u64::from(node.is_field);

    // A cycle of bare spreads weighs nothing, but GraphQL forbids it too.
    let height = query.max_height().try_into_answer(Fallible::try_value)?;
    height.map_err(|_| "has a fragment that spreads itself, directly or through others")?;

    let depth =
        query.heaviest_path(fields).into_answer(|depth| depth.try_value_up_to(MAX_DEPTH))?;
    let depth = depth.ok_or(format!("is nested more than {MAX_DEPTH} deep"))?;
    let cost = query.scaled_total(fields, |node| node.page);
    let cost = cost.into_answer(|cost| cost.try_value_up_to(MAX_COST))?;
    let cost = cost.ok_or(format!("costs more than {MAX_COST}"))?;
    Ok(format!("accepted: costs {cost}, {depth} deep"))
}

fn read(input: io::Result<impl Read>) -> Result<String, String> {
    let mut bytes = Vec::new();
    let read = input.and_then(|input| input.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| format!("cannot be read: {error}"))? as u64 > MAX_BYTES {
        return Err(format!("is longer than {MAX_BYTES} bytes"));
    }
    String::from_utf8(bytes).map_err(|error| format!("is not UTF-8: {error}"))
}

fn main() -> ExitCode {
    let (name, text) = match &env::args_os().collect::<Vec<_>>()[1..] {
        [path] => (path.display().to_string(), read(File::open(path))),
        [] if !io::stdin().is_terminal() => ("the input".to_owned(), read(Ok(io::stdin()))),
        _ => ("usage:".to_owned(), Err("graphql_cost FILE, or graphql_cost < FILE".to_owned())),
    };
    match text.and_then(|text| check(&text)) {
        Ok(report) => {
            println!("{report}");
            ExitCode::SUCCESS
        }
        Err(fault) => {
            eprintln!("{name} {fault}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pages_multiply_and_fragments_add_no_depth() {
        // A person is 3 with its field, a comment 1 + 1 + 3, and an issue 1 + 1 + 3 + 1 + 100 × 5.
        let report = check(include_str!("query.graphql"));
        assert_eq!(report, Ok(format!("accepted: costs {}, 7 deep", 2 + 20 * 506)));
        assert_eq!(check("{ a(first: 0) { b } }").unwrap(), "accepted: costs 1, 2 deep");
    }

    #[test]
    fn a_short_query_with_a_huge_cost_is_refused() {
        let pages = format!("{{ {} id {} }}", "a(first: 2000000000) {".repeat(9), "}".repeat(9));
        let doubling = (0..5000).map(|i| format!("fragment F{} on T {{ ...F{i} ...F{i} }}", i + 1));
        let doubling = doubling.collect::<Vec<_>>().join("\n");
        for query in [pages, format!("{{ ...F5000 }} fragment F0 on T {{ id }} {doubling}")] {
            assert_eq!(check(&query).unwrap_err(), "costs more than 50000");
        }
    }

    #[test]
    fn bad_input_names_its_cause() {
        let nested = |depth| "{ a ".repeat(depth) + &"}".repeat(depth);
        for (query, fault) in [
            (nested(11).as_str(), "is nested more than 10 deep"),
            (&nested(5000), "nests too many brackets"),
            ("", "is not a GraphQL query"),
            ("{ a } { b }", "has 2 operations"),
            ("{ a(first: 0) { ...F } }", "spreads the unknown fragment `F` at 1:20"),
            ("{ a(last: -1) }", "has `last: -1` at 1:3, which is not a number"),
            ("{ ...F } fragment F on T { ...F }", "has a fragment that spreads itself"),
            ("{ a } fragment F on T { a } fragment F on T { b }", "defines the fragment `F` again"),
        ] {
            let found = check(query).unwrap_err();
            assert!(found.starts_with(fault), "{found}");
        }
    }
}
