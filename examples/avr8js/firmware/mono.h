/* The picture of both monochrome programs: a border, a block in the top left corner, and stripes that crawl. */
#include <stdint.h>

/* One RAM byte: eight rows of a column, with the top one in bit 0. */
static inline uint8_t column_byte(uint8_t x, uint8_t bank, uint8_t frame, uint8_t width, uint8_t banks) {
  if (x == 0 || x == width - 1 || (x < 24 && bank < 2)) return 0xFF;
  uint8_t byte = 1 << ((x + frame) & 7);
  if (bank == 0) byte |= 0x01;
  if (bank == banks - 1) byte |= 0x80;
  return byte;
}
