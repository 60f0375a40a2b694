/** What the readers take. Each is far above real use; input past one is refused. */
export const limits = {
  /** Bytes in one line of text. */
  lineLength: 16 * 2 ** 20,
  /** Characters in a line of a log that holds bytes. */
  logLineLength: 2 ** 18,
  /** Channels in one capture. */
  channels: 4096,
  /** Columns of volts in an oscilloscope's table. */
  voltageChannels: 32,
  /** Bytes in a ZIP or gzip file, once unpacked. */
  unpackedSize: 32 * 2 ** 30,
  /** Entries in a ZIP file. */
  archiveEntries: 500_000,
  /** The count of one `read` or `i2c-read`. */
  readCount: 1_000_000,
  /** Seconds in one `wait`. */
  waitSeconds: 1_000_000,
} as const;
