//! The page of `explain --format html`, as a browser lays it out.

use crate::explain::HOSTILE;
use crate::notation;
use serde_json::{Value, json};
use std::process::Command;

/// Loads the page in a frame of each width, and writes what it finds into its own body.
const PROBE: &str = r#"<!DOCTYPE html><body><script>
const look = (page) => {
  const count = (selector) => page.querySelectorAll(selector).length;
  const [written, rewritten] = [...page.querySelectorAll('#grammars .rules')].map((e) => e.getBoundingClientRect());
  const spills = (text) => text.getBBox().width > text.parentNode.querySelector('rect').getBBox().width;
  return {
    title: page.title,
    active: count('script, img, link, iframe, [src]'),
    beside: written.top === rewritten.top && written.right <= rewritten.left,
    overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    spilled: [...page.querySelectorAll('svg text')].filter(spills).length,
    diagrams: count('#diagrams svg'),
    cycles: count('#corners .cycle path'),
    conflicts: count('#table .conflict'),
    leaves: [...page.querySelectorAll('#tree .token text')].map((e) => e.textContent),
  };
};
const frames = [1200, 360].map((width) => Object.assign(document.createElement('iframe'), { width, src: 'page.html' }));
document.body.append(...frames);
onload = () => { document.body.textContent = JSON.stringify(frames.map((f) => look(f.contentDocument))); };
</script>"#;

#[test]
#[ignore = "needs Chromium"]
fn the_page_fits_wide_and_narrow_windows_and_runs_nothing() {
    let case = notation(HOSTILE);
    let leaves = ["</svg><img src=x>", "<script>document.title='run'</script>"];
    let page = case.feed("explain --pass direct --format html --input -", leaves.concat()).fine();
    let folder = case.folder.path();
    std::fs::write(folder.join("page.html"), page).unwrap();
    std::fs::write(folder.join("probe.html"), PROBE).unwrap();

    let mut chromium = Command::new(std::env::var("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.args(["--allow-file-access-from-files", "--dump-dom"]);
    // Chromium does not start its sandbox as root.
    #[cfg(unix)]
    chromium.args(
        (std::os::unix::fs::MetadataExt::uid(&folder.metadata().unwrap()) == 0)
            .then_some("--no-sandbox"),
    );
    chromium.arg(format!("--user-data-dir={}", folder.join("profile").display()));
    let dom = String::from_utf8(chromium.arg(folder.join("probe.html")).output().unwrap().stdout)
        .unwrap();

    let body = dom.split_once("<body>").and_then(|(_, rest)| rest.split_once("</body>")).unwrap().0;
    let found: Value = body.replace("&lt;", "<").replace("&gt;", ">").parse().expect(&dom);
    let expected = [true, false].map(|beside| {
        json!({
            "title": "g.grammar", "active": 0, "beside": beside, "overflows": false, "spilled": 0,
            "diagrams": 5, "cycles": 1, "conflicts": 2, "leaves": leaves,
        })
    });
    assert_eq!(found, json!(expected));
}
