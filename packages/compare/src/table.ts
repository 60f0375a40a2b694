/** Text in rows and columns. The first column names the row. */
export interface Table {
  readonly title: string;
  readonly heads: readonly string[];
  readonly rows: readonly (readonly string[])[];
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
