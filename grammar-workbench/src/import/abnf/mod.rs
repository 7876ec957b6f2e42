//! ABNF, by RFC 5234 and RFC 7405.

mod layout;
mod syntax;

pub(super) use layout::is_furniture;

use super::characters::{Expr, Form, Rule, Spec};
use super::message::{Error, Fault, Note, Remark};
use super::page::{Comment, Page, Word};
use super::{Notation, Span};
use std::collections::{HashMap, HashSet};
use syntax::Definition;

/// The core rules, which every grammar may use.
const CORE: [&str; 16] = [
    "ALPHA = %x41-5A / %x61-7A",
    "BIT = %x30-31",
    "CHAR = %x01-7F",
    "CR = %x0D",
    "CRLF = CR LF",
    "CTL = %x00-1F / %x7F",
    "DIGIT = %x30-39",
    "DQUOTE = %x22",
    "HEXDIG = DIGIT / %x41-46 / %x61-66",
    "HTAB = %x09",
    "LF = %x0A",
    "LWSP = *( WSP / CRLF WSP )",
    "OCTET = %x00-FF",
    "SP = %x20",
    "VCHAR = %x21-7E",
    "WSP = SP / HTAB",
];

/// With more lines of prose than this, a text is a whole document, whose examples may look like rules.
const EXCERPT: usize = 20;

pub(super) fn read(source: &str) -> Result<Spec, Error> {
    let core_names = CORE.map(|rule| rule.split(' ').next().unwrap_or_default());
    let layout = layout::find(source, &core_names)?;
    let is_document = layout.prose.len() > EXCERPT;
    let (mut page, mut notes, mut definitions) = (Page::default(), Vec::new(), Vec::new());
    for span in &layout.rules {
        match syntax::read(&layout.text, span.clone(), &mut page, &mut notes) {
            Ok(definition) => definitions.push(definition),
            Err(_) if is_document => Remark::SkippedRule.note(span, &mut notes),
            Err(error) => return Err(error),
        }
    }
    let mut comments = page.comments(&layout.text, &[(";", None)]);
    skipped(&layout.prose, &mut notes);

    // `DIGIT = <Defined in RFC 5234>` only says that it is a core rule.
    definitions
        .retain(|it| !matches!(it.body.form, Form::Prose(_)) || core(&it.name.text).is_none());
    let mut rules = without_repeats(definitions, is_document, &mut comments, &mut notes)?;
    if rules.is_empty() {
        return Err(Fault::NoRule.at(0..0));
    }
    note_bytes(&rules, &mut notes);
    resolve(&mut rules);
    Ok(Spec { notation: Notation::Abnf, rules, comments, notes })
}

fn skipped(prose: &[(Span, bool)], notes: &mut Vec<Note>) {
    if let Some((first, _)) = prose.first() {
        Remark::SkippedText(prose.len()).note(first, notes);
    }
    for (span, _) in prose.iter().filter(|(_, is_doubtful)| *is_doubtful) {
        Remark::SkippedRule.note(span, notes);
    }
}

/// The core rule of this name, in any case.
fn core(name: &str) -> Option<Definition> {
    let is_named =
        |rule: &&str| rule.split(' ').next().is_some_and(|it| it.eq_ignore_ascii_case(name));
    let text = CORE.into_iter().find(is_named)?;
    syntax::read(text, 0..text.len(), &mut Page::default(), &mut Vec::new()).ok()
}

