import type { FieldValue } from "@lcdkit/core";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Card } from "../parts/controls.js";
import { definition } from "./state.js";
import { view } from "./views.js";

function textOf(value: FieldValue | null | undefined): string {
  return Array.isArray(value) ? value.join(" ") : String(value ?? "undefined");
}

export function Registers(): VNode {
  const { registers = {}, before = {}, otp } = view.value ?? {};
  const changed = Object.keys(before);
  const list = useRef<HTMLDListElement>(null);
  // Only the list is scrolled; `scrollIntoView` would move the page too.
  useLayoutEffect(() => {
    const [box, row] = [list.current, list.current?.querySelector<HTMLElement>("[data-changed=true]")];
    if (!box || !row) return;
    const offset = row.offsetTop - box.scrollTop;
    if (offset < 0 || offset + row.offsetHeight * changed.length > box.clientHeight)
      box.scrollTop = row.offsetTop - row.offsetHeight;
  }, [changed.join()]);
  return (
    <Card
      title="Registers"
      class="registers"
      tools={changed.length > 0 && <span class="badge changed">{changed.length} changed</span>}
    >
      <dl ref={list}>
        {Object.entries(registers).map(([name, value]) => {
          const { mnemonic, summary } = definition.value?.reference.registers[name] ?? {};
          return (
            <div key={name} data-changed={name in before} title={summary}>
              <dt>
                {name} {mnemonic && <small>{mnemonic}</small>}
              </dt>
              <dd>
                {name in before && <del>{textOf(before[name])}</del>} {textOf(value)}
              </dd>
            </div>
          );
        })}
        {Object.entries(otp?.programmed ?? {}).map(([name, value]) => (
          <div key={`otp ${name}`} title="What the one-time programmable memory holds">
            <dt>
              {name} <small>OTP</small>
            </dt>
            <dd>
              {value} {otp?.inUse[name] !== value && <small>({otp?.inUse[name]} in use)</small>}
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
