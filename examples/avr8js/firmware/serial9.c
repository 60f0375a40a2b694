/* A PCF8833 on bit-banged 9-bit serial: data on PB3, clock on PB5. */
#include <avr/io.h>
#include <util/delay.h>

#include "pcf8833.h"

#define RESET _BV(PB0)
#define SELECT _BV(PB2)
#define DATA _BV(PB3)
#define CLOCK _BV(PB5)

#define COMMAND(...) command((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static inline __attribute__((always_inline)) void send_bit(uint8_t level) {
  if (level) PORTB |= DATA;
  else PORTB &= ~DATA;
  PORTB |= CLOCK;
  PORTB &= ~CLOCK;
}

static void send_word(uint8_t is_data, uint8_t byte) {
  send_bit(is_data);
  for (uint8_t left = 8; left; left--, byte <<= 1) send_bit(byte & 0x80);
}

/* The opcode goes with D/C low, and its parameters with D/C high. */
static void command(const uint8_t *bytes, uint8_t count) {
  for (uint8_t index = 0; index < count; index++) send_word(index > 0, bytes[index]);
}

/* Red rises to the right, green rises downwards, and a blue bar crawls across. */
static inline uint16_t colour(uint8_t x, uint8_t y, uint8_t frame) {
  uint8_t blue = (uint8_t)(x - frame) < 16 ? 15 : 0;
  return ((x >> 4) * 15 / 8) << 8 | ((y >> 4) * 15 / 8) << 4 | blue;
}

int main(void) {
  PORTB = SELECT;
  DDRB = RESET | SELECT | DATA | CLOCK;
  _delay_us(10);
  PORTB |= RESET;
  _delay_ms(5);

  PORTB &= ~SELECT;
  COMMAND(PCF8833_SLEEP_OUT_BYTES);
  COMMAND(PCF8833_BOOSTER_ON_BYTES);
  COMMAND(PCF8833_SET_PIXEL_FORMAT_BYTES(PCF8833_PIXEL_FORMAT_AS_12_BIT));
  COMMAND(PCF8833_SET_COLUMN_ADDRESS_BYTES(0, PCF8833_WIDTH - 1));
  COMMAND(PCF8833_SET_ROW_ADDRESS_BYTES(0, PCF8833_HEIGHT - 1));
  COMMAND(PCF8833_NORMAL_MODE_BYTES);
  COMMAND(PCF8833_DISPLAY_ON_BYTES);
  PORTB |= SELECT;

  for (uint8_t frame = 0;; frame++) {
    PORTB &= ~SELECT;
    COMMAND(PCF8833_WRITE_RAM_BYTES);
    for (uint8_t y = 0; y < PCF8833_HEIGHT; y++) {
      for (uint8_t x = 0; x < PCF8833_WIDTH; x += 2) {
        uint16_t left = colour(x, y, frame), right = colour(x + 1, y, frame);
        send_word(1, left >> 4);
        send_word(1, left << 4 | right >> 8);
        send_word(1, right);
      }
    }
    PORTB |= SELECT;
    GPIOR0 = frame; /* The benchmarks count writes to this register as frames. */
  }
}
