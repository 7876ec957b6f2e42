// Selecting the nodes of a drawn tree, by pointer or by the arrow keys.
import { make } from "./dom.ts";
import type { Span } from "./editor.ts";

/** Each key, and the node that it leads to. Nodes are drawn after their children. */
function neighbour(nodes: SVGElement[], at: number, key: string): SVGElement | undefined {
  const depth = (node: SVGElement): number => Number(node.dataset.depth);
  const own = depth(nodes[at]);
  const [before, after] = [nodes.slice(0, at), nodes.slice(at + 1)];
  switch (key) {
    case "ArrowUp":
      return after.find((node) => depth(node) < own);
    case "ArrowDown": {
      const inside = before.slice(before.findLastIndex((node) => depth(node) <= own) + 1);
      return inside.find((node) => depth(node) === own + 1);
    }
    case "ArrowLeft":
      return before.findLast((node) => depth(node) === own);
    case "ArrowRight":
      return after.find((node) => depth(node) === own);
    default:
      return undefined;
  }
}

/** Lets the user select a node of a drawing. `selected` marks its text, and gives that text. */
export function makeSelectable(drawing: SVGElement, selected: (span: Span) => string): void {
  const nodes = [...drawing.querySelectorAll<SVGElement>("[data-depth]")];
  const caption = make("p", "hint", "Select a node to mark its text: click it, or use the arrow keys.");
  caption.role = "status";
  const frame = drawing.parentElement!;
  frame.after(caption);
  let current: SVGElement | undefined;

  const select = (node: SVGElement): void => {
    document.querySelector(".selected")?.classList.remove("selected");
    node.classList.add("selected");
    current = node;
    const text = selected({ from: Number(node.dataset.from), to: Number(node.dataset.to) });
    const covered = text ? make("mark", "", text) : "no text";
    caption.replaceChildren(make("code", "", node.textContent ?? ""), " covers ", covered);
  };
  drawing.tabIndex = 0;
  drawing.role = "application";
  drawing.onclick = ({ target }) => {
    const node = (target as Element).closest<SVGElement>("[data-depth]");
    if (node) select(node);
  };
  drawing.onkeydown = (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey) return;
    event.preventDefault();
    const next = current ? neighbour(nodes, nodes.indexOf(current), event.key) : nodes.at(-1);
    if (next) select(next);
    next?.scrollIntoView({ block: "nearest", inline: "nearest" });
  };
  // A wide tree starts with its root in sight.
  const root = nodes.at(-1)!.getBoundingClientRect();
  frame.scrollLeft = root.x + root.width / 2 - frame.getBoundingClientRect().x - frame.clientWidth / 2;
}
