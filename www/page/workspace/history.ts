// Each entry of the tab's history holds the workspace, so Back undoes and a reload loses nothing.
import { version } from "../../../package.json";
import { toJson } from "../share/json.js";
import type { Settings } from "../share/settings.js";
import type { Workspace } from "./workspace.js";

export interface Snapshot {
  settings: Settings;
  workspace: Workspace;
}

interface Entry {
  /** The version that wrote it. Another version opens the entry's address, which is a released format. */
  callrisk: string;
  id: number;
  text?: string;
}

/** A longer workspace is written only to the current entry. Earlier ones have it for as long as the page is open. */
const LONGEST_IN_EVERY_ENTRY = 500_000;

/** Browsers keep no more entries. */
const MOST_REMEMBERED = 100;

const remembered = new Map<number, Snapshot>();

/** By parts, since most of them have been written before. */
function textOf(value: unknown, depth: number): string {
  if (depth === 0 || typeof value !== "object" || value === null || Array.isArray(value))
    return toJson(value);
  const fields = Object.entries(value).map(
    ([key, each]) => `${JSON.stringify(key)}:${textOf(each, depth - 1)}`,
  );
  return `{${fields}}`;
}

function current(): Entry | undefined {
  return history.state?.callrisk === version ? history.state : undefined;
}

/** What the current entry holds, if this page wrote it. */
export function restored(): Snapshot | undefined {
  const { id = 0, text } = current() ?? {};
  return remembered.get(id) ?? (text && JSON.parse(text, (_, value) => value ?? undefined));
}

function write(method: "pushState" | "replaceState", entry: Entry, address?: string) {
  // The workspace may be too large, and some sandboxes forbid both. The Share button still gives the link.
  for (const state of [entry, { ...entry, text: undefined }])
    try {
      return history[method](state, "", address);
    } catch {}
}

/** For Forward, should the user go back before `record` is next called. */
export function remember(snapshot: Snapshot) {
  const id = current()?.id;
  if (id !== undefined) remembered.set(id, snapshot);
}

/** Writes over the current entry. */
export function record(snapshot: Snapshot, address?: string, isLeaving = false) {
  const [id, text] = [current()?.id ?? Math.random(), textOf(snapshot, 3)];
  remembered.set(id, snapshot);
  if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value ?? id);
  const isDropped = isLeaving && text.length > LONGEST_IN_EVERY_ENTRY;
  write("replaceState", { callrisk: version, id, text: isDropped ? undefined : text }, address);
}

/** Leaves `before` for Back to return to. */
export function startEntry(before: Snapshot, after: Snapshot) {
  record(before, undefined, true);
  const id = Math.random();
  remembered.set(id, after);
  write("pushState", { callrisk: version, id });
}
