/** The keys that lead to a value of a module. */
export type ModulePath = readonly (string | number)[];

export interface Fault {
  readonly rule: string;
  readonly message: string;
  readonly path: ModulePath;
  /** The other party to a clash. */
  readonly other?: ModulePath;
}
