/*
 * Prints what a driver sends to its display, so that lcdkit can show the picture and the faults.
 *
 * Include this file in the driver, and call it from the function that writes to the display:
 *
 *     lcdkit_trace_byte(is_data, value);
 *
 * Save the serial output to a file, and run: lcdkit replay FILE
 * Other output may come between the lines.
 *
 * Characters go to Serial in Arduino C++, and to putchar elsewhere. To send them somewhere else,
 * define LCDKIT_PUTCHAR(c) before you include this file.
 *
 * MIT licence.
 */
#ifndef LCDKIT_TRACE_H
#define LCDKIT_TRACE_H

#include <stddef.h>
#include <stdint.h>

#ifndef LCDKIT_PUTCHAR
#if defined(ARDUINO) && defined(__cplusplus)
#include <Arduino.h>
#define LCDKIT_PUTCHAR(c) Serial.write(c)
#else
#include <stdio.h>
#define LCDKIT_PUTCHAR(c) putchar(c)
#endif
#endif

static inline void lcdkit_put_text(const char *text) {
  for (; *text; text++) LCDKIT_PUTCHAR(*text);
}

/* Each line starts with a line break, because other output may have left its own line open. */
static inline void lcdkit_start_line(const char *word) {
  static uint8_t has_started;
  if (!has_started) lcdkit_put_text("\n# lcdkit log");
  has_started = 1;
  lcdkit_put_text("\n");
  lcdkit_put_text(word);
}

/* Adds a byte to the transfer that lcdkit_trace_i2c_start has begun. */
static inline void lcdkit_trace_add(uint8_t byte) {
  const char *digits = "0123456789abcdef";
  const char text[] = {' ', digits[byte >> 4], digits[byte & 15], 0};
  lcdkit_put_text(text);
}

/* Ends the transfer that lcdkit_trace_i2c_start has begun. */
static inline void lcdkit_trace_end(void) { lcdkit_put_text("\n"); }

static inline void lcdkit_end_line(const void *bytes, size_t count) {
  const uint8_t *next = (const uint8_t *)bytes;
  while (count--) lcdkit_trace_add(*next++);
  lcdkit_trace_end();
}

/* Bytes on 4-line SPI, 9-bit serial or a parallel bus. is_data is the level of D/C. */
static inline void lcdkit_trace_bytes(int is_data, const void *bytes, size_t count) {
  /* Some serial monitors break long lines. */
  const size_t longest = 32;
  const uint8_t *next = (const uint8_t *)bytes;
  while (count > 0) {
    size_t part = count < longest ? count : longest;
    lcdkit_start_line(is_data ? "data" : "cmd");
    lcdkit_end_line(next, part);
    next += part;
    count -= part;
  }
}

static inline void lcdkit_trace_byte(int is_data, uint8_t byte) { lcdkit_trace_bytes(is_data, &byte, 1); }

/* Begins an I2C write, for drivers that send byte by byte. The address has 7 bits, such as 0x3C. */
static inline void lcdkit_trace_i2c_start(uint8_t address) {
  lcdkit_start_line("i2c");
  lcdkit_trace_add(address);
}

/* One whole I2C write. The bytes include the control byte. */
static inline void lcdkit_trace_i2c(uint8_t address, const void *bytes, size_t count) {
  lcdkit_trace_i2c_start(address);
  lcdkit_end_line(bytes, count);
}

/* All that is sent while chip select is low, on 3-line SPI, which has no D/C. */
static inline void lcdkit_trace_spi(const void *bytes, size_t count) {
  if (count == 0) return;
  lcdkit_start_line("spi");
  lcdkit_end_line(bytes, count);
}

/* A pulse on the reset pin. */
static inline void lcdkit_trace_reset(void) { lcdkit_start_line("reset\n"); }

/* A delay. Report all of the driver's delays or none, because lcdkit checks them once it sees one. */
static inline void lcdkit_trace_wait_ms(uint32_t milliseconds) {
  char digits[11] = {0};
  size_t first = sizeof digits - 1;
  do digits[--first] = (char)('0' + milliseconds % 10);
  while (milliseconds /= 10);
  lcdkit_start_line("wait ");
  lcdkit_put_text(digits + first);
  lcdkit_put_text("ms\n");
}

#endif
