// A path names a field as the engine does: `market.curve.points.2.rate`.

type Container = Record<string, unknown>;

export function valueAt(root: unknown, path: string): unknown {
  return path.split(".").reduce((node, key) => (node as Container | undefined)?.[key], root);
}

/** A copy of `root` with another value at `path`. Undefined removes the field. */
export function withValue<T>(root: T, path: string, value: unknown): T {
  const [key = "", ...rest] = path.split(".");
  const copy = (Array.isArray(root) ? [...root] : { ...root }) as Container;
  copy[key] = rest.length ? withValue(copy[key], rest.join("."), value) : value;
  if (copy[key] === undefined) delete copy[key];
  return copy as T;
}

export function isWithin(path: string, parent: string): boolean {
  return path === parent || path.startsWith(`${parent}.`);
}

/** Whether the field holds the name of one of the market's curves. */
export function namesCurve(path: string): boolean {
  return /^product\..*\.curve$/.test(path);
}

/** A path without its rows' numbers, and within an index from that index on. */
export function placeless(path: string): string {
  return path.replace(/\.\d+/g, "").replace(/^product.*\.index\./, "index.");
}

/** The model's parameter that a path is within, whichever factor has it. */
export function parameterIn(path: string): string {
  return path.replace(/factors\.\d+\./, "").split(".")[1] ?? "";
}
