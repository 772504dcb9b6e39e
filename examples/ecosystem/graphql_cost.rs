//! Accepts a GraphQL query only if it is neither too deep nor too costly. It reads a file, or else
//! standard input.
//!
//! ```sh
//! cargo run --example graphql_cost -- examples/ecosystem/query.graphql
//! ```
//!
//! A field costs one, and the fields inside it count once for each item of its page. A fragment
//! costs nothing itself, and counts wherever it is spread. So a short query can cost more than any
//! integer holds, but it is measured in time linear in its text. With no schema to tell lists
//! apart, a field without `first` or `last` counts as one item.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::process::ExitCode;
use std::{env, ptr};

use graphql_parser::query::{
    Definition, Document, Field, Mutation, OperationDefinition, Query, Selection, SelectionSet,
    Subscription, Value, parse_query,
};
use supernatural::measure::Walk;
use supernatural::meter;

const MAX_BYTES: u64 = 1 << 20;
const MAX_DEPTH: u64 = 10;
const MAX_COST: u64 = 50_000;
/// What a variable counts as, unless its default is more. Its value comes with the request, so the
/// server must hold it to this.
const VARIABLE_PAGE: u64 = 100;

type Selections<'q> = SelectionSet<'q, String>;
type Key<'q> = *const Selections<'q>;

/// The one operation of a document, and what it may refer to by name.
struct Request<'q> {
    operation: &'q Selections<'q>,
    fragments: HashMap<&'q str, &'q Selections<'q>>,
    defaults: HashMap<&'q str, &'q Value<'q, String>>,
}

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

    /// Every spread of a fragment has the same selections, and so the same key.
    fn key(&self) -> Key<'q> {
        ptr::from_ref(self.selections)
    }
}

impl<'q> Request<'q> {
    fn of(document: &'q Document<'q, String>) -> Result<Self, String> {
        let (mut operations, mut fragments) = (Vec::new(), HashMap::new());
        for definition in &document.definitions {
            match definition {
                Definition::Operation(operation) => operations.push(operation),
                Definition::Fragment(fragment) => {
                    let (name, place) = (fragment.name.as_str(), fragment.position);
                    if fragments.insert(name, &fragment.selection_set).is_some() {
                        return Err(format!("defines the fragment `{name}` again at {place}"));
                    }
                }
            }
        }
        let (operation, variables) = match operations[..] {
            [OperationDefinition::SelectionSet(selections)] => (selections, &[][..]),
            [
                OperationDefinition::Query(Query { selection_set, variable_definitions, .. })
                | OperationDefinition::Mutation(Mutation {
                    selection_set, variable_definitions, ..
                })
                | OperationDefinition::Subscription(Subscription {
                    selection_set,
                    variable_definitions,
                    ..
                }),
            ] => (selection_set, &variable_definitions[..]),
            _ => return Err(format!("has {} operations, and must have one", operations.len())),
        };
        let defaults = variables.iter().filter_map(|v| Some((&*v.name, v.default_value.as_ref()?)));
        Ok(Self { operation, fragments, defaults: defaults.collect() })
    }

    /// The children of every node that the operation uses. A meter's walk cannot fail, so names and
    /// page sizes are checked here first.
    fn resolve(&self) -> Result<HashMap<Key<'q>, Vec<Node<'q>>>, String> {
        let (mut children, mut pending) = (HashMap::new(), vec![Node::group(self.operation)]);
        while let Some(parent) = pending.pop() {
            if let Entry::Vacant(entry) = children.entry(parent.key()) {
                let nodes = parent.selections.items.iter().map(|selection| self.node(selection));
                pending.extend(entry.insert(nodes.collect::<Result<Vec<_>, _>>()?).iter().rev());
            }
        }
        Ok(children)
    }

    fn node(&self, selection: &'q Selection<'q, String>) -> Result<Node<'q>, String> {
        Ok(match selection {
            Selection::Field(field) => {
                Node { is_field: true, page: self.page(field)?, selections: &field.selection_set }
            }
            Selection::InlineFragment(fragment) => Node::group(&fragment.selection_set),
            Selection::FragmentSpread(spread) => {
                let (name, place) = (spread.fragment_name.as_str(), spread.position);
                let unknown = || format!("spreads the unknown fragment `{name}` at {place}");
                Node::group(self.fragments.get(name).ok_or_else(unknown)?)
            }
        })
    }

    /// The most items that a field may give.
    fn page(&self, field: &Field<'q, String>) -> Result<u64, String> {
        let count = |value: &Value<'q, String>| match value {
            Value::Int(count) => u64::try_from(count.as_i64()?).ok(),
            _ => None,
        };
        let mut page = None;
        for (name, value) in &field.arguments {
            let size = match (name.as_str(), value) {
                ("first" | "last", Value::Variable(variable)) => {
                    let default = self.defaults.get(variable.as_str()).copied().and_then(count);
                    default.max(Some(VARIABLE_PAGE))
                }
                ("first" | "last", value) if *value != Value::Null => count(value),
                _ => continue,
            };
            let invalid =
                || format!("has a `{name}` at {} that is not a number of items", field.position);
            page = page.max(Some(size.ok_or_else(invalid)?));
        }
        Ok(page.unwrap_or(1))
    }
}

fn check(text: &str) -> Result<String, String> {
    // The parser panics if a block string is indented with these, and no string affects the cost.
    let text = text.replace(|c: char| c.is_whitespace() && !c.is_ascii(), "␣");
    let document = parse_query(&text).map_err(|error| match error.to_string() {
        // The parser has a limit of its own, far above ours.
        error if error.contains("Recursion limit") => "nests too many brackets".to_owned(),
        error => {
            let lines: Vec<_> = error.trim_start_matches("query parse error: ").lines().collect();
            format!("is not a GraphQL query: {}", lines.join(". "))
        }
    })?;
    let request = Request::of(&document)?;

    let children = request.resolve()?;
    let query =
        Walk::new(Node::group(request.operation), |node| children[&node.key()].iter().copied());
    let query = query.shared_by(Node::key);
    let fields = |node: &Node<'_>| u64::from(node.is_field);

    // A cycle of bare spreads weighs nothing, but GraphQL forbids it too. Only a cycle makes a path
    // longer than there are nodes.
    if meter::heaviest_path(query, |_| 1) > children.len() {
        return Err("has a fragment that spreads itself, directly or through others".to_owned());
    }
    let depth = meter::heaviest_path(query, fields).value_up_to(MAX_DEPTH);
    let depth = depth.ok_or(format!("is nested more than {MAX_DEPTH} deep"))?;
    let cost = meter::scaled_total(query, fields, |node| node.page).value_up_to(MAX_COST);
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
        let defaulted = "query($n: Int = 7000) { a(first: $n, last: null) { b } }";
        assert_eq!(check(defaulted).unwrap(), "accepted: costs 7001, 2 deep");
        assert!(check("{ a(text: \"\"\"\n b\n\u{a0}c\"\"\") }").is_ok());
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
            ("{ a(last: -1) }", "has a `last` at 1:3 that is not a number"),
            ("{ ...F } fragment F on T { ...F }", "has a fragment that spreads itself"),
            ("{ a } fragment F on T { a } fragment F on T { b }", "defines the fragment `F` again"),
        ] {
            let found = check(query).unwrap_err();
            assert!(found.starts_with(fault), "{found}");
        }
    }
}
