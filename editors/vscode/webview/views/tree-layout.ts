// Where the nodes of a tree are drawn. It does not use the DOM, so it has unit tests.

/** How far something reaches to each side of its centre. */
export interface Reach {
  left: number;
  right: number;
}

/** Places each parent midway over its children, and each subtree as near its left neighbours as their outlines let. */
export function placeTree(nodes: { children: number[] }[], reaches: Reach[], root: number) {
  const offsets = nodes.map(() => 0);
  /** Returns how far each level of a subtree reaches from its root, and sets its children's offsets from that. */
  const outlineOf = (node: number): Reach[] => {
    const children = nodes[node]?.children ?? [];
    const outline: Reach[] = [];
    let last = 0;
    for (const child of children) {
      const own = outlineOf(child);
      last = Math.max(0, ...own.map(({ left }, level) => left + (outline[level]?.right ?? -Infinity)));
      own.forEach(({ left, right }, level) => {
        outline[level] = { left: outline[level]?.left ?? left - last, right: right + last };
      });
      offsets[child] = last;
    }
    const middle = last / 2;
    children.forEach((child) => (offsets[child] = (offsets[child] ?? 0) - middle));
    const below = outline.map(({ left, right }) => ({ left: left + middle, right: right - middle }));
    return [reaches[node] ?? { left: 0, right: 0 }, ...below];
  };
  outlineOf(root);
  const places = nodes.map(() => ({ x: 0, depth: 0 }));
  const place = (node: number, x: number, depth: number) => {
    places[node] = { x, depth };
    nodes[node]?.children.forEach((child) => place(child, x + (offsets[child] ?? 0), depth + 1));
  };
  place(root, 0, 0);
  return places;
}
