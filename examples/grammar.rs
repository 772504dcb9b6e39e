//! Finds the shortest sentence and the least depth of each rule of a recursive grammar, as a fuzzer
//! must in order to know which alternative gets it out soonest.

use supernatural::measure::Least;

/// Each rule's name and alternatives. A word that names no rule is a token.
const GRAMMAR: [(&str, &[&str]); 7] = [
    ("block", &["{ steps }"]),
    ("steps", &["steps steps", "expr ;", ""]),
    ("expr", &["expr + expr", "call", "atom"]),
    ("call", &["atom ( expr )"]),
    ("atom", &["( expr )", "expr", "number"]),
    ("branch", &["if expr block else branch", "if expr block"]),
    ("stream", &["expr ; stream"]),
];

fn rule_named(word: &str) -> Option<usize> {
    GRAMMAR.iter().position(|&(name, _)| name == word)
}

/// For each alternative of a rule, its number of tokens and the rules that it uses.
fn alternatives(rule: usize) -> impl Iterator<Item = (u64, Vec<usize>)> {
    GRAMMAR[rule].1.iter().map(|alternative| {
        let words = alternative.split_whitespace();
        let tokens = words.clone().filter(|word| rule_named(word).is_none()).count();
        (tokens as u64, words.filter_map(rule_named).collect())
    })
}

/// The tokens that come from always taking the choice of `least`, if `rule` derives any sentence.
fn sentence(least: &Least<usize>, rule: usize) -> Option<Vec<&'static str>> {
    let (mut tokens, mut pending) = (Vec::new(), vec![GRAMMAR[rule].0]);
    while let Some(word) = pending.pop() {
        match rule_named(word) {
            Some(rule) => {
                pending.extend(GRAMMAR[rule].1[least.choice(rule)?].split_whitespace().rev());
            }
            None => tokens.push(word),
        }
    }
    Some(tokens)
}

fn main() {
    let length = Least::total(|&rule| alternatives(rule));
    let depth = Least::depth(|&rule| alternatives(rule).map(|(_, uses)| (1, uses)));

    println!("rule    depth  tokens  shortest sentence");
    for (rule, (name, _)) in GRAMMAR.iter().enumerate() {
        let text = sentence(&length, rule).map_or("none".to_owned(), |tokens| {
            assert_eq!(length.of(rule), tokens.len() as u64);
            format!("`{}`", tokens.join(" "))
        });
        println!("{name:6} {:6} {:7}  {text}", depth.of(rule), length.of(rule));
    }
}
