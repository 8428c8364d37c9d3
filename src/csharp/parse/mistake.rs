//! Says what is wrong with text that does not parse.

use super::{Lower, SyntaxError, trees};
use tree_sitter::Node;

/// Real C# that does not parse, each under the text that gives it away.
const UNREADABLE: [(&str, &str); 3] =
    [(" unsafe ", "'unsafe' code"), (" extension(", "extension blocks"), (" extension<", "extension blocks")];

/// The innermost node of the first error.
fn first_error(root: Node) -> Node {
    let mut node = root;
    while let Some(inner) = node.children(&mut node.walk()).find(|child| child.has_error() || child.is_error()) {
        node = inner;
    }
    node
}

/// A token that mends the text when it is put in near an error, and where.
fn missing_token(masked: &[u8], error: Node) -> Option<(&'static str, usize)> {
    let code_end = |before: usize| masked[..before].trim_ascii_end().len();
    let (before, after) = masked.split_at_checked(error.start_byte())?;
    let line_start = before.iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
    let line_end = code_end(before.len() + after.iter().position(|&byte| byte == b'\n').unwrap_or(after.len()));
    let error_end = code_end(error.end_byte().min(masked.len()));
    let tries = [(";", line_end), (";", code_end(line_start)), (";", error_end), (")", error_end)];
    tries.into_iter().find(|&(token, at)| {
        let mended = [&masked[..at], token.as_bytes(), &masked[at..]].concat();
        trees::parse(&mended, None).is_some_and(|tree| !tree.root_node().has_error())
    })
}

impl Lower<'_> {
    pub(super) fn first_mistake(&self, root: Node, masked: &[u8]) -> SyntaxError {
        let node = first_error(root);
        let count = |brace| masked.iter().filter(|&&byte| byte == brace).count();
        for (word, what) in UNREADABLE {
            if let Some(at) = masked.windows(word.len()).position(|run| run == word.as_bytes()) {
                return self.lacking(at + 1..at + word.len() - 1, what);
            }
        }
        if count(b'{') != count(b'}') {
            let what = if count(b'{') > count(b'}') { "A '}' is missing" } else { "There is a '}' too many" };
            return self.error_at(node.byte_range(), format!("{what}, here or above."));
        }
        if node.is_missing() {
            let wanted = if node.is_named() { "A name or a value".to_owned() } else { format!("'{}'", node.kind()) };
            return self.error_at(node.byte_range(), format!("{wanted} is expected here."));
        }
        if let Some((token, at)) = missing_token(masked, node) {
            return self.error_at(at..at, format!("'{token}' is expected here."));
        }
        let text = self.text.get(node.byte_range()).unwrap_or_default();
        let start: String = text.lines().next().unwrap_or_default().trim().chars().take(30).collect();
        let place = if start.is_empty() { "here".to_owned() } else { format!("at '{start}'") };
        self.error_at(node.byte_range(), format!("Syntax error {place}. Look for a missing name, value or bracket."))
    }
}
