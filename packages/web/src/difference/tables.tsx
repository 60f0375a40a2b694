import { countOf, hexBytes } from "@lcdkit/core";
import { type Difference, describeEntry, type ListingEntry } from "@lcdkit/replay";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Card, Switch } from "../parts/controls.js";
import { placeText } from "../parts/words.js";

/** A page with more rows than this is slow, and nobody reads them. */
const MOST_ROWS = 1000;

function Heads({ first }: { readonly first: string }): VNode {
  return (
    <thead>
      <tr>
        {[first, "Works", "Does not work"].map((head) => (
          <th key={head} scope="col">
            {head}
          </th>
        ))}
      </tr>
    </thead>
  );
}

function Command({ entry }: { readonly entry: ListingEntry | undefined }): VNode {
  if (!entry) return <td class="quiet">not sent</td>;
  return (
    <td>
      <code>{hexBytes(entry.bytes)}</code> <strong>{entry.name}</strong> {describeEntry(entry)}{" "}
      <small>{placeText(entry)}</small>
    </td>
  );
}

export function CommandChanges({ difference }: { readonly difference: Difference }): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const rows = difference.commands.filter(({ change }) => showsAll || change !== "same");
  const choices = [
    [false, "Differences"],
    [true, "All"],
  ] as const;
  return (
    <Card
      title="Commands"
      class="comparison changes"
      tools={<Switch label="Show" value={showsAll} options={choices} onChange={setShowsAll} />}
    >
      {rows.length === 0 ? (
        <p class="quiet">Both runs send the same commands.</p>
      ) : (
        <table>
          <Heads first="Change" />
          <tbody>
            {rows.slice(0, MOST_ROWS).map(({ change, good, bad, matters }, index) => (
              <tr key={index} data-matters={matters}>
                <th scope="row">
                  {change} {matters && <span class="badge error">matters</span>}
                </th>
                <Command entry={good} />
                <Command entry={bad} />
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {rows.length > MOST_ROWS && (
        <p class="quiet">{countOf(rows.length - MOST_ROWS, "more row")} are not shown.</p>
      )}
      {difference.truncated && (
        <p class="quiet">The runs are long, so only their beginnings were lined up.</p>
      )}
    </Card>
  );
}

export function ValueChanges({
  title,
  rows,
}: {
  readonly title: string;
  readonly rows: Difference["registers" | "bus"];
}): VNode | null {
  if (rows.length === 0) return null;
  return (
    <Card title={title} class="comparison">
      <table>
        <Heads first="Name" />
        <tbody>
          {rows.map(({ name, good, bad }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{String(good ?? "not known")}</td>
              <td>{String(bad ?? "not known")}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
