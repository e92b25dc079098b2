import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Update } from "../form/context.js";
import { withValue } from "../form/path.js";
import { withOwn } from "./sharing.js";
import type { Requests, Workspace } from "./workspace.js";

interface Held {
  workspace: Workspace;
  edit: Update<Workspace>;
}

export const WorkspaceContext = createContext<Held>(undefined as never);

export const useWorkspace = () => useContext(WorkspaceContext).workspace;

/** The user's own request of any view, and how to edit it. */
export function useOwn<View extends keyof Requests>(view: View) {
  const { workspace, edit } = useContext(WorkspaceContext);
  const update: Update<Requests[View]> = (change) =>
    edit((all) => withOwn(all, view, change(all.requests[view])));
  return { request: workspace.requests[view], update };
}

/** Edits the offer. `newTerms` are the dates that the edit gives as terms. */
export function useEditOffer() {
  const { edit } = useContext(WorkspaceContext);
  return (change: (offer: Requests["offer"]) => Requests["offer"], newTerms: string[]) =>
    edit((all) => withOwn(all, "offer", change(all.requests.offer), { newTerms }));
}

/** As `useState`, for a value that outlasts its view and a reload. It must survive JSON. */
export function useKept<T>(name: string, initial: T): [T, Update<T>] {
  const { workspace, edit } = useContext(WorkspaceContext);
  const valueIn = ({ kept }: Workspace) => (kept[name] as T | undefined) ?? initial;
  const update: Update<T> = (change) =>
    edit((all) => withValue(all, `kept.${name}`, change(valueIn(all))));
  return [valueIn(workspace), update];
}
