/** Text in rows and columns. The first column names the row. */
export interface Table {
  readonly title: string;
  readonly heads: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Cuts a wide table into some with at most this many columns after the first. Rows that are empty in a part are left out of it. */
export function splitTable(table: Table, most: number): Table[] {
  const count = table.heads.length - 1;
  const parts = Math.ceil(count / most);
  if (parts <= 1) return [table];
  const size = Math.ceil(count / parts);
  return Array.from({ length: parts }, (_, part) => {
    const cut = ([label = "", ...cells]: readonly string[]): string[] => [
      label,
      ...cells.slice(part * size, (part + 1) * size),
    ];
    const rows = table.rows.map(cut).filter((row) => row.slice(1).some((cell) => cell !== "–"));
    return { title: `${table.title} (${part + 1} of ${parts})`, heads: cut(table.heads), rows };
  });
}

export function tablesToMarkdown(tables: readonly Table[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/[\\`*_[\]<>|&]/g, "\\$&").replaceAll("\n", "<br>")).join(" | ")} |`;
  return tables
    .map(
      ({ title, heads, rows }) =>
        `${[`## ${title}`, "", line(heads), `|${"---|".repeat(heads.length)}`, ...rows.map(line)].join("\n")}\n`,
    )
    .join("\n");
}

/** One sheet, with each table's title in a first column. The tables must have the same heads. */
export function tablesToCsv(tables: readonly Table[]): string {
  const field = (cell: string): string => {
    // A spreadsheet would run a cell that starts like a formula.
    const text = /^[=+@\t\r-]/.test(cell) && Number.isNaN(Number(cell)) ? `'${cell}` : cell;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const rows = [
    ["table", ...(tables[0]?.heads ?? [])],
    ...tables.flatMap(({ title, rows }) => rows.map((row) => [title, ...row])),
  ];
  return rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
}
