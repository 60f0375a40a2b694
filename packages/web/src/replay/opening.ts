import { findChip } from "@lcdkit/chips";
import { modulePresets } from "@lcdkit/glass";
import { OPENING_EXAMPLE } from "../examples/examples.js";
import { stored } from "../parts/browser-store.js";
import { drafts } from "./drafts.js";
import { fromBase64, fromFragment } from "./link.js";
import { openDraft, openExample, openFiles, openText, refuse } from "./state.js";

/** What `lcdkit web FILE` serves. It comes as a script, because the page may make no connection of its own. */
interface ServedFiles {
  readonly default: readonly { readonly name: string; readonly base64: string }[];
}

/** Opens what the address holds, and says whether it held anything. */
export async function openAddress(): Promise<boolean> {
  const token = /^#open=(\w+)$/.exec(location.hash)?.[1];
  try {
    if (token) {
      const served: ServedFiles = await import(/* @vite-ignore */ new URL(`${token}.js`, location.href).href);
      openFiles(served.default.map(({ name, base64 }) => new File([fromBase64(base64)], name)));
      return true;
    }
    const shared = await fromFragment(location.hash);
    if (!shared) return false;
    // A reload must bring back what is typed from here on, not the link's text.
    history.replaceState(null, "", "#replay");
    openText(shared.text, "shared.trace", {
      chip: findChip(shared.chip ?? "")?.definition.spec.name,
      module: Object.values(modulePresets).find(({ name }) => name === shared.module),
    });
  } catch {
    refuse(
      token
        ? 'This address is from an earlier run of "lcdkit web". Use the address that it printed last, or open the file here.'
        : "The trace in this link is damaged. The link may have been cut short when it was copied.",
    );
  }
  return true;
}

/** The page starts on what its address holds, or else on the trace that was being typed, or else on an example. */
export async function openFirst(): Promise<void> {
  if (await openAddress()) return;
  const draft = drafts.value.find(({ id }) => id === stored("open-draft"));
  if (draft) openDraft(draft);
  else await openExample(OPENING_EXAMPLE);
}