/// A document may state a rule twice: where it is explained, and in a collected grammar.
fn without_repeats(
    definitions: Vec<Definition>,
    is_document: bool,
    comments: &mut Vec<Comment>,
    notes: &mut Vec<Note>,
) -> Result<Vec<Rule>, Error> {
    let key = |definition: &Definition| definition.name.text.to_ascii_lowercase();
    let defined =
        HashSet::<String>::from_iter(definitions.iter().filter(|it| !it.extends).map(key));
    let (mut rules, mut bases) = (Vec::<Rule>::new(), HashMap::new());
    let mut extensions = HashSet::new();
    for definition in definitions {
        let key = key(&definition);
        let Definition { name, extends, mut body } = definition;
        if extends && !defined.contains(&key) && extensions.insert(key.clone()) {
            match core(&key) {
                Some(core) => {
                    body = Expr::choice([placed(core.body, &name.span), body.clone()], body.span)
                }
                None => Remark::NothingToExtend(name.text.clone()).note(&name.span, notes),
            }
        }
        let is_same = |rule: &Rule| rule.name.text.eq_ignore_ascii_case(&key) && rule.body == body;
        let earlier = match extends {
            true => is_document.then(|| rules.iter().position(is_same)).flatten(),
            false => Some(*bases.entry(key).or_insert(rules.len())).filter(|&at| at < rules.len()),
        };
        let Some(earlier) = earlier.map(|at| &mut rules[at]) else {
            rules.push(Rule { name, body, remark: String::new(), is_written: true });
            continue;
        };
        if earlier.body == body {
            let text = format!("Left out: `{}` once more.", name.text);
            comments.push(Comment { text, span: name.span });
        } else if is_document {
            Remark::Redefined(name.text).note(&earlier.name.span, notes);
            (earlier.body, earlier.is_written) = (body, false);
        } else {
            return Err(Fault::Duplicate(name.text).at(name.span));
        }
    }
    Ok(rules)
}

fn placed(mut expr: Expr, span: &Span) -> Expr {
    expr.rewrite(&mut |part| part.span = span.clone());
    expr
}

/// ABNF leaves open what its numbers stand for. If none is above 255, they are likely bytes.
fn note_bytes(rules: &[Rule], notes: &mut Vec<Note>) {
    let highest = |expr: &Expr| match &expr.form {
        Form::Class(class) => Some((class.ranges().last()?.end(), expr.span.clone())),
        _ => None,
    };
    let all = rules.iter().flat_map(|rule| rule.body.all()).filter_map(highest);
    if let Some(('\u{80}'..='\u{ff}', span)) = all.max_by_key(|(c, _)| *c) {
        Remark::Bytes.note(&span, notes);
    }
}

/// Spells each name as its rule does, and adds the core rules that are used.
fn resolve(rules: &mut Vec<Rule>) {
    let mut spellings = HashMap::new();
    for Rule { name, .. } in rules.iter_mut() {
        let spelling = spellings.entry(name.text.to_ascii_lowercase()).or_insert(name.text.clone());
        name.text.clone_from(spelling);
    }
    let own = HashSet::<String>::from_iter(spellings.keys().cloned());
    let mut added = Vec::new();
    for rule in rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            // A name may stand in angle brackets.
            let (Form::Name(name) | Form::Prose(name)) = &expr.form else { return };
            let key = name.trim_matches(['<', '>']).to_ascii_lowercase();
            if matches!(expr.form, Form::Prose(_)) && key.eq_ignore_ascii_case(&rule.name.text) {
                return;
            }
            add_core(&key, &expr.span, &own, &mut spellings, &mut added);
            if let Some(spelling) = spellings.get(&key) {
                expr.form = Form::Name(spelling.clone());
            }
        });
    }
    added.sort_by(|a: &Rule, b| a.name.text.cmp(&b.name.text));
    rules.append(&mut added);
}

/// Adds a core rule and those that it uses, unless the name is known.
fn add_core(
    key: &str,
    span: &Span,
    own: &HashSet<String>,
    spellings: &mut HashMap<String, String>,
    added: &mut Vec<Rule>,
) {
    let Some(Definition { name, body, .. }) =
        (!spellings.contains_key(key)).then(|| core(key)).flatten()
    else {
        return;
    };
    spellings.insert(key.into(), name.text.clone());
    let body = placed(independent(body, own), span);
    for (inner, _) in body.names() {
        add_core(&inner.to_ascii_lowercase(), span, own, spellings, added);
    }
    let name = Word { span: span.clone(), ..name };
    added.push(Rule { name, body, remark: "a core rule of RFC 5234".into(), is_written: false });
}

/// The body of a core rule, in which a name keeps its meaning even if the grammar gives it another.
fn independent(mut body: Expr, own: &HashSet<String>) -> Expr {
    body.rewrite(&mut |expr| {
        if let Form::Name(name) = &expr.form
            && own.contains(&name.to_ascii_lowercase())
            && let Some(inner) = core(name)
        {
            *expr = independent(inner.body, own);
        }
    });
    body
}
