//! Pieces of HTML and SVG that the sections share.

use unicode_width::UnicodeWidthStr;

/// Plain words as a paragraph, unless there are none.
pub fn paragraph(words: &str) -> String {
    if words.is_empty() { String::new() } else { format!("<p>{}</p>\n", escape(words)) }
}

/// Markup under a heading.
pub fn titled(title: &str, body: &str) -> String {
    format!("<div><h3>{}</h3>\n{body}</div>\n", escape(title))
}

/// Two parts side by side, or one above the other in a narrow window.
pub fn beside(parts: &str) -> String {
    format!("<div class=\"beside\">\n{parts}</div>\n")
}

/// What is wider than the window scrolls by itself, and not with the page. A shadow shows that.
pub fn scrolling(inner: &str) -> String {
    format!("<div class=\"scroll\">{inner}</div>\n")
}

/// The width of a label's box in a drawing, in pixels.
pub fn label_width(label: &str) -> usize {
    visible(label).width() * 9 + 16
}

/// A label in a box, whose top edge has its middle at `x` and `y`.
pub fn boxed(attributes: &str, label: &str, x: usize, y: usize, width: usize) -> String {
    let rect =
        format!(r#"<rect x="{}" y="{y}" width="{width}" height="28" rx="4"/>"#, x - width / 2);
    let text = format!(r#"<text x="{x}" y="{}">{}</text>"#, y + 19, escape(label));
    format!("<g {attributes}>{rect}{text}</g>\n")
}

/// A drawing that reaches `left` pixels to the left of the origin.
pub fn svg(title: &str, shapes: &str, left: usize, width: usize, height: usize) -> String {
    let size = format!(r#"width="{width}" height="{height}" viewBox="-{left} 0 {width} {height}""#);
    scrolling(&format!("<svg role=\"img\" aria-label=\"{title}\" {size}>\n{shapes}</svg>"))
}

/// Text with its control characters spelled out.
pub fn visible(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() })
        .collect()
}

pub fn escape(text: &str) -> String {
    visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
