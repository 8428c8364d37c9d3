//! The one way in to the XML parser, which recurses on each element and compares each attribute with every other.

pub const MOST_NESTING: usize = 200;
/// On one element.
const MOST_ATTRIBUTES: usize = 500;

pub enum Error {
    /// The byte at which a limit was passed, and words for what that makes the text.
    Beyond(usize, String),
    Malformed(roxmltree::Error),
}

pub fn parse(text: &str) -> Result<roxmltree::Document<'_>, Error> {
    check_limits(text)?;
    roxmltree::Document::parse(text).map_err(Error::Malformed)
}

/// Gives up where the text stops being XML, since the parser goes no further either.
fn check_limits(text: &str) -> Result<(), Error> {
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(start) = text[at..].find('<').map(|ahead| at + ahead) {
        let rest = &text[start..];
        let unparsed = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((opening, closing)) = unparsed.into_iter().find(|(opening, _)| rest.starts_with(opening)) {
            let Some(length) = rest[opening.len()..].find(closing) else { break };
            at = start + opening.len() + length;
            continue;
        }
        let (tag, attributes) = tag(rest);
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if depth >= MOST_NESTING {
            return Err(Error::Beyond(start, format!("elements nested over {MOST_NESTING} deep")));
        } else if attributes > MOST_ATTRIBUTES {
            return Err(Error::Beyond(start, format!("an element with over {MOST_ATTRIBUTES} attributes")));
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        at = start + tag.len();
    }
    Ok(())
}

/// The tag at the start of a text, up to its `>`, and how many attributes it has.
fn tag(text: &str) -> (&str, usize) {
    let (mut at, mut attributes) = (1, 0);
    while let Some(ahead) = text.as_bytes()[at..].iter().position(|byte| matches!(byte, b'>' | b'"' | b'\'')) {
        at += ahead;
        let mark = char::from(text.as_bytes()[at]);
        if mark == '>' {
            return (&text[..at], attributes);
        }
        let Some(length) = text[at + 1..].find(mark) else { break };
        (at, attributes) = (at + length + 2, attributes + 1);
    }
    (text, attributes)
}

#[cfg(test)]
mod tests {
    use super::{Error, parse};

    #[test]
    fn only_elements_count_as_nesting() {
        for level in ["<a>", r#"<a b="/>">"#, "<a b='\"/>'>", "<a><!--></a>-->", "<a><![CDATA[</a>]]>", "<a><?b </a>?>"]
        {
            let nested = |depth| level.repeat(depth) + &"</a>".repeat(depth);
            assert!(parse(&nested(200)).is_ok(), "{level}");
            assert!(matches!(parse(&nested(100_000)), Err(Error::Beyond(at, _)) if at == 200 * level.len()), "{level}");
        }
        assert!(parse(&format!("<a><!-- {} -->{}</a>", "<br>".repeat(300), "<b c='>' />".repeat(300))).is_ok());
    }

    #[test]
    fn attributes_are_limited() {
        let element = |count| format!("<a {}/>", (0..count).map(|n| format!("b{n}='' ")).collect::<String>());
        assert!(parse(&element(500)).is_ok());
        assert!(matches!(parse(&element(501)), Err(Error::Beyond(0, _))));
    }
}
