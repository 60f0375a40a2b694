import { signal } from "@preact/signals";
import { store, stored } from "../parts/browser-store.js";

/** A trace that the user typed or edited. It stays in the browser until the user deletes it. */
export interface Draft {
  /** When it was begun, in milliseconds since 1970. */
  readonly id: number;
  readonly name: string;
  readonly text: string;
}

function storedDrafts(): Draft[] {
  const list = stored("drafts");
  const isDraft = (item: Partial<Draft> | null): boolean =>
    typeof item?.id === "number" && typeof item.name === "string" && typeof item.text === "string";
  return Array.isArray(list) ? list.filter(isDraft) : [];
}

/** The last one edited comes first. */
export const drafts = signal<readonly Draft[]>(storedDrafts());
/** False once the browser has refused to keep them. */
export const draftsAreSafe = signal(true);

/** Another tab may have added drafts, so each change starts from what is stored now. */
function replace(id: number, draft?: Draft): void {
  const others = (draftsAreSafe.value ? storedDrafts() : drafts.value).filter((other) => other.id !== id);
  drafts.value = draft ? [draft, ...others] : others;
  draftsAreSafe.value = store("drafts", drafts.value);
}

export function keepDraft(draft: Draft): void {
  replace(draft.id, draft);
}

export function deleteDraft(id: number): void {
  replace(id);
}
