//! Text for XML and HTML.

use porism_laws::__private::readable::inert;

/// [`inert`] text for XML or HTML, in an element or an attribute.
pub(super) fn markup(text: &str) -> String {
    inert(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
